"""The standard sections of a solution. In a run that nobody reads, they do nothing."""

from collections.abc import Callable, Iterable, Sequence
from functools import wraps
from typing import Concatenate, ParamSpec

from hxlib.catalog.surface_file import find_surface
from hxlib.notation.blocks import Block, Table
from hxlib.notation.digits import number
from hxlib.notation.symbols import Symbol
from hxlib.sections import notes, standard, statement
from hxlib.sections.property_tables import heading
from hxlib.worksheet.record import Finished, Record
from hxlib.worksheet.sheet import Worksheet

P = ParamSpec("P")


def shown(
    section: Callable[Concatenate[Record, P], Iterable[Block]],
) -> Callable[Concatenate[Worksheet, P], None]:
    """Turn a maker of blocks into a call that a script makes on its worksheet."""

    @wraps(section)
    def call(s: Worksheet, /, *arguments: P.args, **options: P.kwargs) -> None:
        if s.record.reader:
            s.show()
            s.record.emit(*section(s.record, *arguments, **options))

    return call


@shown
def known(record: Record) -> Iterable[Block]:
    """Where a notebook shows the statement and data, if not at `start`. Pages place their own."""
    return [*_untitled(standard.question(record)), *_untitled(standard.data(record))]


@shown
def find(record: Record) -> Iterable[Block]:
    return standard.parts(record)


def _untitled(section: list[Block]) -> list[Block]:
    return section[1:]


@shown
def surface(record: Record, name: str) -> Iterable[Block]:
    """The geometry and provenance of a surface other than the problem's."""
    return statement.surface_data(find_surface(name), record.case.problem)


@shown
def choices(record: Record) -> Iterable[Block]:
    """The values under [choices]: a designer's, which the statement leaves open."""
    case = record.case
    yield statement.values_table(
        (case.problem.symbol(name), case.givens[name]) for name in case.problem.file.choices
    )


@shown
def table(
    record: Record, header: Sequence[str], rows: Iterable[Sequence[str | float]]
) -> Iterable[Block]:
    """A heading that is a step's name shows its symbol and unit, and takes numbers in SI."""
    symbols = [record.case.problem.symbol(h) if h in record.values else None for h in header]

    def title(text: str, symbol: Symbol | None) -> str:
        return heading(symbol) if symbol else text

    def cell(value: str | float, symbol: Symbol | None) -> str:
        if isinstance(value, str):
            return value
        return symbol.figure(value, 3) if symbol else number(value, 3)

    cells = tuple(tuple(map(cell, row, symbols)) for row in rows)
    yield Table(tuple(map(title, header, symbols)), cells)


def answers(s: Worksheet) -> None:
    """The end of the steps, and the boxed answers. A run that nobody reads ends here."""
    record = s.record
    record.answered = True
    if not record.reader:
        raise Finished
    s.show()
    record.sections.pop("answers", None)  # a notebook may have changed them
    section = standard.answers(record)
    prose = (cell.text for cell in record.case.problem.script.cells if cell.is_prose)
    has_heading = any(line.lower().startswith("## answer") for t in prose for line in t.split("\n"))
    record.emit(*(_untitled(section) if has_heading else section))


def printed(s: Worksheet) -> dict[str, float]:
    """The values that the book prints; none once a given has been changed."""
    case = s.record.case
    return {} if case.changes else {name: q.si for name, q in case.problem.printed.items()}


@shown
def closing(record: Record) -> Iterable[Block]:
    """The appendix, for a notebook. Pages add their own."""
    return notes.closing(record)
