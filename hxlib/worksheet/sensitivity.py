"""Carrying an error in a chart, table or correlation through to the answers, by pinning it."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial

from hxlib.physics.errors import InputError
from hxlib.worksheet.case import Case, Pin
from hxlib.worksheet.functions import ROUND_UP
from hxlib.worksheet.runner import run
from hxlib.worksheet.script import ScriptError
from hxlib.worksheet.sheet import Record
from hxlib.worksheet.terms import Error, source_of


@dataclass(frozen=True)
class Influence:
    """Steps that are off together, because one chart, table or correlation gave them."""

    label: str
    names: tuple[str, ...]
    error: Error


@dataclass
class Spread:
    below: float = 0.0
    above: float = 0.0
    chief: str = ""  # the influence that matters most


def uncertainties(case: Case) -> list[Influence]:
    """How far the data and correlations may be from the truth."""
    return _influences(case, "uncertainty", case.problem.uncertainty)


def reading_errors(case: Case) -> list[Influence]:
    """How far a careful hand solution's readings may be from ours."""
    return _influences(case, "reading", case.problem.reading)


def _influences(case: Case, kind: str, declared: Mapping[str, Error]) -> list[Influence]:
    groups: dict[tuple[str, Error], list[str]] = {}
    for name, formula in run(case, traced=True).computed.items():
        source = source_of(formula)
        if source and name not in declared and (error := getattr(source, kind)):
            groups.setdefault((source.label, error), []).append(name)
    for name, error in declared.items():
        groups.setdefault((f"the {case.problem.symbol(name).meaning}", error), []).append(name)
    return [Influence(label, tuple(names), error) for (label, error), names in groups.items()]


def ranges(record: Record, influences: Iterable[Influence]) -> dict[str, Spread]:
    """Each value's likely range: the errors are independent, so they add in quadrature."""
    return _spreads(record, influences, (1, -1), lambda shifts: math.hypot(*shifts), None)


def worst_case(record: Record, influences: Iterable[Influence], until: str) -> dict[str, float]:
    """How far each value up to `until` moves if every error falls the same way."""
    # Each error is tried one way only, for speed. The other way moves a reciprocal further:
    # 1/(1 − 0.07) is 15 % further from 1 than 1/(1 + 0.07) is.
    spreads = _spreads(record, influences, (1,), lambda shifts: 1.15 * sum(shifts), until)
    return {name: max(spread.below, spread.above) for name, spread in spreads.items()}


def _spreads(
    record: Record,
    influences: Iterable[Influence],
    directions: tuple[int, ...],
    combine: Callable[[list[float]], float],
    until: str | None,
) -> dict[str, Spread]:
    base, names = record.values, list(record.computed)
    names = names[: names.index(until) + 1] if until else names
    # A whole number is held still, and then tried at each neighbour that the errors can reach.
    counts = {name: base[name] for name in names if name in record.unrounded}
    held = {name: base[name] for name in record.assumed} if until else {}
    start = {name: base[name] for name in names} | record.unrounded
    shifts: dict[str, list[dict[str, float]]] = {}

    def attempt(label: str, pins: Mapping[str, Pin]) -> bool:
        try:
            moved = run(record.case.pinned(held | counts | dict(pins)), record.guesses, until=until)
        except ScriptError:
            raise
        except InputError:
            return False
        end = moved.values | moved.unrounded
        shifts.setdefault(label, []).append({n: end.get(n, start[n]) - start[n] for n in names})
        return True

    def spread(name: str) -> Spread:
        moves = {label: [run[name] for run in runs] for label, runs in shifts.items()}
        sizes = {label: max(map(abs, move)) for label, move in moves.items()}
        if not any(sizes.values()):
            return Spread()
        chief = max(sizes, key=sizes.__getitem__)
        if len(directions) == 1:
            return Spread(total := combine(list(sizes.values())), total, chief)
        below = combine([max(0, -min(move)) for move in moves.values()])
        return Spread(below, combine([max(0, *move) for move in moves.values()]), chief)

    for influence in influences:
        free = [
            name
            for name in influence.names
            if (name in start or name in record.case.givens) and name not in record.case.pins
        ]
        for direction in directions if free else ():
            for way in (direction, -direction):  # past a physical limit, the other way must serve
                pin = partial(influence.error.apply, direction=way)
                if attempt(influence.label, dict.fromkeys(free, pin)):
                    break
    whole = {}
    for name, count in counts.items():
        loose = spread(name)
        low, high = (ROUND_UP.compute(start[name] + x) for x in (-loose.below, loose.above))
        own = ROUND_UP.compute(start[name])
        whole[name] = Spread(own - low, high - own, loose.chief)
        if name not in record.case.pins and name != names[-1]:
            for neighbour in {low, high} - {count}:
                attempt(f"the {record.case.problem.symbol(name).meaning}", {name: neighbour})
    return {name: whole.get(name) or spread(name) for name in names}
