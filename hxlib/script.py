"""Everything that a solution script imports. docs/authoring.md describes each name."""

import sys
from pathlib import Path
from typing import Any

from hxlib.physics.compact import pressure_drop
from hxlib.physics.convection import check_fully_developed
from hxlib.physics.errors import collect_warnings
from hxlib.worksheet import plot, report
from hxlib.worksheet.catalog import CHAPTERS, Catalog, built_in
from hxlib.worksheet.finned_tubes import finned_tube_coefficient
from hxlib.worksheet.functions import (
    air,
    annular_fin_efficiency,
    dittus_boelter,
    effectiveness,
    film_condensation,
    lmtd,
    maximum,
    minimum,
    ntu,
    petukhov_friction,
    pi,
    r134a,
    round_up,
    sqrt,
    water,
)
from hxlib.worksheet.problem import Problem
from hxlib.worksheet.runner import run, settled_guesses, waiting_sheet
from hxlib.worksheet.script import Script, ScriptError
from hxlib.worksheet.sheet import Record, Worksheet
from hxlib.worksheet.solution import Solution, make_case
from hxlib.worksheet.terms import exp, log, tanh

__all__ = [
    "air",
    "annular_fin_efficiency",
    "check_fully_developed",
    "dittus_boelter",
    "effectiveness",
    "exp",
    "film_condensation",
    "finned_tube_coefficient",
    "lmtd",
    "log",
    "maximum",
    "minimum",
    "ntu",
    "petukhov_friction",
    "pi",
    "plot",
    "pressure_drop",
    "r134a",
    "report",
    "round_up",
    "solved",
    "sqrt",
    "start",
    "tanh",
    "water",
]


def start(problem: str, /, method: str = "exact", **givens: Any) -> Worksheet:
    """The worksheet for a script's steps.

    `method` and the givens apply when the script is run by itself or as a notebook. When hxlib
    runs it, the command's own settings hold.
    """
    if (sheet := waiting_sheet()) is not None:
        if (own := sheet.record.case.problem.id) != problem:
            raise ScriptError(f'This is the script of {own}, so it must call start("{own}").')
        return sheet

    from hxlib.publish.live import reader

    running = sys._getframe(1).f_globals.get("__file__")
    case = make_case(_find(problem, Path(running) if running else None), method, givens)
    record = Record(case, settled_guesses(case), traced=True, reader=reader(case.problem.script))
    collect_warnings(record.warnings)
    return Worksheet(record)


def solved(problem: str, method: str = "exact") -> Solution:
    """A built-in problem as the book states it, for a comment to compare with."""
    return Solution(run(make_case(built_in(problem), method, {})))


def _find(id: str, running: Path | None) -> Problem:
    """Look beside the running script, or beside and above a notebook's folder."""
    here = running.resolve().parent if running else Path.cwd()
    roots = [root for root in (here, here.parent) if (root / "problems" / f"{id}.toml").is_file()]
    found = built_in(id) if id in CHAPTERS else Catalog(roots[0] if roots else None).load(id)
    if running is None or running.suffix != ".py":
        return found
    script = Script.load(running)  # it may be a student's edited copy
    if "report.answers(" not in script.source:
        return found
    return Problem(found.id, found.path, found.text, script)
