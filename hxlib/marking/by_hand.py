"""What someone who marks a paper by hand needs to know of one variant."""

import math
from collections.abc import Iterable
from contextlib import suppress

from hxlib.base.errors import InputError
from hxlib.marking.bench import Bench, formulas
from hxlib.marking.marker import keys
from hxlib.marking.scheme import Blunder
from hxlib.marking.variants import Task, Variant
from hxlib.worksheet.runner import run


def accepted(
    task: Task, variant: Variant, names: Iterable[str] | None = None
) -> dict[str, list[tuple[float, float]]]:
    """The ranges in which each step is right if it is handed in alone, in SI units.

    The script's route comes first, and then each other route that reaches further.
    """
    bench, found = task.bench(variant), dict[str, list[tuple[float, float]]]()
    for name in bench.steps if names is None else names:
        spans = found[name] = []
        for one in (*bench.by_every_route(name), *keys(bench, name, variant)):
            low, high = one.span
            if not any(start <= low and high <= end for start, end in spans):
                spans.append((low, high))
    return found


def blunder_values(task: Task, variant: Variant) -> dict[str, dict[str, float]]:
    """By the name of each declared blunder, every step that can be worked when it is carried on.

    Of several ways to make a blunder, this takes the first that changes anything.
    """
    bench, found = task.bench(variant), dict[str, dict[str, float]]()
    key = {name: bench.key.values[name] for name in bench.steps}
    for blunder in bench.scheme.blunders:
        if blunder.name in found or not blunder.steps.keys() <= bench.key.values.keys():
            continue
        untouched = (n for n in key if not blunder.steps.keys() & bench.sources(n, {}))
        made = {name: key[name] for name in untouched} | _as_far_as_it_goes(bench, blunder)
        if any(not math.isclose(x, key[name], rel_tol=1e-6) for name, x in made.items()):
            found[blunder.name] = made
    return found


def _as_far_as_it_goes(bench: Bench, blunder: Blunder) -> dict[str, float]:
    """A blunder may lead to a dead end, and then the steps before that are still of use."""
    case = bench.case.pinned({**bench.means, **formulas(blunder.steps)})
    for last in reversed(bench.steps):
        with suppress(InputError):
            made = run(case, bench.key.guesses, until=last).values
            return {name: made[name] for name in bench.steps if name in made}
    return {}
