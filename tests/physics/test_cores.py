"""Resistances, correlations, surfaces, and sizing against rating."""

import math

import fluids
import ht
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from hxlib import InputError, RangeWarning
from hxlib.physics import convection
from hxlib.physics.compact import Core, colburn_coefficient, pressure_drop
from hxlib.physics.resistances import area_ratio, overall_coefficient, wall_resistance
from hxlib.physics.surfaces import CIRCULAR_FINS, CONTINUOUS_FINS, Curve, Surface

SAME_FORMULA = 1e-12
TABLE = Curve((100, 10_000, 40_000), (0.1, 0.001, 0.0005), 0.05)
TABULATED = Surface("", "plate-fin", {}, TABLE, TABLE, "")


def test_overall_coefficient_is_the_sum_of_whole_resistances():
    A_i, A_o = 2.0, 10.0
    inside, outside = (1 / 900 + 2e-4) / (0.95 * A_i), (1 / 60 + 1e-3) / (0.8 * A_o)
    U = overall_coefficient(
        900,
        60,
        area_ratio=0.2,
        eta_i=0.95,
        eta_o=0.8,
        R_wall=3e-4,
        R_contact=5e-4,
        R_fi=2e-4,
        R_fo=1e-3,
    )
    assert U * A_o == pytest.approx(1 / (inside + 8e-4 / A_o + outside), SAME_FORMULA)
    assert overall_coefficient(300, 600) == pytest.approx(200, SAME_FORMULA)


@given(st.floats(1, 1e5), st.floats(1, 1e5), st.floats(0, 1), st.floats(0, 1), st.floats(0.01, 1))
def test_fouling_never_helps(h_i, h_o, R_fi, R_fo, ratio):
    clean = overall_coefficient(h_i, h_o, area_ratio=ratio)
    assert 0 < overall_coefficient(h_i, h_o, area_ratio=ratio, R_fi=R_fi, R_fo=R_fo) <= clean < h_o


def test_correlations_agree_with_ht():
    for heating in (True, False):
        theirs = ht.turbulent_Dittus_Boelter(5e4, 3.0, heating=heating)
        assert convection.dittus_boelter(5e4, 3.0, heating=heating) == pytest.approx(theirs, 1e-12)
    assert convection.dittus_boelter(5e4, 3.0) > convection.dittus_boelter(5e4, 3.0, heating=False)
    # Petukhov's formula is a fit to the smooth-tube law, good to about a per cent here.
    for Re in (3e4, 1e5, 1e6):
        assert convection.petukhov_friction(Re) == pytest.approx(fluids.Colebrook(Re, 0), 0.01)
    assert convection.petukhov_friction(math.exp(10)) == pytest.approx(1 / 6.26**2, SAME_FORMULA)


def test_a_column_of_tubes_condenses_like_nusselts_plate_but_for_the_constant():
    plate = ht.Nusselt_laminar(
        320, 310, rhog=70, rhol=994, kl=0.62, mul=7e-4, Hvap=2.4e6, L=9 * 0.02
    )
    ours = convection.film_condensation(994, 70, 0.62, 7e-4, 2.4e6, 10, 0.02, 9)
    assert ours == pytest.approx(plate * 0.729 / (2 * math.sqrt(2) / 3), SAME_FORMULA)
    one_tube = convection.film_condensation(994, 70, 0.62, 7e-4, 2.4e6, 10, 0.02)
    assert one_tube == pytest.approx(ours * 9**0.25, SAME_FORMULA)


def condense(N):
    return convection.film_condensation(994, 0.07, 0.62, 7e-4, 2.4e6, 30, 0.02, N)


