"""A script's own formulas as data, taken from a traced run, for a page to work again.

The shapes are declared in scripts/formulas/shapes.d.ts.
"""

import ast
import json
import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from hxlib.base.errors import InputError
from hxlib.catalog.formula import FUNCTIONS, Formula
from hxlib.notation.symbols import Symbol
from hxlib.notation.terms import Function, Term, walk
from hxlib.physics.effectiveness import MIXED_STREAMS
from hxlib.physics.fins import annular_fin_efficiency
from hxlib.site.practice.comparisons import Comparison, watching
from hxlib.site.practice.tabulating import Argument, tabulated
from hxlib.worksheet.dependence import direct_uses, upstream
from hxlib.worksheet.functions import ROUND_UP, maximum, minimum, ntu
from hxlib.worksheet.record import Record
from hxlib.worksheet.runner import run

Expression = Any  # a number, a name, or [operation, *arguments]
Data = dict[str, Any]

_BUILT_IN: dict[Any, str] = {f: f.__name__ for f in FUNCTIONS.values() if callable(f)}
_BUILT_IN |= {math.log10: "log10", math.log2: "log2", ROUND_UP.compute: "roundUp"}
_SIGNS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"}


@dataclass
class _LookUp:
    compute: Callable[..., Any]
    calls: list[tuple[float, ...]] = field(default_factory=list)
    worked: set[int] = field(default_factory=set)  # the arguments that rest on a step
    is_needed: bool = False


class Exporter:
    """One problem's programs, one for each way through its script, and the tables they share."""

    def __init__(self) -> None:
        self.programs: list[Data] = []
        self._look_ups: dict[object, _LookUp] = {}
        self._changes: dict[str, set[str] | None] = {}

    def add(self, key: Record, needed: set[str]) -> int:
        """The place of the program that this traced run follows. Look-ups are tabulated only for
        the steps that are `needed`, and those that they rest on."""
        with watching() as comparisons:
            record = _one_pass(key)
        uses, guards = direct_uses(key), []
        needed = needed.union(*(upstream(uses, name) for name in needed))
        steps = [
            _Line(record, self._look_ups, name in needed).step(name, uses[name])
            for name in record.computed
        ]
        lines, side = json.dumps(steps), _Line(record, self._look_ups, False)
        for number, comparison in enumerate(comparisons):
            # One on the givens alone comes out the same whatever a student types.
            if not (side.is_worked(comparison.left) or side.is_worked(comparison.right)):
                continue
            holds = side.condition(comparison)
            if (asked := f"{holds}{comparison.after}{lines}") not in self._changes:
                self._changes[asked] = _changed_if_reversed(record, key, number)
            if (changed := self._changes[asked]) is None:
                guards.append({"after": comparison.after, "holds": holds})
            for step in steps[comparison.after :] if changed else ():
                if step["name"] in (changed or ()) and "formula" in step:
                    step["formula"] = ["provided", holds, step["formula"]]
        if (program := {"steps": steps, "guards": guards}) not in self.programs:
            self.programs.append(program)
        return self.programs.index(program)

    def tables(self) -> Iterator[Data | None]:
        for look_up in self._look_ups.values():
            columns = enumerate(zip(*look_up.calls, strict=True))
            arguments = [Argument(list(used), i in look_up.worked) for i, used in columns]
            yield tabulated(look_up.compute, arguments) if look_up.is_needed else None


