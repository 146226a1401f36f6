"""The comparisons that a traced run makes, which are where its script may refuse or branch."""

import math
import operator
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from hxlib.base.errors import unheard
from hxlib.notation.terms import Term
from hxlib.worksheet.runner import waiting_sheet

_OPPOSITES = {"lt": "ge", "le": "gt", "gt": "le", "ge": "lt", "eq": "ne", "ne": "eq"}


@dataclass(frozen=True, eq=False)
class Comparison:
    """One that holds: a false `a < b` is kept as `a >= b`."""

    relation: str
    left: float
    right: float
    after: int  # so many steps
    is_companions: bool  # so it can refuse, but can change no step


@contextmanager
def watching(reverse: int = -1) -> Iterator[list[Comparison]]:
    """Lists them as they are made. The one numbered `reverse` is given the wrong outcome.

    Terms compare as plain floats at all other times, so that no other run pays for this.
    """
    made: list[Comparison] = []

    def watched(relation: str) -> Callable[[float, Any], Any]:
        def compare(left: float, right: Any) -> Any:
            if not isinstance(right, int | float):
                return NotImplemented
            holds = getattr(operator, relation)(float(left), float(right))
            if not math.isfinite(right):
                return holds
            true_relation = relation if holds else _OPPOSITES[relation]
            made.append(Comparison(true_relation, left, right, *_place()))
            return holds != (len(made) - 1 == reverse)

        return compare

    for relation in _OPPOSITES:
        setattr(Term, f"__{relation}__", watched(relation))
    try:
        with unheard():  # a reversed test of a range warns falsely
            yield made
    finally:
        for relation in _OPPOSITES:
            delattr(Term, f"__{relation}__")


def _place() -> tuple[int, bool]:
    sheet = waiting_sheet()
    return (len(sheet.record.computed), bool(sheet.record.section)) if sheet else (0, False)