@pytest.mark.parametrize(
    ("call", "inside", "outside", "message"),
    [
        (lambda x: convection.dittus_boelter(x, 1), 10_000, 9999, "Re of 10000 or more.*= 9999"),
        (lambda x: convection.dittus_boelter(1e5, x), 0.6, 0.59, "Pr from 0.6 to 160"),
        (lambda x: convection.dittus_boelter(1e5, x), 160, 161, "Pr from 0.6 to 160"),
        (convection.check_fully_developed, 10, 9.9, "L/D of 10 or more"),
        (convection.petukhov_friction, 3000, 2999, "from 3000 to 5e\\+06"),
        (convection.petukhov_friction, 5e6, 5.01e6, "from 3000 to 5e\\+06"),
        (condense, 480, 482, "film Re from 0 to 1800"),
        (CIRCULAR_FINS.j, 1000, 999, "j curve of CF-7.0-5/8J holds for Re from 1000 to 10000"),
        (CIRCULAR_FINS.f, 10_000, [5000, 10_010], "f curve.*from 1000 to 10000.*= 10010"),
        (TABULATED.j, 40_000, 40_100, "from 100 to 40000"),
        (CONTINUOUS_FINS.j, 400, 399, "from 400 to 10000"),
        (CONTINUOUS_FINS.f, 10_000, 10_001, "from 400 to 10000"),
    ],
)
def test_a_warning_names_the_range(call, inside, outside, message):
    call(inside)  # the suite turns any warning into an error
    with pytest.warns(RangeWarning, match=message):
        call(outside)


def test_curves_are_the_stated_power_laws():
    Re = np.array([1000, 2740, 9000])
    assert CIRCULAR_FINS.j(Re) == pytest.approx(0.010 * (Re / 2740) ** -0.39, SAME_FORMULA)
    assert CIRCULAR_FINS.f(Re) == pytest.approx(0.033 * (Re / 2740) ** -0.20, SAME_FORMULA)
    assert CONTINUOUS_FINS.j(Re) == pytest.approx(0.01053 * (Re / 1000) ** -0.4, SAME_FORMULA)
    assert CONTINUOUS_FINS.f(Re) == pytest.approx(0.02949 * (Re / 1000) ** -0.208, SAME_FORMULA)
    curves = [c for s in (CIRCULAR_FINS, CONTINUOUS_FINS) for c in (s.j_curve, s.f_curve)]
    assert [curve.uncertainty for curve in curves] == [0.10, 0.15, 0.05, 0.15]


def test_a_table_is_interpolated_and_extended_on_log_axes():
    assert TABLE(np.array([10, 1000, 10_000, 160_000])) == pytest.approx([1, 0.01, 0.001, 0.00025])


@pytest.mark.parametrize(("surface", "error"), [(CIRCULAR_FINS, 0.070), (CONTINUOUS_FINS, 0.104)])
def test_tabulated_geometry_agrees_with_itself(surface, error):
    g = surface.geometry
    assert g["fins"] * g["t"] == pytest.approx(error, abs=5e-4)  # of the thin-fin area ratio
    assert 4 * g["sigma"] / g["alpha"] == pytest.approx(g["D_h"], rel=0.005)  # three figures each
    fin = 2 * g["fins"] * math.pi * (surface.fin_radius**2 - g["D_o"] ** 2 / 4)
    area = fin + math.pi * g["D_o"] * (1 - error)
    # Kays and London measured these on real cores, with collars and tips that we leave out.
    assert area / (g["S_T"] * g["S_L"]) == pytest.approx(g["alpha"], rel=0.03)
    assert fin / area == pytest.approx(g["fin_fraction"], rel=0.01)


@pytest.mark.parametrize(("Re", "difference"), [(1000, -0.10), (2740, -0.04), (7500, 0.03)])
def test_briggs_and_young_lie_within_the_estimated_curves_uncertainty(Re, difference):
    g = CIRCULAR_FINS.geometry
    gap, height, Re_tube = (
        1 / g["fins"] - g["t"],
        (g["D_f"] - g["D_o"]) / 2,
        Re * g["D_o"] / g["D_h"],
    )
    j = 0.134 * Re_tube ** (0.681 - 1) * (gap / height) ** 0.2 * (gap / g["t"]) ** 0.1134
    assert j / CIRCULAR_FINS.j(Re) - 1 == pytest.approx(difference, abs=0.005)  # to the digit shown


