"""One sheet of questions for everyone, as `hxlib build --statements-only` sets it."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from hxlib.base.output import Output
from hxlib.catalog.case import Case
from hxlib.classroom.assignment import Header
from hxlib.classroom.setting.choice import read_points
from hxlib.classroom.setting.header import amended
from hxlib.classroom.setting.questions import handouts, questions
from hxlib.classroom.weights import Weights
from hxlib.formats import registry
from hxlib.formats.document import Booklet, Paper
from hxlib.marking.variants import Task


def write_sheet(
    cases: Sequence[Case],
    header: Mapping[str, str],
    points: Mapping[str, str],
    folder: Path,
    formats: Sequence[str],
    paper: Paper,
    force: bool,
) -> list[str]:
    """The header and the points are as they were typed. Returns the names of the sheet's files."""
    opening = amended(Header(), header).on_page()
    problems = [case.problem for case in cases]
    weights = Weights.usual(problems).scaled(read_points(points, problems))
    documents = handouts(questions([Task.of(case) for case in cases], weights), cases)
    with Output(folder, "build", force) as output:
        for format in formats:
            output.write(registry.write(Booklet(documents, opening, paper), format, "problems"))
    return [f"problems.{format}" for format in dict.fromkeys(formats)]
