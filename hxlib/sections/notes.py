"""The instructor's notes: second models, sources, ranges, checks and symbols."""

from collections.abc import Iterator

from hxlib.notation.blocks import Block, Prose, SymbolTable
from hxlib.notation.markup import escape, listed
from hxlib.notation.symbols import Symbol
from hxlib.notation.terms import walk
from hxlib.sections import certainty, comparison, standard, statement
from hxlib.sections.numbering import Numbering
from hxlib.worksheet.dependence import look_ups
from hxlib.worksheet.record import Record


def for_the_instructor(record: Record) -> list[Block]:
    own = record.sections.get("notes", [])
    has_heading = own and isinstance(own[0], Prose) and own[0].markdown.startswith("## ")
    heading = [Prose("## Remarks")] * bool(own and not has_heading)
    return list(map(Numbering("N"), [*heading, *own, *closing(record)]))


@standard.once
def closing(record: Record) -> Iterator[Block]:
    """Those that need no author. They take dozens of runs, so the record keeps them."""
    problem = record.case.problem
    if sources := list(_sources(record)):
        yield from map(Prose, ["## Where the data come from", *sources])
    if problem.answers:
        yield Prose("## How sure is the answer?")
        yield from certainty.how_sure(record)
        yield from certainty.how_checked(record)
    if problem.book and not record.case.changes:
        yield Prose("## Book against exact")
        if problem.units != problem.file.units:
            yield Prose("This comparison is in the book's own units.")
        yield from comparison.book_against_exact(problem.in_units(problem.file.units))
    yield _symbols(record)


def _sources(record: Record) -> Iterator[str]:
    if surface := record.case.surface:
        yield f"**Surface {escape(surface.name)}.** {escape(surface.provenance)}"
    fluids: dict[str, list[str]] = {}
    for function, _ in look_ups(record, record.computed):
        if function.chart[0] == "table":
            origin = function.chart[3].origin if function.chart[3:] else "CoolProp"
            fluids.setdefault(origin, []).append(function.chart[1])
    for origin, names in fluids.items():
        yield escape(f"The properties of {listed(list(dict.fromkeys(names)))} are from {origin}.")


def _symbols(record: Record) -> SymbolTable:
    symbols = {name: record.case.problem.symbol(name) for name in record.values}
    for formula in record.computed.values():
        for term in walk(formula):
            if isinstance(term.op, Symbol) and term.op.name != "pi":
                symbols.setdefault(term.op.name, record.case.problem.localised(term.op))
    rows = [
        (*statement.describe(symbol)[::-1], escape(symbol.unit.text or "–"), f"`{name}`")
        for name, symbol in sorted(symbols.items(), key=lambda item: item[0].casefold())
        if not name.endswith("_check")
    ]
    return SymbolTable(("Symbol", "Meaning", "Unit", "Name"), tuple(rows))
