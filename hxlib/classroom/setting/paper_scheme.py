"""scheme.pdf: what a marker of paper scripts holds. Its ranges are those that `grade` accepts."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeVar

from hxlib.base import parallel
from hxlib.classroom.assignment import Assignment
from hxlib.classroom.phrases import in_marks, plain
from hxlib.classroom.setting.questions import Question
from hxlib.classroom.setting.ranges import Column, Range
from hxlib.formats.document import Booklet, Document
from hxlib.marking.by_hand import accepted, blunder_values
from hxlib.marking.variants import Variant
from hxlib.notation.blocks import Block, Prose, Room, Table
from hxlib.notation.markup import capitalised, escape, plain_tex
from hxlib.worksheet.runner import run
from hxlib.worksheet.writing import formula_of

UPRIGHT, TURNED = 3, 4  # versions side by side on a page
KEY_ACROSS, FOLLOWED = 7, 6  # values across the key by student, and across the table of blunders
LINES = 44  # of a table, on an upright page
WIDEST_FORMULA = 46  # characters; a wider one goes under its table
UNCHANGED, DEAD_END = "·", "—"

HOW_TO_MARK = (
    "Each value is followed by the range to accept, which takes in every fair route. Values in "
    "bold are marked. Charge a slip once: a later value that follows from it keeps its marks."
)

Item = TypeVar("Item")


@dataclass(frozen=True)
class Worked:
    """One version's or student's problem."""

    id: str
    values: dict[str, float]  # of the givens and steps
    ranges: dict[str, list[Range]]
    blunders: dict[str, dict[str, float]]  # the steps that can be worked after each

    def accepts(self, name: str, value: float) -> bool:
        return any(low <= value <= high for low, high in self.ranges[name])


def scheme(
    assignment: Assignment, questions: Sequence[Question], drawn: Mapping[str, list[Variant]]
) -> Booklet:
    """`drawn` has the variants of each version or, if there are none, of each student."""
    is_key, is_turned = not assignment.versions and len(drawn) > TURNED, len(drawn) == TURNED
    work, alone = partial(_work, questions, is_key), len(drawn) * len(questions) < 150
    everyone = parallel.each(work, drawn.items(), len(drawn), "Marking scheme", alone=alone)
    names = {s.id: s.id + f" {s.name}" * (s.name not in ("", s.id)) for s in assignment.students}
    documents = []
    for question, worked in zip(questions, zip(*everyone, strict=True), strict=True):
        if is_key:
            pages = [[*_steps(question, []), *_key_by_student(question, worked, names)]]
        else:
            pages = [_side_by_side(question, some) for some in _in(UPRIGHT + is_turned, worked)]
        documents += [question.titled(Document("", "", blocks)) for blocks in pages]
    total = in_marks(sum(question.total for question in questions))
    header = assignment.header.on_page(f"Marking scheme · {total}")
    header = replace(header, instructions=HOW_TO_MARK)
    return Booklet(documents, header, assignment.printing.paper, landscape=is_turned)


def _work(
    questions: Sequence[Question], is_key: bool, job: tuple[str, list[Variant]]
) -> list[Worked]:
    id, variants = job
    found = []
    for question, variant in zip(questions, variants, strict=True):
        task = question.task
        values = run(task.case.given(variant.givens)).values | variant.answers
        ranges = accepted(task, variant, question.to_mark if is_key else question.all_steps)
        found.append(Worked(id, values, ranges, {} if is_key else blunder_values(task, variant)))
    return found


def _side_by_side(question: Question, versions: Sequence[Worked]) -> list[Block]:
    """The blunders go overleaf, if that leaves each table whole on a page."""
    steps, blunders = list(_steps(question, versions)), list(_blunders(question, versions))
    above, below = (
        sum(len(block.rows) for block in blocks if isinstance(block, Table))
        for blocks in (steps, blunders)
    )
    turns = len(versions) <= UPRIGHT and above <= LINES < above + below * max(len(versions), 2)
    return [*steps, *[Room()] * turns, *blunders]


def _steps(question: Question, versions: Sequence[Worked]) -> Iterator[Block]:
    """The givens that differ, and then each part's steps. With no versions, only the formulas."""
    problem, record = question.problem, run(question.task.case, traced=True)
    rows, notes = _labelled("Given", list(_givens(question, versions))), []
    for letter, names in question.steps.items():
        part = []
        for name in names:
            symbol, (formula, source) = problem.symbol(name), formula_of(record, name)
            if name not in question.to_mark and (name.endswith("_check") or not formula + source):
                continue  # it only repeats another
            what = f"${symbol.tex} = {formula}$"
            if len(plain_tex(what.strip("$"))) > WIDEST_FORMULA:
                notes.append(what.replace(r",\ ", "$, $") + ".")
                formula, source = "", "see below"
            if not formula:
                what = f"${symbol.tex}$, {escape(symbol.meaning + f' ({source})' * bool(source))}"
            column = _column(question, name, versions)
            cells = ("{} ({})".format(*_cell(question, column, one)) for one in versions)
            part.append((what, escape(column.unit), *cells, _marks(question, name)))
        if problem.parts[letter].open:
            blanks = [""] * (len(versions) + 1)
            part.append(("Open: see the worked solution", *blanks, _marks(question, f"({letter})")))
        rows += _labelled(f"**({letter})**" if len(problem.file.parts) > 1 else "Find", part)
    header = ("", "Step", "Unit", *(escape(one.id) for one in versions), "Marks")
    yield Table(header, tuple(rows), widths=(1, 5.6, 2.3, *[3.3] * len(versions), 1.1))
    known = question.task.scheme.routes
    routes = [
        f"{escape(route)} (for {', '.join(symbols)})"
        for at, (route, steps) in enumerate(known.items())
        if steps not in list(known.values())[:at]  # a problem's own may repeat a common one
        if (symbols := [f"${problem.symbol(n).tex}$" for n in question.all_steps if n in steps])
    ]
    yield from map(Prose, notes + [f"Other fair routes: {'; '.join(routes)}."] * bool(routes))


