"""The routes and blunders of a problem: its file's own, and the shared ones that fit its script."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from hxlib.base.errors import suggestion
from hxlib.catalog import marking_file
from hxlib.catalog.finding import BUILT_IN
from hxlib.catalog.formula import Formula
from hxlib.catalog.script_file import ScriptError
from hxlib.inputs.files import blame, read_text, read_toml
from hxlib.marking.scheme import Blunder, Scheme, Steps
from hxlib.worksheet.record import Record

FORMAT = 1
# In place of a step's name, these stand for whichever step of that kind is being marked.
WILDCARDS = ("any quantity", "any temperature", "any pure number", "any count")


def declared(key: Record) -> Scheme:
    """Of two with one name, the problem's own outranks its folder's, and that hxlib's."""
    problem, found, known = key.case.problem, Scheme(), list[Blunder]()
    routes: dict[str, marking_file.SharedRoute] = {}
    blunders: dict[str, marking_file.SharedBlunder] = {}
    for folder in (BUILT_IN / "problems", problem.path.parent):
        for path in sorted((folder / "common").glob("[!.]*.toml")):
            shared = _shared(path, read_text(path))
            routes |= shared.routes
            blunders |= shared.blunders

    for name, route in routes.items():
        agreed = route.where | (route.steps if route.same else {})
        fits = not _fault(key, route.steps) and _agrees(key, agreed)
        if fits and name not in problem.file.routes:
            (found.rearrangements if route.same else found.routes)[name] = route.steps
    for name, blunder in blunders.items():
        applies = blunder.units in (None, problem.units) and _agrees(key, blunder.where)
        if applies and name not in problem.file.blunders:
            ways = (steps for steps in _ways(blunder) if not _fault(key, steps, blunder=True))
            known += (Blunder(name, blunder.hint, steps) for steps in ways)

    for name, own_route in problem.file.routes.items():
        if fault := _fault(key, own_route.steps):
            raise ScriptError(f"{problem.path}, key routes.{name}: {fault}")
        found.routes[name] = own_route.steps
    for name, own in problem.file.blunders.items():
        for steps in _ways(own):
            problem.formulas(f"blunders.{name}", steps)
            if fault := _fault(key, steps, blunder=True):
                raise ScriptError(f"{problem.path}, key blunders.{name}: {fault}")
            known.append(Blunder(name, own.hint, steps))
    return replace(found, blunders=tuple(known))


def wildcards_for(key: Record, name: str) -> Iterator[str]:
    symbol = key.case.problem.symbol(name)
    if name in key.unrounded:
        yield "any count"
    elif symbol.is_temperature:
        yield "any temperature"
    else:
        yield "any quantity"
        if not symbol.unit.dimension:
            yield "any pure number"


@lru_cache(maxsize=64)
def _shared(path: Path, text: str) -> marking_file.SharedFile:
    file = read_toml(path, text, marking_file.SharedFile, FORMAT)
    tables = {f"routes.{n}": [r.steps, r.where] for n, r in file.routes.items()}
    tables |= {f"blunders.{n}": [*_ways(b), b.where] for n, b in file.blunders.items()}
    for place, each in tables.items():
        with blame(f"{path}, key {place}"):
            for text in (text for steps in each for text in steps.values()):
                Formula(text)
    return file


def _ways(blunder: marking_file.Blunder) -> list[Steps]:
    return blunder.steps if isinstance(blunder.steps, list) else [blunder.steps]


def _geometry(key: Record) -> dict[str, float]:
    return dict(key.case.surface.geometry) if key.case.surface else {}


def _fault(key: Record, steps: Steps, *, blunder: bool = False) -> str:
    """Why these formulas cannot stand in for steps of this script; or nothing."""
    order, givens = list(key.computed), key.case.givens
    if not steps:
        return "it names no step."
    for step, text in steps.items():
        if blunder and step in WILDCARDS:
            if len(steps) > 1 or Formula(text).names:
                return f'"{step}" stands alone, and its formula may use only `value`.'
            continue
        if step not in key.values:
            return f"the script has no step {step}.{suggestion(step, key.values)}"
        earlier = order[: order.index(step)] if step in key.computed else []
        known = [*givens, *earlier, *_geometry(key)]
        for name in (name for name in Formula(text).names if name not in known):
            return f"{name} has no value yet when {step} is found.{suggestion(name, known)}"
    return ""


def _agrees(key: Record, steps: Steps) -> bool:
    values, geometry = key.values, _geometry(key)
    try:
        return all(
            math.isclose(
                Formula(text).evaluate(values[n], values, geometry), values[n], rel_tol=1e-7
            )
            for n, text in steps.items()
        )
    except (KeyError, NameError, ArithmeticError, ValueError):
        return False
