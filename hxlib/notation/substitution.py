"""The units and digits in which a formula's numbers are substituted."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from hxlib.inputs.units import Unit, parse_unit
from hxlib.notation.conversions import CONSTANTS, with_constants
from hxlib.notation.precision import MOST, USUAL, Figures, as_read, can_lose_one, slack, usual
from hxlib.notation.symbols import Symbol
from hxlib.notation.terms import Term, recalculated, walk

UnitOf = Callable[[Symbol], Unit]


@dataclass(frozen=True)
class Substitution:
    unit_of: UnitOf
    factor: float = 1.0  # converts units, where no choice of them makes the arithmetic come out
    formula: float | None = None  # with such constants as g_c written in, if it needs them
    carried: Figures = field(default_factory=dict)  # those that the operands were found with
    extra: int = 0  # figures for every operand, where the result would not follow without them
    figures: int = USUAL  # of the result
    _written: dict[tuple[int, float], str] = field(default_factory=dict, init=False)

    def figures_of(self, symbol: Symbol, value: float) -> int:
        return (self.carried.get(symbol.name) or usual(symbol, value)) + self.extra

    def figure(self, symbol: Symbol, value: float) -> str:
        if (key := (id(symbol), float(value))) not in self._written:  # each is asked for often
            figures = self.figures_of(symbol, value)
            self._written[key] = symbol.figure(value, figures, self.unit_of(symbol))
        return self._written[key]


def substitution_for(
    formula: float, result: Symbol, figures: int, carried: Figures
) -> Substitution:
    """The units and digits in which the numbers, as shown, give the result."""
    found = replace(_with_units(formula, result), carried=carried, figures=figures)
    return _with_digits(formula if found.formula is None else found.formula, result, found)


def _with_units(formula: float, result: Symbol) -> Substitution:
    """The most familiar ones in which the arithmetic comes out."""
    choices = (_as_shown, _own_temperatures, _coherent, _absolute)
    for unit_of in choices:
        if math.isclose(_shortfall(formula, result, unit_of), 1, rel_tol=1e-7):
            return Substitution(unit_of)
    for keeping in map(_keeping_constants, choices[1:]):
        converted = with_constants(formula, result, keeping)
        if math.isclose(_shortfall(converted, result, keeping), 1, rel_tol=1e-7):
            return Substitution(keeping, formula=converted)
    # Any other constant that US units leave over is the same whatever the values are.
    varied = _varied(formula)
    for unit_of in choices[1:]:
        factor = _shortfall(formula, result, unit_of)
        if math.isclose(_shortfall(varied, result, unit_of), factor, rel_tol=1e-7):
            return Substitution(unit_of, factor=float(f"{factor:.6g}"))
    # Failing that, the terms of a sum are in different units, and SI's always agree.
    return Substitution(lambda symbol: symbol.unit.si)


def _keeping_constants(unit_of: UnitOf) -> UnitOf:
    return lambda symbol: symbol.unit if symbol in CONSTANTS else unit_of(symbol)


def _as_shown(symbol: Symbol) -> Unit:
    return symbol.unit


def _own_temperatures(symbol: Symbol) -> Unit:
    return symbol.unit if symbol.unit.is_temperature else symbol.working_unit


def _coherent(symbol: Symbol) -> Unit:
    return symbol.working_unit


def _absolute(symbol: Symbol) -> Unit:
    return parse_unit("°R") if symbol.working_unit.offset else symbol.working_unit


def _symbol(term: Term) -> Symbol:
    assert isinstance(term.op, Symbol)
    return term.op


def _worked(formula: float, number_of: Callable[[Term], float]) -> float:
    try:
        return recalculated(formula, number_of)
    except (ArithmeticError, ValueError):
        return math.nan


def _shortfall(formula: float, result: Symbol, unit_of: UnitOf) -> float:
    """The true result over what the bare numbers give."""
    bare = _worked(formula, lambda term: unit_of(_symbol(term)).from_si(float(term)))
    true = unit_of(result).from_si(float(formula))
    return (
        1.0
        if abs(true - bare) < 1e-12 * abs(unit_of(result).from_si(0)) + 1e-300
        else true / (bare or math.nan)
    )


def _varied(formula: float) -> float:
    """The same formula, with each symbol's value moved by its own small amount."""
    names = list(dict.fromkeys(t.op for t in walk(formula) if isinstance(t.op, Symbol)))

    def moved(value: float) -> float:
        if not isinstance(value, Term):
            return value
        if isinstance(value.op, Symbol):
            return Term(float(value) * (1 + 1e-3 * (names.index(value.op) + 1)), value.op)
        term = Term(0.0, value.op, tuple(map(moved, value.args)))
        return Term(_worked(term, float), term.op, term.args)

    return moved(formula)


def _with_digits(formula: float, result: Symbol, start: Substitution) -> Substitution:
    """A small difference gives up its last figure before its operands gain any."""
    unit, wanted = start.unit_of(result), start.figures
    can_lose = wanted == USUAL or (result.is_temperature and wanted == USUAL - 1)
    can_lose &= can_lose_one(result, formula, unit)
    for extra in range(MOST - USUAL + 1):
        trial = replace(start, extra=extra) if extra else start

        def number_of(term: Term, trial: Substitution = trial) -> float:
            symbol = _symbol(term)
            figures, unit = trial.figures_of(symbol, term), trial.unit_of(symbol)
            return math.pi if symbol.name == "pi" else as_read(symbol, term, figures, unit)

        worked = _worked(formula, number_of) * start.factor
        for figures in [wanted, *[wanted - 1] * can_lose]:
            shown = as_read(result, formula, figures, unit)
            if abs(worked - shown) <= slack(result, formula, figures, unit):
                return trial if figures == wanted else replace(trial, figures=figures)
    return start
