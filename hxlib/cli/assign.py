"""assign."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

from hxlib.base.errors import InputError
from hxlib.classroom.outputs import (
    BANKS,
    BOUND,
    CHOICES,
    CLASS_PAGE,
    MOODLE_HANDOUTS,
    SCHEME,
    SEATING,
    bank_of,
)
from hxlib.cli.common import (
    PATH,
    encoding_option,
    force_option,
    format_option,
    problems_option,
    say,
    set_option,
    units_option,
    warn_of_dimensions,
)
from hxlib.cli.header_options import header_options, points_option
from hxlib.cli.solutions import paper_option

if TYPE_CHECKING:
    from hxlib.classroom.setting.assign import Summary
    from hxlib.formats.document import Paper


@click.command()
@click.argument("ids", nargs=-1, metavar="ID[:PARTS]...")
@click.option(
    "--roster", type=PATH, metavar="FILE", help="A platform's export, a table, or a name a line."
)
@click.option("--count", type=int, metavar="N", help="Number the students, in place of a roster.")
@click.option("--seed", help="Any text. Keep it secret: it fixes everyone's numbers.")
@click.option("--out", type=PATH, required=True, metavar="DIR")
@format_option(CHOICES, "key,pdf")
@header_options
@points_option
@click.option(
    "--versions",
    metavar="A,B,C",
    help="Set an exam: these few papers, with room to work, and a marking scheme.",
)
@click.option(
    "--variants",
    type=click.IntRange(min=1),
    metavar="N",
    help="Variants of each problem in a question bank.  [default: one for each student]",
)
@set_option
@units_option
@paper_option
@click.option("--full", is_flag=True, help="Put the checks, ranges and symbols in each solution.")
@click.option("--id-column", metavar="HEADING", help="The roster's column of student ids.")
@click.option("--leave-out", multiple=True, metavar="ID", help="Someone who is not in the class.")
@encoding_option
@force_option
@problems_option
def assign(
    roster: Path | None,
    count: int | None,
    out: Path,
    formats: list[str],
    variants: int | None,
    paper: "Paper",
    id_column: str | None,
    encoding: str | None,
    folder: Path | None,
    **asked: Any,
) -> None:
    """Give each student different numbers: handouts, solutions, key.

    11.76:a-c or 11.76:a,c sets only those parts of a problem. --format print binds the handouts in
    one PDF, and --format scheme writes a marking scheme for work on paper.

    Run it again on the same DIR to add a late student or another format, to change the header, or
    to show new weights. ID and --seed may then be left out, and nobody's numbers change.
    """
    from hxlib.classroom.grade_items import read_items
    from hxlib.classroom.roster import numbered, read_roster
    from hxlib.classroom.setting.assign import assign as write_assignment
    from hxlib.classroom.setting.request import Request

    if roster is not None and count is not None:
        raise InputError("Give either --roster FILE or --count N.")
    if (seed := asked["seed"]) is not None and not (seed.strip() and seed.isprintable()):
        raise InputError("The seed must be some plain text.")
    if variants and not set(BANKS) & set(formats):
        raise InputError("--variants is for a question bank: add --format moodle or canvas.")
    if roster:
        students = read_roster(roster, id_column, encoding, asked["leave_out"])
        asked["grade_items"] = read_items(roster, encoding)
    else:
        students = [] if count is None else numbered(count)
    asked |= {"paper": paper if _typed("paper") else None, "problems": folder}
    request = Request(students, has_roster=roster is not None, **asked)
    wanted = formats if _typed("formats") else None
    _tell(write_assignment(request, out, wanted, variants, encoding, warn_of_dimensions), out)


def _typed(option: str) -> bool:
    return click.get_current_context().get_parameter_source(option) is not ParameterSource.DEFAULT


def _tell(summary: "Summary", out: Path) -> None:
    from hxlib.classroom.due import shown
    from hxlib.classroom.phrases import some

    assignment, written = summary.assignment, summary.written
    problems = ", ".join(problem.id for problem in assignment.problems)
    size, versions = len(assignment.students), list(assignment.versions)
    whom = f"to {size} student{'s' * (size > 1)}"
    if versions:
        is_a_class = [student.id for student in assignment.students] != versions
        whom = (
            f"as version{'s' * (len(versions) > 1)} {', '.join(versions)}" + f" {whom}" * is_a_class
        )
    say(f"Assigned {problems} {whom}, in {out}.")
    if summary.joined:
        say(f"New to the class: {some(summary.joined)}. Nobody else's numbers have changed.")
    if summary.moved:
        say(f"Given another version, as the roster says: {some(summary.moved)}.")
    if summary.is_refreshed:
        say("The handouts and solutions are written again, with the same numbers.")
    if assignment.header.due:
        say(f"It is due on {shown(assignment.header.due)}.")
    for part in summary.unweighted:
        say(f"The open-ended work in {part} has no marks until weights.csv gives it some.")
    notes = {
        BOUND: "Print {} on both sides: each handout starts a new sheet.",
        SEATING: "{} says who sits which version.",
        SCHEME: "The markers' scheme is {}.",
    }
    for name in filter(written.__contains__, notes):
        say(notes[name].format(out / name))
    if summary.has_papers:
        post = f"Post {out / CLASS_PAGE} for the class, or send" if not versions else "Hand"
        say(f"{post} out {out / 'handouts'}.")
        if (out / MOODLE_HANDOUTS).exists():
            say(f"In Moodle, upload {out / MOODLE_HANDOUTS} as feedback files.")
        say("The rest of the folder holds the answers.")
    if len(parts := [name for name in written if bank_of(name) == "moodle"]) > 1:
        say(f"Moodle's bank is in {len(parts)} files of up to 2 MB: import {', '.join(parts)}.")
