"""Which names are temperatures and which are differences, read from a script's formulas.

It must be known before the script runs, since it decides what a given of 20 °F is in kelvin.
A formula's weight is how far its value moves when every temperature is raised by one degree: 1 for
a temperature, 0 for a difference, and None where that is not a plain number.
"""

import ast
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from hxlib.catalog.syntax import Assignment
from hxlib.notation.symbols import Kind, Symbol

_CHANGE = re.compile(
    r"(?i)(?<![a-z])(diff(erence)?|delta|rise|drop|fall|range|approach|superheat|subcool(ing)?"
    r"|excess|change|increase|decrease|margin|glide|pinch|lift|gain|lmtd|mtd|ttd|itd|dt)(?![a-z])"
)
_LEVEL = re.compile(r"(?i)temperature|point|bulb")
_WEIGHTS: dict[Kind, float] = {"temperature": 1.0, "difference": 0.0}


def suggested_kind(symbol: Symbol) -> Kind | None:
    """What the name says or, failing that, the head of the meaning."""
    head = re.split(r" (?:of|at|in|after|before|between|from|with|for) ", symbol.meaning)[0]
    if _CHANGE.search(symbol.name):
        return "difference"
    if re.match(r"T|t(_|\d|$)|(?i:temp)", symbol.name):
        return "temperature"
    return "difference" if _CHANGE.search(head) else "temperature" if _LEVEL.search(head) else None


def infer_kinds(
    steps: list[Assignment], givens: Iterable[str], find: Callable[[str], Symbol | None]
) -> dict[str, Kind]:
    """The kind of each given and step that is in degrees and has none yet.

    A step's follows from its formula. The givens take those that leave the least nonsense, such as
    a sum of two temperatures.
    """
    symbols = {n: s for n in givens if (s := find(n)) and s.unit.is_temperature and not s.kind}
    chosen = {name: suggested_kind(symbol) or "temperature" for name, symbol in symbols.items()}
    best = _Reading(find, chosen).of(steps)
    for name in symbols:
        if best.nonsense:
            other: Kind = "temperature" if chosen[name] == "difference" else "difference"
            trial = _Reading(find, chosen | {name: other}).of(steps)
            if trial.nonsense < best.nonsense:
                best, chosen = trial, chosen | {name: other}
    return best.kinds


@dataclass
class _Reading:
    find: Callable[[str], Symbol | None]
    given: dict[str, Kind]
    kinds: dict[str, Kind] = field(default_factory=dict)
    nonsense: float = 0.0
    variables: dict[str, float | None] = field(default_factory=dict)

    def of(self, steps: list[Assignment]) -> "_Reading":
        for name, kind in self.given.items():
            self._settle(name, kind)
        for step in steps:
            name, formula, weight = step.name, step.formula, self._weight(step.formula)
            if not (symbol := self.find(name)):
                self.variables[name] = weight
            elif symbol.unit.is_temperature:
                found = self._kind(formula, weight)
                self.nonsense += 2 * (weight not in (None, 0, 1))
                if symbol.kind:
                    self.nonsense += 2 * (found not in (None, symbol.kind))
                elif name not in self.kinds:
                    otherwise: Kind = "difference" if weight == 0 else "temperature"
                    self._settle(name, found or suggested_kind(symbol) or otherwise)
        return self

    def _settle(self, name: str, kind: Kind) -> None:
        self.kinds[name] = kind
        symbol = self.find(name)
        suggested = suggested_kind(symbol) if symbol else None
        self.nonsense += suggested not in (None, kind)

    def _kind(self, formula: ast.expr, weight: float | None) -> Kind | None:
        """With no degrees in it, a formula may be either: q/C is a difference, but pv/R is not."""
        has_degrees = any(self._named(node) is not None for node in ast.walk(formula))
        return (
            "temperature" if weight == 1 else "difference" if weight == 0 and has_degrees else None
        )

    def _named(self, node: ast.AST) -> float | None:
        symbol = self.find(node.id) if isinstance(node, ast.Name) else None
        if symbol and symbol.unit.is_temperature:
            kind = symbol.kind or self.kinds.get(symbol.name) or suggested_kind(symbol)
            return _WEIGHTS[kind or "temperature"]
        return None

    def _weight(self, node: ast.expr) -> float | None:
        match node:
            case ast.Name(id=name):
                return self._named(node) or self.variables.get(name, float(name == "ICE_POINT"))
            case ast.Constant() | ast.Attribute():
                return 0.0
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return None if (weight := self._weight(operand)) is None else -weight
            case ast.BinOp():
                return self._combined(node)
            case ast.Call(func=function, args=arguments):
                return self._called(
                    getattr(function, "attr", getattr(function, "id", "")), arguments
                )
        return None

    def _combined(self, node: ast.BinOp) -> float | None:
        left, right = self._weight(node.left), self._weight(node.right)
        numbers = [getattr(side, "value", None) for side in (node.left, node.right)]
        first, second = (x if isinstance(x, int | float) else None for x in numbers)
        if left is None or right is None:
            return None
        match node.op:
            case ast.Add() | ast.Sub() if first or second:  # a bare number may be either kind
                return None
            case ast.Add():
                return round(left + right, 9)
            case ast.Sub():
                return round(left - right, 9)
            case ast.Mult() if first or second:
                return (first or 0) * right + left * (second or 0)
            case ast.Div() if second:
                return left / second
        return 0.0 if left == right == 0 else None

    def _called(self, name: str, arguments: list[ast.expr]) -> float | None:
        weights = set(map(self._weight, arguments))
        if name.startswith("T_"):  # a look-up, such as water.T_sat
            return 1.0
        if name in ("min", "max", "minimum", "maximum", "abs", "float"):
            return weights.pop() if len(weights) == 1 else None
        if name == "assume":
            return (weights.pop() or None) if weights else None
        # A property at some temperature is no temperature itself, but an unknown function's may be.
        is_known = name in ("lmtd", "log", "exp", "sqrt", "tanh", "cp", "k", "rho", "mu")
        return 0.0 if is_known else None
