"""How `hxlib check` marks a problem, as the data that scripts/marking/ applies in a page."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from hxlib.catalog.formula import Formula
from hxlib.marking import bench, blunders, hindsight, marker, tolerance
from hxlib.marking.declarations import wildcards_for
from hxlib.marking.scheme import Steps
from hxlib.marking.variants import Task
from hxlib.site.practice.programs import Exporter, expression_of
from hxlib.worksheet.record import Record

Data = dict[str, Any]

LIMITS = {
    "lastFigure": tolerance.LAST_FIGURE,
    "eachStep": tolerance.EACH_STEP,
    "mostForRounding": tolerance.MOST_FOR_ROUNDING,
    "nudge": bench.NUDGE,
    "mostRoutesAtOnce": bench.MOST_ROUTES_AT_ONCE,
    "close": blunders.CLOSE,
    "distinct": blunders.DISTINCT,
    "exact": blunders.EXACT,
    "stale": blunders.STALE,
    "plausible": marker.PLAUSIBLE,
    "mostNonsense": marker.MOST_NONSENSE,
    "mostMiscopied": marker.MOST_MISCOPIED,
    "matters": marker.MATTERS,
    "mostSlips": hindsight.MOST_SLIPS,
    "largestFactor": hindsight.LARGEST_FACTOR,
    "secantSteps": hindsight.SECANT_STEPS,
}


def marking(task: Task, keys: Sequence[Record]) -> tuple[Data, list[Data]]:
    """`Marking` in scripts/marking/shapes.d.ts, and the `Numbers` of each of these traced runs."""
    scheme, stated, exporter = task.scheme, task.bench(), Exporter()
    key, texts = stated.key, dict[str, int]()
    needed = {n for name in task.asked for n in stated.sources(name, {}, by_any_route=True)}
    needed |= {*stated.means}.union(
        *(Formula(text).names for b in scheme.blunders for text in b.steps.values())
    )
    numbers = [{"program": exporter.add(each, needed), "key": dict(each.values)} for each in keys]
    names = dict.fromkeys(name for each in keys for name in each.values)

    def places(steps: Steps) -> dict[str, int]:
        return {step: texts.setdefault(text, len(texts)) for step, text in steps.items()}

    declared = {
        "routes": {name: places(steps) for name, steps in scheme.routes.items()},
        "rearrangements": {name: places(steps) for name, steps in scheme.rearrangements.items()},
        "blunders": [{"hint": b.hint, "steps": places(b.steps)} for b in scheme.blunders],
    }
    return declared | {
        "programs": exporter.programs,
        "tables": list(exporter.tables()),
        "limits": LIMITS,
        "givens": list(task.case.givens),
        "answers": list(task.case.problem.marked),
        "temperatures": [name for name in names if key.symbol(name).is_temperature],
        "figures": scheme.figures,
        "means": {name: marker.plain_hint(stated, name) for name in scheme.means},
        "allowances": [
            {"names": a.names, "error": asdict(a.error), "isChart": a.from_chart}
            for a in scheme.allowances
        ],
        "formulas": [
            {"expression": expression_of(text, key), "names": Formula(text).names} for text in texts
        ],
        "wildcards": {name: list(wildcards_for(key, name)) for name in task.asked},
    }, numbers
