"""Keeping a drafted problem as the user's own, with ranges for a class's variants."""

import math
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

from hxlib.base.errors import InputError
from hxlib.catalog.case import Case
from hxlib.catalog.restating import restated
from hxlib.catalog.rounding import round_step
from hxlib.catalog.scaffold import check_name, write_problem
from hxlib.catalog.script_file import ScriptError
from hxlib.exchangers.condition import Condition
from hxlib.exchangers.drafting.draft import Draft
from hxlib.exchangers.drafting.problem_text import Span
from hxlib.exchangers.knowns import written
from hxlib.exchangers.solving import Solved
from hxlib.exchangers.variables import TEMPERATURES, entry
from hxlib.marking.variants import Task, Variant, try_draw

WIDTHS = (0.3, 0.2, 0.1, 0.05, 0.02)  # either way, as a share of the room that each given has
STEPS_EACH_WAY = 12
DRAWS, MOST_UNUSABLE = 24, 5


def save(solved: Solved, name: str, root: Path) -> tuple[list[Path], Draft]:
    """With the widest ranges in which most draws can be set; with none, if there are none."""
    check_name(name, root)
    conditions = tuple(replace(condition, spares=()) for condition in solved.draft.conditions)
    plain = Draft(conditions, solved.draft.units, name, names_smaller=True)
    drafts = (replace(plain, ranges=dict(_ranges(solved, width))) for width in WIDTHS)
    draft = next(filter(_can_be_set, drafts), plain)
    problem = draft.problem
    script, companion = restated(Case.of(problem)), problem.script.companion_source
    return write_problem(name, root, problem.text, script, companion), draft


def _ranges(solved: Solved, width: float) -> Iterator[tuple[str, Span]]:
    for condition in solved.draft.conditions:
        for name in (name for name in condition.givens if "varies" in entry(name).roles):
            typed = condition.knowns.typed[name]
            unit, middle = typed.unit, float(typed.number)
            # Readings must stay near a balance, but the size does not disturb that.
            is_free = condition.model.measured and entry(name).topic != "streams"
            share = WIDTHS[0] if is_free else width
            if not (reach := share * _room(condition, name, solved.record.values) / unit.scale):
                continue
            step = round_step(reach / STEPS_EACH_WAY)
            if unit.is_temperature and reach >= 3:
                step = max(step, 1)
            size = Decimal(f"{step:.1g}")
            low, high = math.ceil((middle - reach) / step), math.floor((middle + reach) / step)
            start, stop, each = (written(count * size, unit.text) for count in (low, high, 1))
            yield condition.names[name], (start, stop, each)


def _room(condition: Condition, name: str, values: dict[str, float]) -> float:
    """How far a given can move before it meets a limit, or another temperature."""
    value = values[condition.names[name]]
    if name.startswith("T_"):
        skipped = {"T_ho": "T_co", "T_co": "T_ho"}.get(name)  # the outlets may pass each other
        others = [T for T in (*TEMPERATURES, f"{name}_first") if T in condition.names]
        gaps = [abs(value - values[condition.names[T]]) for T in others if skipped != T]
        return min([gap for gap in gaps if gap > 1e-9] + [value / 4])
    return min(value, 1 - value) if name == "eps" else value


def _can_be_set(draft: Draft) -> bool:
    try:
        task, unusable = Task.of(Case.of(draft.problem)), 0
        for seed in range(DRAWS):
            unusable += not isinstance(try_draw(task, str(seed), "", 0), Variant)
            if unusable > MOST_UNUSABLE:
                return False
    except ScriptError:
        raise
    except InputError:
        return False
    return True
