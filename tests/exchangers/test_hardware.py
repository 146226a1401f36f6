"""Films, walls, fouling and tubes. An exchanger rated by `ht` comes back from any one unknown."""

from math import ceil, log, pi

import ht
import pytest
from hypothesis import Phase, assume, given, settings
from hypothesis import strategies as st

from hxlib import InputError, exchanger

FLUIDS = {"cp_h": 2300, "mu_h": 6e-4, "k_h": 0.14, "rho_h": 820}
FLUIDS |= {"cp_c": 4180, "mu_c": 7e-4, "k_c": 0.62, "rho_c": 995}
SUBTYPES = {"counterflow": "counterflow", "parallel": "parallel", "shell-and-tube": "S&T"}


def duct(Re, Pr, heating):
    if Re < 2300:
        return ht.laminar_T_const()
    if Re < 1e4:
        return ht.turbulent_Gnielinski(Re, Pr, (0.79 * log(Re) - 1.64) ** -2)
    return ht.turbulent_Dittus_Boelter(Re, Pr, heating=heating)


def rated(arrangement, v):
    """From velocities and resistances in K/W, where hxlib works with flows and unit areas."""
    x, y = ("h", "c") if v["tubes"] == "hot" else ("c", "h")
    Pr = {s: v[f"cp_{s}"] * v[f"mu_{s}"] / v[f"k_{s}"] for s in "hc"}
    N, D_i, D_o, D_s = v.get("N", 1), v["D_i"], v["D_o"], v["D_shell"]
    u = v[f"m_{x}"] / v[f"rho_{x}"] / (N / v.get("passes", 1) * pi * D_i**2 / 4)
    Re_i = v[f"rho_{x}"] * u * D_i / v[f"mu_{x}"]
    h_i = v.get("h_i") or duct(Re_i, Pr[x], x == "c") * v[f"k_{x}"] / D_i
    if "pitch" in v:
        size = 4 * v["pitch"] ** 2 / (pi * D_o) - D_o
        Re_o = v[f"m_{y}"] / (D_s * v["B"] * (1 - D_o / v["pitch"])) * size / v[f"mu_{y}"]
        Nu_o = 0.36 * Re_o**0.55 * Pr[y] ** (1 / 3)
    else:
        size = D_s - D_o
        Re_o = v[f"m_{y}"] / (pi * (D_s**2 - D_o**2) / 4) * size / v[f"mu_{y}"]
        Nu_o = duct(Re_o, Pr[y], y == "c")
    h_o = v.get("h_o") or Nu_o * v[f"k_{y}"] / size
    A_i, A = (N * pi * D * v["L"] for D in (D_i, D_o))
    wall = ht.R_cylinder(D_i, D_o, v["k_wall"], N * v["L"])
    UA = 1 / ((1 / h_i + v["R_fi"]) / A_i + wall + (1 / h_o + v["R_fo"]) / A)
    ends = ht.effectiveness_NTU_method(
        v["m_h"],
        v["m_c"],
        v["cp_h"],
        v["cp_c"],
        SUBTYPES[arrangement],
        v["T_hi"],
        None,
        v["T_ci"],
        UA=UA,
    )
    found = {"T_ho": ends["Tho"], "T_co": ends["Tco"], "q": ends["Q"], "NTU": ends["NTU"]}
    found |= {"u": u, "Re_i": Re_i, "Re_o": Re_o, "h_i": h_i, "h_o": h_o}
    return found | {"U": UA / A, "U_i": UA / A_i, "A": A, "A_i": A_i}


@st.composite
def exchangers(draw, arrangements=tuple(SUBTYPES)):
    def between(low, high):
        return draw(st.floats(low, high))

    arrangement, D_i = draw(st.sampled_from(arrangements)), between(0.012, 0.025)
    v = FLUIDS | {"tubes": draw(st.sampled_from(["hot", "cold"])), "T_hi": 400, "T_ci": 290}
    v |= {"D_i": D_i, "D_o": D_i + 0.003, "k_wall": between(15, 400), "L": between(1, 6)}
    v |= {"R_fi": between(2e-5, 5e-4), "R_fo": between(2e-5, 5e-4)}
    if arrangement == "shell-and-tube":
        v |= {"passes": 2, "N": 2 * draw(st.integers(10, 60)), "D_shell": 0.5, "B": 0.1}
        v |= {"pitch": 1.25 * v["D_o"], "layout": "square"}
        v |= {"m_h": between(3, 20), "m_c": between(3, 20)}
    else:
        v |= {"D_shell": v["D_o"] + 0.01, "m_h": between(0.01, 0.8), "m_c": between(0.01, 0.8)}
    truth = rated(arrangement, v)
    assume(truth["Re_o"] > 2300 and truth["NTU"] < 3)  # ht has no laminar annulus
    return arrangement, v, truth


def agree(found, truth, names):
    assert {n: found[n] for n in names} == pytest.approx({n: truth[n] for n in names}, rel=1e-6)


