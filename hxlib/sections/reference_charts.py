"""The standard charts as data.

A chart to read from is the same for every student, so that not even its axes tell an answer.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

import numpy as np

from hxlib.notation.figures import Line, Numbers, Plot
from hxlib.physics.arrays import Real
from hxlib.physics.effectiveness import by_capacity, effectiveness, ntu
from hxlib.physics.fins import annular_fin_efficiency, straight_fin_efficiency
from hxlib.physics.laminar import annulus_nusselt
from hxlib.physics.regenerators import LARGEST_NTU, regenerator_effectiveness
from hxlib.physics.surfaces import Surface
from hxlib.worksheet.functions import arrangement_words

EPSILON, NTU_O = r"$\varepsilon$", r"$\mathrm{NTU}_o$"
FIN_RATIOS = (1, 1.5, 2, 3, 5)
LEAST_F = 0.5  # where the textbook's charts end


def line(label: str, x: Iterable[float], y: Iterable[float], style: str = "curve") -> Line:
    """Points that are not finite are left out."""
    pairs = [(float(a), float(b)) for a, b in zip(x, y, strict=True)]
    kept = [pair for pair in pairs if math.isfinite(sum(pair))]
    return Line(label, tuple(a for a, _ in kept), tuple(b for _, b in kept), style)


def surface_chart(surface: Surface) -> Plot:
    j, f = surface.j_curve, surface.f_curve
    return Plot(
        f"The Fanning friction factor f and the Colburn factor j of surface {surface.name}.",
        r"Reynolds number, $G D_h/\mu$",
        "$f$ and $j$",
        (line("$f$", f.Re, f.values), line("$j$", j.Re, j.values)),
        log="xy",
        family="",
        for_reading=True,
        chart=("surface", surface.name),
    )


def effectiveness_chart(arrangement: str, shells: int, NTU: float) -> Plot:
    """On a logarithmic scale any NTU is read as closely, so one chart serves from 0.05 to 10."""
    decade = math.log10(max(NTU, 1e-6))
    low = 0.05 if NTU >= 0.05 else 10.0 ** math.floor(decade)
    NTUs = np.geomspace(low, 10.0 ** max(1, math.ceil(decade)), 65)
    chart = effectiveness_curves(arrangement, shells, NTUs, (0, 0.2, 0.4, 0.6, 0.8, 1))
    return replace(chart, log="x", for_reading=True)


def effectiveness_curves(arrangement: str, shells: int, NTU: Real, ratios: Sequence[float]) -> Plot:
    caption = f"The effectiveness for {arrangement_words(arrangement, shells)}."
    name = arrangement
    if arrangement == "any":
        caption = "The effectiveness when one stream changes phase, in any arrangement."
        name, ratios = "counterflow", [0]
    return Plot(
        caption,
        "NTU",
        f"Effectiveness {EPSILON}",
        tuple(_effectiveness_curve(name, shells, tuple(NTU), C_r) for C_r in ratios),
        x_range=(float(NTU[0]), float(NTU[-1])),
        y_range=(0, 1),
        family="$C_r$",
        chart=("effectiveness", arrangement, shells),
    )


@lru_cache
def _effectiveness_curve(arrangement: str, shells: int, NTU: Numbers, C_r: float) -> Line:
    return line(f"{C_r:.3g}", NTU, effectiveness(np.array(NTU), C_r, arrangement, shells))


def correction_factor_chart(arrangement: str, shells: int, most_R: float = 0) -> Plot:
    """F against P. F can plunge between curves, so they are close, and go on past `most_R`."""
    ratios = [0.2, 0.4, 0.6, 0.8, 1, 1.2, 1.4, 1.7, 2, 2.5, 3, 4, 6]
    ratios += [R for below, R in pairwise([6, 10, 20, 50]) if below < most_R]
    return replace(factor_curves(arrangement, shells, ratios, 64), for_reading=True)


def factor_curves(arrangement: str, shells: int, ratios: Iterable[float], points: int) -> Plot:
    return Plot(
        f"The correction factor for {arrangement_words(arrangement, shells)}.",
        r"$P = (T_{c,o} - T_{c,i})/(T_{h,i} - T_{c,i})$; each curve is for one $R = C_c/C_h$",
        "Correction factor $F$",
        tuple(_factor_curve(arrangement, shells, R, points) for R in ratios),
        x_range=(0, 1),
        y_range=(LEAST_F, 1),
        family="$R$",
        chart=("correction factor", arrangement, shells),
    )


@lru_cache
def _factor_curve(arrangement: str, shells: int, R: float, points: int) -> Line:
    """Traced by NTU, since F plunges within a sliver of P."""
    C_r, name = min(R, 1 / R) if R else 0, by_capacity(arrangement, 1, R)
    P, F = [0.0], [1.0]
    for NTU in np.geomspace(0.08, 30, points):
        eps = float(effectiveness(NTU, C_r, name, shells))
        if eps > 0.9999:
            break
        P.append(eps / max(R, 1))
        F.append(float(ntu(eps, C_r, "counterflow") / NTU))
        if F[-1] < LEAST_F:
            P[-1], F[-1] = float(np.interp(LEAST_F, F[:-3:-1], P[:-3:-1])), LEAST_F
            break
    return line(f"{R:.3g}", P, F)


def annular_fin_chart() -> Plot:
    return replace(fin_curves(fin_reach(0), FIN_RATIOS), for_reading=True)


def fin_reach(abscissa: float) -> float:
    """The textbook's range of 0 to 2.5, doubled until it holds the abscissa."""
    return 2.5 * 2.0 ** math.ceil(math.log2(max(abscissa / 2.5, 1)))


