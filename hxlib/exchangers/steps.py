"""A step of a solution as lines of script, and the steps that solve one equation each way."""

import ast
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache, reduce
from typing import Any, NamedTuple

from hxlib.catalog import syntax
from hxlib.exchangers.variables import Names, is_quantity, symbol


class Guard(NamedTuple):
    """What must hold. In the message, <q> stands for the name with its value."""

    condition: str
    message: str
    extras: tuple[tuple[str, str], ...] = ()  # formulas for the message's other numbers
    caution: str = ""  # its kind, if the solution goes on all the same

    @property
    def names(self) -> Names:
        return frozenset().union(*map(reads, [self.condition, *dict(self.extras).values()]))


class Blunder(NamedTuple):
    """A likely mistake in a step, for marking."""

    name: str
    step: str
    formula: str
    hint: str


@dataclass(frozen=True)
class Step:
    code: str
    why: str = ""  # the idea behind it. With none, it belongs to that of the step before
    after: tuple[str, ...] = ()  # values that it waits for, though it does not use them
    is_rate: bool = False  # it uses the rate equation, and not only the energy balances
    is_property: bool = False
    is_optional: bool = False  # it is written only when a later step needs it
    equation: str = ""  # that it rearranges
    guards: tuple[Guard, ...] = ()
    blunders: tuple[Blunder, ...] = ()
    opens: str = ""  # the guess that it makes
    closes: str = ""  # the guess that it confirms

    @property
    def gives(self) -> tuple[str, ...]:
        return _read(self.code)[0]

    @property
    def needs(self) -> Names:
        return _read(self.code)[1].union(self.after) if self.after else _read(self.code)[1]

    def renamed(self, names: Mapping[str, str]) -> "Step":
        return replace(self, code=renamed(self.code, names), equation="", blunders=())


@cache
def _read(code: str) -> tuple[tuple[str, ...], Names]:
    tree = syntax.parse(code)
    gives = tuple(line.name for line in syntax.assignments(tree))
    confirmed = [name for line in tree.body for name in syntax.names_confirmed(line)]
    used = filter(is_quantity, [*syntax.names_in(tree), *confirmed])
    return gives, frozenset(used).difference(gives)


def reads(code: str) -> Names:
    return _read(code)[1]


def renamed(code: str, names: Mapping[str, str]) -> str:
    """With other names for these, in its formulas and in what it confirms."""
    tree = syntax.parse(code)
    places = [node for node in syntax.in_order(tree) if isinstance(node, ast.Name)]
    for word in (word for call in syntax.calls(tree, "confirm") for word in call.keywords):
        name, line, start = word.arg or "", word.lineno, word.col_offset
        end = start + len(name)
        places.append(
            ast.Name(name, lineno=line, end_lineno=line, col_offset=start, end_col_offset=end)
        )
    return syntax.replaced(code, [(node, names[node.id]) for node in places if node.id in names])


def solved(equation: str, why: str, *unknowns: str, **options: Any) -> Iterator[Step]:
    """A step for each of the unknowns, which are by default all that the equation has.

    In `why`, {it} stands for the unknown's meaning.
    """
    subject = _read(equation)[0]
    for name in unknowns or (*subject, *sorted(reads(equation))):
        code = equation if name in subject else f"{name} = {_isolated(equation, name)}"
        reason = why.replace("{it}", f"the {symbol(name).meaning}") if "{it}" in why else why
        yield Step(code, reason, equation=equation, **options)


@cache
def _isolated(equation: str, name: str) -> str:
    """The formula for a name that stands once on the right, by undoing what is done to it."""
    (line,) = syntax.assignments(syntax.parse(equation))
    side: ast.expr = line.formula
    other: ast.expr = ast.Name(line.name)

    def holds(node: ast.expr) -> bool:
        return name in syntax.names_in(node)

    while not isinstance(side, ast.Name):
        match side:
            case ast.BinOp(left, ast.Add(), right):
                side, rest = (left, right) if holds(left) else (right, left)
                other = ast.BinOp(other, ast.Sub(), rest)
            case ast.BinOp(left, ast.Sub(), right) if holds(left):
                side, other = left, ast.BinOp(right, ast.Add(), other)
            case ast.BinOp(left, ast.Sub(), right):
                side, other = right, ast.BinOp(left, ast.Sub(), other)
            case ast.BinOp(left, ast.Pow(), ast.Constant(2)):
                side, other = left, ast.Call(ast.Name("sqrt"), [other], [])
            case ast.BinOp(_, ast.Mult() | ast.Div(), _):
                (above, below), (over, under) = _factors(side), _factors(other)
                if any(map(holds, below)):
                    above, below, over, under = below, above, under, over
                side = next(filter(holds, above))
                other = _fraction(below + over, under + [x for x in above if x is not side])
            case _:
                raise ValueError(f"{equation} cannot be rearranged for {name}")
    return ast.unparse(other).replace(" ** ", "**")


def _factors(node: ast.expr) -> tuple[list[ast.expr], list[ast.expr]]:
    """Those above the line and those below it."""
    match node:
        case ast.BinOp(left, ast.Mult() | ast.Div() as op, right):
            (a, b), (c, d) = _factors(left), _factors(right)
            return (a + c, b + d) if isinstance(op, ast.Mult) else (a + d, b + c)
        case ast.Constant(1):
            return [], []
    return [node], []


def _fraction(above: list[ast.expr], below: list[ast.expr]) -> ast.expr:
    def product(factors: list[ast.expr]) -> ast.expr:
        return reduce(lambda a, b: ast.BinOp(a, ast.Mult(), b), factors or [ast.Constant(1)])

    return ast.BinOp(product(above), ast.Div(), product(below)) if below else product(above)
