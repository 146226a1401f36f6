"""Values that no formula gives directly: each is tried, and corrected until a relation holds."""

from collections.abc import Iterator, Set
from typing import NamedTuple

from hxlib.exchangers.model import Model
from hxlib.exchangers.relations import rate, tubes
from hxlib.exchangers.steps import Guard, Step
from hxlib.exchangers.variables import HOT, Stream, symbol


class Trial(NamedTuple):
    name: str
    bounds: str
    why: str
    check: Step
    guards: tuple[Guard, ...] = ()
    reserved: str | None = None  # an equation that only the check may use

    def opening(self, root: int = 0) -> Step:
        name = self.name
        code = f"{name} = assume(between=({self.bounds}){f', solution={root}' * bool(root)})"
        return Step(code, self.why, guards=self.guards, opens=name)


def of_streams(model: Model, known: Set[str], is_settled: bool) -> Iterator[Trial]:
    """`is_settled` says that nothing known so far rests on a guess."""
    for x in reversed(model.sensible):
        if known.isdisjoint([x.C, "NTU"]) and (
            "UA" in known or (x.cp in known and (model.regimes or model.scaled))
        ):
            yield _flow(model, x, known, is_settled)
    for x in model.changing:
        if x.T_sat not in known and {x.m, x.other.T_in} <= known and model.looks_up_heat(x):
            bounds = "T_ci, T_ci + 200" if x is HOT else "T_hi - 200, T_hi"
            why = "The latent heat depends on the saturation temperature, so find that by trial."
            yield Trial(x.T_sat, bounds, why, _rating(model, known))
    mean = rate.mean_difference(model).split()[-1]
    if {mean, "T_hi", "T_ci"} <= known and mean in model.stated:
        ends = "T_hi - T_co, T_ho - T_ci" if mean == "dT_lm" else "T_hi - T_ci, T_ho - T_co"
        why = "The log mean cannot be solved for an outlet, so find one by trial."
        check = Step(f"confirm({mean}=lmtd({ends}))", "The log mean must come to the stated one.")
        for x in (x for x in model.sensible if x.T_out not in known):
            yield Trial(x.T_out, "T_ci, T_hi", why, check)


def _flow(model: Model, x: Stream, known: Set[str], is_settled: bool) -> Trial:
    name, scale = (x.m, f"UA / {x.cp}") if x.cp in known else (x.C, "UA")
    bounds = f"{scale} / 1e3, {scale} * 1e6" if "UA" in known else "1e-5, 1e5"
    goal = "effectiveness" if "eps" in known else "heat rate"
    why = (
        f"The {x.word} stream's flow enters both its energy balance and the effectiveness, and no "
        "formula gives it directly. So try a value, rate the exchanger with it, and correct it "
        f"until the {goal} comes out right."
    )
    others = {y.C for y in model.sensible if y is not x}
    is_bounded = is_settled and "eps" not in known and {"q", "T_hi", "T_ci", "UA", *others} <= known
    guards = (_greatest_duty(model, x),) * is_bounded
    return Trial(name, bounds, why, _rating(model, known), guards)


def _rating(model: Model, known: Set[str]) -> Step:
    same_duty = f"confirm(q=eps * C_min * {rate.SPAN})"
    if "NTU" in known:
        return Step(same_duty, "The effectiveness must give the same heat rate.")
    eps = rate.effectiveness(model)
    check = f"confirm(eps={eps})" if "eps" in known else f"eps = {eps}\n{same_duty}"
    return Step(f"NTU = UA / C_min\n{check}", "Rate the exchanger at the value that is tried.")


def _greatest_duty(model: Model, x: Stream) -> Guard:
    C = x.other.C
    most = f"UA * {rate.SPAN}" if model.changing else f"(1 - exp(-UA / {C})) * {C} * {rate.SPAN}"
    message = (
        f"No flow of the {x.word} stream gives <q>. With <UA> between inlets at {{T_hi}} and "
        "{T_ci}, even an endless flow would give only {q_most}."
    )
    return Guard(f"q < {most}", message, (("q_most", most),))


def of_size(model: Model, known: Set[str]) -> Iterator[Trial]:
    """A count or a diameter sets the films, which set the area that is needed."""
    if not (model.regimes and {"UA", "L"} <= known and "A" not in known):
        return
    count, formula = tubes.count_for_area(model)
    sizes = [(count, "0.01, 1e5", formula)] * (model.is_bundle and count != "passes")
    if model.is_thin:
        sizes.append((model.diameters[1], "1e-3, 1", f"A / ({'N * ' * model.is_bundle}pi * L)"))
    for name, bounds, formula in sizes:
        meaning = symbol(name).meaning
        why = (
            f"The {meaning} sets the velocity, and so the overall coefficient and the area that is "
            "needed. Try a value, and correct it until that area gives the same value back."
        )
        check = Step(f"confirm({name}={formula})", f"This area gives the {meaning} again.")
        if name not in known:
            yield Trial(name, bounds, why, check, reserved=tubes.area(model))
