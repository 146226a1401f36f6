"""The question as it is set: statement, schematic, givens and what to find. No answer is here."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from decimal import Decimal

from hxlib.catalog.case import Case
from hxlib.catalog.pictures import illustrated
from hxlib.catalog.problem import Problem
from hxlib.inputs.quantities import Quantity
from hxlib.notation.blocks import Block, Marked, Prose, Table
from hxlib.notation.digits import number, per, percent
from hxlib.notation.glossary import GEOMETRY, GLOSSARY
from hxlib.notation.markup import capitalised, escape, fill, listed, placeholders
from hxlib.notation.precision import NONE, USUAL, Figures
from hxlib.notation.symbols import Symbol
from hxlib.notation.terms import Function
from hxlib.physics.surfaces import Surface
from hxlib.sections.schematic import schematic
from hxlib.worksheet.dependence import behind
from hxlib.worksheet.runner import traced_run

_OPEN = "Show your working, and explain your conclusions."
_KINDS = {
    "circular-fin": "circular fins on round tubes",
    "continuous-fin": "continuous fins on round tubes",
    "flat-tube": "fins between flat tubes",
    "plate-fin": "fins between plates",
}


def filled(case: Case, text: str) -> str:
    def given(name: str, style: str) -> str:
        if name == "surface" and case.surface:
            return escape(case.surface.name)
        return escape(case.problem.symbol(name).show(case.givens[name]))

    return fill(text.strip(), given, [*case.problem.file.givens, *["surface"] * bool(case.surface)])


def part_label(problem: Problem, letter: str) -> str:
    return f"({letter})" if len(problem.file.parts) > 1 else ""


def describe(symbol: Symbol) -> tuple[str, str]:
    """The two cells that start a quantity's row in any table."""
    return escape(capitalised(symbol.meaning)), f"${symbol.tex}$"


def named(problem: Problem, names: Iterable[str]) -> str:
    """Quantities in words, each with its symbol."""
    return listed([_in_words(problem.symbol(name)) for name in names])


def _in_words(symbol: Symbol) -> str:
    return f"the {escape(symbol.meaning)} (${symbol.tex}$)"


def _to_report(symbol: Symbol, ask: str) -> str:
    """A symbol alone will do if it is the textbook's, or the question has just named it."""
    is_usual = symbol.name in GLOSSARY and GLOSSARY[symbol.name].tex == symbol.tex
    return f"${symbol.tex}$" if is_usual or symbol.meaning in ask else _in_words(symbol)


def values_table(values: Iterable[tuple[Symbol, float]], figures: Figures = NONE) -> Table:
    """`figures` are those that a working carries, where it needs more than the usual."""
    rows = ((*describe(s), escape(s.show(x, figures.get(s.name, USUAL)))) for s, x in values)
    return Table(("Quantity", "Symbol", "Value"), tuple(rows))


def wording(case: Case) -> list[Block]:
    statement = filled(case, case.problem.file.statement)
    return [*illustrated(statement, case.problem.pictures), *_gauge_notes(case)]


def question(case: Case, *, online: bool = False) -> list[Block]:
    """The statement, its schematic, and any given that the text does not quote."""
    file = case.problem.file
    asked = (part for part in case.problem.parts.values() if part.answers or not online)
    texts = [file.statement, *(part.ask for part in asked if not (online and part.open))]
    quoted = {name for text in texts for name in placeholders(text, file.givens)}
    others = [name for name in givens_of_parts(case) if name not in quoted]
    return [*wording(case), *schematic(case), *givens_table(case, others, "These are also given.")]


def givens_of_parts(case: Case) -> list[str]:
    """All the givens, but for those that belong only to a part that is not set."""
    problem, file = case.problem, case.problem.file
    if not problem.chosen:
        return list(file.givens)
    texts = [file.statement, *(part.ask for part in problem.parts.values())]
    kept = {name for text in texts for name in placeholders(text, file.givens)}
    kept.update(behind(traced_run(case.exact()), problem.answers))
    in_parts = {name for part in file.parts for name in placeholders(part.ask, file.givens)}
    return [name for name in file.givens if name in kept or name not in in_parts]


def givens_table(
    case: Case, names: list[str], lead_in: str, figures: Figures = NONE
) -> list[Block]:
    values = [(case.problem.symbol(name), case.givens[name]) for name in names]
    return [Prose(lead_in), values_table(values, figures)] if values else []


def _gauge_notes(case: Case) -> list[Block]:
    units = ((case.problem.symbol(name).unit, value) for name, value in case.givens.items())
    notes = (Quantity(Decimal(unit.from_si(value)), unit).note for unit, value in units)
    return [Prose(escape(f"The gauge pressure of {note}")) for note in notes if note]


def parts(
    case: Case,
    *,
    online: bool = False,
    marks: Mapping[str, float] | None = None,
    report: bool = True,
) -> list[Block]:
    """Those that are set. A quiz asks only what is marked, and its boxes say what to `report`."""
    return [
        block
        for letter, part in case.problem.parts.items()
        if part.answers or not online
        for block in _part(case, letter, online, report, (marks or {}).get(letter))
    ]


def to_find(problem: Problem) -> Prose:
    """What each part asks for, with the symbols that the working uses."""
    lines = []
    for letter, part in problem.parts.items():
        label, names = part_label(problem, letter), part.answers + part.unmarked
        wanted = f"Report {named(problem, names)}." if names else _OPEN
        lines.append(f"**{label}** " * bool(label) + wanted)
    return Prose("  \n".join(lines))


def _part(case: Case, letter: str, online: bool, report: bool, marks: float | None) -> list[Block]:
    problem, part = case.problem, case.problem.parts[letter]
    label = part_label(problem, letter)
    ask = (
        f"Find {named(problem, part.answers)}." if online and part.open else filled(case, part.ask)
    )
    text = f"**{label}** " * bool(label) + ask
    if report and part.answers and not online:
        symbols = map(problem.symbol, part.answers)
        text += f" Report {listed([_to_report(symbol, ask) for symbol in symbols])}."
    blocks: list[Block] = [*illustrated(text, problem.pictures)]
    if marks is not None:
        worth = f"{number(marks, 3) if marks else 'no'} mark{'s' * (marks != 1)}"
        last = blocks.pop() if blocks and isinstance(blocks[-1], Prose) else None
        blocks.append(Marked(last.markdown if isinstance(last, Prose) else "", worth))
    return blocks


def surface_data(
    surface: Surface | None,
    problem: Problem,
    read: Iterable[Function] | None = None,
    figures: Figures = NONE,
) -> list[Block]:
    """Its geometry, and how good its curves are, unless they are not among the functions `read`."""
    if surface is None:
        return []
    text = f"**Surface {escape(surface.name)}** has {_KINDS[surface.kind]}, with these dimensions."
    if read is None or any(function.chart == ("surface",) for function in read):
        j, f = (percent(curve.uncertainty) for curve in (surface.j_curve, surface.f_curve))
        is_straight = len(surface.j_curve.Re) == len(surface.f_curve.Re) == 2
        text += (
            " Its curves of the Colburn factor $j$ and the Fanning friction factor $f$ are "
            f"estimates{' in the form of power laws' * is_straight}, good to about ±{j} in $j$ "
            f"and ±{f} in $f$."
        )
    sizes = ((problem.localised(GEOMETRY[name]), x) for name, x in surface.geometry.items())
    table = values_table(sizes, figures)
    return [Prose(text), replace(table, rows=tuple(tuple(map(per, row)) for row in table.rows))]
