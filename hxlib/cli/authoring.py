import click

new = click.Command("new")
