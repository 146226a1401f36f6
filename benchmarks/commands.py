"""Whole commands from a cold start, beside what the same job costs with the usual tools."""

import tempfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from nbformat import v4, write

from benchmarks.measure import Cost, Row, python, seconds
from hxlib.classroom.papers import papers
from hxlib.classroom.roster import Student
from hxlib.classroom.variants import Task, draw
from hxlib.worksheet.case import Case
from hxlib.worksheet.catalog import BUILT_IN, Catalog, built_in

TWELVE = list(Catalog(BUILT_IN).paths)


def _hxlib(*arguments: str, repeats: int = 1) -> Cost:
    return python("-m", "hxlib", *arguments, repeats=repeats)


def _assign(students: int, formats: str, *ids: str, repeats: int = 1) -> Cost:
    options = "--count", str(students), "--seed", "benchmark", "--out", "set", "--format", formats
    return _hxlib("assign", *ids, *options, repeats=repeats)


@cache
def _papermill() -> float:
    """Seconds to execute a notebook that does nothing but import ht and CoolProp."""
    notebook = v4.new_notebook(cells=[v4.new_code_cell("import ht, CoolProp.CoolProp")])
    notebook.metadata.kernelspec = {"name": "python3", "language": "python", "display_name": ""}
    with tempfile.TemporaryDirectory() as folder:
        write(notebook, path := Path(folder, "minimal.ipynb"))
        return python("-m", "papermill", str(path), "executed.ipynb", repeats=7).seconds


@cache
def _cold_solve() -> float:
    return _hxlib("solve", "11.83", repeats=7).seconds


def solving() -> Iterator[Row]:
    imports = python("-c", "import ht, pint, CoolProp.CoolProp", repeats=7).seconds
    yield Row("`solve 11.83`; importing ht, pint and CoolProp", _cold_solve(), imports, "s", 0.5)


def building() -> Iterator[Row]:
    build = _hxlib("build", *TWELVE, repeats=3).seconds
    yield Row(
        "`build`, twelve problems, all formats; 12 notebooks", build, 12 * _papermill(), "s", 1
    )


def assigning() -> Iterator[Row]:
    key = _assign(300, "key", *TWELVE, repeats=3).seconds
    yield Row("Key for 300 × 12; 20 cold solves", key, 20 * _cold_solve(), "s", 1)
    costs = {id: _student_costs(Task.of(Case.of(built_in(id)))) for id in TWELVE}
    for index, (what, target) in enumerate([("A variant", 1 / 500), ("Two PDFs", 1 / 10)]):
        each = {id: 1e3 * cost[index] for id, cost in costs.items()}
        worst, peer = max(each, key=each.__getitem__), 1e3 * _papermill()
        mean = sum(each.values()) / len(each)
        yield Row(f"{what}, mean of the twelve; a notebook", mean, peer, "ms", target)
        yield Row(f"{what}, the slowest ({worst}); a notebook", each[worst], peer, "ms", target)


def _student_costs(task: Task) -> tuple[float, float]:
    """Seconds on one core for a variant, and for its handout and solution.

    Every student is new, so that no cache holds more than it would in a real class.
    """
    ids = map(str, range(10**6))

    def variants() -> None:
        for _ in range(50):
            draw(task, "benchmark", next(ids))

    def pdfs() -> None:
        for student in (Student(next(ids)) for _ in range(3)):
            papers(student, [task.case.given(draw(task, "benchmark", student.id).givens)], ["pdf"])

    return seconds(variants, 3) / 50, seconds(pdfs, 3) / 3


def large_class() -> Iterator[Row]:
    for what, formats, ids in (("Key × 12", "key", TWELVE), ("PDFs of 11.83", "pdf", ["11.83"])):
        small, large = (_assign(students, formats, *ids) for students in (300, 3000))
        yield Row(f"{what}, 3,000 students; 10 × 300", large.seconds, 10 * small.seconds, "s", 1.25)
        yield Row(f"{what}, 3,000 students; 1 GB", large.megabytes, 1000, "MB", 1)
