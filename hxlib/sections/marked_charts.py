"""The standard charts for a solution: small, with the problem's own curve and points on them."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from hxlib.notation.digits import number
from hxlib.notation.figures import Line, Plot
from hxlib.notation.markup import listed
from hxlib.physics.effectiveness import correction_factor as exact_factor
from hxlib.physics.regenerators import LARGEST_NTU, regenerator_effectiveness
from hxlib.physics.surfaces import Surface
from hxlib.sections import reference_charts as charts
from hxlib.sections.reference_charts import EPSILON, NTU_O, line

Point = tuple[float, ...]

_NEAR_THE_TOP = ", which is almost the highest"  # of a regenerator that turns fast


def surface(data: Surface, Res: Iterable[float]) -> Plot:
    points, told = [], []
    for Re in dict.fromkeys(Res):
        j, f = float(data.j_curve(Re)), float(data.f_curve(Re))
        point = _reading(Re, j, {"Re": Re}, {"$j$": j, "$f$": f})
        points.append(replace(point, x=(Re, Re), y=(j, f)))
        told.append(f"j ≈ {_eyed(j)} and f ≈ {_eyed(f)} at Re = {number(Re)}")
    return _marked(charts.surface_chart(data), points, told)


def effectiveness(arrangement: str, shells: int, points: Sequence[Point]) -> Plot:
    """Each point is NTU, ε and, if it is known, C_r. The chart is linear, as the textbook's is."""
    most = max(NTU for NTU, *_ in points)
    reach = next((x for x in (1, 2, 3) if x > 1.3 * most), 5 * math.ceil(most / 4.5))
    own = {C_r for point in points for C_r in point[2:]}
    usual = (r for r in (0, 0.5, 1) if all(abs(r - C_r) > 0.1 for C_r in own))
    ratios = sorted([*own, *usual]) if own else (0, 0.25, 0.5, 0.75, 1)
    NTUs = reach * np.linspace(0, 1, 25) ** 1.5
    return _marked(
        charts.effectiveness_curves(arrangement, shells, NTUs, ratios),
        [_reading(NTU, eps, {}, {"NTU": NTU, EPSILON: eps}) for NTU, eps, *_ in points],
        [f"ε ≈ {eps:.2f} at NTU ≈ {_eyed(NTU)}" for NTU, eps, *_ in points],
        _on_curves("a capacity ratio", own),
    )


def correction_factor(arrangement: str, shells: int, points: Sequence[Point]) -> Plot:
    """Each point is P and R."""
    ratios = _family([R for _, R in points], (0.4, 1, 2, 4))
    found = [(P, R, float(exact_factor(P, R, arrangement, shells))) for P, R in points]
    return _marked(
        charts.factor_curves(arrangement, shells, ratios, 32),
        [_reading(P, F, {"$P$": P, "$R$": R}, {"$F$": F}) for P, R, F in found],
        [f"F ≈ {F:.2f} at P = {number(P)}" for P, _, F in found],
        _on_curves("a ratio R", (R for _, R in points)),
    )


def annular_fin(points: Sequence[Point]) -> Plot:
    """Each point is the abscissa ξ, the radius ratio and the efficiency."""
    most = max(xi for xi, *_ in points)
    ratios = _family([ratio for _, ratio, _ in points], (1, 2, 5))
    chart = charts.fin_curves(1 if most < 0.8 else charts.fin_reach(most), ratios)
    return _marked(
        replace(chart, y_range=None),
        [_reading(xi, eta, {r"$\xi$": xi}, {r"$\eta_f$": eta}) for xi, _, eta in points],
        [f"η ≈ {eta:.2f} at ξ = {number(xi)}" for xi, _, eta in points],
        _on_curves("a radius ratio", (ratio for _, ratio, _ in points)),
    )


def regenerator(C_star: float, hA_star: float, points: Sequence[Point]) -> Plot:
    """Each point is NTU_o and C_r*."""
    reach = min(2 * math.ceil(0.7 * max(NTU for NTU, _ in points) + 0.01), LARGEST_NTU)
    own = {Cr_star for _, Cr_star in points}
    usual = (r for r in (0.5, 1) if all(not 0.8 < Cr_star / r < 1.25 for Cr_star in own))
    NTUs = tuple(reach * np.linspace(0, 1, 13) ** 2)
    found = [(x, r, float(regenerator_effectiveness(x, C_star, r, hA_star))) for x, r in points]
    return _marked(
        charts.regenerator_curves(NTUs, C_star, tuple(sorted([*own, *usual])), hA_star),
        [_reading(x, eps, {NTU_O: x, "$C_r^*$": r}, {EPSILON: eps}) for x, r, eps in found],
        [
            f"ε ≈ {eps:.2f} on the curve labelled {r:.3g}{_NEAR_THE_TOP * (r > 3)}"
            for _, r, eps in found
        ],
    )


def annulus(points: Sequence[Point]) -> Plot:
    """Each point is the diameter ratio and Nu."""
    return _marked(
        charts.annulus_chart(min(ratio for ratio, _ in points)),
        [_reading(ratio, Nu, {"$D_i/D_o$": ratio}, {"Nu": Nu}) for ratio, Nu in points],
        [f"Nu ≈ {_eyed(Nu)} at a diameter ratio of {number(ratio)}" for ratio, Nu in points],
    )


def _family(own: list[float], usual: Iterable[float]) -> tuple[float, ...]:
    """A family of curves that has these, and no usual one that would crowd the first."""
    return tuple(sorted({*own, *(x for x in usual if not x / 1.4 <= own[0] <= x * 1.4)}))


def _on_curves(what: str, values: Iterable[float]) -> str:
    labels = list(dict.fromkeys(f"{value:.3g}" for value in values))
    return f", on the curve for {what} of {' or '.join(labels)}" if labels else ""


def _eyed(value: float) -> str:
    """With the figures that an eye can take from a chart."""
    return number(value, 2)


def _reading(x: float, y: float, known: dict[str, float], read: dict[str, float]) -> Line:
    """A point on a chart, labelled with the values that lead to it and those read there."""
    labels = [f"{symbol} = {number(value)}" for symbol, value in known.items()]
    labels += [f"{symbol} ≈ {_eyed(value)}" for symbol, value in read.items()]
    return line(", ".join(labels), [x], [y], "reading")


def _marked(chart: Plot, readings: list[Line], told: list[str], where: str = "") -> Plot:
    """The small chart, its axes widened where a reading would fall outside them."""
    if not readings:
        return chart

    caption = f"{chart.caption} The dotted lines show {listed(told)}{where}."

    def holding(
        ends: tuple[float, float] | None, values: list[float]
    ) -> tuple[float, float] | None:
        return ends if ends and ends[0] <= min(values) and max(values) <= ends[1] else None

    return replace(
        chart,
        caption=re.sub(" ([=≈]) ", "\u00a0\\1\u00a0", caption),
        lines=(*chart.lines, *readings),
        x_range=holding(chart.x_range, [x for point in readings for x in point.x]),
        y_range=holding(chart.y_range, [y for point in readings for y in point.y]),
        for_reading=False,
    )
