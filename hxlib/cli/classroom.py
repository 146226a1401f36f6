import click

assign = click.Command("assign")
grade = click.Command("grade")
check = click.Command("check")
