"""Everything that a script's companion imports. docs/authoring.md describes each name.

A companion holds what would clutter the solution: guards, cautions, figures and comments. Each is a
function of the worksheet `s`, under a decorator that says when it is called.
"""

from hxlib.catalog.finding import built_in
from hxlib.sections import assumptions, hardware, plot, report
from hxlib.sections import phase_checks as streams
from hxlib.worksheet.program import Moment
from hxlib.worksheet.runner import traced_run
from hxlib.worksheet.settings import make_case
from hxlib.worksheet.sheet import Worksheet
from hxlib.worksheet.solution import Solution

__all__ = [
    "Worksheet",
    "after",
    "assumptions",
    "before",
    "cautions",
    "comments",
    "discussion",
    "hardware",
    "notes",
    "plot",
    "report",
    "solved",
    "streams",
]

cautions = Moment("cautions")  # after the last step, in every run
discussion = Moment("discussion")  # then, if anyone is reading: the answer to an open part
comments = Moment("comments")  # the conclusion, and the Comments
notes = Moment("notes")  # and last, the Instructor's notes


def before(step: str) -> Moment:
    """Just before this step's line, in every run."""
    return Moment("before", step)


def after(step: str) -> Moment:
    """Just after this step's line, in every run."""
    return Moment("after", step)


def solved(problem: str, method: str = "exact") -> Solution:
    """A built-in problem as the book states it, for a comment to compare with."""
    return Solution(traced_run(make_case(built_in(problem), method, {})))
