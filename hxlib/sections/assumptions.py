"""Checks of a model's assumptions against its results. Each one that fails becomes a caution.

They take SI numbers, record no step and refuse nothing. The limits are rules of thumb.
A `decisive` caution stands beside the answers, and any other among the Comments. `how` says how
the figure was found.
"""

import math
from collections.abc import Mapping
from typing import Literal, NamedTuple

from hxlib.base.errors import suggestion, unheard
from hxlib.catalog.script_file import ScriptError
from hxlib.physics.convection import gnielinski
from hxlib.physics.fluids import ATMOSPHERE, ICE_POINT, WATER
from hxlib.worksheet.sheet import Worksheet

BOILING_POINT = 373.124  # K, of water at 1 atm
SILTING, EROSION = 1.0, 2.5  # m/s, of cooling water in copper-alloy tubes
LAMINAR_BELOW, TURBULENT_FROM = 2300, 10_000
WITHIN_REACH = 0.75  # of a given coefficient: a correlation's own error may explain the rest
INCOMPRESSIBLE = 0.3  # Mach number

Regime = Literal["turbulent", "transitional", "laminar"]


class Metal(NamedTuple):
    T_service: float  # K, above which it is seldom used to hold pressure
    T_melt: float


class Working(NamedTuple):
    """A sentence that works a figure, and the values that fill it as for `s.say`."""

    text: str
    values: Mapping[str, float] = {}

    @property
    def spaced(self) -> str:
        return self.text and f"{self.text} "


UNWORKED = Working("")
METALS = {
    "aluminium": Metal(480, 933),
    "copper": Metal(480, 1358),
    "carbon steel": Metal(700, 1700),
    "stainless steel": Metal(1090, 1670),
}


def boiling(
    s: Worksheet,
    T: float,
    T_sat: float | None = None,
    *,
    where: str = "The tube wall",
    how: Working = UNWORKED,
    decisive: bool = False,
) -> None:
    """A liquid that touches something at T. Without T_sat it is water of unstated pressure."""
    reaches = f"{how.spaced}{where} reaches about {{T_hot:~}}."
    if T_sat is not None:
        message = (
            f"**The liquid may boil.** {reaches} The liquid boils at {{T_boil:~}}, but the model "
            "takes it to stay liquid."
        )
        s.caution(
            "boiling", T_sat < T, message, decisive=decisive, T_hot=T, T_boil=T_sat, **how.values
        )
        return
    can_be_held = BOILING_POINT < T < WATER.T_span[1] - 1
    remedy = (
        "By the steam tables, it takes {atm:2} atm to keep water liquid there."
        if can_be_held
        else "No pressure keeps water liquid at that temperature."
    )
    s.caution(
        "boiling",
        T > BOILING_POINT,
        f"**Unpressurised water would boil.** {reaches} {remedy}",
        decisive=decisive or not can_be_held,
        T_hot=T,
        atm=WATER.p_sat(float(T)) / ATMOSPHERE if can_be_held else 0,
        **how.values,
    )


def freezing(
    s: Worksheet,
    T: float,
    T_freeze: float = ICE_POINT,
    *,
    where: str = "The tube wall",
    how: Working = UNWORKED,
    decisive: bool = True,
) -> None:
    """A liquid, by default water, that touches something at T."""
    s.caution(
        "freezing",
        T_freeze > T,
        f"**The liquid would freeze.** {where} is at about {{T_cold:~}}, and the liquid "
        f"freezes at {{T_freeze:~}}. {how.text}".strip(),
        decisive=decisive,
        T_cold=T,
        T_freeze=T_freeze,
        **how.values,
    )


def frost(s: Worksheet, T_wall: float, *, how: Working = UNWORKED, decisive: bool = False) -> None:
    """Air that is taken as dry, over a surface whose coldest part is at T_wall."""
    s.caution(
        "frost",
        T_wall < ICE_POINT,
        f"**Humid air would frost the surface.** The surface falls to about {{T_cold:~}}. "
        f"{how.spaced}The model has dry air, but frost would add a latent load, insulate the "
        "fins and choke the passages.",
        decisive=decisive,
        T_cold=T_wall,
        **how.values,
    )


def metal(
    s: Worksheet,
    name: str,
    T_wall: float,
    T_fin: float = 0.0,
    *,
    how: Working = UNWORKED,
    decisive: bool = True,
) -> None:
    """The hottest tube wall and fin. Fins hold no pressure, so they need only stay solid.

    `how` is of the wall's temperature. Only melting is ever `decisive`.
    """
    if name not in METALS:
        raise ScriptError(f"The limits of {name!r} are not known.{suggestion(name, METALS)}")
    T_service, T_melt = METALS[name]
    part, T = ("tubes", T_wall) if T_wall >= min(T_melt, T_fin) else ("fins", T_fin)
    s.caution(
        "melting",
        T_melt <= T,
        f"**The {part} would melt.** They reach about {{T_hot:~}}, and {name} melts at "
        f"{{T_melt:~}}. {how.text * (part == 'tubes')}".strip(),
        decisive=decisive,
        T_hot=T,
        T_melt=T_melt,
        **how.values,
    )
    unit = s.record.symbol("T").unit
    s.caution(
        "weakening",
        T_service < T_wall < T_melt,
        f"**The tubes run hot for {name}.** Their wall reaches about {{T_hot:~}}. {how.spaced}"
        f"As a rule of thumb, {name} is not used to hold pressure above about {{T_limit:~}}.",
        decisive=False,
        T_hot=T_wall,
        T_limit=unit.to_si(round(unit.from_si(T_service), -1)),
        **how.values,
    )