@lru_cache
def fin_curves(reach: float, ratios: Numbers) -> Plot:
    x = np.linspace(0, reach, 41)  # with unit k, t and L_c, the abscissa is √h

    def curve(ratio: float) -> Line:
        if ratio == 1:
            return line("1", x, straight_fin_efficiency(x**2, 1, 1, 1))
        radii = 1 / (ratio - 1), ratio / (ratio - 1)
        return line(f"{ratio:.3g}", x, annular_fin_efficiency(x**2, 1, 1, *radii))

    return Plot(
        "The efficiency of annular fins of uniform thickness.",
        r"$\xi = L_c\sqrt{h/kt}$, with $L_c = r_{2c} - r_1$",
        r"Fin efficiency $\eta_f$",
        tuple(map(curve, ratios)),
        x_range=(0, reach),
        y_range=(0, 1),
        family="$r_{2c}/r_1$",
        chart=("annular fin",),
    )


@lru_cache
def regenerator_chart(C_star: float, hA_star: float, low: float, high: float) -> Plot:
    """It spans NTU_o 1 to 10, or else whole decades that hold the range from low to high."""
    reach = 10.0 ** math.ceil(math.log10(max(high, 10)))
    start = min(reach / 10, 10.0 ** math.floor(math.log10(max(low, 0.01))))
    NTU = tuple(np.geomspace(start, min(reach, LARGEST_NTU), 13))
    chart = regenerator_curves(NTU, C_star, (0.5, 0.75, 1, 1.25, 1.5, 2, 3), hA_star)
    floor = math.floor(10 * chart.lines[0].y[0]) / 10
    return replace(chart, log="x", y_range=(floor, 1), for_reading=True)


def regenerator_curves(NTU: Numbers, C_star: float, ratios: Numbers, hA_star: float) -> Plot:
    curves = {f"{r:.3g}": regenerator_effectiveness(NTU, C_star, r, hA_star) for r in ratios}
    curves["∞"] = effectiveness(NTU, C_star, "counterflow")
    sides = "equal conductances on its two sides" if hA_star == 1 else f"(hA)* = {hA_star:.2g}"
    return Plot(
        f"The effectiveness of a regenerator with C* = {C_star:.3g} and {sides}. The highest curve "
        "is that of a counterflow exchanger.",
        NTU_O,
        f"Effectiveness {EPSILON}",
        tuple(line(label, NTU, eps) for label, eps in curves.items()),
        x_range=(float(NTU[0]), float(NTU[-1])),
        y_range=(0, 1),
        family="$C_r^*$",
        chart=("regenerator",),
    )


def annulus_chart(ratio: float) -> Plot:
    """From a diameter ratio of 0.1, or from far enough down to hold `ratio`."""
    return _annulus_chart(10.0 ** min(-1, math.floor(math.log10(ratio))))


@lru_cache
def _annulus_chart(least: float) -> Plot:
    ratios = np.geomspace(least, 0.999, 25)
    return Plot(
        "The Nusselt number of fully developed laminar flow in an annulus. The wall named is at "
        "one temperature, and the other is insulated.",
        "$D_i/D_o$",
        "Nu, on $D_h = D_o - D_i$",
        tuple(
            line(wall, ratios, annulus_nusselt(1.0, ratios, outer=wall == "Outer"))
            for wall in ("Inner", "Outer")
        ),
        log="" if least == 0.1 else "xy",
        x_range=(least, 1),
        family="Wall",
        for_reading=True,
        chart=("annulus",),
    )
