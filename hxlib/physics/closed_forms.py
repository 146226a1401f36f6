"""The closed-form ε–NTU relations, rearranged so that no limit divides by zero or cancels.

`hxlib.proofs` derives the textbook form of each and holds these functions to it. An inverse
returns NaN or inf for an effectiveness that its arrangement cannot reach.
"""

import numpy as np

from hxlib.physics.arrays import TINY, Real, decay, log_ratio


def parallel(NTU: Real, Cr: Real) -> Real:
    rate = -1 - Cr
    return np.expm1(rate * NTU) / rate


def parallel_ntu(eps: Real, Cr: Real) -> Real:
    rate = -1 - Cr
    return np.log1p(rate * eps) / rate


def counterflow(NTU: Real, Cr: Real) -> Real:
    odds = _odds_from_ntu(NTU, Cr)
    return odds / (1 + odds)


def counterflow_ntu(eps: Real, Cr: Real) -> Real:
    return _ntu_from_odds(eps / (1 - eps), Cr)


def _odds_from_ntu(NTU: Real, Cr: Real) -> Real:
    """ε/(1 − ε) in counterflow. Capping the exponent avoids overflow where ε is already 1."""
    x = np.minimum(NTU * (1 - Cr) + TINY, 50.0)
    return NTU * (np.expm1(x) / x)


def _ntu_from_odds(odds: Real, Cr: Real) -> Real:
    return odds * log_ratio(odds * (1 - Cr))


# Shells in series add like lengths of one counterflow exchanger, so each is converted to the
# counterflow NTU that gives its effectiveness.


def shell_and_tube(NTU: Real, Cr: Real, shells: int) -> Real:
    root = np.sqrt(1 + Cr * Cr)
    gain = -2 * np.expm1(NTU * root / -shells)
    eps = gain / (2 * root - gain * (root - 1 - Cr) / 2)
    if shells == 1:
        return np.minimum(eps, 1.0)
    odds = eps / np.maximum(1 - eps, TINY)
    eps = counterflow(shells * _ntu_from_odds(odds, Cr), Cr)
    return np.where(NTU < TINY, NTU, eps)  # NTU/shells may have underflowed


def shell_and_tube_ntu(eps: Real, Cr: Real, shells: int) -> Real:
    root = np.sqrt(1 + Cr * Cr)
    odds = eps / (1 - eps)
    if shells > 1:
        odds = _odds_from_ntu(_ntu_from_odds(odds, Cr) / shells, Cr)
    # root − 1 + Cr, written without the cancellation at small Cr
    excess = Cr + Cr * Cr / (root + 1)
    spare = np.maximum(2 - odds * excess, 0.0)
    return shells * np.log1p(2 * root * odds / spare) / root


def cmax_mixed(NTU: Real, Cr: Real) -> Real:
    unmixed = -np.expm1(-NTU)
    return unmixed * decay(Cr * unmixed)


def cmax_mixed_ntu(eps: Real, Cr: Real) -> Real:
    return -np.log1p(-eps * log_ratio(-Cr * eps))


def cmin_mixed(NTU: Real, Cr: Real) -> Real:
    return -np.expm1(-NTU * decay(Cr * NTU))


def cmin_mixed_ntu(eps: Real, Cr: Real) -> Real:
    exponent = -np.log1p(-eps)
    return exponent * log_ratio(-Cr * exponent)
