"""ε and its inverse against the textbook forms in mpmath, with digits enough to spare."""

import math
from functools import cache

import mpmath as mp
import numpy as np
import pytest

from hxlib import effectiveness, ntu

CASES = [
    ("parallel", 1),
    ("counterflow", 1),
    ("shell-and-tube", 1),
    ("shell-and-tube", 2),
    ("shell-and-tube", 5),
    ("crossflow", 1),
    ("crossflow-approximate", 1),
    ("crossflow-cmin-mixed", 1),
    ("crossflow-cmax-mixed", 1),
]
NTUS = [0, 5e-324, 1e-300, 1e-15, 1e-7, 0.01, 0.3, 1, 2.5, 5, 8, 8.01, 15, 33, 90, 400]
NTUS += [math.nextafter(1000, 0), 1000]
CRS = [0, 5e-324, 1e-200, 1e-16, 1e-9, 1e-3, 0.3, 0.75, 0.97, 1 - 1e-8, math.nextafter(1, 0), 1]


def unmixed(N, C):
    """Σ P(n, N) P(n, CN)/(CN), each P summed upwards from the far tail of its Poisson terms."""
    count = int(N + 15 * mp.sqrt(N) + 60)

    def tails(x):
        terms = [mp.exp(-x)]
        for n in range(1, count):
            terms.append(terms[-1] * x / n)
        total = 0
        return [total := total + term for term in reversed(terms[1:])]

    return mp.fdot(tails(N), tails(C * N)) / (C * N)


def textbook(N, C, arrangement, shells):
    if N == 0 or C == 0:
        return 1 - mp.exp(-N)
    match arrangement:
        case "parallel":
            return (1 - mp.exp(-N * (1 + C))) / (1 + C)
        case "counterflow":
            e = mp.exp(-N * (1 - C))
            return N / (1 + N) if C == 1 else (1 - e) / (1 - C * e)
        case "shell-and-tube":
            root = mp.sqrt(1 + C**2)
            e = mp.exp(-N / shells * root)
            one = 2 / (1 + C + root * (1 + e) / (1 - e))
            if C == 1:
                return shells * one / (1 + (shells - 1) * one)
            x = ((1 - one * C) / (1 - one)) ** shells
            return (x - 1) / (x - C)
        case "crossflow":
            with mp.workdps(45):
                return unmixed(N, C)
        case "crossflow-approximate":
            return 1 - mp.exp(N ** mp.mpf("0.22") / C * mp.expm1(-C * N ** mp.mpf("0.78")))
        case "crossflow-cmin-mixed":
            return 1 - mp.exp(-(1 - mp.exp(-C * N)) / C)
        case "crossflow-cmax-mixed":
            return (1 - mp.exp(-C * (1 - mp.exp(-N)))) / C


@cache
def reference(N, C, arrangement, shells):
    with mp.workdps(700):  # the naive forms cancel up to 650 digits at the smallest floats
        return textbook(mp.mpf(N), mp.mpf(C), arrangement, shells)


@pytest.mark.parametrize(("arrangement", "shells"), CASES)
def test_effectiveness_has_twelve_digits(arrangement, shells):
    table = effectiveness(np.array(NTUS)[:, None], CRS, arrangement, shells)
    for N, row in zip(NTUS, table, strict=True):
        for C, in_array in zip(CRS, row, strict=True):
            want = pytest.approx(float(reference(N, C, arrangement, shells)), rel=1e-12, abs=0)
            assert effectiveness(N, C, arrangement, shells) == want, (N, C)
            assert in_array == want, (N, C)


@pytest.mark.parametrize(("arrangement", "shells"), CASES)
def test_inverse_has_nine_digits_wherever_effectiveness_determines_it(arrangement, shells):
    points = []
    for N in NTUS[2:-2]:
        for C in CRS:
            eps = reference(N, C, arrangement, shells)
            # Determined: changing NTU by 1e-9 moves ε by two floats or more.
            moved = reference(N * (1 + 1e-9), C, arrangement, shells) - eps
            if moved > 2 * math.ulp(float(eps)):
                points.append((float(eps), C, N))
    assert len(points) > 100
    for eps, C, N in points:
        assert ntu(eps, C, arrangement, shells) == pytest.approx(N, rel=1e-9, abs=0), C
    eps, C, N = np.array(points).T
    np.testing.assert_allclose(ntu(eps, C, arrangement, shells), N, rtol=1e-9)


@pytest.mark.parametrize("N", [1e4, 1e6, 1e8, 1.01e8, 1e12, 1e20])
def test_balanced_crossflow_far_past_any_real_exchanger(N):
    with mp.workdps(50):
        x = 2 * mp.mpf(N)
        shortfall = float(mp.exp(-x) * (mp.besseli(0, x) + mp.besseli(1, x)))
    assert effectiveness(N, 1, "crossflow") == pytest.approx(1 - shortfall, rel=1e-12)
    # ε near 1 holds 1 − ε to one part in 1e16 (1 − ε), and NTU goes as its inverse square.
    assert ntu(1 - shortfall, 1, "crossflow") == pytest.approx(N, rel=1e-8 + 4e-16 / shortfall)


@pytest.mark.parametrize("C", [0.5, 0.9997, 0.9999, 0.99999])
def test_crossflow_is_continuous_where_its_method_changes(C):
    for N in (8.0, 1e8):
        below, above = (effectiveness(x, C, "crossflow") for x in (N, math.nextafter(N, 2 * N)))
        assert above == pytest.approx(below, rel=1e-12)
