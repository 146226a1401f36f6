"""grade."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from hxlib.cli.common import (
    PATH,
    encoding_option,
    force_option,
    say,
)

if TYPE_CHECKING:
    from hxlib.classroom.grading.grade import Summary

FAULTS_SHOWN = 40
_UPLOADS = {
    "moodle": '"Upload multiple feedback files in a zip"',
    "canvas": '"Re-Upload Submissions"',
    "d2l": '"Add Feedback Files"',
}


@click.command()
@click.argument("folder", type=PATH, metavar="DIR")
@click.argument("submissions", type=PATH, nargs=-1, required=True)
@click.option("--out", type=PATH, metavar="FILE", help="[default: DIR/marks.csv]")
@click.option("--id-column", metavar="HEADING", help="The one column to identify students by.")
@click.option(
    "--roster",
    type=PATH,
    metavar="FILE",
    help="Moodle's grading worksheet, or the gradebook's export from Moodle, Canvas, Blackboard or "
    "D2L.  [default: the roster that the class was set from]",
)
@click.option("--item", metavar="NAME", help="The gradebook's column.  [default: DIR's name]")
@click.option(
    "--out-of", type=float, metavar="N", help="Its full marks.  [default: the export's, or 100]"
)
@click.option(
    "--late",
    metavar="RULE",
    help='What late work loses, of the full marks: "10 %/day", "2 %/hour", "20 %" or none.  '
    "[default: none]",
)
@click.option(
    "--hide-answers/--show-answers",
    default=None,
    help="Leave the right values out of the feedback, for work that may be handed in again.",
)
@encoding_option
@force_option
def grade(folder: Path, submissions: tuple[Path, ...], out: Path | None, **options: Any) -> None:
    """Mark submissions, so that one slip costs once.

    SUBMISSIONS are a learning platform's bulk download, a zip or folder of answer texts, or
    spreadsheets. Give them all at once, late batches too. Your own marks go in DIR/overrides.csv,
    and what each answer or problem is worth in DIR/weights.csv.

    The options from --roster to --hide-answers are remembered for the next grading.

    Exits with 1 if anything needs your attention; the rest is still marked.
    """
    from hxlib.classroom.grading.grade import grade as mark_all
    from hxlib.classroom.grading.options import Options
    from hxlib.classroom.phrases import counted

    out = out or folder / "marks.csv"
    summary = mark_all(folder, submissions, Options(out, **options))
    beside, results = out.with_name(out.stem), summary.results
    marked = sum(result.took_part for result in results)
    say(f"Marked {marked} of {counted(len(results), 'student')}: {out} and {beside}-feedback.")
    say(f"How the class did: {beside}-report.pdf.")
    for line in (
        *_on_lateness(summary),
        *_on_marks(summary, beside),
        *_on_feedback(summary, beside),
    ):
        say(line)
    if summary.uncounted:
        say(
            f"The open-ended work in {', '.join(summary.uncounted)} is for you to mark. It counts "
            f"once its marks are in {folder / 'overrides.csv'}."
        )
    for line in summary.to_review[:FAULTS_SHOWN]:
        say(line, err=True)
    if count := len(summary.to_review):
        say(
            f"{beside}-to-review.txt lists {counted(count, 'item')} to review. Mend "
            f"{'them' if count > 1 else 'it'} and grade again.",
            err=True,
        )
        click.get_current_context().exit(1)


def _on_lateness(summary: "Summary") -> Iterator[str]:
    from hxlib.classroom.due import shown
    from hxlib.classroom.phrases import counted

    if due := summary.due:
        yield f"Due {shown(due)}. A time that names no zone is taken to be in {due.tzinfo}."
    if late := sum(result.lateness.is_late for result in summary.results):
        rule = summary.options.rule
        cost = f"The penalty is {rule}." if rule else "Nothing is deducted without --late."
        yield f"{counted(late, 'student')} handed in late. {cost}"


def _on_marks(summary: "Summary", beside: Path) -> Iterator[str]:
    from hxlib.classroom.roster import PLATFORMS

    if "worksheet" in summary.imports:
        yield (
            f'For Moodle\'s "Upload grading worksheet": {beside}-worksheet.csv. Tick "Allow '
            'updating records that have been modified more recently".'
        )
    elif "moodle" in summary.platforms:
        yield "For a filled grading worksheet, give Moodle's with --roster."
    for platform in PLATFORMS.keys() & summary.imports:
        lead = "Or, for" if "worksheet" in summary.imports else "For"
        yield f"{lead} {PLATFORMS[platform]}'s gradebook: {beside}-{platform}.csv."
        item, out_of = summary.column
        yield f"Its column is {item}, out of {out_of:g}. --item and --out-of change those."


def _on_feedback(summary: "Summary", beside: Path) -> Iterator[str]:
    from hxlib.classroom.phrases import counted
    from hxlib.classroom.roster import PLATFORMS

    platform, zipped, mailed = summary.parcels
    if zipped:
        where = f"{PLATFORMS[platform]}'s {_UPLOADS[platform]}"
        whom = counted(zipped, "student")
        yield f"To return the feedback for {whom}, give {beside}-return.zip to {where}."
    if mailed and "blackboard" in summary.platforms:
        yield "Blackboard has no way to return files in bulk."
    if mailed and "canvas" in summary.platforms:
        yield "Canvas takes feedback in bulk only for those who uploaded a text file."
    if mailed:
        yield f"Mail the feedback for {counted(mailed, 'student')} with {beside}-mail-merge.csv."
    if summary.options.hide_answers:
        yield "The feedback leaves out the right values, until you give --show-answers."
