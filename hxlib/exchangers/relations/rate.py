"""The rate equation, by the effectiveness and by the log-mean temperature difference."""

import math
from collections.abc import Iterator
from dataclasses import replace

from hxlib.exchangers.model import Model
from hxlib.exchangers.steps import Blunder, Guard, Step, solved
from hxlib.exchangers.variables import COLD, HOT, STREAMS, TEMPERATURES, Stream
from hxlib.physics.effectiveness import MIXED_STREAMS, by_capacity

SPAN = "(T_hi - T_ci)"
UNLIMITED = ("counterflow", "crossflow", "crossflow-approximate")  # their ε can approach 1
ENDLESS = "1e9"  # an NTU

_SMALLER = "The stream with the smaller capacity rate limits how much heat can pass."
_DEFINITION = (
    "The effectiveness is the heat rate as a share of the greatest possible, "
    r"$C_{\mathrm{min}}(T_{h,i} - T_{c,i})$."
)
_RATING = "The number of transfer units measures the exchanger's size against the smaller stream."
_FIXES = "With the capacity ratio, the number of transfer units fixes the effectiveness."
_SIZING = "The effectiveness says how many transfer units the exchanger must have."
_RATIOS = (
    "The effectiveness is the heat rate as a share of the greatest possible, and the number of "
    "transfer units is the conductance over the smaller capacity rate."
)
_ENDS = "dT_1 = T_hi - T_co\ndT_2 = T_ho - T_ci\ndT_lm = lmtd(dT_1, dT_2)"
_ARITHMETIC = (
    "It looks as if the arithmetic mean temperature difference was used, not the log mean."
)


def relations(model: Model, smaller: Stream | None) -> Iterator[Step]:
    yield from _capacity_ratio(model)
    yield from _by_smaller_stream(model, smaller) if smaller else ()
    yield from _by_effectiveness(model) if model.sensible else ()
    yield from _by_log_mean(model)
    yield from _ratios(model, smaller)


def arrangement(model: Model, capacities: str = "C_h, C_c") -> str:
    """The arguments that name the arrangement to `effectiveness` and `ntu`."""
    name = f'"{model.arrangement}"'
    if model.changing and model.arrangement in MIXED_STREAMS:
        C_h, C_c = (math.inf if x in model.changing else 1 for x in STREAMS)
        return f'"{by_capacity(model.arrangement, C_h, C_c)}"'
    if model.arrangement in MIXED_STREAMS:
        return f"by_capacity({name}, {capacities})"
    return name + shells_argument(model)


def shells_argument(model: Model) -> str:
    return f", shells={model.shells}" * (model.shells > 1)


def effectiveness(model: Model, NTU: str = "NTU") -> str:
    """A stated F makes it a counterflow exchanger with F times the conductance."""
    if "F" in model.stated:
        return f'effectiveness(F * {NTU}, C_r, "counterflow")'
    return f"effectiveness({NTU}, C_r, {arrangement(model)})"


def _transfer_units(model: Model, capacities: str = "C_h, C_c") -> Step:
    named = arrangement(model, capacities)
    if "F" in model.stated:
        return Step('NTU = ntu(eps, C_r, "counterflow") / F', _SIZING, is_rate=True)
    most = f"effectiveness({ENDLESS}, C_r, {named})"
    limit = Guard(
        f"eps < {most}",
        "However large it is, this exchanger's effectiveness stays below {eps_most} at <C_r>, so "
        "it cannot reach <eps>.",
        (("eps_most", most),),
    )
    guards = (limit,) * (not model.changing and model.arrangement not in UNLIMITED)
    return Step(f"NTU = ntu(eps, C_r, {named})", _SIZING, is_rate=True, guards=guards)


def _capacity_ratio(model: Model) -> Iterator[Step]:
    if len(model.changing) == 1:
        why = (
            "A stream that changes phase acts as if its capacity rate were infinite. So the "
            "capacity ratio is zero, and every arrangement behaves alike."
        )
        yield Step(f"C_min = {model.sensible[0].C}\nC_r = 0", why, is_optional=True)
        return
    lines = ["C_min = minimum(C_h, C_c)\nC_max = maximum(C_h, C_c)", "C_r = C_min / C_max"]
    for code in lines if "C_r" in model.stated else ["\n".join(lines)]:
        yield Step(code, _SMALLER, is_optional=True)


def _by_smaller_stream(model: Model, x: Stream) -> Iterator[Step]:
    why = _own_change(x)
    own, far, out = x.T_in, x.other.T_in, x.T_out
    onward = "-" if x is HOT else "+"
    yield Step(f"{out} = {own} {onward} eps * {SPAN}", why)
    yield Step(f"{far} = {own} {onward} {x.change} / eps", why)
    yield Step(f"{own} = ({out} - eps * {far}) / (1 - eps)", why)
    yield Step(f"{x.C} = q / (eps * {SPAN})", _DEFINITION)
    if "NTU" in model.stated:
        yield Step(f"{x.C} = UA / NTU", _RATING)
    if "C_r" in model.stated:
        why = f"The capacity ratio is the {x.word} stream's capacity rate over the other's. Their "
        why += "changes in temperature are in the inverse ratio."
        yield from solved(f"C_r = {x.C} / {x.other.C}", why)
        yield from solved(f"C_r = {x.other.change} / {x.change}", why)


