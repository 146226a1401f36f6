"""Floats that remember how they were made, so that a formula is written only once."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from operator import add, mul, neg, sub, truediv
from typing import Any

import numpy as np

from hxlib.notation.symbols import Symbol


@dataclass(frozen=True)
class Deviation:
    size: float
    relative: bool = True

    def apply(self, value: float, direction: float) -> float:
        return value + direction * self.size * (value if self.relative else 1)


@dataclass(frozen=True)
class Source:
    """Where a looked-up value comes from, and how far off it may be."""

    label: str
    note: str = ""  # shown beside the step
    uncertainty: Deviation | None = None  # of the data or correlation itself
    reading: Deviation | None = None  # of a careful reading from a chart or table
    convention: str = ""  # whose definition it follows, as a friction factor must say


@dataclass(frozen=True)
class Function:
    """A function as a formula shows it: by its own `formula`, as a `chart` reading, or by name."""

    tex: str  # a template: #0 and #1 stand for arguments
    compute: Callable[..., Any]
    takes: tuple[str, ...] | None = ("",)  # units; None if all alike, and the result like them
    gives: str = ""
    source: Source | None = None
    chart: tuple[Any, ...] = ()  # the chart or table that a hand solution reads it from
    # Each takes the arguments as terms, and may set working apart with `aside`.
    formula: Callable[..., float | None] | None = None  # None where there is no closed form
    axes: Callable[..., tuple[float, ...]] | None = None  # the chart's, if not the arguments

    def __call__(self, *arguments: float) -> float:
        if Term in map(type, arguments):
            return self.traced(*arguments)
        return self.compute(*arguments)  # type: ignore[no-any-return]

    def traced(self, *arguments: float) -> "Term":
        return Term(self.compute(*map(float, arguments)), self, arguments)


@dataclass(frozen=True)
class Aside:
    """Part of a function's working, which is shown as a step of its own."""

    symbol: Symbol


Op = Symbol | str | Function | Source | Aside


class Term(float):
    """`op` is a Symbol, an operator's sign, a Function, or what labels the formula inside."""

    __slots__ = ("args", "op")
    op: Op
    args: tuple[float, ...]

    def __new__(cls, value: float, op: Op, args: tuple[float, ...] = ()) -> "Term":
        if isinstance(value, complex):
            raise ValueError("math domain error")
        term = float.__new__(cls, value)
        term.op, term.args = op, args
        return term

    def __neg__(self) -> "Term":
        return Term(-float(self), "neg", (self,))

    def __index__(self) -> int:
        """So that a whole number can count, as in range(N_L)."""
        if not self.is_integer():
            raise TypeError(f"{float(self):g} is not a whole number")
        return int(float(self))

    def __abs__(self) -> "Term":
        return absolute.traced(self)

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        """Keep the trace through numpy's functions."""
        if method == "__call__" and not options and all(isinstance(x, int | float) for x in inputs):
            if ufunc in _SIGNS:
                return _arithmetic(_SIGNS[ufunc], *inputs)
            if ufunc in _REWRITTEN:
                return _REWRITTEN[ufunc](*inputs)
            if "d" * ufunc.nin + "->d" in ufunc.types:
                return _by_name(ufunc).traced(*inputs)
        plain = (float(x) if isinstance(x, Term) else x for x in inputs)
        return getattr(ufunc, method)(*plain, **options)

    def __reduce__(self) -> tuple[type[float], tuple[float]]:
        return float, (float(self),)


_REAL = (float, int)
_OPERATORS: dict[str, Callable[[float, float], float]]
_OPERATORS = {"+": add, "-": sub, "*": mul, "/": truediv, "**": pow}
_SIGNS = {np.add: "+", np.subtract: "-", np.multiply: "*", np.divide: "/", np.power: "**"}


def _arithmetic(sign: str, left: Any, right: Any) -> Any:
    if not (isinstance(left, _REAL) and isinstance(right, _REAL)):
        return NotImplemented
    return Term(_OPERATORS[sign](float(left), float(right)), sign, (left, right))


