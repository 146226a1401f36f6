"""Compact surfaces: their geometry, and their j and f against Reynolds number."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from hxlib.physics.arrays import Real, positive, warn_outside
from hxlib.physics.fins import annular_fin_efficiency, straight_fin_efficiency

Kind = Literal["circular-fin", "continuous-fin", "flat-tube", "plate-fin"]
ROUND_TUBES = ("circular-fin", "continuous-fin")


@dataclass(frozen=True)
class Curve:
    """Points joined by straight lines on log–log axes, the end segments continued outwards."""

    Re: tuple[float, ...]
    values: tuple[float, ...]
    uncertainty: float  # relative

    @classmethod
    def power_law(
        cls, value: float, at: float, slope: float, span: tuple[float, float], uncertainty: float
    ) -> "Curve":
        return cls(span, tuple(value * (Re / at) ** slope for Re in span), uncertainty)

    def __call__(self, Re: Real) -> Real:
        knots, values = np.array(self.Re), np.array(self.values)
        i = knots[1:-1].searchsorted(Re)
        slope = np.log(values[i + 1] / values[i]) / np.log(knots[i + 1] / knots[i])
        result = values[i] * (Re / knots[i]) ** slope
        return result if result.ndim else float(result)


@dataclass(frozen=True)
class Surface:
    """One side of a compact core.

    `geometry` holds SI values. Every kind has D_h, sigma, alpha, fin_fraction and t. Round tubes
    add D_o, S_T, S_L and fins (a metre), and circular fins D_f. Flat tubes and plates add b, the
    gap that a fin spans.
    """

    name: str
    kind: Kind
    geometry: dict[str, float]
    j_curve: Curve
    f_curve: Curve
    provenance: str

    def __hash__(self) -> int:
        return hash(self.name)

    def j(self, Re: Real) -> Real:
        """The Colburn factor St Pr^(2/3)."""
        return self._read("j", self.j_curve, Re)

    def f(self, Re: Real) -> Real:
        """The Fanning friction factor."""
        return self._read("f", self.f_curve, Re)

    def _read(self, name: str, curve: Curve, Re: Real) -> Real:
        Re = positive("Re", Re)
        warn_outside(f"The {name} curve of {self.name}", "Re", Re, curve.Re[0], curve.Re[-1])
        return curve(Re)

    @property
    def fin_radius(self) -> float:
        """A circular fin's radius; for a continuous fin, that of a circle of equal area."""
        if self.kind == "circular-fin":
            return self.geometry["D_f"] / 2
        return math.sqrt(self.geometry["S_T"] * self.geometry["S_L"] / math.pi)

    @property
    def row_depth(self) -> float:
        """The depth of a core of one row."""
        return self.geometry["D_f" if self.kind == "circular-fin" else "S_L"]

    def fin_efficiency(self, h: Real, k: Real) -> Real:
        """Annular fins on round tubes; otherwise straight fins, fed from both ends of the gap."""
        t = self.geometry["t"]
        if self.kind in ROUND_TUBES:
            r_1 = self.geometry["D_o"] / 2
            return annular_fin_efficiency(h, k, t, r_1, self.fin_radius + t / 2)
        return straight_fin_efficiency(h, k, t, self.geometry["b"] / 2)


CIRCULAR_FINS = Surface(
    "CF-7.0-5/8J",
    "circular-fin",
    {
        "D_o": 16.4e-3,
        "D_f": 28.5e-3,
        "fins": 275.0,
        "t": 0.254e-3,
        "S_T": 31.3e-3,
        "S_L": 34.3e-3,
        "D_h": 6.68e-3,
        "sigma": 0.449,
        "alpha": 269.0,
        "fin_fraction": 0.830,
    },
    Curve.power_law(0.010, 2740, -0.39, (1000, 10_000), uncertainty=0.10),
    Curve.power_law(0.033, 2740, -0.20, (1000, 10_000), uncertainty=0.15),
    "The geometry is Kays and London's. The j and f curves are an estimate, not their data: power "
    "laws with the slopes of similar surfaces, drawn through Example 11.6's own chart readings, so "
    "agreement with that example proves nothing about them.",
)

CONTINUOUS_FINS = Surface(
    "8.0-3/8T",
    "continuous-fin",
    {
        "D_o": 10.2e-3,
        "fins": 315.0,
        "t": 0.330e-3,
        "S_T": 25.4e-3,
        "S_L": 22.0e-3,
        "D_h": 3.63e-3,
        "sigma": 0.534,
        "alpha": 587.0,
        "fin_fraction": 0.913,
    },
    Curve.power_law(0.01053, 1000, -0.400, (400, 10_000), uncertainty=0.05),
    Curve.power_law(0.02949, 1000, -0.208, (400, 10_000), uncertainty=0.15),
    "The geometry is Kays and London's, and the j and f curves are the fits in NREL's System "
    "Advisor Model. Independent readings of j agree within 5 % from Re 400 to 6000. There is no "
    "second source for f, so its uncertainty is assumed.",
)

SURFACES = {surface.name: surface for surface in (CIRCULAR_FINS, CONTINUOUS_FINS)}
