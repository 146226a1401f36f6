"""How many figures each value is shown with. It keeps them wherever it is used."""

import math
from collections.abc import Callable, Mapping
from functools import partial
from types import MappingProxyType

from hxlib.inputs.units import Unit
from hxlib.notation.glossary import GEOMETRY
from hxlib.notation.symbols import Symbol
from hxlib.notation.terms import Aside, Function, Term, by_hand, is_look_up, recalculated, walk

USUAL, MOST = 4, 9
_PLAIN = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--")

Figures = Mapping[str, int]  # by name, as `Symbol.figure` counts them
NONE: Figures = MappingProxyType({})


def usual(symbol: Symbol, value: float) -> int:
    """Four significant figures, or five where those are all that the value has."""
    shown = abs(symbol.unit.from_si(float(value)))
    if symbol.is_given:
        return USUAL
    if symbol.is_temperature:
        return USUAL - (shown >= 100) - (shown >= 1000)
    four, five = (float(f"{shown:.{places}e}") for places in (USUAL - 1, USUAL))
    return USUAL + (five != four and math.isclose(five, shown, rel_tol=1e-13))


def quoted(symbol: Symbol, value: float) -> int:
    """The figures of an answer: three, unless those would seem to contradict the working's four.

    So 3265 is not quoted as 3260, nor 135.5 as 135.
    """
    four, three = (as_read(symbol, value, figures, symbol.unit) for figures in (USUAL, USUAL - 1))
    rounded = as_read(symbol, symbol.unit.to_si(four), USUAL - 1, symbol.unit)
    is_padded = 1000 <= abs(four) < 10_000
    return USUAL if not symbol.is_temperature and (is_padded or rounded != three) else USUAL - 1


def as_read(symbol: Symbol, value: float, figures: int, unit: Unit) -> float:
    """The number that a reader takes from the page."""
    digits, _, power = symbol.figure(value, figures, unit).translate(_PLAIN).partition("×10")
    return float(f"{digits}e{power or 0}")


def slack(result: Symbol, formula: float, figures: int, unit: Unit) -> float:
    """How far a calculator, given the numbers as shown, may be from the result as shown."""
    return 1.5 * _place(result, formula, figures, unit)


def _place(symbol: Symbol, value: float, figures: int, unit: Unit) -> float:
    """The worth of its last figure."""
    if symbol.is_temperature:
        return 10.0 ** (2 - figures)
    size = abs(unit.from_si(float(value)))
    return 10.0 ** (math.floor(math.log10(size)) + 1 - figures) if size else 1e-9


def _is_sum(formula: float) -> bool:
    return all(isinstance(term.op, Symbol) or term.op in ("+", "-") for term in walk(formula))


def can_lose_one(symbol: Symbol, value: float, unit: Unit) -> bool:
    """Whether a reader would see that the last figure is gone, as they would not in 39000."""
    return symbol.is_temperature or not 1000 <= abs(unit.from_si(float(value))) < 1e5


def carried(steps: Mapping[str, float], symbol_of: Callable[[str], Symbol]) -> dict[str, int]:
    """The figures for each value: the usual ones, or more where a later step cannot do without.

    `steps` are traced formulas in their order. An end result may give up its last figure. A given
    or a surface's dimension gains figures only where a change of units has left it inexact.
    """
    lines = [line for name, formula in steps.items() for line in _lines(symbol_of(name), formula)]
    figures = {result.name: usual(result, formula) for result, formula in lines}
    figures |= {name: usual(symbol_of(name), formula) for name, formula in steps.items()}
    needs, used, found = [], set[str](), set(figures)
    for result, formula in reversed(lines):
        terms = list(walk(formula))
        symbols = [term.op for term in terms if isinstance(term.op, Symbol)]
        operands = {s.name for s in symbols if s.name in found or _may_lengthen(s, result, formula)}
        figures |= dict.fromkeys(operands - figures.keys(), USUAL)
        if operands and not any(isinstance(t.op, Function) and t.op.chart for t in terms):
            spare = result.name not in used and can_lose_one(result, formula, result.unit)
            spare &= figures[result.name] >= USUAL  # or a sentence would quote more than the step
            needs.append((result, formula, terms, operands, spare))
        used |= operands
    before: dict[str, int] = {}
    while before != figures:  # a figure gained for one step can upset a lucky rounding in another
        before = dict(figures)
        for result, formula, terms, operands, spare in needs:
            if isinstance(copied := terms[0].op, Symbol) and copied.unit == result.unit:
                figures[result.name] = max(figures[result.name], figures[copied.name])
            wanted = figures[result.name] - spare
            allowed = min(slack(result, formula, wanted, u) * u.scale for u in _units(result))
            if _is_sum(formula) and 20 * abs(float(formula)) < max(abs(float(t)) for t in terms):
                _line_up(terms, figures, operands, allowed)
            else:
                _refine(formula, figures, operands, 0.66 * allowed)  # rounding it takes the rest
    return figures


