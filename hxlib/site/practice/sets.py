"""New numbers: a dozen variants of a problem, drawn as a class's are but shared with no class."""

from dataclasses import replace

from hxlib.catalog.case import Case
from hxlib.catalog.script_file import ScriptError
from hxlib.marking.variants import Task, Variant, lot, try_draw
from hxlib.site.practice.sweeps import grid

SETS = 12
MOST_DRAWS = 400
REACH = 0.15  # of a given's size, where the problem's file gives no ranges
# A class's seed comes from a command line, which cannot hold this character.
SEED = "\0practice"


def practice_sets(task: Task) -> list[Variant]:
    """All different, from each other and from the problem as stated. Narrow ranges give fewer."""
    sets: list[Variant] = []
    for attempt in range(MOST_DRAWS):
        try:
            found = try_draw(_varied(task, attempt), SEED, "", attempt)
        except ScriptError:
            if task.case.problem.ranges:  # its author has promised that these work
                raise
            continue
        seen = [task.case.givens, *(variant.givens for variant in sets)]
        if isinstance(found, Variant) and found.givens not in seen:
            sets.append(found)
        if len(sets) == SETS:
            break
    return sets


def _varied(task: Task, attempt: int) -> Task:
    """A problem with no ranges of its own has its operating conditions moved a little."""
    case = task.case
    if case.problem.ranges:
        return task
    grids = {name: grid(case, name, REACH) for name in _conditions(case) if name not in task.fixed}
    drawn = {name: values[lot(name, attempt) % len(values)] for name, values in grids.items()}
    return replace(task, case=case.given(drawn))


def _conditions(case: Case) -> list[str]:
    """Temperatures, flows and duties, which no statement ties to a material or a size of tube."""
    symbols = list(map(case.problem.symbol, case.problem.file.givens))
    running = [s for s in symbols if s.unit.si.text in ("K", "kg/s", "m³/s", "m/s", "W", "W/K")]
    return [symbol.name for symbol in running or symbols if symbol.allowed != "whole"]
