"""Fin efficiency and the log mean, against mpmath, a grid and ht, out to the ends of the floats."""

import ht
import mpmath as mp
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.linalg import solve_banded

from hxlib import InputError, annular_fin_efficiency, lmtd
from hxlib.physics.fins import straight_fin_efficiency, surface_efficiency

ANY_SIZE = st.floats(1e-300, 1e300)


def bessel_fin(h, k, t, r1, r2):
    with mp.workdps(80):
        m = mp.sqrt(2 * mp.mpf(h) / k / t)
        a, b, i, kk = m * r1, m * r2, mp.besseli, mp.besselk
        flux = kk(1, a) * i(1, b) - i(1, a) * kk(1, b)
        return float(2 * a / (b * b - a * a) * flux / (i(0, a) * kk(1, b) + kk(0, a) * i(1, b)))


@pytest.mark.parametrize("h", [1e-22, 1e-9, 1e-3, 10, 1e4, 1e14])
@pytest.mark.parametrize("r2", [0.25 * (1 + 1e-13), 0.25001, 0.2503, 0.262, 0.3, 40])
def test_annular_fin_has_twelve_digits(h, r2):
    expected = pytest.approx(bessel_fin(h, 15, 1e-4, 0.25, r2), rel=1e-12, abs=0)
    assert annular_fin_efficiency(h, 15, 1e-4, 0.25, r2) == expected
    assert annular_fin_efficiency([h, 1], 15, 1e-4, 0.25, [r2, 0.2501])[0] == expected


@pytest.mark.parametrize(("h", "k"), [(190, 237), (228, 15)])
def test_a_grid_and_ht_agree_on_the_annular_fin(h, k):
    t, r1, r2, n = 0.254e-3, 8.2e-3, 14.38e-3, 4000
    faces = np.linspace(r1, r2, n + 1)
    links = k * t * faces / (faces[1] - faces[0])
    links[0], links[-1] = 2 * links[0], 0  # half a cell to the root; nothing through the tip
    losses = h * np.diff(faces**2)
    bands = [-links[:-1], links[:-1] + links[1:] + losses, -links[1:]]
    theta = solve_banded((1, 1), bands, np.eye(1, n)[0] * links[0])
    ours = annular_fin_efficiency(h, k, t, r1, r2)
    assert ours == pytest.approx(theta @ losses / losses.sum(), rel=1e-6)  # of order 1/n²
    assert ours == pytest.approx(ht.fin_efficiency_Kern_Kraus(2 * r1, 2 * r2, t, k, h), rel=1e-12)


@given(ANY_SIZE | st.just(0), ANY_SIZE, ANY_SIZE, st.floats(1e-100, 1e100), st.floats(1e-15, 1e15))
def test_fins_never_overflow(h, k, t, r1, excess):
    assert 0 <= annular_fin_efficiency(h, k, t, r1, r1 * (1 + excess)) <= 1
    assert 0 <= straight_fin_efficiency(h, k, t, r1) <= 1


@given(st.floats(0, 1e6), st.floats(1e-3, 1e3))
def test_a_ring_is_less_efficient_than_a_straight_fin_of_its_length(h, length):
    ring = annular_fin_efficiency(h, 50, 1e-3, 0.01, 0.01 + length)
    assert ring <= straight_fin_efficiency(h, 50, 1e-3, length) * (1 + 1e-12)


def test_limits_of_fins():
    assert annular_fin_efficiency(0, 200, 1e-3, 0.01, 0.02) == 1
    assert straight_fin_efficiency(0, 200, 1e-3, 0.01) == 1
    assert surface_efficiency(0.8, 0.25) == pytest.approx(0.2 + 0.8 * 0.25)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: annular_fin_efficiency(10, 200, 1e-3, 0.02, 0.01), "r2 is 0.01"),
        (lambda: annular_fin_efficiency(10, 200, 1e-3, 0.02, [0.03, 0.02]), r"r2\[1\]"),
        (lambda: annular_fin_efficiency(-1, 200, 1e-3, 0.01, 0.02), "h is -1.*not negative"),
        (lambda: annular_fin_efficiency(1, 0, 1e-3, 0.01, 0.02), "k is 0.*positive"),
        (lambda: surface_efficiency(1.2, 0.5), "fin_fraction"),
        (lambda: surface_efficiency(-0.2, 0.5), "fin_fraction"),
        (lambda: surface_efficiency(0.5, 1.2), "eta_f"),
        (lambda: surface_efficiency(0.5, -0.2), "eta_f"),
        (lambda: lmtd(10, -5), "cross: dT2 is -5"),
        (lambda: lmtd(-10, -10), "cross: dT1 is -10"),
        (lambda: lmtd([10, -0.5], 5), r"cross: dT1\[1\]"),
        (lambda: lmtd(float("nan"), 5), "must be finite"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_log_mean_at_its_limits():
    assert lmtd(100.1 - 70.2, 60.1 - 30.2) == pytest.approx(29.9, rel=1e-14)
    assert lmtd([7, 0, 0], [7, 7, 0]).tolist() == [7, 0, 0]
    assert lmtd(1e308, 1e-308) == pytest.approx(1e308 / (616 * np.log(10)), rel=1e-13)


@given(ANY_SIZE, ANY_SIZE | st.floats(0.5, 2), st.booleans())
def test_log_mean_has_thirteen_digits(a, b, as_ratio):
    b = a * b if as_ratio and 0.5 <= b <= 2 else b
    with mp.workdps(60):
        expected = a if a == b else float((mp.mpf(a) - b) / mp.log(mp.mpf(a) / b))
    assert lmtd(a, b) == lmtd(b, a) == pytest.approx(expected, rel=1e-13, abs=0)
