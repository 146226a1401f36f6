"""The cross-checks that the problems in examples/ claim, each by a route of its own."""

import math
import tomllib
from itertools import pairwise
from pathlib import Path

import ht
import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import hxlib

EXAMPLES = Path(__file__).parents[2] / "examples"
GEOMETRY = tomllib.loads((EXAMPLES / "surfaces/strip-fin.toml").read_text("utf-8"))["geometry"]

# Both routes solve the same equations, so only rounding, the integrators (run at 1e-10) and the
# iteration on mean temperatures separate them. That is far below the three figures shown.
SAME_MODEL = 1e-6
# The surface file rounds its geometry to three or four figures: at worst 0.0005 in 0.760.
ROUNDED_GEOMETRY = 7e-4

# The plate-fin surface, from the dimensions that its file describes.
GAP, FIN, PITCH, PLATE = 6e-3, 0.15e-3, 2e-3, 0.4e-3
WIDTH, HEIGHT = PITCH - FIN, GAP - FIN
CELL = PITCH * 2 * (GAP + PLATE)  # the frontal area that holds one passage of each side
SIGMA, ALPHA = WIDTH * HEIGHT / CELL, 2 * (WIDTH + HEIGHT) / CELL
D_H = 4 * SIGMA / ALPHA
CORES = [{}, {"m_h": "1.1 kg/s", "m_c": "0.8 kg/s", "T_hi": "200 °C"}]  # either stream as C_min


def surface_data(column: str, Re: float) -> float:
    data = np.genfromtxt(
        EXAMPLES / "surfaces/strip-fin-illustrative.csv", delimiter=",", names=True
    )
    return math.exp(np.interp(math.log(Re), np.log(data["Re"]), np.log(data[column])))


def test_oil_cooler_coefficients_match_ht() -> None:
    s = hxlib.solve("oil-cooler", problems=EXAMPLES)
    G = s.m_c / (math.pi * s.D**2 / 4)
    h_i = ht.turbulent_Dittus_Boelter(G * s.D / s.mu_c, s.Pr_c, heating=True) * s.k_c / s.D
    assert (s.h_i, s.U) == pytest.approx((h_i, h_i * s.h_o / (h_i + s.h_o)), rel=SAME_MODEL)


@pytest.mark.parametrize("arrangement", ["parallel", "counterflow"])
def test_oil_cooler_meets_its_duty_when_integrated(arrangement: str) -> None:
    s = hxlib.solve("oil-cooler", problems=EXAMPLES)
    sign, first, last = (1, s.T_ci, s.T_co) if arrangement == "parallel" else (-1, s.T_co, s.T_ci)
    length = s[f"L_{arrangement}"]

    def slopes(_x: float, y: list[float]) -> list[float]:
        dT = y[0] - y[1]
        heat = s.U * math.pi * s.D * dT
        return [-heat / (s.m_h * s.cp_h), sign * heat / (s.m_c * s.cp_c), heat, dT / length]

    end = solve_ivp(slopes, (0, length), [s.T_hi, first, 0, 0], rtol=1e-10, atol=1e-10).y[:, -1]
    assert end == pytest.approx([s.T_ho, last, s.q, s[f"dT_lm_{arrangement}"]], rel=SAME_MODEL)


@pytest.mark.parametrize("T_co", ["50 °C", "55 °C", "60 °C", "65 °C"])  # R from 1.29 to 0.9, and 1
def test_two_shell_matches_ht(T_co: str) -> None:
    s = hxlib.solve("two-shell", problems=EXAMPLES, T_co=T_co)
    ends = {"Thi": s.T_hi, "Tho": s.T_ho, "Tci": s.T_ci, "Tco": s.T_co}
    assert (s.F, s.dT_lm) == pytest.approx(
        (ht.F_LMTD_Fakheri(**ends, shells=2), ht.LMTD(**ends)), rel=SAME_MODEL
    )

    # Rate two single shells in series, which unlike ht's formula for two has no pole at R = 1.
    C_h, C_c = s.m_h * s.cp, s.m_c * s.cp
    C_min, C_max = sorted((C_h, C_c))
    shell = C_min * ht.effectiveness_from_NTU(s.U * s.A / 2 / C_min, C_min / C_max, "S&T")
    q = (s.T_hi - s.T_ci) * np.linalg.solve(
        [[1 / shell, 1 / C_c], [1 / C_h, 1 / shell]], [1, 1]
    ).sum()
    assert (s.q, s.eps, s.NTU, s.A_ntu) == pytest.approx(
        (q, q / C_min / (s.T_hi - s.T_ci), s.U * s.A / C_min, s.A), rel=SAME_MODEL
    )
    assert (s.T_ho, s.T_co) == pytest.approx((s.T_hi - q / C_h, s.T_ci + q / C_c), rel=SAME_MODEL)


