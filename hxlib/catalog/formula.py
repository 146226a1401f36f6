"""A formula in a problem file, which stands in for a step of the script."""

import ast
import math
from collections import ChainMap
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from types import CodeType
from typing import Any

from hxlib.base.errors import InputError
from hxlib.catalog import syntax

FUNCTIONS: dict[str, Any] = {
    name: getattr(math, name) for name in ("pi", "sqrt", "exp", "log", "tanh", "floor", "ceil")
} | {"min": min, "max": max, "abs": abs}
_ARITHMETIC = (ast.Expression, ast.BinOp, ast.UnaryOp, ast.Call, ast.Name, ast.Load, ast.Constant)
_SIGNS = (ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow, ast.USub, ast.UAdd)


@dataclass(frozen=True)
class Formula:
    """Arithmetic on the givens, earlier steps, the surface's dimensions and `value`, all in SI.

    `value` is what the step's own line gave. A dimension is `core.D_h` as in a script, or `D_h`.
    """

    text: str

    def __post_init__(self) -> None:
        _read(self.text)

    @property
    def names(self) -> list[str]:
        """The quantities that it needs."""
        return list(_read(self.text)[1])

    @property
    def tree(self) -> ast.expr:
        """With `D_h` for `core.D_h`. It is shared, so leave it unchanged."""
        return _read(self.text)[2]

    def evaluate(self, value: float, *known: Mapping[str, float]) -> float:
        """Raises NameError for a name that none of `known` has."""
        names: Any = ChainMap({"value": value}, *known, FUNCTIONS)  # type: ignore[arg-type]
        result = eval(_read(self.text)[0], {"__builtins__": {}}, names)
        if isinstance(result, complex):
            raise ValueError("math domain error")
        return float(result)


@lru_cache(maxsize=1024)
def _read(text: str) -> tuple[CodeType, list[str], ast.expr]:
    try:
        [statement] = syntax.parse(text.strip()).body
    except (SyntaxError, ValueError):
        statement = ast.Pass()
    if not isinstance(statement, ast.Expr):
        raise InputError(f"{text!r} cannot be read as a formula.")
    tree = ast.Expression(syntax.without_owner(statement.value, "core"))
    for node in ast.walk(tree):
        is_text = isinstance(node, ast.Constant) and not isinstance(node.value, int | float)
        unknown = isinstance(node, ast.Call) and getattr(node.func, "id", "") not in FUNCTIONS
        if is_text or unknown or not isinstance(node, _ARITHMETIC + _SIGNS):
            raise InputError(
                f"{text!r} is not plain arithmetic. A formula has names, numbers, + - * / **, "
                f"and {', '.join(FUNCTIONS)}."
            )
        if isinstance(node, ast.Constant):
            node.value = float(str(node.value))  # a power of whole numbers could run for ever
    names = [name for name in syntax.names_in(tree) if name not in FUNCTIONS and name != "value"]
    return compile(tree, "<formula>", "eval"), names, tree.body