def velocity(
    s: Worksheet, u: float, least: float = SILTING, most: float = EROSION, *, decisive: bool = False
) -> None:
    """A liquid in tubes. The default limits are those of cooling water."""
    moves = "The liquid moves at {u_tube}, and a rule of thumb keeps it"
    eroding = f"**The tubes may erode.** {moves} below {{u_limit:~}}."
    s.caution("erosion", u > most, eroding, decisive=decisive, u_tube=u, u_limit=most)
    silting = f"**Silt may settle in the tubes.** {moves} above {{u_limit:~}}."
    s.caution("silting", u < least, silting, decisive=decisive, u_tube=u, u_limit=least)


def gas_velocity(s: Worksheet, u: float, T: float, *, decisive: bool = True) -> None:
    """Air, or a gas like it, at its fastest."""
    u_sound = math.sqrt(1.4 * 287 * T)
    s.caution(
        "compressibility",
        u / u_sound > INCOMPRESSIBLE,
        "**The gas is too fast for this model.** It would reach {u_gas:~}, where sound travels at "
        f"{{u_sound:~}}. That is Mach {{Mach:2}}, and above Mach {INCOMPRESSIBLE} compressibility "
        "cannot be neglected.",
        decisive=decisive,
        u_gas=u,
        u_sound=u_sound,
        Mach=u / u_sound,
    )


def flow_regime(
    s: Worksheet,
    h: float,
    *,
    Re: float,
    Pr: float,
    k: float,
    D: float,
    L: float = math.inf,
    how: Working = UNWORKED,
    decisive: bool = False,
) -> None:
    """A given coefficient h, against what a single-phase flow in a round tube can give.

    `how` is of the Reynolds number.
    """
    likely = tube_coefficient(Re, Pr, k, D, L)
    s.caution(
        "flow regime",
        likely < WITHIN_REACH * h,
        "**The flow in the tubes cannot give the stated coefficient.** "
        f"{how.spaced}The Reynolds number is about {{Re_tube:2}}, so the flow is {regime(Re)}. "
        f"{correlation(Re)} gives roughly {{h_i_likely:~}}, and not {{h_i_given}}.",
        decisive=decisive,
        Re_tube=Re,
        h_i_likely=likely,
        h_i_given=h,
        **how.values,
    )


def correlation(Re: float) -> str:
    """The one behind `tube_coefficient`, to start a sentence."""
    if LAMINAR_BELOW <= Re < 3000:
        return "Gnielinski's correlation, stretched below its limit of Re = 3000,"
    return f"{'Gnielinski' if Re >= LAMINAR_BELOW else 'Hausen'}'s correlation"


def regime(Re: float) -> Regime:
    return (
        "laminar" if Re < LAMINAR_BELOW else "transitional" if Re < TURBULENT_FROM else "turbulent"
    )


def tube_coefficient(Re: float, Pr: float, k: float, D: float, L: float = math.inf) -> float:
    """A rough h in any regime: Hausen's laminar entry length, or else Gnielinski's correlation."""
    Re, Pr, k, D, L = map(float, (Re, Pr, k, D, L))
    Gz = Re * Pr * D / L
    Nu: float = 3.66 + 0.0668 * Gz / (1 + 0.04 * Gz ** (2 / 3))
    if Re >= LAMINAR_BELOW:
        with unheard():
            Nu = max(Nu, float(gnielinski(Re, Pr)))
    return Nu * k / D


def shape(
    s: Worksheet,
    what: str,
    length: float,
    width: float,
    most: float = 10,
    *,
    decisive: bool = False,
) -> None:
    """Something that is hard to build if it is over `most` times as long as it is wide."""
    s.caution(
        "shape",
        length > most * width,
        f"**This shape is not practical.** The {what} would be {{L_long}} long and only "
        "{L_short} across.",
        decisive=decisive,
        L_long=length,
        L_short=width,
    )


def tube_length(s: Worksheet, L: float, longest: float = 12.0, *, decisive: bool = False) -> None:
    s.caution(
        "tube length",
        longest < L,
        "**The tubes are too long.** Straight tube is hard to buy and to handle beyond about "
        "{L_limit:~}, and these are {L_long} long.",
        decisive=decisive,
        L_long=L,
        L_limit=longest,
    )
