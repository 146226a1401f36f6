"""check."""

from pathlib import Path

import click

from hxlib.base.errors import InputError, suggestion
from hxlib.catalog.finding import Catalog
from hxlib.cli.common import (
    named_values,
    problems_option,
    say,
    set_option,
    units_option,
)
from hxlib.inputs.systems import System


@click.command()
@click.argument("id")
@click.argument("pairs", nargs=-1, required=True, metavar="NAME=VALUE...")
@set_option
@units_option
@problems_option
def check(
    id: str,
    pairs: tuple[str, ...],
    settings: dict[str, str],
    units: System | None,
    folder: Path | None,
) -> None:
    """Check your own working, without seeing the answers."""
    from hxlib.inputs.files import blame
    from hxlib.marking import holding
    from hxlib.marking.marker import diagnose
    from hxlib.marking.marks import explain
    from hxlib.marking.variants import Task
    from hxlib.worksheet.runner import run
    from hxlib.worksheet.settings import make_case

    case = make_case(Catalog(folder).load(id).in_units(units), "exact", settings)
    problem, record, values = case.problem, run(case), {}
    for name, text in named_values(pairs).items():
        if name in case.givens:
            raise InputError(f"{name} is a given, not a result. To change it, use --set.")
        if name not in record.computed:
            hint = (
                suggestion(name, record.computed)
                or f" Its answers are {', '.join(problem.marked)}."
            )
            raise InputError(f"{problem.label} has no step called {name}.{hint}")
        with blame(name):
            values[name] = problem.symbol(name).read(text, bare=True).si
    task = Task.of(case)
    marks = diagnose(task, values)
    if record.warnings:  # their text would give away a Reynolds number
        say(
            "Warning: these givens take a correlation outside its range; `solve` says which.",
            err=True,
        )
    for line in explain(marks):
        say(line)
    in_doubt = len(values) >= holding.FEWEST_VALUES and not all(mark.earned for mark in marks)
    if (
        in_doubt
        and case.changes
        and holding.source(task, values, {"own": case.givens}) == holding.BOOK
    ):
        say("These values fit the problem's own givens, not those that you set.")
    elif holding.why_held(task, values, marks) == holding.OTHER_GIVENS:
        say("These values fit other givens than these. Give those of your handout with --set.")
    if missing := [name for name in problem.marked if name not in values]:
        say(f"Not checked: {', '.join(missing)}.")
    if unshown := [name for name in task.readings if name not in values]:
        say(f"For a closer check, add your readings: {', '.join(unshown)}.")
    click.get_current_context().exit(0 if all(mark.verdict == "right" for mark in marks) else 1)
