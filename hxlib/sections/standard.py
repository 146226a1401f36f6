"""The sections that every solution has, made from its record alone."""

from collections.abc import Callable, Iterable
from functools import wraps

from hxlib.notation.blocks import Block, Caution, Notice, Prose, Table
from hxlib.notation.markup import escape, listed
from hxlib.notation.precision import USUAL, quoted
from hxlib.notation.symbols import Symbol
from hxlib.sections import statement
from hxlib.sections.humid_air_data import specific_heat
from hxlib.worksheet.dependence import look_ups
from hxlib.worksheet.record import Record
from hxlib.worksheet.solution import method_warnings

ANSWERS = Prose("## Answers")


def once(make: Callable[[Record], Iterable[Block]]) -> Callable[[Record], list[Block]]:
    """Kept on the record, so that a layout knows the blocks that a script has already shown."""

    @wraps(make)
    def section(record: Record) -> list[Block]:
        if make.__name__ not in record.sections:
            record.sections[make.__name__] = list(make(record))
        return record.sections[make.__name__]

    return section


@once
def question(record: Record) -> Iterable[Block]:
    """The statement, the schematic, and any given that they leave out."""
    yield Prose("## Problem")
    yield from statement.question(record.case)


@once
def parts(record: Record) -> Iterable[Block]:
    return statement.parts(record.case)


@once
def data(record: Record) -> Iterable[Block]:
    blocks = taken(record)
    return [Prose("## Data"), *blocks] if blocks else []


def taken(record: Record) -> list[Block]:
    """What the working takes from elsewhere: the surface, and the book's readings."""
    case, problem = record.case, record.case.problem
    read = [function for function, _ in look_ups(record, record.computed)]
    blocks = statement.surface_data(
        case.surface, problem, read if record.computed else None, record.figures
    )
    blocks += specific_heat(record)
    if case.method == "book" and problem.book:
        what = listed([what for what, _ in problem.book])
        blocks.append(Prose(f"**Book method.** This working takes {what} from the book."))
    return blocks


@once
def answers(record: Record) -> Iterable[Block]:
    """The boxed answers with every caution, as a script that calls `start` shows them itself."""
    return [*boxed(record), *limits(record), *minor_cautions(record)]


def boxed(record: Record) -> list[Block]:
    problem, rows = record.case.problem, []
    for letter, part in problem.parts.items():
        for symbol in map(problem.symbol, part.answers + part.unmarked):
            meaning, tex = statement.describe(symbol)
            value = escape(_answer(record, symbol))
            rows.append((f"{statement.part_label(problem, letter)} {meaning}".strip(), tex, value))
    box = Table(("Quantity", "Symbol", "Answer"), tuple(rows), boxed=True)
    return [ANSWERS, *[box] * bool(rows)]


def limits(record: Record) -> list[Block]:
    """What must stand beside the answers: the decisive cautions, and the warnings."""
    decisive = (text for kind, text in record.cautions.items() if kind in record.decisive)
    return [*map(Caution, decisive), *map(Notice, method_warnings(record.case) + record.warnings)]


def minor_cautions(record: Record) -> list[Block]:
    return [Prose(text) for kind, text in record.cautions.items() if kind not in record.decisive]


def _answer(record: Record, symbol: Symbol) -> str:
    """With as many figures as show why a count such as 14.01 is rounded up to 15."""
    value = record.values[symbol.name]
    figures = min(quoted(symbol, value), record.figures.get(symbol.name, USUAL))
    if value % 1 > 1e-9 and value in record.unrounded.values():
        while float(f"{value:.{figures}g}") <= int(value):
            figures += 1
    return symbol.show(value, figures)
