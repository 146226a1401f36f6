"""Everyone's givens and answers: variants.jsonl for marking, and key.csv for the instructor."""

import math
from collections.abc import Iterator, Sequence
from contextlib import ExitStack

from hxlib.base.errors import warn
from hxlib.base.output import Output
from hxlib.classroom.assignment import VARIANTS, Assignment, variant_line
from hxlib.classroom.phrases import counted, some
from hxlib.classroom.roster import Student
from hxlib.classroom.safe_text import byte_order_mark, csv_rows
from hxlib.marking.variants import Task, Variant

KEY = "key.csv"
COLUMNS = ("student", "problem", "role", "name", "value", "unit", "tolerance")


class Key(ExitStack):
    """Both files, written a student at a time."""

    def __init__(self, output: Output, assignment: Assignment) -> None:
        super().__init__()
        self._tasks = assignment.tasks
        self._holders: list[dict[int, list[str]]] = [{} for _ in self._tasks]
        self._stored = self.enter_context(output.open(VARIANTS))
        self._sheet = self.enter_context(output.open(KEY))
        ids = [s.id for s in assignment.students] + [p.id for p in assignment.problems]
        self._sheet.write(byte_order_mark(ids) + csv_rows([COLUMNS]))

    def add(self, student: Student, variants: Sequence[Variant]) -> None:
        for task, variant, holders in zip(self._tasks, variants, self._holders, strict=True):
            self._stored.write(variant_line(student, task, variant))
            self._sheet.write(csv_rows(_rows(student, task, variant)))
            holders.setdefault(hash(tuple(variant.givens.values())), []).append(student.id)

    def warn_of_shared_variants(self) -> None:
        for task, holders in zip(self._tasks, self._holders, strict=True):
            if groups := [ids for ids in holders.values() if len(ids) > 1]:
                warn(_shared(task, groups))


def _rows(student: Student, task: Task, variant: Variant) -> Iterator[list[str | float]]:
    problem = task.case.problem
    for role, values in (("given", variant.givens), ("answer", variant.answers)):
        for name, value in values.items():
            tolerance: str | float = max(variant.tolerances[name]) if role == "answer" else ""
            unit = problem.symbol(name).unit.si.ascii
            yield [student.id, problem.id, role, name, value, unit, tolerance]


def _shared(task: Task, groups: list[list[str]]) -> str:
    problem = task.case.problem
    shown = "; ".join(some(ids, 5) for ids in groups[:5])
    count = math.prod(len(grid) for name, grid in problem.ranges.items() if name not in task.fixed)
    return (
        f"{problem.label}: {sum(map(len, groups))} students share a variant with another "
        f"({shown}{'; …' * (len(groups) > 5)}). Its ranges allow {counted(count, 'variant')}."
    )
