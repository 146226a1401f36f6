"""A handout's tables of properties, in the problem's units.

A table has a row for each value that a given pressure can take. Any other state lies within a round
grid, which is fine enough for a straight line between rows.
"""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

from hxlib.base.errors import InputError, unheard
from hxlib.catalog.case import Case
from hxlib.catalog.problem import Problem
from hxlib.inputs.measures import ATMOSPHERE
from hxlib.notation.blocks import Block, Prose, Table
from hxlib.notation.glossary import GLOSSARY
from hxlib.notation.markup import capitalised, escape
from hxlib.notation.symbols import Symbol
from hxlib.notation.terms import Function
from hxlib.sections.class_span import Span, varies
from hxlib.worksheet.runner import traced_run

MOST_GIVEN_ROWS = 30  # a given with more values than this is interpolated
BLOCK = 5  # a grid starts and ends on a multiple of so many steps, wherever the states lie
SHARE_OF_READING = 0.25  # of a look-up's reading error, which interpolation may use up
_STEPS = [n * 10.0**power for power in range(7, -7, -1) for n in (5, 2, 1)]


@dataclass(frozen=True)
class _Table:
    state: str
    index: Symbol  # of its first column
    pressure: tuple[float, ...]
    columns: tuple[Function, ...]
    rows: tuple[float, ...] = ()

    def value(self, function: Function, point: float) -> float:
        return float(function.compute(point, *self.pressure))

    def belongs_with(self, other: "_Table") -> bool:
        """A boiler's table and a condenser's, with different columns, are better apart."""
        if (self.state, self.index, self.pressure) != (other.state, other.index, other.pressure):
            return False
        overlap = self.rows[0] <= other.rows[-1] and other.rows[0] <= self.rows[-1]
        return overlap or set(self.columns) == set(other.columns)

    def joined(self, other: "_Table") -> "_Table":
        columns = tuple(dict.fromkeys([*self.columns, *other.columns]))
        return replace(self, columns=columns, rows=tuple(sorted({*self.rows, *other.rows})))


@unheard()  # rows past a correlation's range are no fault of the problem's
def property_tables(case: Case, spans: Iterable[Span]) -> list[Block]:
    by_state: dict[tuple[object, ...], list[Span]] = {}
    for span in spans:
        if (chart := span.function.chart)[0] == "table" and chart[3:]:
            by_state.setdefault((chart[1], span.function.takes, span.at), []).append(span)
    tables: list[_Table] = []
    for table in (_table(case, group) for group in by_state.values()):
        place = next((i for i, old in enumerate(tables) if old.belongs_with(table)), None)
        if place is None:
            tables.append(table)
        else:
            tables[place] = tables[place].joined(table)
    return [block for t in tables for block in _written(case.problem, t, _is_asked(case, t))]


def heading(symbol: Symbol) -> str:
    return f"${symbol.tex}$" + (f" ({escape(symbol.unit.text)})" if symbol.unit.text else "")


def _table(case: Case, spans: list[Span]) -> _Table:
    """For the look-ups that are made at one state."""
    function, name = spans[0].function, spans[0].at
    by, *others = function.takes or ("K",)
    index = case.problem.localised(GLOSSARY["T" if by == "K" else "p"])
    pressure = (spans[0].own or spans[0].low)[1:-1] or (ATMOSPHERE,) * len(others)
    table = _Table(function.chart[1], index, pressure, tuple(span.function for span in spans))
    rows = function.chart[3].rows
    if not rows and name in case.givens:
        choices = case.problem.ranges[name] if varies(case, name) else []
        if not choices or (by != "K" and len(choices) <= MOST_GIVEN_ROWS):
            rows = sorted({*choices, case.givens[name]})
    ends = min(span.low[0] for span in spans), max(span.high[0] for span in spans)
    return replace(table, rows=tuple(float(f"{x:.14g}") for x in rows or _grid(table, *ends)))


@lru_cache(maxsize=256)
def _written(problem: Problem, table: _Table, is_asked: bool) -> tuple[Block, Block]:
    columns = {problem.localised(function.chart[2]): function for function in table.columns}
    rows = []
    for point in table.rows:
        with suppress(InputError):  # the grid may run past the fluid's limits
            cells = (s.figure(table.value(f, point), _figures(s)) for s, f in columns.items())
            rows.append((table.index.figure(point), *cells))
    at = "".join(f" at {escape(_pressure(problem, p))}" for p in table.pressure)
    if is_asked:
        at = " at the pressure that you are asked to find"
    if table.state.startswith("saturated"):
        at = f", by {table.index.meaning}"
    origin = escape(table.columns[0].chart[3].origin)
    return (
        Prose(f"**{escape(capitalised(table.state))}{at}.** The values are from {origin}."),
        Table(tuple(map(heading, (table.index, *columns))), tuple(rows)),
    )


def _is_asked(case: Case, table: _Table) -> bool:
    """Whether its pressure is an answer, which its title must not give away."""
    found = set(table.pressure) - {ATMOSPHERE, *case.givens.values()}
    if not found:
        return False
    values = traced_run(case.exact()).values
    return any(math.isclose(values[name], p) for name in case.problem.answers for p in found)


def _pressure(problem: Problem, p: float) -> str:
    return "1\u00a0atm" if p == ATMOSPHERE else problem.localised(GLOSSARY["p"]).show(p)


def _figures(symbol: Symbol) -> int:
    """Enthalpies and entropies are used as small differences."""
    return 5 if symbol.name.startswith(("h_", "s_")) else 4


@lru_cache(maxsize=256)
def _grid(table: _Table, low: float, high: float) -> list[float]:
    """Whole blocks of rows from low to high, each as coarse as it can be."""
    unit, rows = table.index.unit, list[float]()
    reached, end = unit.from_si(low), unit.from_si(high)
    while not rows or reached < end:
        blocks = list(_blocks(table, reached))
        block = next((b for b in blocks if _is_straight(table, b, reached, end)), blocks[-1])
        rows += [row for row in block if not rows or row > reached]
        reached = block[-1]
    return list(map(unit.to_si, rows))


def _blocks(table: _Table, shown: float) -> Iterator[list[float]]:
    """The blocks of rows that hold this value, from the coarsest."""
    unit = table.index.unit
    kelvins = 56 if table.pressure else 2.3 if table.state.startswith("saturated") else 11.2
    widest = kelvins / unit.scale if unit.is_temperature else shown / 5
    for step in [step for step in _STEPS if step <= widest][:6]:
        first = BLOCK * math.floor(shown / step / BLOCK + 1e-9)
        yield [(first + row) * step for row in range(BLOCK + 1)]


def _is_straight(table: _Table, block: list[float], start: float, end: float) -> bool:
    """Whether its rows can be interpolated, where they are needed."""
    for below, above in pairwise(block):
        if above <= start or below > end:
            continue
        points = [table.index.unit.to_si(x) for x in (below, (below + above) / 2, above)]
        for function in table.columns:
            try:
                low, middle, high = (table.value(function, point) for point in points)
            except InputError:
                return False
            reading = function.source.reading if function.source else None
            allowed = abs(reading.apply(middle, SHARE_OF_READING) - middle) if reading else math.inf
            if abs((low + high) / 2 - middle) > allowed:
                return False
    return True