for _sign, _operator in _OPERATORS.items():
    _name = _operator.__name__
    setattr(Term, f"__{_name}__", lambda a, b, sign=_sign: _arithmetic(sign, a, b))
    setattr(Term, f"__r{_name}__", lambda a, b, sign=_sign: _arithmetic(sign, b, a))


def aside(symbol: Symbol, formula: float) -> float:
    """`formula` under a name. One that is a name already keeps it."""
    if isinstance(formula, Term) and isinstance(formula.op, Symbol | Aside):
        return formula
    return Term(float(formula), Aside(symbol), (formula,))


def by_hand(call: Term) -> float | None:
    """A function's own formula, wherever that gives the function's value."""
    if isinstance(call.op, Function) and call.op.formula:
        with suppress(ArithmeticError, ValueError):
            worked = call.op.formula(*call.args)
            if worked is not None and math.isclose(worked, call, rel_tol=1e-5):
                return worked
    return None


def is_look_up(call: Term) -> bool:
    return isinstance(call.op, Function) and call.op.chart[:1] == ("table",)


def recalculated(value: float, number_of: Callable[[Term], float]) -> float:
    """A formula worked again, with another number for each of its symbols."""
    if not isinstance(value, Term):
        return value
    if isinstance(op := value.op, Symbol):
        return number_of(value)
    arguments = [float(recalculated(argument, number_of)) for argument in value.args]
    if isinstance(op, Function):
        return float(op.compute(*arguments))
    if isinstance(op, str) and op in _OPERATORS:
        return (math.pow if op == "**" else _OPERATORS[op])(*arguments)  # which is never complex
    return -arguments[0] if op == "neg" else arguments[0]


def walk(value: float) -> Iterator[Term]:
    """Every term of a formula, outermost first."""
    waiting = [value]
    while waiting:
        if isinstance(term := waiting.pop(), Term):
            yield term
            waiting += term.args[::-1]


def source_of(value: float) -> Source | None:
    for term in walk(value):
        source = term.op.source if isinstance(term.op, Function) else term.op
        if isinstance(source, Source):
            return source
    return None


exp = Function(r"\exp\left(#0\right)", math.exp)
log = Function(r"\ln\left(#0\right)", math.log)
tanh = Function(r"\tanh\left(#0\right)", math.tanh)
absolute = Function(r"\left|#0\right|", abs, None)
minimum = Function(r"\min\left(#*\right)", min, None)
maximum = Function(r"\max\left(#*\right)", max, None)

_REWRITTEN: dict[np.ufunc, Callable[..., float]] = {
    np.exp: exp,
    np.log: log,
    np.log10: Function(r"\log_{10}\left(#0\right)", math.log10),
    np.log2: Function(r"\log_{2}\left(#0\right)", math.log2),
    np.log1p: lambda x: log(1 + x),
    np.expm1: lambda x: exp(x) - 1,
    np.tanh: tanh,
    np.sqrt: lambda x: x**0.5,
    np.cbrt: lambda x: x ** (1 / 3) if x >= 0 else -((-x) ** (1 / 3)),
    np.square: lambda x: x**2,
    np.reciprocal: lambda x: 1 / x,
    np.hypot: lambda x, y: (x**2 + y**2) ** 0.5,
    np.negative: neg,
    np.ceil: Function(r"\left\lceil #0\right\rceil", math.ceil),
    np.floor: Function(r"\left\lfloor #0\right\rfloor", math.floor),
    **dict.fromkeys([np.absolute, np.fabs], absolute),
    **dict.fromkeys([np.minimum, np.fmin], minimum),
    **dict.fromkeys([np.maximum, np.fmax], maximum),
}


@cache
def _by_name(ufunc: np.ufunc) -> Function:
    return Function(rf"\mathrm{{{ufunc.__name__}}}\left(#*\right)", ufunc, ("",) * ufunc.nin)


def _traced_builtin(function: Function) -> Callable[..., Any]:
    def call(*arguments: Any, **options: Any) -> Any:
        numbers = len(arguments) > 1 and all(isinstance(x, int | float) for x in arguments)
        return (function if numbers and not options else function.compute)(*arguments, **options)

    return call


# Python's own return one of their arguments, which would hide the comparison.
TRACED_BUILTINS = {"min": _traced_builtin(minimum), "max": _traced_builtin(maximum)}