@dataclass
class _Line:
    """Exports the terms of one line of a script."""

    record: Record
    look_ups: dict[object, _LookUp]
    is_needed: bool

    def step(self, name: str, uses: set[str]) -> Data:
        record, line = self.record, self.record.computed[name]
        step = {"name": name, "uses": sorted(uses)}
        if name in record.assumed:
            return step
        if bracket := record.brackets.get(name):
            assert isinstance(line, Term)
            ends = list(map(self.expression, line.args[:2]))
            return step | {"trial": {"between": ends, "target": bracket.target}}
        if uses <= _names(line):
            return step | {"formula": self.expression(line)}
        # The trace was lost, as in math.exp or scipy, so the step itself is looked up.
        inputs = [Term(record.values[n], record.symbol(n)) for n in sorted(uses)]
        compute = partial(_step_alone, record, name, sorted(uses))
        return step | {"formula": self._table(name, compute, inputs)}

    def condition(self, comparison: Comparison) -> Expression:
        return [comparison.relation, *map(self.expression, (comparison.left, comparison.right))]

    def expression(self, term: float) -> Expression:
        if not isinstance(term, Term):
            return float(term)
        op = term.op
        if isinstance(op, Symbol):  # which may be a surface's dimension, or a constant
            return op.name if self.record.values.get(op.name) == float(term) else float(term)
        if isinstance(op, str):
            return [op, *map(self.expression, term.args)]
        if not isinstance(op, Function):  # a label on the formula inside
            return self.expression(term.args[0])
        if op.compute in _BUILT_IN:
            return [_BUILT_IN[op.compute], *map(self.expression, term.args)]
        # A curve's formula is only its piece at this point, and one argument tabulates cheaply.
        write = partial(op.formula, *term.args) if op.formula and term.args[1:] else None
        if write and (by_hand := self._by_hand(write)):
            return by_hand
        if op.chart == ("annular fin",) and op.axes:  # five arguments, but a chart of two
            return self._table(op.chart, _fin_chart, op.axes(*term.args))
        if op.chart[:1] == ("correction factor",) and op.chart[1] not in MIXED_STREAMS:
            return self.expression(_factor_from_ntu(term.args[0], term.args[1], *op.chart[1:]))
        return self._table((op.compute, len(term.args)), op.compute, term.args)

    def is_worked(self, term: float) -> bool:
        return not _names(term).isdisjoint(self.record.computed)

    def _by_hand(self, write: Callable[[], float | None]) -> Expression:
        """A function's closed form, which holds only away from the limits that it tests for."""
        with watching() as comparisons:
            formula = write()
        if formula is None:
            return None
        found = self.expression(formula)
        for number, comparison in enumerate(comparisons):
            with watching(number), suppress(ValueError, ArithmeticError):
                if _outline(write() or 0.0) == _outline(formula):
                    continue
            found = ["provided", self.condition(comparison), found]
        return found

    def _table(
        self, identity: object, compute: Callable[..., Any], arguments: Sequence[float]
    ) -> Expression:
        look_up = self.look_ups.setdefault(identity, _LookUp(compute))
        look_up.calls.append(tuple(map(float, arguments)))
        look_up.worked |= {i for i, x in enumerate(arguments) if self.is_worked(x)}
        look_up.is_needed |= self.is_needed
        return ["table", list(self.look_ups).index(identity), *map(self.expression, arguments)]


def expression_of(text: str, key: Record) -> Expression:
    """A formula of a problem's file. `value` stays a name."""
    constants = FUNCTIONS | (key.case.surface.geometry if key.case.surface else {})

    def export(node: ast.expr) -> Expression:
        match node:
            case ast.Name(name):
                return name if name in key.values or name == "value" else constants[name]
            case ast.BinOp(left, sign, right):
                return [_SIGNS[type(sign)], export(left), export(right)]
            case ast.UnaryOp(sign, operand):
                return ["neg", export(operand)] if isinstance(sign, ast.USub) else export(operand)
            case ast.Call(ast.Name("log"), [x, base]):
                return ["/", ["log", export(x)], ["log", export(base)]]
            case ast.Call(ast.Name(name), arguments):
                return [name, *map(export, arguments)]
        return float(ast.literal_eval(node))

    return export(Formula(text).tree)


def _one_pass(key: Record) -> Record:
    """At the key's own assumed values, and as far as its last step."""
    # The givens too: a student's paper always pins something, and a guard may be waived for that.
    held = {name: key.values[name] for name in (*key.case.givens, *key.assumed, *key.brackets)}
    return run(key.case.pinned(held), traced=True, until=list(key.computed)[-1])


def _changed_if_reversed(record: Record, key: Record, number: int) -> set[str] | None:
    """The steps that are worked otherwise if one comparison goes the other way. A caution changes
    none, and None means that the script refuses."""
    with watching(number) as made:
        try:
            other = _one_pass(key).computed
        except InputError as error:
            # Unless it refused at once, the other branch may only have failed at these values.
            is_guard = len(made) == number + 1 and not error.__context__
            in_doubt = () if made[number].is_companions else record.computed
            return None if is_guard else set(in_doubt)
    return {
        name
        for name, line in record.computed.items()
        if name not in other or _outline(other[name]) != _outline(line)
    }


def _outline(formula: float) -> object:
    """Equal for equal formulas, whatever values their names have."""
    if not isinstance(formula, Term):
        return float(formula)
    op = formula.op
    own = op.name if isinstance(op, Symbol) else op.tex if isinstance(op, Function) else op
    return own, *map(_outline, formula.args)


def _names(formula: float) -> set[str]:
    return {term.op.name for term in walk(formula) if isinstance(term.op, Symbol)}


def _step_alone(record: Record, name: str, inputs: list[str], *values: float) -> float:
    pins = record.values | dict(zip(inputs, values, strict=True))
    return run(record.case.pinned(pins), until=name).computed[name]


def _fin_chart(abscissa: float, radius_ratio: float) -> float:
    """With unit k, t and L_c, the abscissa is √h."""
    r_1 = 1 / (radius_ratio - 1)
    return float(annular_fin_efficiency(abscissa**2, 1.0, 1.0, r_1, r_1 + 1))


def _factor_from_ntu(P: float, R: float, arrangement: str, shells: int) -> float:
    """F by its definition. Its own chart ends along a curve, which a table follows badly."""
    eps, C_r = P * maximum(R, 1), minimum(R, 1 / R)
    return ntu(eps, C_r, "counterflow") / ntu(eps, C_r, arrangement, shells)
