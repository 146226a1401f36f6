"""The values of a solved problem, as a program sees them."""

from typing import Any

from hxlib.base.errors import suggestion
from hxlib.catalog.case import Case
from hxlib.notation.markup import plain
from hxlib.worksheet.record import Record


class Solution:
    """Every given and step in coherent SI units, as `solution["q"]` or `solution.q`."""

    def __init__(self, record: Record) -> None:
        self._case = record.case
        self.problem, self.method = record.case.problem.id, record.case.method
        self.values = dict(record.values)
        self.warnings = method_warnings(record.case) + record.warnings
        self._cautions = record.cautions

    def __getitem__(self, name: str) -> float:
        return self.values[name]

    def __getattr__(self, name: str) -> float:
        values: dict[str, float] = vars(self).get("values", {})
        if name not in values:
            raise AttributeError(f"The solution has no {name}.{suggestion(name, values)}")
        return values[name]

    def __repr__(self) -> str:
        problem = self._case.problem
        answers = (f"{n} = {problem.symbol(n).show(self[n], 3)}" for n in problem.answers)
        return f"<{problem.label}, {self.method}: {', '.join(answers)}>".replace("\u00a0", " ")

    @property
    def cautions(self) -> dict[str, str]:
        """By kind, each assumption of the model that these results do not bear out."""
        return {kind: plain(text).replace("\u00a0", " ") for kind, text in self._cautions.items()}

    def unit(self, name: str) -> str:
        return self._case.problem.symbol(name).unit.si.ascii

    def to_dict(self) -> dict[str, Any]:
        """What `hxlib solve --json` prints."""
        values = {n: {"value": value, "unit": self.unit(n)} for n, value in self.values.items()}
        result = {"problem": self.problem, "method": self.method, "values": values}
        if (surface := self._case.surface) and "surface" in self._case.changes:
            result["surface"] = {"name": surface.name, "source": surface.provenance}
        return result | {"warnings": self.warnings, "cautions": self.cautions}


def method_warnings(case: Case) -> list[str]:
    if case.method == "book" and not case.problem.book:
        return [f"{case.problem.label} has no printed readings, so book falls back on exact."]
    return []