def _own_change(x: Stream) -> str:
    return (
        f"With the {x.word} stream as $C_{{\\mathrm{{min}}}}$, the effectiveness is its change in "
        "temperature over the difference between the inlets."
    )


def _by_effectiveness(model: Model) -> Iterator[Step]:
    yield from solved(f"q = eps * C_min * {SPAN}", _DEFINITION, "q", "T_hi", "T_ci")
    yield from _unknown_inlets()
    sizing = _transfer_units(model)
    yield replace(sizing, code=f"{sizing.code}\nUA = NTU * C_min")
    if model.changing:
        NTU = "-log(1 - eps)" + " / F" * ("F" in model.stated)
        yield Step(
            f"NTU = {NTU}\n{model.sensible[0].C} = UA / NTU",
            "Where one stream changes phase, the effectiveness alone fixes the number of transfer "
            "units.",
            is_rate=True,
        )
    if "NTU" in model.stated:
        yield Step("UA = NTU * C_min", _RATING)
        code = "eps = 1 - exp(-NTU)" if model.changing else f"eps = {effectiveness(model)}"
        yield Step(code, _FIXES, is_rate=True)
    if "C_r" in model.stated:
        yield sizing
        yield Step("UA = NTU * C_min", _RATING)


def _unknown_inlets() -> Iterator[Step]:
    for unknown in ((HOT,), (COLD,), STREAMS):
        hot, cold = (x.T_out if x in unknown else x.T_in for x in STREAMS)
        inlets = " and ".join(
            f"$T_{{{x.side},i}} = T_{{{x.side},o}} {'+' if x is HOT else '-'} q/C_{x.side}$"
            for x in unknown
        )
        why = (
            f"The effectiveness gives $q = \\varepsilon C_{{\\mathrm{{min}}}}(T_{{h,i}} - "
            f"T_{{c,i}})$, but {'an inlet is' if len(unknown) == 1 else 'both inlets are'} "
            f"unknown. Put in {inlets}, and solve for $q$."
        )
        divisor = "1 / (eps * C_min)" + "".join(f" - 1 / {x.C}" for x in unknown)
        guards = _OUTLETS * (unknown == STREAMS)
        yield Step(f"q = ({hot} - {cold}) / ({divisor})", why, guards=guards)


_LEVEL = (("eps_level", "1 / (1 + C_r)"),)  # at which the outlets are equal
_OUTLETS = (
    Guard(
        "T_ho != T_co",
        "Equal outlets fix no inlet: they occur only at an effectiveness of {eps_level}, and then "
        "at any heat rate. Give an inlet or q in place of one of them.",
        _LEVEL,
    ),
    Guard(
        "(T_ho - T_co) * (1 / (1 + C_r) - eps) > 0",
        "The hot stream leaves the warmer if the effectiveness is below {eps_level}, and the "
        "colder if it is above. So <eps> cannot give <T_ho> and <T_co>.",
        _LEVEL,
    ),
)


def mean_difference(model: Model) -> str:
    """What the conductance multiplies, to give the heat rate."""
    if model.arrangement == "parallel" and (not model.changing or "dT_lm_parallel" in model.stated):
        return "dT_lm_parallel"
    return "F * dT_lm" if model.needs_F else "dT_lm"


def log_mean(model: Model) -> Step:
    """From the four temperatures."""
    why = "All four temperatures are known, so the log-mean difference can be found."
    wrong = (Blunder("mean of the ends", "dT_lm", "(dT_1 + dT_2) / 2", _ARITHMETIC),)
    unity = "\nF = 1" * ("F" not in model.stated)
    if not model.sensible:
        why = "The streams are the same distance apart everywhere, so no correction is needed."
        return Step(f"dT_lm = T_hi - T_ci{unity}", why)
    if "F" in model.stated:
        why += " The stated factor $F$ corrects the log mean of counterflow for this arrangement."
    elif model.changing:
        why += " With one stream at a constant temperature, no arrangement needs a correction."
    elif model.arrangement == "counterflow":
        why += " In counterflow each inlet faces the other stream's outlet."
    elif model.arrangement == "parallel":
        why += " In parallel flow the inlets share one end, and the outlets the other."
        return replace(_PARALLEL, why=why)
    else:
        factor = _correction(model)
        return replace(
            factor,
            code=f"{_ENDS}\n{factor.code}",
            why=f"{why} {factor.why}",
            blunders=wrong + factor.blunders,
        )
    return Step(_ENDS + unity, why, blunders=wrong)


