"""Cross-flow with both streams unmixed: the exact solution, the textbook's fit, their inverses."""

import math
from collections.abc import Callable
from functools import lru_cache

import numpy as np

from hxlib.physics.arrays import TINY, Real, decay
from hxlib.physics.closed_forms import counterflow_ntu

SERIES_UP_TO = 8.0  # NTU; beyond it the integral takes less work
INTEGRAL_UP_TO = 1e8  # NTU; beyond it the normal limit is good to 1e-13
NEWTON_STEPS = 60


def exact(NTU: Real, Cr: Real) -> Real:
    if not np.ndim(NTU):
        return _series(NTU, Cr)[0] if NTU <= SERIES_UP_TO else 1 - _tail(NTU, Cr)[0]
    eps = _series(np.minimum(NTU, SERIES_UP_TO), Cr)[0]
    far = NTU > SERIES_UP_TO
    if far.any():
        eps[far] = 1 - _tails(NTU[far], Cr[far])[0]
    return eps


def exact_ntu(eps: Real, Cr: Real) -> Real:
    # Counterflow needs the least area, so its NTU starts the search from below.
    return _invert(_exact_exponent, eps, Cr, counterflow_ntu(eps, Cr))


def approximate(NTU: Real, Cr: Real) -> Real:
    return -np.expm1(-NTU * decay(Cr * NTU**0.78))


def approximate_ntu(eps: Real, Cr: Real) -> Real:
    return _invert(_approximate_exponent, eps, Cr, -np.log1p(-eps))


def _invert(exponent: Callable[[Real, Real], Real], eps: Real, Cr: Real, NTU: Real) -> Real:
    """Newton's method on −ln(1 − ε), which is concave in NTU: from below it cannot overshoot."""
    target = -np.log1p(-eps)
    NTU = np.where(eps < 1, NTU, np.nan)[()]
    for _ in range(NEWTON_STEPS):
        value, slope = exponent(NTU, Cr)
        step = (target - value) / slope
        NTU = NTU + step
        # Convergence is quadratic, so the error left is the square of this bound.
        if not (abs(step) > 1e-7 * NTU + TINY).any():
            break
    return NTU


def _approximate_exponent(NTU: Real, Cr: Real) -> tuple[Real, Real]:
    x = Cr * NTU**0.78
    return NTU * decay(x), 0.22 * decay(x) + 0.78 * np.exp(-x)


def _exact_exponent(NTU: Real, Cr: Real) -> tuple[Real, Real]:
    """−ln(1 − ε) and its derivative."""
    if not np.ndim(NTU) and NTU > SERIES_UP_TO:
        shortfall, slope = _tail(NTU, Cr)
        return -np.log(shortfall), slope / shortfall
    eps, slope = _series(np.fmin(NTU, SERIES_UP_TO), Cr, with_slope=True)
    value, slope = -np.log1p(-eps), slope / (1 - eps)
    far = NTU > SERIES_UP_TO
    if far.any():
        shortfall, rate = _tails(NTU[far], Cr[far])
        value[far], slope[far] = -np.log(shortfall), rate / shortfall
    return value, slope


def _series(NTU: Real, Cr: Real, with_slope: bool = False) -> tuple[Real, Real]:
    """ε = Σ P(n, NTU) P(n, b)/b with b = Cr·NTU, regrouped into a recurrence of positive terms.

    ε = e^−b Σ_k b^(k−1)/k! · Σ_{n≤k} P(n, NTU), and its slope is e^−b Σ_k b^(k−1)/k! · p(k − 1),
    with p the Poisson probabilities of mean NTU.
    """
    b = Cr * NTU
    poisson, P, scale = np.exp(-NTU), -np.expm1(-NTU), np.exp(-b)
    largest = float(b.max())
    if not np.ndim(NTU):  # plain floats are several times quicker than numpy's
        NTU, b, poisson, P = float(NTU), float(b), float(poisson), float(P)
    inner, eps, slope = P + 0, P + 0, poisson + 0
    weight: Real = 1.0
    bound, k = 1.0, 1
    while bound > 1e-17 * math.exp(largest):
        poisson *= NTU
        poisson *= 1 / k
        P -= poisson
        inner += P
        bound *= largest / k
        k += 1
        weight *= b
        weight *= 1 / k
        eps += weight * inner
        if with_slope:
            slope += weight * poisson
    return eps * scale, slope * scale


def _tail(NTU: float, Cr: float) -> tuple[float, float]:
    """1 − ε and dε/dNTU at a large NTU.

    1 − ε = (2/π) ∫ sin²θ e^(−NTU·d)/d dθ over (0, π), with d = 1 + Cr − 2√Cr cos θ. The trapezoid
    rule on n points is exact to rounding but for the pole of 1/d, whose share is Cr^n / Σ Cr^k.
    """
    if NTU > INTEGRAL_UP_TO:
        return _normal_limit(NTU, Cr)
    root = math.sqrt(Cr)
    n = 16 * math.ceil(1 + math.sqrt(NTU) / 2)
    weights, half_sines = _nodes(n)
    d = ((1 - Cr) / (1 + root)) ** 2 + 4 * root * half_sines
    terms = weights * np.exp(-NTU * d)
    x = -math.log(Cr + TINY)
    pole = Cr**n * decay(x) / ((n + 1) * decay((n + 1) * x))
    return (terms / d).sum() + pole, terms.sum()


_tails = np.vectorize(_tail, otypes=[float, float])


@lru_cache(maxsize=64)
def _nodes(n: int) -> tuple[Real, Real]:
    theta = np.arange(1, n + 1) * math.pi / (n + 1)
    return 2 / (n + 1) * np.sin(theta) ** 2, np.sin(theta / 2) ** 2


def _normal_limit(NTU: float, Cr: float) -> tuple[float, float]:
    """1 − ε is the mean excess of one Poisson count over another, and these tend to normal."""
    z = (1 - Cr) * math.sqrt(NTU / (1 + Cr))
    if z > 30:
        return 0.0, 0.0
    scale = math.sqrt((1 + Cr) / NTU) / Cr
    density = math.exp(-z * z / 2) / math.sqrt(2 * math.pi)
    return scale * (density - z * math.erfc(z / math.sqrt(2)) / 2), scale * density / (2 * NTU)
