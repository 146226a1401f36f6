"""Known traps, argument handling, physical properties, and two independent solutions."""

import math

import ht
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hxlib import InputError, effectiveness, ntu
from hxlib.physics.arrays import BLOCK
from hxlib.physics.effectiveness import ARRANGEMENTS

EXACT = [name for name in ARRANGEMENTS if name != "crossflow-approximate"]
NTUS = st.floats(0, 1000) | st.floats(0, 10) | st.sampled_from([0, 5e-324, 8, 1000])
CRS = st.floats(0, 1) | st.sampled_from([0, 5e-324, math.nextafter(1, 0), 1])
LAYOUTS = st.sampled_from([(name, 1) for name in ARRANGEMENTS] + [("shell-and-tube", 3)])
ROUNDING = 1e-12  # the accuracy that we claim


@pytest.mark.parametrize("arrangement", ARRANGEMENTS)
def test_end_points(arrangement):
    assert effectiveness(1, 0, arrangement) == pytest.approx(1 - 1 / math.e, rel=ROUNDING)
    assert effectiveness(0, 0.5, arrangement) == 0
    assert ntu(0, 0.5, arrangement) == 0


@pytest.mark.parametrize(
    ("NTU", "Cr", "arrangement", "expected"),
    [
        (0.1, 1 - 1e-15, "counterflow", 1 / 11),
        (400, 1, "crossflow", 0.971794929587604),
        (1, 1e-9, "crossflow", 0.632120558644618),
    ],
)
def test_points_where_the_textbook_forms_fail(NTU, Cr, arrangement, expected):
    assert effectiveness(NTU, Cr, arrangement) == pytest.approx(expected, rel=ROUNDING)


def test_two_balanced_shells_have_a_finite_limit():
    one = 2 / (2 + math.sqrt(2) / math.tanh(math.sqrt(2) / 2))
    assert effectiveness(2, 1, "shell-and-tube", 2) == pytest.approx(2 * one / (1 + one), ROUNDING)
    assert ntu(2 * one / (1 + one), 1, "shell-and-tube", 2) == pytest.approx(2, ROUNDING)


def test_crossflow_inverse_converges_near_one():
    assert effectiveness(ntu(0.98, 1, "crossflow"), 1, "crossflow") == pytest.approx(0.98, ROUNDING)


def test_an_inlet_at_zero_celsius_is_just_a_number():
    assert effectiveness(2500 / 20e3, 1, "counterflow") * 20e3 * (90 - 0) == pytest.approx(200e3)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ntu(0.6, 1, "parallel"), "stays below 0.5,"),
        (lambda: ntu(0.5, 1, "parallel"), "stays below 0.5,"),
        (lambda: ntu(0.6, 1, "shell-and-tube"), "stays below 0.585786,"),
        (lambda: ntu(0.75, 1, "shell-and-tube", 2), "stays below 0.738796,"),
        (
            lambda: ntu([0.1, 0.7], [0, 1], "crossflow-cmin-mixed"),
            r"\[1\] is 0.7.*Cr = 1 .*0.63212",
        ),
        (lambda: ntu(0.7, 1, "crossflow-cmax-mixed"), "stays below 0.632121,"),
        (lambda: ntu(1.2, 0.5, "counterflow"), "effectiveness is 1.2.*from 0 to 1"),
        (lambda: ntu(-0.2, 0.5, "counterflow"), "effectiveness is -0.2"),
        (lambda: ntu(0.2, 1.5, "counterflow"), "Cr is 1.5"),
        (lambda: effectiveness([[1, 2], [3, -4]], 0.5, "parallel"), r"NTU\[1, 1\] is -4"),
        (lambda: effectiveness(1, [0.5, math.nan], "parallel"), r"Cr\[1\] is nan"),
        (lambda: effectiveness(1, 1.01, "parallel"), "Cr is 1.01"),
        (lambda: effectiveness(1, -0.01, "parallel"), "Cr is -0.01"),
        (lambda: effectiveness(-0.01, 1, "parallel"), "NTU is -0.01"),
        (lambda: ntu(0.2, -0.01, "parallel"), "Cr is -0.01"),
        (lambda: effectiveness(math.inf, 1, "parallel"), "NTU is inf"),
        (lambda: effectiveness("2", 1, "parallel"), "real number"),
        (lambda: effectiveness(2j, 1, "parallel"), "real number"),
        (lambda: effectiveness([1, 2, 3], [0, 1], "parallel"), "broadcast"),
        (lambda: effectiveness(1, 1, "counter-flow"), "Did you mean counterflow"),
        (lambda: effectiveness(1, 1, "shell-and-tube", 1.5), "whole number"),
        (lambda: effectiveness(1, 1, "shell-and-tube", 0), "whole number"),
        (lambda: effectiveness(1, 1, "parallel", 2), "Only a shell-and-tube"),
    ],
)
def test_refusals_name_the_cause(call, message):
    with pytest.raises(InputError, match=message):
        call()


