"""Checking each step's formula against the unit that its name is declared with."""

from collections.abc import Container

from hxlib.base.errors import InputError
from hxlib.catalog.kinds import suggested_kind
from hxlib.notation.symbols import Symbol
from hxlib.notation.term_units import dimension_of, in_words, weight_of
from hxlib.notation.terms import Term, walk
from hxlib.worksheet.record import Record


def dimension_faults(record: Record, only: Container[str] | None = None) -> list[str]:
    """One message for each step of a traced run whose dimensions do not work out."""
    problem, faults = record.case.problem, []
    guessed = record.assumed.keys() | record.brackets.keys()
    script = problem.script
    hidden = {line.name for line in script.assignments if script.calls_math(line.formula)}
    for name, formula in record.computed.items():
        if only is not None and name not in only:
            continue
        wanted = problem.symbol(name).unit.dimension
        try:
            if name in hidden:
                raise InputError("a function of math hides its formula. Use hxlib's")
            if not isinstance(formula, Term):  # a bare number is in its name's SI unit
                continue
            if name in guessed:
                continue
            if (found := dimension_of(formula)) != wanted:
                raise InputError(f"its formula gives {in_words(found)}, not {in_words(wanted)}")
            _check_kind(problem.symbol(name), formula)
            _check_turns(problem.symbol(name), formula)
        except InputError as fault:
            faults.append(f"{problem.script.place_of(name)}: {name}: {fault}.")
    return faults


def _check_kind(symbol: Symbol, formula: Term) -> None:
    """A temperature is no difference, though both are in kelvin."""
    leaves = [term.op for term in walk(formula) if isinstance(term.op, Symbol)]
    cure = 'Give {} kind = "{}" under [symbols], if that is what it is'.format
    for term in walk(formula):
        for factor in term.args if term.op in ("*", "/") else ():
            given = getattr(factor, "op", None)
            if isinstance(given, Symbol) and _is_doubtful(given):
                raise InputError(
                    f"{given.name} is taken as the temperature {given.show(factor)}, which is "
                    f"{given.show(factor, unit=given.unit.si)}. {cure(given.name, 'difference')}"
                    ', or else kind = "temperature"'
                )
    if not (symbol.unit.is_temperature and any(leaf.unit.is_temperature for leaf in leaves)):
        return
    weight = weight_of(formula)
    if weight not in (None, 0, 1):
        names = " or ".join(dict.fromkeys(leaf.name for leaf in leaves if leaf.is_temperature))
        raise InputError(f"it sums temperatures as if one were a rise. {cure(names, 'difference')}")
    if weight is not None and weight != symbol.is_temperature:
        found, other = ("temperature", "difference") if weight else ("difference", "temperature")
        raise InputError(f"its formula gives a {found}, not a {other}. {cure(symbol.name, found)}")


def _check_turns(symbol: Symbol, formula: Term) -> None:
    """A speed in rpm counts turns, so a formula that wants radians a second is out by 2π."""
    leaves = [term.op for term in walk(formula) if isinstance(term.op, Symbol)]
    divisors = (term.args[1] for term in walk(formula) if term.op == "/")
    by_pi = any(getattr(t.op, "name", "") == "pi" for divisor in divisors for t in walk(divisor))
    lacks_pi = symbol.unit.si.text == "m/s" and all(leaf.name != "pi" for leaf in leaves)
    for leaf in leaves if by_pi or lacks_pi else ():
        if leaf.unit_text == "rpm":
            raise InputError(
                f'{leaf.name} counts turns. If an angular speed is meant, give it unit = "rad/s"'
            )


def _is_doubtful(symbol: Symbol) -> bool:
    """A given in °C or °F that is taken as a temperature for want of any sign."""
    is_scaled = symbol.is_given and symbol.is_temperature and symbol.unit.offset
    return bool(is_scaled and not symbol.is_declared and not suggested_kind(symbol))
