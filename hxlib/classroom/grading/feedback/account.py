"""All that one student is told, as plain data. Both the page and the text are written from it."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Literal

from hxlib.classroom.assignment import title
from hxlib.classroom.grading.feedback.own_working import OwnWorking, own_working
from hxlib.classroom.grading.paper import Paper
from hxlib.classroom.grading.results import Result
from hxlib.classroom.phrases import out_of
from hxlib.marking.marks import Mark
from hxlib.marking.variants import Task
from hxlib.notation.blocks import Block
from hxlib.notation.markup import listed
from hxlib.notation.symbols import Symbol

Standing = Literal["right", "lost", "waiting"]
HELD = (
    "These values do not follow from the numbers on your handout, so they have no marks yet. Your "
    "instructor will look at them."
)


@dataclass(frozen=True)
class Line:
    """One value that was asked for, or handed in besides."""

    symbol: Symbol
    gave: str
    mark: str  # "1 of 1", "no marks" or "held"
    standing: Standing
    why: str
    right_value: str = ""  # this and those below are whole sentences
    hint: str = ""
    working: OwnWorking = field(default_factory=OwnWorking)
    accepted: str = ""  # the range that would have been marked right


@dataclass(frozen=True)
class Section:
    title: str
    source: str
    score: str
    givens: list[tuple[Symbol, str]]
    lines: list[Line]
    remarks: list[str]


@dataclass(frozen=True)
class Account:
    who: str
    score: str
    remarks: list[str]
    sections: list[Section]

    @property
    def workings(self) -> Iterator[Block]:
        lines = (line for section in self.sections for line in section.lines)
        return (block for line in lines for block in line.working.blocks)


def account_of(result: Result, tasks: list[Task], hide_answers: bool) -> Account:
    who, remarks = result.student.who, result.remarks_for_student()
    if not result.took_part:  # who may yet be given more time, and so is told no answer
        return Account(who, "no mark" + " yet" * (not result.is_final), remarks, [])
    standing = f"{result.percent:g} %" + ", provisional" * (not result.is_final)
    score = f"{out_of(result.total, result.rubric.worth())} ({standing})"
    hide = hide_answers or any(fault.told for fault in result.faults)  # a file may be sent again
    pairs = enumerate(zip(tasks, result.papers, strict=True), 1)
    sections = [_Teller(result, task, paper, hide).section(n) for n, (task, paper) in pairs]
    return Account(who, score, remarks, sections)


class _Teller:
    """One student's paper on one problem."""

    def __init__(self, result: Result, task: Task, paper: Paper, hide: bool) -> None:
        self.result, self.task, self.paper, self.hide = result, task, paper, hide
        self.problem, self.work = paper.problem, paper.work
        self.marks = {mark.name: mark for mark in paper.marks}

    def section(self, number: int) -> Section:
        result, paper, problem = self.result, self.paper, self.problem
        score = out_of(result.score(paper), result.rubric.worth(problem.id))
        givens = [(problem.symbol(name), value) for name, value in paper.variant.givens.items()]
        return Section(
            title(number, problem),
            problem.label,
            "held" if result.is_held(paper) else score,
            [(symbol, symbol.show(value)) for symbol, value in givens],
            [self._line(name) for name in self._names()],
            list(self._remarks()),
        )

    def _names(self) -> list[str]:
        """What was handed in, and what was not but carries marks, in the solution's order."""
        given = {*self.work.values, *self.work.held}
        names = [name for name in self.task.asked if name in given or self._worth(name)]
        judged = list(self.marks)
        for n, name in reversed(list(enumerate(judged))):
            if name not in names:  # a step that was not asked for
                names.insert(names.index(judged[n + 1]) if judged[n + 1 :] else len(names), name)
        return [*names, *sorted(given - set(names))]

    def _remarks(self) -> Iterator[str]:
        if self.result.is_held(self.paper):
            yield HELD
            return
        for part in self.result.open_parts(self.paper):
            yield f"Part {part} is open-ended, and your instructor marks it."
        yield from self.result.by_hand(self.problem.id)

    def _worth(self, name: str) -> float:
        return self.result.rubric.weights.marks(self.problem.id, name)

    def _line(self, name: str) -> Line:
        result, symbol, mark = self.result, self.problem.symbol(name), self.marks.get(name)
        gave, worth = self._gave(symbol), self._worth(name)
        waiting = Line(symbol, gave, "held" if worth else "no marks", "waiting", "")
        if result.is_held(self.paper):
            return waiting
        if name in self.work.held and not result.settles(self.paper, name):
            return replace(waiting, why=f"{self.work.held[name]} Your instructor will look at it.")

        earned = bool(mark and mark.earned)
        share = result.rubric.share(result.student.id, (self.problem.id, name), earned)
        why = self._why(mark) if mark else self.work.held.get(name, "Not answered.")
        if share != earned:
            why += " Your instructor has given this mark by hand."
        answer = None if self.hide else self.paper.variant.answers.get(name)
        lead = "With no slip at all, it is" if mark and mark.verdict != "right" else "The key has"
        slip = mark if mark and mark.verdict == "wrong" else None
        return Line(
            symbol,
            gave,
            out_of(share * worth, worth) if worth else "no marks",
            "right" if share == 1 else "lost",
            why,
            "" if answer is None else f"{lead} {symbol.show(answer)}.",
            mark.hint if mark else "",
            self._working(slip) if slip else OwnWorking(),
            self._accepted(slip) if slip else "",
        )

    def _gave(self, symbol: Symbol) -> str:
        """As it was typed, and then as it was read, unless that is plain to see."""
        typed, value = self.work.typed.get(symbol.name, ""), self.work.values.get(symbol.name)
        if value is None:
            return typed
        number = typed.removesuffix(symbol.unit.text).strip()
        if re.fullmatch(r"-?\d+(\.\d+)?([eE][-+]?\d+)?", number) and math.isclose(
            symbol.unit.to_si(float(number)), value
        ):
            return f"{number} {symbol.unit.text}".strip()
        read = symbol.show(value)
        return read if typed in ("", read) else f"{typed}, read as {read}"

    def _why(self, mark: Mark) -> str:
        match mark.verdict:
            case "right":
                return f"Right, by another route: {mark.route}." if mark.route else "Right."
            case "follows" if mark.rests_on:
                slips = listed(list(mark.rests_on))
                return f"Worked correctly. It rests on your wrong {slips}, at no further cost."
            case "follows":
                return "Worked correctly from your own other values."
            case "inherits":
                slips = listed(
                    [n for n in mark.rests_on if not self._worth(n)] or ["earlier value"]
                )
                return (
                    f"Worked correctly, but from your wrong {slips}. A slip in a line with no "
                    "marks is charged to the next answer, which is this one."
                )
        if mark.pins.keys() & self.work.values.keys() - {mark.name}:
            return "Wrong: it is not what the handout's numbers and your earlier values give."
        return "Wrong: it is not what the numbers on your handout give."

    def _working(self, mark: Mark) -> OwnWorking:
        case = self.task.case.given(self.paper.variant.givens)
        return own_working(case, mark, self.work.values, self.hide)

    def _accepted(self, mark: Mark) -> str:
        if self.hide or not mark.expected:
            return ""
        symbol, (low, high) = self.problem.symbol(mark.name), mark.expected.span
        span = f"{symbol.figure(low)} to " * (low != high) + symbol.show(high)
        return f"From these numbers, the marking accepts {span}."