@pytest.mark.parametrize("arrangement", ARRANGEMENTS)
def test_shapes(arrangement):
    assert type(effectiveness(1, 1, arrangement)) is float
    assert type(ntu(np.float32(0.25), np.array(1), arrangement)) is float
    assert effectiveness([], 0.5, arrangement).shape == (0,)
    assert ntu(np.full((3, 1), 0.3), [0, 1], arrangement).shape == (3, 2)
    NTU = np.linspace(0.1, 9, 2 * BLOCK + 5)
    picked = [0, BLOCK - 1, BLOCK, -1]
    one_by_one = [effectiveness(x, 0.4, arrangement) for x in NTU[picked]]
    assert effectiveness(NTU, 0.4, arrangement)[picked] == pytest.approx(one_by_one, ROUNDING)
    with pytest.raises(InputError):
        ntu(1, 0.5, arrangement)


@given(NTUS, NTUS, CRS, CRS, LAYOUTS)
def test_bounded_and_monotonic(N1, N2, C1, C2, layout):
    (N1, N2), (C1, C2) = sorted((N1, N2)), sorted((C1, C2))
    eps = effectiveness(N1, C1, *layout)
    assert 0 <= eps <= min(1, N1 * (1 + ROUNDING))
    assert effectiveness(N2, C1, *layout) >= eps * (1 - ROUNDING) - 1e-320
    assert effectiveness(N1, C2, *layout) <= eps * (1 + ROUNDING) + 1e-320


@given(NTUS, CRS, LAYOUTS.filter(lambda layout: layout[0] in EXACT))
def test_parallel_is_the_worst_and_counterflow_the_best(NTU, Cr, layout):
    low, high = (effectiveness(NTU, Cr, name) for name in ("parallel", "counterflow"))
    assert low * (1 - ROUNDING) - 1e-320 <= effectiveness(NTU, Cr, *layout) <= high * (1 + ROUNDING)


@given(NTUS, CRS, LAYOUTS)
def test_the_second_law(NTU, Cr, layout):
    eps, T_hot, T_cold = effectiveness(NTU, Cr, *layout), 900.0, 300.0
    fall = eps * (T_hot - T_cold)
    # Entropy made, over C_min; the larger stream's share tends to fall/T_cold as Cr → 0.
    gained = math.log1p(Cr * fall / T_cold) / Cr if Cr > 1e-200 else fall / T_cold
    assert gained + math.log1p(-fall / T_hot) >= -1e-15


@given(st.floats(0, 1 - 1e-9), CRS, LAYOUTS)
def test_round_trip(share, Cr, layout):
    eps = share * effectiveness(1e30, Cr, *layout)
    back = effectiveness(ntu(eps, Cr, *layout), Cr, *layout)
    assert back == pytest.approx(eps, rel=1e-11, abs=1e-299)


@pytest.mark.parametrize(
    ("ours", "shells", "theirs"),
    [
        ("parallel", 1, "parallel"),
        ("counterflow", 1, "counterflow"),
        ("shell-and-tube", 1, "S&T"),
        ("shell-and-tube", 3, "S&T"),
        ("crossflow", 1, "crossflow"),
        ("crossflow-approximate", 1, "crossflow approximate"),
        ("crossflow-cmin-mixed", 1, "crossflow, mixed Cmin"),
        ("crossflow-cmax-mixed", 1, "crossflow, mixed Cmax"),
    ],
)
def test_ht_agrees_away_from_its_limits(ours, shells, theirs):
    for NTU in (0.1, 1, 4):
        for Cr in (0.1, 0.5, 0.9):
            eps = ht.effectiveness_from_NTU(NTU, Cr, theirs, n_shell_tube=shells)
            # ht integrates cross-flow with scipy's quad, whose default tolerance is 1.5e-8.
            assert effectiveness(NTU, Cr, ours, shells) == pytest.approx(eps, rel=1.5e-8)
            assert ntu(eps, Cr, ours, shells) == pytest.approx(NTU, rel=1e-6)


def crossflow_on_a_grid(NTU, Cr, n):
    """Each cell passes heat at the mean of its inlet and outlet differences."""
    hot, cold, a = np.ones(n), np.zeros(n), NTU / n
    for diagonal in range(2 * n - 1):
        i = np.arange(max(0, diagonal - n + 1), min(n, diagonal + 1))
        fall = a * (hot[i] - cold[diagonal - i]) / (1 + a * (1 + Cr) / 2)
        hot[i] -= fall
        cold[diagonal - i] += Cr * fall
    return 1 - hot.mean()


@pytest.mark.parametrize(("NTU", "Cr"), [(0.7, 0.321), (3, 1), (12, 0.8)])
def test_finite_differences_agree_on_unmixed_crossflow(NTU, Cr):
    coarse, fine = (crossflow_on_a_grid(NTU, Cr, n) for n in (200, 400))
    # The scheme is second order, so extrapolation leaves an error of order (NTU/400)⁴ or less.
    assert effectiveness(NTU, Cr, "crossflow") == pytest.approx((4 * fine - coarse) / 3, rel=1e-7)
