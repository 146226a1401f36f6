"""What each answer, open part and problem is worth, as weights.csv says."""

import hashlib
import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from hxlib.base.errors import InputError, suggestion
from hxlib.catalog.problem import Problem
from hxlib.classroom.labels import Names
from hxlib.classroom.phrases import part_label
from hxlib.classroom.sheets import WEIGHTS, open_parts
from hxlib.inputs.files import blame
from hxlib.inputs.tables import heading, number_in
from hxlib.marking.variants import Task

Item = tuple[str, str]  # a problem, and an answer, step or open part; "" stands for the whole
EVERYTHING: Item = ("", "")


@dataclass
class Weights:
    items: dict[str, dict[str, float]]  # by problem: each answer, and whatever else counts
    totals: dict[str, float] = field(default_factory=dict)  # of the problems that are scaled

    @staticmethod
    def usual(problems: Iterable[Problem]) -> "Weights":
        """A mark for each answer."""
        return Weights({problem.id: dict.fromkeys(problem.marked, 1.0) for problem in problems})

    @property
    def digest(self) -> str:
        """Of the marks that a handout shows."""
        shown = [
            (problem, name, round(marks, 6))
            for problem, items in sorted(self.items.items())
            for name in sorted(items)
            if (marks := self.marks(problem, name))
        ]
        return hashlib.sha256(json.dumps(shown).encode()).hexdigest()[:16]

    def scaled(self, totals: Mapping[str, float]) -> "Weights":
        """With these problems scaled, if that leaves marks that can be earned."""
        weights = Weights(self.items, {**self.totals, **totals})
        for problem, total in weights.totals.items():
            if total and not any(weights.items[problem].values()):
                raise InputError(f"{problem} has marks, but none of its answers has.")
        if not weights.worth():
            raise InputError("That leaves the assignment with no marks.")
        return weights

    def asking(self, task: Task) -> Task:
        """It asks too for the readings and other steps that carry marks."""
        problem = task.case.problem
        others, items = {*problem.marked, *open_parts(problem)}, self.items[problem.id]
        return task.with_marks([name for name in items if items[name] and name not in others])

    def uncounted(self, problems: Iterable[Problem]) -> list[str]:
        """The open parts that have no weight."""
        return [
            part_label(problem, part)
            for problem in problems
            for part in open_parts(problem)
            if part not in self.items[problem.id]
        ]

    def worth(self, problem: str = "", name: str = "") -> float:
        """As weights.csv has it: an item's is before its problem is scaled."""
        if not problem:
            return sum(map(self.worth, self.items))
        items = self.items[problem]
        return items[name] if name else self.totals.get(problem, sum(items.values()))

    def marks(self, problem: str, name: str) -> float:
        """What an item adds to the total, and so what a student is told that it is worth."""
        weight = self.items[problem].get(name, 0.0)
        return weight and weight * self.worth(problem) / sum(self.items[problem].values())


def read_weights(folder: Path, names: Names, encoding: str | None) -> Weights:
    weights, totals = Weights.usual(names.problems.values()), dict[str, float]()
    table, rows = WEIGHTS.read(folder, ("problem", "marks"), encoding)
    point = table.decimal_mark(cells["marks"] for _, cells in rows)
    seen: dict[Item, float] = {}
    for row, cells in rows:
        if cells["marks"]:
            with blame(f"{table.path}, row {row.number}"):
                problem, name = item = item_in(cells, names, names.steps)
                marks, rest = number_in(cells["marks"], point)
                if rest or marks < 0 or not problem:
                    raise InputError("Give a problem, and a plain number of marks, 0 or more.")
                if seen.setdefault(item, marks) != marks:
                    raise InputError(f"{problem} {name} has another weight in an earlier row.")
                (weights.items[problem] if name else totals)[name or problem] = marks
    with blame(str(table.path)):
        return weights.scaled(totals)


def item_in(cells: Mapping[str, str], names: Names, steps: Mapping[str, Iterable[str]]) -> Item:
    """What a row of weights.csv or overrides.csv is about. It may be one of a problem's `steps`."""
    text, name = cells["problem"], cells["name"]
    if not name and (joined := re.fullmatch(r"(.+?)\s*(\([a-z]\))", text)):
        text, name = joined.groups()
    if not (text or name):
        return EVERYTHING
    problem = names.problems[names.problem(text, name)]
    known = list(dict.fromkeys([*problem.marked, *open_parts(problem), *steps[problem.id]]))
    found = [each for each in known if heading(each) == heading(name).removeprefix("part")]
    if name and name not in known and len(found) != 1:
        raise InputError(f"{name} carries no mark in {problem.id}.{suggestion(name, known)}")
    return problem.id, name if name in ("", *known) else found[0]