def test_each_kind_of_surface_has_its_fin_model():
    def ring(D_o, D_f, t):
        return pytest.approx(ht.fin_efficiency_Kern_Kraus(D_o, D_f + t, t, 15, 200), SAME_FORMULA)

    assert CIRCULAR_FINS.fin_efficiency(200, 15) == ring(16.4e-3, 28.5e-3, 0.254e-3)
    equal_area = math.sqrt(4 * 25.4e-3 * 22e-3 / math.pi)
    assert CONTINUOUS_FINS.fin_efficiency(200, 15) == ring(10.2e-3, equal_area, 0.33e-3)
    plates = Surface("", "plate-fin", {"t": 1e-4, "b": 0.01}, None, None, "")
    assert plates.fin_efficiency(200, 100) == pytest.approx(math.tanh(1), SAME_FORMULA)
    with pytest.raises(InputError, match="no rows"):
        Core(plates, 1, 1, 1, 1)


@given(
    st.sampled_from([CIRCULAR_FINS, CONTINUOUS_FINS]),
    st.floats(0.02, 2),
    st.floats(10, 300),
    st.floats(100, 1e4),
    st.floats(100, 1e4) | st.just(math.inf),
    st.floats(0.01, 0.99),
)
def test_a_sized_core_meets_its_duty_and_one_row_fewer_does_not(surface, A_fr, U, C_h, C_c, eps):
    core, q = Core(surface, A_fr, U, C_h, C_c), eps * min(C_h, C_c) * 300
    rows = core.rows_for(q, 300)
    assume(abs(rows - round(rows)) > 1e-6)
    N_L = math.ceil(rows)
    assert core.duty(N_L, 300) >= q
    assert N_L == 1 or core.duty(N_L - 1, 300) < q


@pytest.mark.parametrize(
    ("surface", "area"), [(CIRCULAR_FINS, 269 * 0.1314), (CONTINUOUS_FINS, 587 * 0.088)]
)
def test_rating_agrees_with_ht(surface, area):
    theirs = ht.effectiveness_NTU_method(
        1, 1, 1344, 4184, "crossflow", Thi=825, Tci=290, UA=19 * area
    )
    core = Core(surface, 0.2, 95, 1344, 4184)
    assert core.duty(4, 535) == pytest.approx(theirs["Q"], rel=1.5e-8)  # ht's quadrature
    assert core.rows_for(theirs["Q"], 535) == pytest.approx(4, rel=1e-7)


def test_colburn_coefficient_and_a_loss_free_core():
    assert colburn_coefficient(0.01, 10, 1000, 8) == pytest.approx(25, SAME_FORMULA)
    assert pressure_drop(10, 1, 1, 0.5, 0, 100) == 0
    assert pressure_drop(10, 1, 1, 0.5, 0, 100, K_c=0.4, K_e=-0.1) == pytest.approx(15)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: area_ratio(0.02, 0.01, 0.8), "wider"),
        (lambda: area_ratio(0.01, 0.02, 1.1), "fin_fraction"),
        (lambda: area_ratio(0.01, 0.02, -0.1), "fin_fraction"),
        (lambda: pressure_drop(1, 1, 1, -0.1, 0.1, 1), "sigma"),
        (lambda: wall_resistance(0.02, 0.01, 15, 0.1), "wider"),
        (lambda: overall_coefficient(1, 1, R_fi=-1e-4), "R_fi"),
        (lambda: overall_coefficient(1, 1, eta_o=1.1), "eta_o"),
        (lambda: overall_coefficient(0, 1), "h_i"),
        (lambda: pressure_drop(1, 1, 1, 1.1, 0.1, 1), "sigma"),
        (lambda: convection.film_condensation(1, 2, 1, 1, 1, 1, 1), "rho_v"),
        (lambda: Core(CIRCULAR_FINS, 1, 1, math.inf, math.inf), "one of them finite"),
        (lambda: Core(CIRCULAR_FINS, 1, 1, 0, 5), "positive"),
        (lambda: Core(CIRCULAR_FINS, 1, 1, 5, 0), "positive"),
        (lambda: Core(CIRCULAR_FINS, 0, 1, 5, 5), "A_fr"),
        (lambda: Core(CIRCULAR_FINS, 1, 1, 5, 9).rows_for(50, 10), "1 times q_max"),
        (lambda: Core(CIRCULAR_FINS, 1, 1, 5, 9).duty(2.5, 10), "whole number"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(InputError, match=message):
        call()