# A solution takes too long for a failure to be shrunk.
few = settings(max_examples=settings().max_examples // 7, phases=[Phase.generate])


@few
@given(exchangers())
def test_a_rating_agrees_with_ht(case):
    arrangement, v, truth = case
    agree(exchanger(arrangement, **v), truth, truth)


@settings(few, max_examples=2 * few.max_examples)
@given(exchangers(), st.sampled_from(["L", "R_fi", "R_fo", "h_i", "h_o", "k_wall", "T_hi"]))
def test_any_one_unknown_comes_back_from_an_outlet(case, hidden):
    arrangement, v, truth = case
    knowns = v | {hidden: None, "T_co": truth["T_co"], "find": hidden}
    agree(exchanger(arrangement, **knowns), v | truth, [hidden, "U", "q"])


@few
@given(exchangers(["shell-and-tube"]), st.floats(0.1, 0.9))
def test_a_count_is_the_least_that_meets_the_duty(case, share):
    arrangement, v, truth = case
    assume(truth["Re_i"] > 12_000)
    fewer = rated(arrangement, v | {"N": v["N"] - 2})
    q = share * fewer["q"] + (1 - share) * truth["q"]
    found = exchanger(arrangement, **v | {"N": None, "q": q})
    agree(found, v | truth, ["N", "h_i", "U"])
    assert found.A < found.A_built == pytest.approx(truth["A"])


@few
@given(exchangers(), st.sampled_from(["m_h", "m_c", "T_hi", "L", "R_fi"]), st.floats(1.1, 1.5))
def test_a_second_condition_is_a_fresh_rating_and_runs_backwards(case, name, factor):
    arrangement, v, truth = case
    sized = exchanger(arrangement, **v | {"L": None, "T_ho": truth["T_ho"]})
    changed = {name: v[name] * factor}
    later = rated(arrangement, v | changed)
    agree(sized.then(**changed), later, ["T_ho", "T_co", "q", "U"])
    # Where two correlations meet, more than one flow may fit.
    assume(
        all(
            (later[Re] < edge) == (truth[Re] < edge)
            for Re in ("Re_i", "Re_o")
            for edge in (2300, 1e4)
        )
    )
    agree(sized.then(q=later["q"], find=name), changed, changed)


def test_a_given_film_is_held_or_scaled():
    v = FLUIDS | {"tubes": "cold", "T_hi": 400, "T_ci": 290, "m_h": 0.3, "m_c": 0.2, "L": 8}
    v |= {"D_i": 0.016, "D_o": 0.019, "D_shell": 0.03, "k_wall": 50, "R_fi": 0, "R_fo": 1e-4}
    v |= {"h_i": 3000, "h_o": 900}
    first = exchanger("counterflow", **v)
    agree(first.then(m_c=0.4), rated("counterflow", v | {"m_c": 0.4}), ["q", "h_i"])
    scaled = rated("counterflow", v | {"m_c": 0.4, "h_i": 3000 * 2**0.8})
    agree(first.then(m_c="200 %", n_i=0.8, n_o=0.6), scaled, ["q", "h_i", "h_o"])


def test_the_stream_in_the_tubes_is_asked_for_only_when_it_matters():
    pipe = {"hot": "water", "cold": "water", "m_h": 0.3, "m_c": 0.4, "T_hi": 350, "T_ci": 290}
    pipe |= {"T_co": 300, "D": 0.02}
    assert "h_i" not in exchanger("counterflow", **pipe, U=1500).values
    for more in ({"D_shell": 0.03}, {"D_shell": 0.03, "Nu_o": 40, "m_h": None, "T_ho": 340}):
        with pytest.raises(InputError, match="tubes=hot or tubes=cold"):
            exchanger("counterflow", **pipe | more)


def test_a_correlation_warns_between_laminar_and_turbulent_flow():
    tube = {"T_sat_h": 373, "h_o": 9000, "T_ci": 290, "T_co": 300, "D": 0.02}
    tube |= {name: value for name, value in FLUIDS.items() if name.endswith("c")}
    for Re, count in ((2200, 0), (2600, 2), (3100, 0)):
        found = exchanger("counterflow", **tube, m_c=Re * pi * 0.02 * 7e-4 / 4)
        assert found.Nu_i == pytest.approx(duct(Re, 4180 * 7e-4 / 0.62, True), rel=1e-3)
        assert len(found.warnings) == count


def test_passes_are_found_in_even_numbers():
    v = {"T_hi": 367, "m_h": 1.9, "cp_h": 4180, "m_c": 3.8, "cp_c": 4180, "T_ci": 311, "T_co": 328}
    found = exchanger("shell-and-tube", **v, U=1450, D=0.019, N_pass=37, L=1.2)
    assert found.passes == 2 * ceil(found.A / (37 * pi * 0.019 * 1.2) / 2) == 4


@pytest.mark.parametrize("name", ["D", "D_i", "D_o"])
def test_a_thin_tube_is_counted_by_any_name_for_its_diameter(name):
    v = FLUIDS | {"tubes": "cold", "T_hi": 400, "T_ci": 290, "m_h": 8, "m_c": 12, "L": 3}
    v |= {"passes": 2, "D_shell": 0.5, "B": 0.1, "pitch": 0.025, "layout": "square"}
    thin = v | {"D_i": 0.02 - 1e-12, "D_o": 0.02, "k_wall": 400, "R_fi": 0, "R_fo": 0}
    fewer, truth = (rated("shell-and-tube", thin | {"N": N}) for N in (58, 60))
    found = exchanger("shell-and-tube", **v, **{name: 0.02}, q=(fewer["q"] + truth["q"]) / 2)
    agree(found, truth | {"N": 60}, ["N", "h_i", "U"])
    assert found.values.keys() & {"D", "D_i", "D_o"} == {name}
