"""A student's own numbers for a problem, with the answers and how far each may be off."""

import hashlib
import json
import re
import statistics
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

from hxlib.base.errors import InputError
from hxlib.catalog.case import Case
from hxlib.catalog.script_file import ScriptError
from hxlib.checks.sensitivity import Influence, reading_errors
from hxlib.marking.bench import Bench
from hxlib.marking.scheme import Blunder, Scheme
from hxlib.marking.survey import scheme_of
from hxlib.marking.tolerance import Tolerance
from hxlib.worksheet.record import Record
from hxlib.worksheet.runner import traced_run

MOST_DRAWS = 200
WIDEST_TOLERANCE = 0.4  # of an answer


@dataclass(frozen=True)
class Task:
    """A problem as it is set to a class."""

    case: Case
    fixed: tuple[str, ...]  # givens that the instructor has set, which do not vary
    errors: tuple[Influence, ...]  # what a careful hand solution may get slightly wrong
    scheme: Scheme
    method_marks: tuple[str, ...] = ()  # steps that carry marks, besides the answers

    @classmethod
    def of(cls, case: Case, fixed: tuple[str, ...] = ()) -> "Task":
        return cls(case, fixed, tuple(reading_errors(case)), scheme_of(case))

    def with_marks(self, names: Iterable[str]) -> Self:
        """With marks for these steps too, which are then asked for."""
        wanted = set(names) - set(self.case.problem.marked)
        steps = tuple(name for name in self._usual.computed if name in wanted)
        readings = tuple(n for n in self._usual.computed if n in (*steps, *self.readings))
        return replace(self, scheme=replace(self.scheme, readings=readings), method_marks=steps)

    @property
    def readings(self) -> tuple[str, ...]:
        """What is handed in besides the answers."""
        return self.scheme.readings

    @cached_property
    def scored(self) -> set[str]:
        """The steps at which a mark can be lost."""
        return {*self.case.problem.marked, *self.method_marks}

    @cached_property
    def asked(self) -> list[str]:
        """The readings and answers, in the solution's order."""
        names = [*self.readings, *self.case.problem.marked]
        return [name for name in self._usual.computed if name in names]

    @cached_property
    def later_blunders(self) -> list[Blunder]:
        """Those declared since the class was set. They may give a hint, but alter no verdict."""
        stored = {blunder.name for blunder in self.scheme.blunders}
        return [b for b in scheme_of(self.case).blunders if b.name not in stored]

    @cached_property
    def cautions(self) -> set[str]:
        """The kinds that the problem has as it is set, and so that a variant may have."""
        return set(self._usual.cautions)

    @property
    def _usual(self) -> Record:
        return traced_run(self.case)

    def stored_scheme(self) -> dict[str, Any] | None:
        return self.scheme.dump()

    def bench(self, variant: "Variant | None" = None) -> Bench:
        return Bench(self.case.given(variant.givens) if variant else self.case, self.scheme)

    def tolerances(self, record: Record) -> dict[str, Tolerance]:
        """Of each answer in a traced record, if it is handed in alone."""
        bench = Bench(record.case, self.scheme, quick=True)
        return {name: _alone(bench, name) for name in record.case.problem.marked}


@dataclass(frozen=True)
class Variant:
    givens: dict[str, float]
    answers: dict[str, float]
    tolerances: dict[str, Tolerance]  # in SI units, if handed in alone


def draw(task: Task, seed: str, student: str) -> Variant:
    """The first draw that is physical, inside the range of every correlation, and fit to mark."""
    reasons = []
    for attempt in range(MOST_DRAWS):
        found = try_draw(task, seed, student, attempt)
        if isinstance(found, Variant):
            return found
        reasons.append(found)
    raise InputError(
        f"{task.case.problem.path}, key variants: none of {MOST_DRAWS} draws is usable. Most "
        f"often: {commonest(reasons)}"
    )


def commonest(reasons: list[str]) -> str:
    """One of the commonest kind, whatever its numbers."""
    kinds = [re.sub(r"[\d.]+", "", reason) for reason in reasons]
    return reasons[kinds.index(statistics.mode(kinds))].replace("**", "")


def try_draw(task: Task, seed: str, student: str, attempt: int) -> Variant | str:
    """A variant, or why this draw is not one."""
    problem = task.case.problem
    drawn = {
        name: grid[lot(seed, student, problem.id, name, attempt) % len(grid)]
        for name, grid in problem.ranges.items()
        if name not in task.fixed
    }
    case = task.case.given(drawn)
    try:
        record = traced_run(case)
    except ScriptError:
        raise
    except InputError as refusal:
        return str(refusal)
    if record.warnings:
        return record.warnings[0]
    for kind in (kind for kind in record.cautions if kind not in task.cautions):
        return record.cautions[kind]
    answers = {name: record.values[name] for name in problem.marked}
    tolerances = task.tolerances(record)
    for name, value in answers.items():
        if name not in record.unrounded and 0 < WIDEST_TOLERANCE * abs(value) < tolerances[name][1]:
            return f"{name} varies so much by reading or by route that any answer might pass."
    return Variant(dict(case.givens), answers, tolerances)


def _alone(bench: Bench, name: str) -> Tolerance:
    """Wide enough for every route, since a quiz platform takes one interval."""
    answer = bench.key.values[name]
    ends = [answer, *(end for one in bench.by_every_route(name) for end in one.span)]
    return answer - min(ends), max(ends) - answer


def lot(*key: str | int) -> int:
    """A hash, not a random generator, so that no library version or other student can move it."""
    return int.from_bytes(hashlib.sha256(json.dumps(key).encode()).digest()[:8])
