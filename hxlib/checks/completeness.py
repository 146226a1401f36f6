"""Whether a handout, as written, has all that its marked answers depend on."""

import math
from collections.abc import Iterator, Sequence

from hxlib.base.errors import InputError
from hxlib.notation.blocks import Block, Prose, Table
from hxlib.notation.digits import as_tex
from hxlib.notation.figures import Plot
from hxlib.notation.markup import escape
from hxlib.notation.terms import Function, Term, is_look_up
from hxlib.worksheet.dependence import behind, look_ups
from hxlib.worksheet.record import Record
from hxlib.worksheet.runner import run


def missing(record: Record, handout: Sequence[Block]) -> Iterator[str]:
    """One message for each given or look-up that a student would need, and not find."""
    problem, case = record.case.problem, record.case
    tables = [block for block in handout if isinstance(block, Table)]
    texts = [block.markdown for block in handout if isinstance(block, Prose)]
    text = "\n".join([*texts, *(cell for table in tables for row in table.rows for cell in row)])
    needed = behind(record, problem.marked)
    for name, value in case.givens.items():
        shown = problem.symbol(name).show(value)
        is_there = escape(shown) in text or as_tex(shown) in text
        if not is_there and (name in needed or _moves_an_answer(record, name)):
            yield f"{name} = {shown}, which a marked answer depends on."
    has_chart = any(isinstance(block, Plot) for block in handout)
    for function, call in look_ups(record, needed):
        is_table = is_look_up(call)
        if not (_tabulated(record, function, call, tables) if is_table else has_chart or tables):
            yield f"{function.source.label if function.source else 'a chart'}, at this state."


def _moves_an_answer(record: Record, name: str) -> bool:
    """A given may act through an `if`, or through plain Python, where no formula shows it."""
    case, value = record.case, record.case.givens[name]
    whole = case.problem.symbol(name).allowed == "whole"
    try:
        other = run(case.given({name: value + 1 if whole else value * 1.01 or 0.01})).values
    except InputError:
        return True
    return any(not math.isclose(other[n], record.values[n]) for n in case.problem.marked)


def _tabulated(record: Record, function: Function, call: Term, tables: list[Table]) -> bool:
    """Whether some column of this property has rows on both sides of its value."""
    symbol = record.case.problem.localised(function.chart[2])
    tex = symbol.tex.partition("_")[0] if function.chart[1] == "saturated air" else symbol.tex
    for table in tables:
        columns = [i for i, title in enumerate(table.header) if title.startswith(f"${tex}")]
        cells = [row[i] for row in table.rows for i in columns if row[i]]
        values = [symbol.read(cell, bare=True).si for cell in cells]
        margin = 2e-3 * abs(call)  # a property may peak between two rows
        if values and min(values) - margin <= call <= max(values) + margin:
            return True
    return False


def typed_constants(record: Record) -> list[str]:
    """Steps that are a number in the script, which no handout can know to show."""
    needed = behind(record, record.case.problem.marked)
    return [n for n in needed if (x := record.computed.get(n)) and not isinstance(x, Term)]