_PARALLEL = Step(
    "dT_in = T_hi - T_ci\ndT_out = T_ho - T_co\ndT_lm_parallel = lmtd(dT_in, dT_out)",
    guards=(
        Guard(
            "dT_out > 0",
            "In parallel flow <T_co> must be below <T_ho>. However large the exchanger is, these "
            "streams only approach a common {T_ho_limit}.",
            (("T_ho_limit", "T_ci + dT_in * (T_co - T_ci) / (dT_in - dT_out)"),),
        ),
    ),
    blunders=(
        Blunder("mean of the parallel ends", "dT_lm_parallel", "(dT_in + dT_out) / 2", _ARITHMETIC),
    ),
)


def _correction(model: Model) -> Step:
    most = f"effectiveness({ENDLESS}, min(R, 1 / R), {arrangement(model, '1, R')})"
    limit = Guard(
        f"P * max(R, 1) < {most}",
        "Going from <T_hi> to <T_ho>, and from <T_ci> to <T_co>, takes an effectiveness of "
        "{eps_asked}. However large it is, this exchanger's stays below {eps_most}.",
        (("eps_asked", "P * max(R, 1)"), ("eps_most", most)),
    )
    return Step(
        f"P = {COLD.change} / {SPAN}\nR = {HOT.change} / {COLD.change}\n"
        f'F = correction_factor(P, R, "{model.arrangement}"{shells_argument(model)})',
        "The log mean is taken as for counterflow, and the factor $F$ corrects it for this "
        "arrangement. That factor depends on two ratios of the temperatures, $P$ and $R$.",
        guards=(limit,) * (model.arrangement not in UNLIMITED),
        blunders=(Blunder("no correction", "F", "1", "It looks as if the factor F was left out."),),
    )


def _by_log_mean(model: Model) -> Iterator[Step]:
    mean, ends = mean_difference(model), log_mean(model)
    why = "The heat rate is the conductance times the mean difference."
    for step in solved(f"q = UA * {mean}", why, "UA", "q", is_rate=True):
        code = f"{ends.code}\n{step.code}"
        yield replace(ends, code=code, why=f"{ends.why} {why}", is_rate=True)
        if mean.split()[-1] in model.stated:
            yield step
    if "dT_lm" in model.stated and "F" not in model.stated:
        yield _correction(model) if model.needs_F else Step("F = 1", after=("dT_lm", "q"))


def _ratios(model: Model, smaller: Stream | None) -> Iterator[Step]:
    """These come last, so that the ε–NTU relation is used only where the duty is not known."""
    if model.sensible:
        yield Step(f"eps = q / (C_min * {SPAN})", _RATIOS)
        code = f"NTU = UA / C_min\neps = {effectiveness(model)}"
        why = f"{_RATING} With the capacity ratio, it fixes the effectiveness."
        yield Step(code, why, is_rate=True)
        yield Step("NTU = UA / C_min", _RATIOS)
    if smaller:
        yield Step(f"eps = {smaller.change} / {SPAN}", _own_change(smaller))
    why = "The log-mean difference is the heat rate over the conductance."
    after = (*TEMPERATURES, *["NTU"] * bool(model.sensible))
    if model.arrangement == "parallel":
        yield Step("dT_lm_parallel = q / UA", why, after)
    if "F" in model.stated:
        yield Step("dT_lm = q / (UA * F)", why, after)
    elif model.needs_F:
        pinch = Guard(
            "min(dT_1, dT_2) > 1e-9",
            "With <UA> the exchanger is as good as endless: an outlet reaches the other stream's "
            "inlet, and there is no log-mean difference. Check the units of its size.",
        )
        why = "The correction factor compares this exchanger with a counterflow one between the "
        why += "same four temperatures."
        yield Step(f"{_ENDS}\nF = q / (UA * dT_lm)", why, guards=(pinch,))
    else:
        yield Step("F = 1\ndT_lm = q / UA", why, after)


def leftovers(model: Model) -> Iterator[Step]:
    """What else follows when the knowns do not fix the whole exchanger."""
    yield log_mean(model)
    if model.arrangement == "parallel" and model.changing:
        yield Step("dT_lm_parallel = dT_lm")
    elif model.arrangement == "parallel":
        yield Step(_ENDS, "In counterflow the same four temperatures would give a larger log mean.")
    why = "The greatest possible heat rate would take the smaller stream to the other's inlet."
    yield Step(f"q_max = C_min * {SPAN}", why)
    yield from solved(f"q = UA * {mean_difference(model)}", "", mean_difference(model).split()[-1])
    why = (
        "Both streams carry the same heat, so the one whose temperature changes more has the "
        "smaller capacity rate."
    )
    if len(model.changing) == 1:
        yield Step("NTU = -log(1 - eps)" + " / F" * ("F" in model.stated), _SIZING)
    elif not model.changing:
        yield Step("dT_h = T_hi - T_ho", why, is_optional=True)
        yield Step("dT_c = T_co - T_ci", why, is_optional=True)
        yield Step("C_r = minimum(dT_h, dT_c) / maximum(dT_h, dT_c)", why)
        yield Step(f"eps = maximum(dT_h, dT_c) / {SPAN}", why)
        yield _transfer_units(model, "dT_c, dT_h")
