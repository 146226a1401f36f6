"""Carrying an error in a chart, table or correlation through to the answers, by pinning it."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import partial

from hxlib.base.errors import InputError
from hxlib.catalog.case import Case, Pin
from hxlib.catalog.script_file import ScriptError
from hxlib.notation.terms import Deviation, source_of, walk
from hxlib.worksheet.functions import ROUND_UP
from hxlib.worksheet.record import Record
from hxlib.worksheet.runner import run, traced_run


@dataclass(frozen=True)
class Influence:
    """Steps that are off together, because one chart, table or correlation gave them."""

    label: str
    names: tuple[str, ...]
    error: Deviation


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


def _influences(case: Case, kind: str, declared: Mapping[str, Deviation]) -> list[Influence]:
    groups: dict[tuple[str, Deviation], list[str]] = {}
    for name, formula in traced_run(case).computed.items():
        source = source_of(formula)
        if source and name not in declared and (error := getattr(source, kind)):
            groups.setdefault((source.label, error), []).append(name)
    for name, error in declared.items():
        groups.setdefault((f"the {case.problem.symbol(name).meaning}", error), []).append(name)
    return [Influence(label, tuple(names), error) for (label, error), names in groups.items()]


def ranges(record: Record, influences: Iterable[Influence]) -> dict[str, Spread]:
    """Each value's likely range, for the design as built.

    The influences are independent, so they add in quadrature. The model's own errors are not
    random: the range is stretched to cover each route that the problem's file marks as one.
    """
    case, start = record.case, record.values | record.unrounded
    as_built = case.problem.file.as_built
    # Whatever is rounded up to a size that can be built stays at that size too.
    built: dict[str, Pin] = {
        name: record.values[name]
        for name, formula in record.computed.items()
        if name in as_built or any(term.op is ROUND_UP for term in walk(formula))
    }

    def moved(trial: Case) -> list[dict[str, float]]:
        try:
            other = run(trial.pinned(built), record.guesses)
        except ScriptError:
            raise
        except InputError:
            return []
        needed = {name: float(other.computed[name]) for name in as_built}
        return [start | other.values | needed | other.unrounded]

    errors: dict[str, list[dict[str, float]]] = {}
    for influence in influences:
        free = [name for name in influence.names if name in start and name not in case.pins]
        for way in (1, -1) if free else ():
            pin = partial(influence.error.apply, direction=way)
            errors.setdefault(influence.label, []).extend(
                moved(case.pinned(dict.fromkeys(free, pin)))
            )
    models = {f"the route by {route}": moved(case.by(route)) for route in model_errors(case)}

    def spread(name: str) -> Spread:
        shifts = {
            label: [0.0, *(end[name] - start[name] for end in ends)]
            for label, ends in (errors | models).items()
        }
        below, above = (
            math.hypot(*(side(shifts[label]) for label in errors))
            + max((abs(side(shifts[label])) for label in models), default=0)
            for side in (min, max)
        )
        chief = max(shifts, key=lambda label: max(map(abs, shifts[label]))) if below + above else ""
        if name not in record.unrounded:
            return Spread(below, above, chief)
        low, own, high = (ROUND_UP.compute(start[name] + x) for x in (-below, 0, above))
        return Spread(own - low, high - own, chief)

    return {name: spread(name) for name in record.computed}


def model_errors(case: Case) -> list[str]:
    """The routes that are nearer the hardware than the script is."""
    return [name for name, route in case.problem.file.routes.items() if route.model_error]