def _may_lengthen(symbol: Symbol, result: Symbol, formula: float) -> bool:
    """It is converted. A given temperature stays round unless that spoils another kind of value."""
    if symbol.system == "SI" or not symbol.is_temperature:
        return symbol.system != "SI"
    error = _error(formula, {symbol.name: USUAL}, {symbol.name})
    allowed = slack(result, formula, USUAL, result.unit) * result.unit.scale
    return error > allowed and not result.is_temperature


def _lines(result: Symbol, formula: float) -> list[tuple[Symbol, float]]:
    """A step as the page has it: the working that its functions set apart, and then itself."""
    lines, system = [], result.system

    def written(value: float) -> float:
        if not isinstance(value, Term):
            return value
        if isinstance(op := value.op, Symbol):
            is_converted = system != "SI" and op is GEOMETRY.get(op.name)
            return Term(value, op.in_units(system)) if is_converted else value
        if isinstance(op, Aside):
            part, inside = op.symbol, written(value.args[0])
        elif isinstance(op, Function) and is_look_up(value):
            part, inside = op.chart[2], float(value)
        elif (worked := by_hand(value)) is not None:
            return written(worked)
        else:
            return Term(value, op, tuple(map(written, value.args)))
        lines.append((part if system == "SI" else part.in_units(system), inside))
        return Term(value, lines[-1][0])

    is_read = isinstance(formula, Term) and is_look_up(formula)
    whole = float(formula) if is_read else written(formula)
    return [*lines, (result, whole)]


def _units(symbol: Symbol) -> tuple[Unit, Unit]:
    """The two that it may have in a substitution. In SI units, they give the same digits."""
    return symbol.unit, symbol.unit if symbol.system == "SI" else symbol.working_unit


def _line_up(
    terms: list[Term], figures: dict[str, int], operands: set[str], allowed: float
) -> None:
    """Give each term of a small difference the decimal places that the difference has."""
    for term in terms:
        if isinstance(symbol := term.op, Symbol) and symbol.name in operands:
            while figures[symbol.name] < MOST and allowed < symbol.unit.scale * _place(
                symbol, term, figures[symbol.name], symbol.unit
            ):
                figures[symbol.name] += 1


def _refine(formula: float, figures: dict[str, int], operands: set[str], allowed: float) -> None:
    """Add a figure to the operand that matters most, until the result is near enough."""
    while _error(formula, figures, operands) > allowed:
        worst = max(sorted(operands), key=lambda name: _error(formula, figures, {name}))
        if figures[worst] >= MOST:
            return
        figures[worst] += 1


def _error(formula: float, figures: Figures, rounded: set[str]) -> float:
    """What rounding these of its operands does to a formula, in the worse choice of units."""
    symbols = [t.op for t in walk(formula) if isinstance(t.op, Symbol) and t.op.name in rounded]
    choices = (0, 1) if any(symbol.system != "SI" for symbol in symbols) else (0,)

    def number_of(term: Term, choice: int) -> float:
        symbol = term.op
        if not isinstance(symbol, Symbol) or symbol.name not in rounded:
            return float(term)
        unit = _units(symbol)[choice]
        return unit.to_si(as_read(symbol, term, figures[symbol.name], unit))

    try:
        found = [recalculated(formula, partial(number_of, choice=choice)) for choice in choices]
    except (ArithmeticError, ValueError):
        return math.inf
    return max(abs(value - float(formula)) for value in found)
