"""Each stream's properties, and its energy balance."""

from collections.abc import Iterator

from hxlib.exchangers.model import Model
from hxlib.exchangers.steps import Guard, Step, solved
from hxlib.exchangers.variables import COLD, STREAMS, Stream, symbol

_MEAN = "A stream's properties are those at the mean of its inlet and outlet temperatures."
_CAPACITY = "A stream's capacity rate is its flow rate times its specific heat."
_ORDER = {
    ("T_hi", "T_ci"): "The hot stream must enter the warmer: <T_hi> is not above <T_ci>.",
    ("T_hi", "T_ho"): "The hot stream must cool: <T_ho> is not below <T_hi>.",
    ("T_co", "T_ci"): "The cold stream must warm: <T_co> is not above <T_ci>.",
    ("T_hi", "T_co"): "Temperature cross: <T_co> must stay below the hot inlet, <T_hi>.",
    ("T_ho", "T_ci"): "Temperature cross: <T_ho> must stay above the cold inlet, <T_ci>.",
}


def changes(model: Model) -> Iterator[Step]:
    """What a later condition gives as a share of the first."""
    for ratio in sorted(name for name in model.stated if name.endswith("_ratio")):
        name = ratio.removesuffix("_ratio")
        why = f"The {symbol(name).meaning} is given as a share of the first."
        yield Step(f"{name} = {ratio} * {name}_first", why)


def properties(model: Model) -> Iterator[Step]:
    for x in STREAMS:
        yield from _saturated(model, x) if x in model.changing else _single_phase(model, x)


def _saturated(model: Model, x: Stream) -> Iterator[Step]:
    why = f"The {x.word} stream {x.changes}, and so stays at its saturation temperature."
    yield from solved(f"{x.T_in} = {x.T_sat}", why, is_property=True)
    yield from solved(f"{x.T_out} = {x.T_sat}", why, is_property=True)
    if (substance := model.substance(x)) and substance.pure:
        yield Step(f"{x.T_sat} = {x.word}.T_sat({x.p})", why, is_property=True)
        pressure = f"{x.p} = {x.word}.p_sat({x.T_sat})"
        yield Step(pressure, why, is_property=True, is_optional=True)
        if model.looks_up_heat(x):
            yield Step(f"{x.h_fg} = {x.word}.h_fg({x.p})", why, is_property=True)


def _single_phase(model: Model, x: Stream) -> Iterator[Step]:
    stated, substance = model.stated, model.substance(x)

    def optional(code: str, why: str = "") -> Step:
        return Step(code, why, is_property=True, is_optional=True)

    if substance:
        at = f", {x.p}" * (substance.is_gas and x.p in stated)
        yield optional(f"{x.T_mean} = {x.mean}", _MEAN)
        if model.looks_up_heat(x):
            yield Step(f"{x.cp} = {x.word}.cp({x.T_mean}{at})", is_property=True)
        # A table's value is not read where the stated ones decide it.
        unless = {x.rho: [], x.mu: [x.nu], x.k: [], x.Pr: [x.cp, x.mu, x.nu, x.k]}
        for name, others in unless.items():
            if stated.isdisjoint([name, *others]):
                yield optional(f"{name} = {x.word}.{name[:-2]}({x.T_mean}{at})")
        if substance.is_gas:
            why = "A gas's volume flow is taken at its inlet."
            yield optional(f"{x.rho}i = {x.word}.rho({x.T_in}{at})", why)
    why = "The properties that are still needed follow from those that are stated."
    if x.mu not in stated:
        yield optional(f"{x.mu} = {x.rho} * {x.nu}", why)
    for name in (x.Pr, *[x.k, x.mu] * (not substance)):
        if name not in stated:
            (step,) = solved(f"{x.Pr} = {x.cp} * {x.mu} / {x.k}", why, name)
            yield optional(step.code, why)


def assumed_mean(model: Model, x: Stream, known_ends: list[str]) -> Step:
    substance = model.substance(x)
    first = known_ends[0] if known_ends else "400" if substance and substance.is_gas else "300"
    if x in dict(model.guesses):
        first = f"{dict(model.guesses)[x]:g}"
    why = f"{_MEAN} A mean that is not known yet is guessed, and checked later."
    code = f"{x.T_mean} = assume({first})"
    return Step(code, why, is_property=True, is_optional=True, opens=x.T_mean)