@pytest.mark.parametrize("offset", [0, 1e-12, -1e-9, 4e-7, -5e-7, 1e-5, -1e-3])
def test_two_shell_methods_agree_on_both_sides_of_the_switch_at_equal_rates(offset: float) -> None:
    s = hxlib.solve("two-shell", problems=EXAMPLES, T_co=f"{60 + offset!r} °C")
    assert s.A_ntu == pytest.approx(s.A, rel=SAME_MODEL)


def test_plate_fin_geometry_follows_from_its_dimensions() -> None:
    stated = [float(str(GEOMETRY[key]).split()[0]) for key in GEOMETRY]
    assert dict(zip(GEOMETRY, stated, strict=True)) == pytest.approx(
        {
            "b": GAP * 1e3,
            "t": FIN * 1e3,
            "D_h": D_H * 1e3,
            "sigma": SIGMA,
            "alpha": ALPHA,
            "fin_fraction": HEIGHT / (WIDTH + HEIGHT),
        },
        rel=ROUNDED_GEOMETRY,
    )


def fin_efficiency(h: float, k: float) -> float:
    """Integrate from the insulated middle of a fin to its root."""
    theta, slope = solve_ivp(
        lambda _x, y: [y[1], 2 * h / (k * FIN) * y[0]], (0, GAP / 2), [1, 0], rtol=1e-10, atol=1e-10
    ).y[:, -1]
    return float(k * FIN * slope / (h * GAP * theta))


@pytest.mark.parametrize("givens", CORES)
def test_plate_fin_conductance_matches_the_fin_equation(givens: dict[str, str]) -> None:
    s = hxlib.solve("plate-fin", problems=EXAMPLES, **givens)
    resistance = 0.0
    for side, width in (("h", s.L_c), ("c", s.L_h)):
        passages = width * s.H / CELL
        G = s[f"m_{side}"] / (passages * WIDTH * HEIGHT)
        j = surface_data("j", G * D_H / s[f"mu_{side}"])
        h = j * G * s[f"cp_{side}"] * s[f"Pr_{side}"] ** (-2 / 3)
        assert s[f"h_{side}"] == pytest.approx(h, rel=ROUNDED_GEOMETRY)
        perimeter = 2 * (WIDTH + HEIGHT * fin_efficiency(h, s.k))
        resistance += 1 / (h * perimeter * passages * s[f"L_{side}"])
    assert s["UA"] == pytest.approx(1 / resistance, rel=ROUNDED_GEOMETRY)


@pytest.mark.parametrize("givens", CORES)
def test_plate_fin_rating_matches_ht(givens: dict[str, str]) -> None:
    s = hxlib.solve("plate-fin", problems=EXAMPLES, **givens)
    rated = ht.effectiveness_NTU_method(
        s.m_h, s.m_c, s.cp_h, s.cp_c, "crossflow", Thi=s.T_hi, Tci=s.T_ci, UA=s.UA
    )
    assert (s.eps, s.q, s.T_ho, s.T_co) == pytest.approx(
        [rated[key] for key in ("effectiveness", "Q", "Tho", "Tco")], rel=SAME_MODEL
    )


@pytest.mark.parametrize("givens", CORES)
@pytest.mark.parametrize("side", ["h", "c"])
def test_plate_fin_pressure_drop_matches_momentum(side: str, givens: dict[str, str]) -> None:
    s = hxlib.solve("plate-fin", problems=EXAMPLES, **givens)
    G, L, p_in = s[f"G_{side}"], s[f"L_{side}"], s[f"p_{side}"]
    f = surface_data("f", G * D_H / s[f"mu_{side}"])
    RT = 287.05 * np.linspace(s[f"T_{side}i"], s[f"T_{side}o"], 201)
    shear = 4 * f * L / (len(RT) - 1) / D_H / 2

    def imbalance(p_2: float, p_1: float, RT_1: float, RT_2: float) -> float:
        v_1, v_2 = RT_1 / p_1, RT_2 / p_2
        return p_1 - p_2 - G**2 * (v_2 - v_1 + shear * (v_1 + v_2) / 2)

    p = p_in - G**2 * RT[0] / p_in / 2 * (1 - SIGMA**2 + s.K_c)
    for ends in pairwise(RT):
        p = brentq(imbalance, p / 2, 2 * p, args=(p, *ends))
    p += G**2 * RT[-1] / p / 2 * (1 - SIGMA**2 - s.K_e)

    # The solution takes densities at the inlet pressure, so they are too high by up to dp/p.
    dp = s[f"dp_{side}"]
    assert dp < p_in - p < dp * (1 + dp / p_in)
