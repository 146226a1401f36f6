"""Properties of air, water, steam and R-134a, from CoolProp."""

import atexit
import threading
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from hxlib.physics.arrays import positive
from hxlib.physics.coolprop import coolprop
from hxlib.physics.errors import InputError

ATMOSPHERE = 101_325.0  # Pa
ICE_POINT = 273.15  # K


class Properties(NamedTuple):
    rho: float  # kg/m³
    cp: float  # J/(kg·K)
    mu: float  # Pa·s
    k: float  # W/(m·K)
    Pr: float

    @property
    def v(self) -> float:
        return 1 / self.rho


class Saturation(NamedTuple):
    T_sat: float  # K
    v_f: float  # m³/kg
    v_g: float
    h_f: float  # J/kg
    h_g: float
    s_f: float  # J/(kg·K)
    s_g: float

    @property
    def h_fg(self) -> float:
        return self.h_g - self.h_f


@lru_cache(maxsize=4096)
def air(T: float, p: float = ATMOSPHERE) -> Properties:
    """Dry air at T kelvin (150 to 2000) and p pascal.

    >>> round(air(700).cp)  # the book's table has 1075
    1075
    """
    if not 150 <= positive("T", T) <= 2000:
        raise InputError(f"Air's properties are known from 150 to 2000 K, not at {T:.5g} K.")
    if positive("p", p) > 1e8:
        raise InputError(f"Air's properties are known up to 100 MPa, not at {p / 1e6:.4g} MPa.")
    return _properties(_state("Air", "PT_INPUTS", p, T))


@dataclass(frozen=True)
class Fluid:
    """A fluid that boils and condenses, from its triple point to just short of its critical one."""

    name: str
    coolprop_name: str
    T_span: tuple[float, float]
    p_span: tuple[float, float]

    def liquid(self, T: float) -> Properties:
        """Saturated liquid at T kelvin, so that 373.15 K never gives steam by accident.

        >>> round(WATER.liquid(373.15).rho)
        958
        """
        return _liquid(self, T)

    def saturation(self, p: float) -> Saturation:
        """Saturated liquid (f) and vapour (g) at p pascal.

        >>> round(WATER.saturation(2.455e5).T_sat)  # printed in Problem 11.30
        400
        """
        return _saturation(self, p)

    def p_sat(self, T: float) -> float:
        return _p_sat(self, T)

    def _saturated_at(self, T: float) -> Any:
        low, high = self.T_span
        if not low <= positive("T", T) < high:
            raise InputError(
                f"{self.name} is liquid only from {low:g} K to its critical point, {high:g} K, "
                f"not at {T:.5g} K."
            )
        return _state(self.coolprop_name, "QT_INPUTS", 0, T)


WATER = Fluid("Water", "Water", (ICE_POINT, 647.096), (611.655, 22.064e6))
R134A = Fluid("R-134a", "R134a", (169.85, 374.21), (389.6, 4.059e6))


@lru_cache(maxsize=4096)
def _p_sat(fluid: Fluid, T: float) -> float:
    return float(fluid._saturated_at(T).p())


@lru_cache(maxsize=4096)
def _liquid(fluid: Fluid, T: float) -> Properties:
    return _properties(fluid._saturated_at(T))


@lru_cache(maxsize=4096)
def _saturation(fluid: Fluid, p: float) -> Saturation:
    low, high = fluid.p_span
    if not low <= positive("p", p) < high:
        raise InputError(
            f"{fluid.name} boils and condenses only between its triple point, {low:.4g} Pa, and "
            f"its critical point, {high / 1e6:g} MPa, not at {p / 1e6:.4g} MPa."
        )
    state = _state(fluid.coolprop_name, "PQ_INPUTS", p, 0)
    keys = coolprop().iDmass, coolprop().iHmass, coolprop().iSmass
    rho_f, h_f, s_f = map(state.saturated_liquid_keyed_output, keys)
    rho_g, h_g, s_g = map(state.saturated_vapor_keyed_output, keys)
    return Saturation(state.T(), 1 / rho_f, 1 / rho_g, h_f, h_g, s_f, s_g)


def _properties(state: Any) -> Properties:
    cp, mu, k = state.cpmass(), state.viscosity(), state.conductivity()
    return Properties(state.rhomass(), cp, mu, k, cp * mu / k)


def _state(fluid: str, inputs: str, first: float, second: float) -> Any:
    state = _backend(fluid, threading.get_ident())
    try:
        state.update(getattr(coolprop(), inputs), first, second)
    except ValueError:
        raise InputError(
            f"CoolProp finds no state of {fluid} here; it is too near a limit of its data."
        ) from None
    return state


@lru_cache(maxsize=64)
def _backend(fluid: str, thread: int) -> Any:
    """One for each thread, because a state is updated in place."""
    return coolprop().AbstractState("HEOS", fluid)


atexit.register(_backend.cache_clear)  # or CoolProp reports the states as leaks
