"""The ε–NTU relations, beside ht's on the same points."""

import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import ht
import numpy as np

import hxlib
from benchmarks.measure import Row, seconds

POINTS, PEER_POINTS = 1_000_000, 2000  # ht takes one point a call, so its cost a point is fixed
HT_NAMES = {
    "crossflow": "crossflow",
    "parallel": "parallel",
    "counterflow": "counterflow",
    "shell-and-tube": "S&T",
    "crossflow-cmin-mixed": "crossflow, mixed Cmin",
    "crossflow-cmax-mixed": "crossflow, mixed Cmax",
    "crossflow-approximate": "crossflow approximate",
}
PAIRS = {
    "ε": (hxlib.effectiveness, ht.effectiveness_from_NTU),
    "inverse": (hxlib.ntu, ht.NTU_from_effectiveness),
}


def _points(count: int, arrangement: str, direction: str) -> tuple[Any, Any]:
    random = np.random.default_rng(0)
    NTU, Cr = random.uniform(0.1, 5, count), random.uniform(0.05, 0.95, count)
    return NTU if direction == "ε" else hxlib.effectiveness(NTU, Cr, arrangement), Cr


def _one_by_one(function: Callable[..., float], x: Any, Cr: Any, name: str) -> float:
    """Microseconds a point."""
    pairs = list(zip(x[:PEER_POINTS].tolist(), Cr[:PEER_POINTS].tolist(), strict=True))
    return 1e6 * seconds(lambda: [function(a, b, name) for a, b in pairs]) / len(pairs)


def speed() -> Iterator[Row]:
    for arrangement, theirs in HT_NAMES.items():
        exact = arrangement == "crossflow"
        for direction, (ours, peer) in PAIRS.items():
            x, Cr = _points(POINTS, arrangement, direction)
            same = [peer(a, b, theirs) for a, b in zip(x[:50], Cr[:50], strict=True)]
            np.testing.assert_allclose(ours(x[:50], Cr[:50], arrangement), same, rtol=1e-6)
            each = 1e6 * seconds(partial(ours, x, Cr, arrangement)) / POINTS
            peers = _one_by_one(peer, x, Cr, theirs)
            what = f"`{arrangement}` {direction}"
            yield Row(f"{what}, a point; ht", each, peers, "µs", 1 / 300 if exact else 1 / 10)
            if exact:
                scalar = _one_by_one(ours, x, Cr, arrangement)
                yield Row(f"{what}, a scalar call; ht", scalar, peers, "µs", 1)


def growth() -> Iterator[Row]:
    """Linear growth is a cost a point that stays the same, give or take the cache."""
    for direction, (ours, _) in PAIRS.items():
        times, sizes = [], []
        for count in (10**7, 10**5):
            call = partial(ours, *_points(count, "crossflow", direction), "crossflow")
            times.append(1e6 * seconds(call, 3) / count)
            tracemalloc.start()
            call()
            sizes.append(tracemalloc.get_traced_memory()[1] / count)
            tracemalloc.stop()
        what = f"`crossflow` {direction}, a point of 10⁷; of 10⁵"
        yield Row(what, times[0], times[1], "µs", 1.25)
        yield Row(what, sizes[0], sizes[1], "bytes", 1.25)