def confirmed_mean(x: Stream) -> Step:
    why = "Once both ends of a stream are known, its assumed mean temperature can be checked."
    return Step(f"confirm({x.T_mean}={x.mean})", why, closes=x.T_mean)


def balances(model: Model) -> Iterator[Step]:
    stating_change = [x for x in model.sensible if x.dT in model.stated]
    for x in stating_change:
        why = f"The {x.word} stream's change in temperature is the difference between its two ends."
        yield from solved(f"{x.dT} = {x.change}", why)
    for x in (x for x in model.sensible if x.V in model.stated):
        substance = model.substance(x)
        at_inlet = bool(substance and substance.is_gas and x.rho not in model.stated)
        why = "A mass flow rate is the volume flow rate times the density."
        yield from solved(f"{x.m} = {x.rho}{'i' * at_inlet} * {x.V}", why, x.m, x.V)
    for x in model.sensible:
        yield from solved(f"{x.C} = {x.m} * {x.cp}", _CAPACITY, x.C)
    yield from _measured(model) if model.measured else _energy(model)
    for x in () if model.measured else stating_change:
        why = f"The {x.word} stream's energy balance needs only its change in temperature."
        yield from solved(f"q = {x.C} * {x.dT}", why)
    for x in STREAMS:
        unknowns = [x.m, *[x.h_fg if x in model.changing else x.cp] * (not model.looks_up_heat(x))]
        if x in model.sensible:
            why = "A capacity rate is a flow rate times a specific heat, which gives {it}."
            yield from solved(f"{x.C} = {x.m} * {x.cp}", why, *unknowns)
        elif not model.measured:
            yield from solved(f"q = {_heat(model, x)}", _latent(model, x), *unknowns)


def _energy(model: Model) -> Iterator[Step]:
    for x in model.changing:
        yield from solved(f"q = {_heat(model, x)}", _latent(model, x), "q")
    for x in model.sensible:
        why = f"Both of the {x.word} stream's temperatures are known, so its energy balance gives "
        yield from solved(f"q = {_heat(model, x)}", why + "the heat rate.", "q")
    for x in model.sensible:
        for name, fixed in ((x.T_out, "outlet"), (x.T_in, "inlet"), (x.C, "")):
            why = f"The {x.word} stream {'gains' if x is COLD else 'gives up'} this heat, so its "
            why += (
                f"energy balance gives its {f'{fixed} temperature' if fixed else 'capacity rate'}."
            )
            yield from solved(f"q = {_heat(model, x)}", why, name)


def _heat(model: Model, x: Stream) -> str:
    if x in model.sensible:
        return f"{x.C} * {x.change}"
    share = f"(1 - {x.quality})" if x is COLD else x.quality
    return f"{x.m} * {f'{share} * ' * (x.quality in model.stated)}{x.h_fg}"


def _latent(model: Model, x: Stream) -> str:
    if x.quality in model.stated:
        return (
            f"The quality is the share of the {x.word} stream that enters as vapour. Only the "
            f"{'liquid' if x is COLD else 'vapour'} {x.changes}, so only its latent heat counts."
        )
    return f"All of the {x.word} stream {x.changes}, so the heat rate is its flow of latent heat."


def _measured(model: Model) -> Iterator[Step]:
    why = (
        "Each stream's readings give a heat rate of their own. The two differ by errors of "
        "measurement and by any heat lost, so work from their mean."
    )
    rates = [f"q_{x.side} = {_heat(model, x)}" for x in STREAMS]
    code = "\n".join([*rates, "q = (q_h + q_c) / 2", "imbalance = (q_h - q_c) / q"])
    doubt = Guard(
        "abs(imbalance) <= 0.1",
        "**The readings are in doubt.** The streams give <q_h> and <q_c>, which differ by over a "
        "tenth. Look for a faulty meter or a loss of heat before trusting what follows from them.",
        caution="imbalance",
    )
    yield Step(code, why, guards=(doubt,))


def guards(model: Model, smaller: Stream | None) -> Iterator[Guard]:
    for (warmer, colder), message in _ORDER.items():
        if not any(x.T_out in (warmer, colder) for x in model.changing):
            yield Guard(f"{warmer} > {colder}", message)
    message = "The cold stream would have to enter at <T_ci>, which is below absolute zero."
    if COLD.T_sat not in model.stated:
        yield Guard("T_ci > 0", message)
    if x := smaller:
        message = f"The {x.word} stream's <{x.C}> is not the smaller, since <{x.other.C}>."
        yield Guard(f"{x.C} / {x.other.C} < 1.000001", message)
