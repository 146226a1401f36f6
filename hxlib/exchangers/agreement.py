"""Whether a known that was not needed agrees with the rest, given how each was rounded."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import Decimal

from hxlib.base.errors import InputError
from hxlib.exchangers.condition import Condition, Spare
from hxlib.exchangers.variables import STREAMS, symbol
from hxlib.inputs.quantities import Quantity
from hxlib.notation.digits import number, with_unit
from hxlib.notation.markup import listed
from hxlib.worksheet.record import Record, Refusal
from hxlib.worksheet.runner import run

LEAST, MOST = 0.002, 0.02  # of a value, that its rounding is taken to hide
ONE_FIGURE = 0.005  # 2 kg/s is a round number, and not 1.5 rounded up
LEAST_KELVIN = 0.05
TABLES = 0.01  # between one table's specific or latent heat and another's
NOTABLE = 0.01  # a difference worth a caution, though rounding could explain it


class Contradiction(Refusal):
    """A known differs from what the others give."""


def told(spares: Sequence[Spare]) -> str:
    return (
        "More was given than is needed. The other knowns give "
        f"{listed([spare.comparison for spare in spares])}. Rounding can explain any difference, "
        "and the working uses what it finds."
    )


def rounding(name: str, quantity: Quantity) -> float:
    """How far the true value may be from the one typed, in SI units."""
    typed, value = quantity.number, quantity.si
    if symbol(name).is_temperature:
        celsius = (typed - Decimal("273.15")).normalize()  # 353.15 K is 80 °C, to the degree
        shortest = [typed, *[celsius] * (quantity.unit.text == "K")]
        place = min(0, max(int(n.as_tuple().exponent) for n in shortest))
        return max(10.0**place * quantity.unit.scale / 2, LEAST_KELVIN)
    _, digits, exponent = (
        typed.normalize() if typed.as_tuple().exponent == 0 else typed
    ).as_tuple()
    half = 10.0 ** int(exponent) * quantity.unit.scale / 2
    return min(max(half, LEAST * value), (MOST if len(digits) > 1 else ONE_FIGURE) * value)


def spares(conditions: Sequence[Condition], record: Record) -> list[Spare]:
    """Each known that the last condition did not start from. Any that disagree are refused."""
    last = conditions[-1]
    names = [name for name in last.knowns.typed if name not in last.givens]
    shifts = dict(_shifts(conditions, record)) if names else {}
    compared = [_compared(last, record, name, shifts) for name in names]
    if faults := [found for found in compared if isinstance(found, str)]:
        raise Contradiction(
            f"{' '.join(faults)} Correct one of them, or leave it out." + _other_reading(last)
        )
    return [found for found in compared if isinstance(found, Spare)]


def as_readings(condition: Condition) -> str:
    """For knowns that hold both streams' flows and temperatures."""
    model, names = condition.model, condition.knowns.names
    flows = [{x.m} if x in model.changing else {*x.flows} for x in STREAMS]
    ends = {name for x in model.sensible for name in x.ends}
    could_be = not model.measured and ends <= names and all(names & flow for flow in flows)
    return " If these are readings from a test, --measured takes them as they are." * could_be


def _other_reading(condition: Condition) -> str:
    model, hint = condition.model, as_readings(condition)
    typed = condition.knowns.typed.keys()
    if "U" in typed and not (model.is_fouled or typed.isdisjoint(["A", "L"])):
        hint += " If U is the clean or the design value, give it as U_clean to find the fouling."
    if not model.is_bundle and "L" in typed:
        hint += " A double pipe has one tube: to find how many are needed, add --find N."
    return hint


def _shifts(
    conditions: Sequence[Condition], record: Record
) -> Iterator[tuple[str, dict[str, float]]]:
    """The solution again, with each known in turn moved by its rounding."""
    case, values, errors = record.case, record.values, dict[str, float]()
    for c in conditions:
        exact = [name for name in c.givens if symbol(name).allowed == "whole"]
        errors |= {c.names[n]: rounding(n, c.knowns.typed[n]) for n in c.givens if n not in exact}
        heats = (n for x in STREAMS if c.model.looks_up_heat(x) for n in (x.cp, x.h_fg))
        errors |= {c.names[n]: TABLES * values[c.names[n]] for n in heats if n in c.names}
    for name, error in errors.items():
        for step in (error, -error):  # past a physical limit, try the other way
            with suppress(InputError):
                yield name, run(case.pinned({name: values[name] + step}), record.guesses).values
                break


def _compared(
    condition: Condition, record: Record, name: str, shifts: dict[str, dict[str, float]]
) -> Spare | str:
    """Or how it contradicts the rest."""
    knowns, own_name = condition.knowns, condition.names[name]
    values = {plain: record.values[own] for plain, own in condition.names.items()}
    typed, found = knowns.typed[name], values[name]
    own = rounding(name, typed)
    moves = {other: abs(moved[own_name] - found) for other, moved in shifts.items()}
    counts = {condition.names[n] for n in condition.route.origins[name] if n in condition.givens}
    sources = [n for n in record.values if moves.get(n, found * (n in counts)) > 1e-8 * abs(found)]
    gap, allowance = abs(found - typed.si), own + sum(moves.values())
    given, result = f"{name} = {knowns.text(name)}", symbol(name).show(found, unit=typed.unit)
    if gap > allowance:
        reach = number(allowance / typed.unit.scale, 2)
        steady = any(name in x.ends for x in condition.model.changing)
        return (
            f"{given} contradicts {listed(sources)}, which give{'s' * (len(sources) == 1)} "
            f"{name} = {result}. Rounding could explain a difference of "
            f"{with_unit(reach, typed.unit)} at most."
            + " Superheating and subcooling need an exchanger of their own."
            * steady
        )
    size = found
    for x in (x for x in STREAMS if name in x.ends):
        size = abs(values.get(x.T_in, found) - values.get(x.T_out, found))
    comparison = f"{name} = {result} (given as {knowns.text(name)})"
    return Spare(comparison, gap > max(own, NOTABLE * size))
