"""A look-up as a table, fine enough that a page may interpolate in it by cubics."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise, product
from operator import itemgetter
from typing import Any

from hxlib.base.errors import unheard

Point = tuple[float, ...]

# By how many arguments vary: the factor that a table reaches past the values that the script
# used, the relative error allowed between nodes, and the most nodes on an axis.
PLANS = {1: (1e4, 1e-5, 400), 2: (30.0, 2e-4, 64), 3: (5.0, 5e-4, 19), 4: (1.5, 1e-3, 7)}
PLANS |= {5: (1.3, 1e-3, 5), 6: (1.2, 1e-3, 4)}
NARROWEST = 1e-3  # of an axis's logarithm: a kink or a jump is not followed more closely
WIDEST_GAP = 0.15  # likewise, beside where a look-up has no value
NARROWINGS = 16
EDGE_HALVINGS = 20
SAME_EDGE = 1e-4


@dataclass(frozen=True)
class Argument:
    used: list[float]  # by the script, in each call at each set of numbers
    is_worked: bool  # so a student's may be far from those


def tabulated(compute: Callable[..., Any], arguments: Sequence[Argument]) -> dict[str, Any] | None:
    """`Table` in scripts/shapes.d.ts; or nothing, if no table of a fair size is true to it."""
    varies = [a.is_worked or len(set(a.used)) > 1 for a in arguments]
    varies[0] |= not any(varies)
    if sum(varies) not in PLANS:
        return None
    reach, error, most = PLANS[sum(varies)]
    # Below and above, for each argument.
    reaches = [[reach if a.is_worked or sum(varies) == 1 else 1.01] * 2 for a in arguments]

    @cache
    def value(point: Point) -> float | None:
        try:
            found = float(compute(*point))
        except (ValueError, ArithmeticError):  # an InputError is a ValueError
            return None
        return found if math.isfinite(found) else None

    with unheard():
        for _ in range(NARROWINGS):
            axes = [
                _Axis(value, arguments, i, reaches[i] if varies[i] else None)
                for i in range(len(arguments))
            ]
            if rough := next((a for a in axes if not a.refine(axes, error, most)), None):
                rough.narrow(reaches[rough.place])
            else:
                values = map(value, product(*(axis.nodes for axis in axes)))
                return {
                    "axes": [axis.data() for axis in axes],
                    "values": [x and float(f"{x:.8g}") for x in values],
                }
    return None


class _Axis:
    """One argument's nodes. With no `reach` it has one, and the table holds only there."""

    def __init__(
        self,
        value: Callable[[Point], float | None],
        arguments: Sequence[Argument],
        place: int,
        reach: list[float] | None,
    ) -> None:
        self.value, self.place, used = value, place, arguments[place].used
        self.anchor = tuple(argument.used[0] for argument in arguments)
        self.used = min(used), max(used)
        self.is_log, self.nodes, self.refuses = min(used) > 0, used[:1], [False, False]
        if reach:
            below, above = ((max(map(abs, used)) or 1) * math.log(factor) for factor in reach)
            linear = min(used) - below, max(used) + above
            ends = (min(used) / reach[0], max(used) * reach[1]) if self.is_log else linear
            # Where a look-up ends may depend on its other arguments, as it does for F.
            calls = list(zip(*(argument.used for argument in arguments), strict=True))
            outer = {
                pick(calls, key=itemgetter(i)) for i in range(len(arguments)) for pick in (min, max)
            }
            below_all, above_all = ({self._last_good(end, call) for call in outer} for end in ends)
            low, high = min(below_all), max(above_all)
            self.refuses = [
                end not in edges and max(edges) - min(edges) <= SAME_EDGE * abs(max(edges))
                for end, edges in zip(ends, (below_all, above_all), strict=True)
            ]
            self.nodes = sorted({low, high, *(self._between(low, high, n / 3) for n in (1, 2))})

    def data(self) -> dict[str, Any]:
        return {"nodes": self.nodes, "isLog": self.is_log, "refuses": self.refuses}

    def refine(self, axes: Sequence["_Axis"], error: float, most: int) -> bool:
        """Halve each interval whose middle is missed, along the script's own line through the
        table and along its far edges. False if that takes too many nodes."""
        lines = {self.anchor, *(tuple(axis.nodes[end] for axis in axes) for end in (0, -1))}
        while len(self.nodes) <= most:
            middles = [
                (i, self._between(a, b, 0.5))
                for i, (a, b) in enumerate(pairwise(self.nodes))
                if self._scaled(b) - self._scaled(a) > NARROWEST * (self.is_log or abs(a) + abs(b))
            ]
            missed = [x for i, x in middles if any(self._miss(i, x, on) > error for on in lines)]
            if not missed:
                return True
            self.nodes = sorted({*self.nodes, *missed})
        return False

    def narrow(self, reach: list[float]) -> None:
        """Draw in the end that took more nodes, from where it really lies."""
        (least, most), nodes = self.used, self.nodes
        end = int(sum(x > most for x in nodes) > sum(x < least for x in nodes))
        if self.is_log:
            reach[end] = min(reach[end], nodes[-1] / most if end else least / nodes[0])
        reach[end] **= 0.8

    def _miss(self, interval: int, x: float, line: Point) -> float:
        """As scripts/formulas/tables.js interpolates: in logarithms, where the values allow."""
        first = max(0, min(interval - 1, len(self.nodes) - 4))
        nodes = self.nodes[first : first + 4]
        found = [y for at in (x, *nodes) if (y := self._at(at, line)) is not None]
        if len(found) <= len(nodes):
            # The page cannot tell here, so the gap is narrowed if the look-up has a value in it.
            is_wide = self._scaled(nodes[-1]) - self._scaled(nodes[0]) > WIDEST_GAP
            return math.inf if is_wide and self._at(x, line) is not None else 0.0
        true, *known = found
        u, *us = map(self._scaled, (x, *nodes))
        weights = [math.prod((u - b) / (a - b) for b in us if b != a) for a in us]
        if min(found) > 0:
            logs = (w * math.log(y / true) for w, y in zip(weights, known, strict=True))
            return abs(sum(logs))
        cubic = sum(w * y for w, y in zip(weights, known, strict=True))
        return abs(cubic - true) / (max(map(abs, found)) or 1)

    def _last_good(self, end: float, call: Point) -> float:
        """The end itself, or the edge of what the look-up accepts on the way there."""
        good, bad = call[self.place], end
        if self._at(end, call) is not None:
            return end
        for _ in range(EDGE_HALVINGS):
            middle = self._between(good, bad, 0.5)
            good, bad = (good, middle) if self._at(middle, call) is None else (middle, bad)
        limit = float(f"{good:.5g}")  # such as C_r = 1, which is itself accepted
        return good if self._at(limit, call) is None else limit

    def _at(self, x: float, line: Point) -> float | None:
        return self.value((*line[: self.place], x, *line[self.place + 1 :]))

    def _scaled(self, x: float) -> float:
        return math.log(x) if self.is_log else x

    def _between(self, a: float, b: float, share: float) -> float:
        return float(f"{a * (b / a) ** share if self.is_log else a + (b - a) * share:.8g}")
