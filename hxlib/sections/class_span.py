"""How far each look-up of a problem ranges over a class.

A handout's tables and charts are cut to these spans and not to one student's values. So they are
the same for everyone, and no row, curve or axis can point to an answer.
"""

import random
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import islice

from hxlib.base.errors import InputError
from hxlib.catalog.case import Case
from hxlib.notation.symbols import Symbol
from hxlib.notation.terms import Function, Term
from hxlib.worksheet.dependence import behind, look_ups
from hxlib.worksheet.record import Record
from hxlib.worksheet.runner import run

CORNERS, MOST_TRIES = 12, 40  # of the box that the variants are drawn from


@dataclass(frozen=True)
class Span:
    """One look-up of a script. Its bounds are those of each argument, and then of its result."""

    function: Function
    at: str  # the name of its first argument, if that has one
    low: tuple[float, ...]
    high: tuple[float, ...]
    own: tuple[float, ...] = ()  # this student's, unless their solution has no such look-up

    def joined(self, other: "Span") -> "Span":
        low, high = tuple(map(min, self.low, other.low)), tuple(map(max, self.high, other.high))
        return replace(self, low=low, high=high, own=other.own)


def spans(record: Record, answers: Sequence[str]) -> list[Span]:
    """The look-ups behind these answers, wide enough for this traced run and for its class."""
    case = record.case
    held = {name: x for name, x in case.givens.items() if not varies(case, name)}
    usual = _class_spans(Case(case.problem, held, case.surface), tuple(answers))
    return _merged([*usual, *_spans_of(record, answers)])


def varies(case: Case, name: str) -> bool:
    """A given outside its range is one that the instructor has set for everyone."""
    grid, value = case.problem.ranges.get(name), case.givens[name]
    return bool(grid and (grid[0] <= value <= grid[-1] or value == case.problem.givens[name]))


@lru_cache(maxsize=64)
def _class_spans(usual: Case, answers: tuple[str, ...]) -> list[Span]:
    """`usual` has only the givens that do not vary."""
    found = _merged(span for record in _corners(usual) for span in _spans_of(record, answers))
    return [replace(span, own=()) for span in found]


@lru_cache(maxsize=4)
def _corners(usual: Case) -> list[Record]:
    """Runs with each given at one end of its range, in opposite pairs."""
    problem, lots = usual.problem, random.Random(0)
    grids = {name: grid for name, grid in problem.ranges.items() if name not in usual.givens}

    def solved() -> Iterator[Record]:
        for _ in range(min(MOST_TRIES, 2 ** len(grids)) // 2):
            ends = {name: lots.random() < 0.5 for name in grids}
            for way in (False, True):
                givens = {name: grid[-(ends[name] == way)] for name, grid in grids.items()}
                with suppress(InputError):
                    yield run(usual.given(givens), traced=True)

    return list(islice(solved(), CORNERS))


def _spans_of(record: Record, answers: Sequence[str]) -> Iterator[Span]:
    for function, call in look_ups(record, behind(record, answers)):
        first, values = call.args[0], (*map(float, call.args), float(call))
        name = first.op.name if isinstance(first, Term) and isinstance(first.op, Symbol) else ""
        for trial in record.trials[:1]:  # a student starts from a guess like the script's
            guessed = (trial[name][0] if name in trial else values[0], *values[1:])
            yield Span(function, name, guessed, guessed)
        yield Span(function, name, values, values, values)


def _merged(found: Iterable[Span]) -> list[Span]:
    merged: dict[object, Span] = {}
    for span in found:
        key = span.function.chart, span.function.tex, span.at, len(span.low)
        merged[key] = merged[key].joined(span) if key in merged else span
    return list(merged.values())
