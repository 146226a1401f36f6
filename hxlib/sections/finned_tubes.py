"""The chain from a gas flow to U that Example 11.6 spells out, as a block for other scripts."""

from functools import reduce
from operator import add

from hxlib.physics.compact import colburn_coefficient
from hxlib.physics.fins import surface_efficiency
from hxlib.physics.resistances import area_ratio, wall_resistance
from hxlib.sections import hardware, plot
from hxlib.worksheet.functions import annular_fin_efficiency
from hxlib.worksheet.sheet import Worksheet

_BOOKS_CHARTS = {"CF-7.0-5/8J": "compare Fig. 11.16", "8.0-3/8T": "compare Fig. 11.17"}


def cite_finned_tubes(s: Worksheet) -> None:
    """The textbook's numbers for the steps of this chain."""
    s.cite(G="Eq. 11.36", eta_f="Fig. 3.19", eta_o="Eq. 11.3", R_w="Eq. 3.28", U="Eq. 11.1")
    if (surface := s.record.case.surface) and (chart := _BOOKS_CHARTS.get(surface.name)):
        s.cite(j=chart, f=chart)


def finned_tube_coefficient(s: Worksheet, *, brief: bool = False) -> None:
    """Record every step up to `s.U`, for hot gas across the problem's finned round tubes.

    The worksheet needs m_h, cp_h, mu_h, Pr_h, A_fr, D_i, h_i and k. It may also have the fouling
    factors R_fi and R_fo, and its own fin radius r_2. `brief` works only the answers and the
    deposits in full, and leaves out the surface's figures.
    """
    core, known = s.core(), s.record.values
    hardware.require_bore(s)
    s.show()
    cite_finned_tubes(s)

    if not brief:
        s.say("The surface's data are stated for the mass velocity in its narrowest passage.")
    s.G = s.m_h / (core.sigma * s.A_fr)
    s.Re = s.G * core.D_h / s.mu_h
    s.j = core.j(s.Re)
    s.h_o = colburn_coefficient(s.j, s.G, s.cp_h, s.Pr_h)
    s.show(brief=brief)
    if not brief:
        plot.tube_layout(s)
        plot.surface(s, s.Re)

    if not brief:
        s.say(
            "A fin counts for less than bare tube. Its radius is lengthened to allow for the tip."
        )
    if core.kind == "continuous-fin" and "r_2" not in known:
        s.say("Each tube's share of the continuous fin is treated as a circular fin of equal area.")
    s.r_1 = core.D_o / 2
    if "r_2" not in known:
        s.r_2 = core.fin_radius
    s.require(s.r_2 > s.r_1, "The fin radius r_2 = {r_2} must be more than the tube's {r_1}.")
    s.r_2c = s.r_2 + core.t / 2
    s.show(brief=True)
    s.eta_f = annular_fin_efficiency(s.h_o, s.k, core.t, s.r_1, s.r_2c)
    s.eta_o = surface_efficiency(core.fin_fraction, s.eta_f)
    s.show(brief=brief)

    s.say(
        "The resistances are in series, each per unit of gas-side area, so those inside the tube "
        "are divided by the area ratio."
    )
    s.area_ratio = area_ratio(s.D_i, core.D_o, core.fin_fraction)
    s.R_i = 1 / (s.h_i * s.area_ratio)
    s.R_w = wall_resistance(s.D_i, core.D_o, s.k, s.area_ratio)
    s.R_o = 1 / (s.eta_o * s.h_o)
    s.show(brief=brief)
    shares = {"Film inside": s.R_i}
    if "R_fi" in known:
        s.R_si = s.R_fi / s.area_ratio
        shares["Deposit inside"] = s.R_si
    shares["Tube wall"] = s.R_w
    if "R_fo" in known:
        s.R_so = s.R_fo / s.eta_o
        shares["Deposit outside"] = s.R_so
    shares["Finned gas side"] = s.R_o
    s.R_tot = reduce(add, shares.values())
    s.U = 1 / s.R_tot
    plot.resistances(s, shares, ends=("Inside", "Gas"))