def _givens(question: Question, versions: Sequence[Worked]) -> Iterator[tuple[str, ...]]:
    for name in question.problem.givens:
        if len({one.values[name] for one in versions}) > 1:
            symbol = question.problem.symbol(name)
            values = (symbol.figure(one.values[name]) for one in versions)
            yield f"${symbol.tex}$, {escape(symbol.meaning)}", escape(symbol.unit.text), *values, ""


def _labelled(label: str, rows: Sequence[tuple[str, ...]]) -> list[tuple[str, ...]]:
    return [("" if number else label, *row) for number, row in enumerate(rows)]


def _blunders(question: Question, versions: Sequence[Worked]) -> Iterator[Block]:
    """Each that puts a step out of its range: where it first shows, and the answers that follow."""
    hints = {blunder.name: blunder.hint for blunder in question.task.scheme.blunders}
    first = {name: sign for name in hints if (sign := _first_sign(question, name, versions))}
    if not first:
        return
    answers, rows = [_column(question, name, versions) for name in _followed(question)], []
    labels = "<br>".join(escape(one.id) for one in versions)
    for blunder in sorted(first, key=lambda name: question.all_steps.index(first[name])):
        step = _column(question, first[blunder], versions)
        cells = (
            "<br>".join(_made(column, one, blunder) for one in versions)
            for column in (step, *answers)
        )
        rows.append((_described(hints[blunder]), labels, _heading(step), *cells))
    yield Prose(
        f"**Common blunders in Problem {question.number},** and the answers that follow from each. "
        f"A dot ({UNCHANGED}) is an answer that stays right. A dash ({DEAD_END}) is one that can "
        "no longer be worked."
    )
    header = ("Blunder", "", "Shows in", "as", *map(_heading, answers))
    for_labels = min(0.4 + 0.2 * max(len(one.id) for one in versions), 4)
    yield Table(header, tuple(rows), widths=(6, for_labels, 2, 1.5, *[1.7] * len(answers)))


def _first_sign(question: Question, blunder: str, versions: Sequence[Worked]) -> str | None:
    for name in question.all_steps:
        for one in versions:
            made = one.blunders.get(blunder, {})
            if name in made and not one.accepts(name, made[name]):
                return name
    return None


def _followed(question: Question) -> list[str]:
    """The answers that a page has room for: first the main one and each part's last."""
    problem = question.problem
    lasts = [part.answers[-1] for part in problem.parts.values() if part.answers]
    wanted = list(dict.fromkeys([problem.main_answer, *lasts, *reversed(problem.marked)]))
    return [name for name in question.all_steps if name in wanted[:FOLLOWED]]


def _described(hint: str) -> str:
    """A student's hint, without its hedging. A symbol at its start keeps its case."""
    text = hint.removeprefix("It looks as if ")
    return escape(capitalised(text) if re.match("(a|[a-z]{2,}) ", text) else text)


def _made(column: Column, one: Worked, blunder: str) -> str:
    name = column.symbol.name
    if (value := one.blunders.get(blunder, one.values).get(name)) is None:
        return DEAD_END
    is_right = math.isclose(value, one.values[name], rel_tol=1e-6)
    return UNCHANGED if is_right else column.figure(value)


def _key_by_student(
    question: Question, everyone: Sequence[Worked], names: Mapping[str, str]
) -> Iterator[Block]:
    for some in _in(KEY_ACROSS, question.to_mark):
        columns = [_column(question, name, everyone) for name in some]
        joint = "{} ({})" if len(some) <= TURNED else "{}<br>{}"
        rows = tuple(
            (escape(names[one.id]), *(joint.format(*_cell(question, c, one)) for c in columns))
            for one in everyone
        )
        header = ("Student", *map(_heading, columns))
        yield Table(header, rows, widths=(4, *[3] * len(some)))


def _column(question: Question, name: str, versions: Sequence[Worked]) -> Column:
    return Column.of(question.problem.symbol(name), [one.values[name] for one in versions])


def _cell(question: Question, column: Column, one: Worked) -> tuple[str, str]:
    """The value, and what to accept."""
    name = column.symbol.name
    value, spans = column.with_ranges(one.values[name], one.ranges[name])
    return f"**{value}**" if name in question.to_mark else value, " or ".join(spans)


def _heading(column: Column) -> str:
    return "<br>".join(filter(None, [f"${column.symbol.tex}$", escape(column.unit)]))


def _marks(question: Question, name: str) -> str:
    return f"**{plain(question.marks[name])}**" if name in question.marks else ""


def _in(size: int, items: Sequence[Item]) -> list[Sequence[Item]]:
    """As few runs of at most this size as will do, all of about one length."""
    size = math.ceil(len(items) / math.ceil(len(items) / size))
    return [items[start : start + size] for start in range(0, len(items), size)]
