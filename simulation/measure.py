"""Marking a simulated class, and counting what goes wrong."""

import statistics
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from random import Random

from hxlib.catalog.case import Case
from hxlib.catalog.finding import built_in
from hxlib.marking import holding
from hxlib.marking.marker import diagnose
from hxlib.marking.marks import Mark
from hxlib.marking.released import ReleasedTask
from hxlib.marking.scheme import Scheme
from hxlib.marking.tolerance import within
from hxlib.marking.variants import Task, Variant, draw
from hxlib.sections.handout import handout
from hxlib.worksheet.runner import run
from simulation.guessing import guess
from simulation.kinds import Writer
from simulation.papers import BY_HAND, SOLUTIONS, Student, Values
from simulation.scripted import student_of

NOTICEABLE = 0.05
SLIPS_EACH = 8  # steps, chosen at random, in which each student slips
TRIES_EACH = 2  # of each student, at two slips and at a misread given

HONEST, ALONE = "honest papers that lose a mark", "the same, with answers only"
FREE, SLIP = "blunders over 5 % that cost nothing", "slips that cost other than one mark"
HINT, NAMED = "hints that name the wrong blunder", "declared blunders that are named"
HELD, HELD_BLUNDER = "honest or one-slip papers held", "papers with a blunder held"
HELD_MISREAD, HELD_TWO = "papers with a misread given held", "papers with two slips held"
HELD_RANDOM = "randomly wrong papers held"
LAST_YEAR, COPY = "marks for another seed's paper", "marks for a classmate's answers"
BOOK, MOVED = "marks for the book's answers", "marks for the book's answers, moved by up to 7 %"
MEDIAN, NONSENSE = "marks for the class median", "marks for nonsense"
SOURCE, BYSTANDER = "copies whose source is named", "other papers that name a classmate"
GUESSED, GUESSED_MEDIAN = "answers guessed from the handout", "the same answers, by the median"
UNHELD, ANSWERS_ONLY, FORMAT_1 = ", if nothing were held", ", with answers only", ", in format 1"
GOALS = {HONEST: 0.01, FREE: 0.05, SLIP: 0.01, HINT: 0.02, HELD: 0.002}
GOALS |= {LAST_YEAR: 0.1, COPY: 0.2, BOOK: 0.2, MOVED: 0.1, MEDIAN: 0.3, NONSENSE: 0.1}


@dataclass
class Tally:
    """Each measure's outcomes, by problem and by route, blunder or step."""

    outcomes: dict[str, dict[tuple[str, str], list[float]]] = field(
        default_factory=lambda: defaultdict(partial(defaultdict, list))
    )

    def add(self, measure: str, problem: str, kind: str, outcome: float) -> None:
        self.outcomes[measure][problem, kind].append(outcome)

    def merge(self, other: "Tally") -> None:
        """Take in the outcomes of other problems."""
        for measure, groups in other.outcomes.items():
            self.outcomes[measure].update(groups)

    def of(self, measure: str, problems: Container[str] | None = None) -> list[float]:
        groups = self.outcomes[measure].items()
        return [x for (id, _), each in groups if problems is None or id in problems for x in each]

    def rate(self, measure: str, problems: Container[str] | None = None) -> float:
        return statistics.fmean(self.of(measure, problems) or [0])

    def worst(self, measure: str) -> list[tuple[float, int, str, str]]:
        groups = self.outcomes[measure].items()
        rates = ((statistics.fmean(each), len(each), *group) for group, each in groups)
        return sorted((rate for rate in rates if rate[0]), reverse=True)


class Class:
    """A class that has been set one problem."""

    def __init__(self, id: str, size: int, seed: str, tally: Tally) -> None:
        self.id, self.seed, self.tally = id, seed, tally
        self.task = task = Task.of(Case.of(built_in(id)))
        self.answers = task.case.problem.marked
        self.variants = {str(n): draw(task, seed, str(n)) for n in range(size)}
        self.students = {n: self._student(v.givens, n) for n, v in self.variants.items()}

    def honest(self, name: str) -> None:
        student, seen = self.students[name], list[Values]()
        for number, (route, ways) in enumerate(student.routes.items()):
            work = self._finished(student, ways)
            if work not in seen or number < 3:  # else it has no bearing here
                seen.append(work)
                self._add(HONEST, route, self.lost(self.marks(name, work)) > 0)
                marks = self.marks(name, self._asked(work, self.answers), HELD + ANSWERS_ONLY)
                self._add(ALONE, route, self.lost(marks) > 0)

    def blunders(self, name: str, blunders: Container[str] | None = None) -> None:
        student = self.students[name]
        for blunder, declared in student.blunders.items():
            is_absurd = blunder == "properties at 700 K" and student.givens.get("T_hi", 0) < 600
            if is_absurd or (blunders is not None and blunder not in blunders):
                continue
            habits = student.habits(blunder)
            honest, work = self._finished(student, habits), student.work([*habits, blunder])
            if work and self._asked(work) != self._asked(honest):
                marks = self.marks(name, work, HELD_BLUNDER)
                self._hints(marks, blunder, declared)
                if self._moved(name, work, honest):
                    self._add(FREE, blunder, not self.lost(marks))
                    if declared:
                        self._add(NAMED, blunder, any(m.blunder == declared for m in marks))

    def slips(self, name: str, count: int = SLIPS_EACH) -> None:
        student = self.students[name]
        habits = student.habits("slips")
        honest = self._finished(student, habits)
        steps = Random(student.seed).sample(list(honest), min(count, len(honest)))
        for number, step in enumerate(steps):
            work = student.work(habits, student.slip(step))
            if work and self._moved(name, work, honest):
                marks = self.marks(name, work)
                self._add(SLIP, step, self.lost(marks) != 1)
                is_mean = step in ("T_hm", "T_cm")
                self._hints(marks, f"a slip in {step}", "property temperature" * is_mean)
                if number < TRIES_EACH:
                    self.marks(name, self._asked(work, self.answers), HELD + ANSWERS_ONLY)

    def muddles(self, name: str) -> None:
        """A student's own work, with more wrong in it than one slip makes."""
        writer = Writer(self.task, self.students[name])
        kinds = [(HELD_MISREAD, writer.misread_given), (HELD_TWO, writer.two_slips)]
        for number in range(TRIES_EACH):
            for measure, write in kinds:
                if paper := write():
                    self.marks(name, paper, measure)
                    if not number:
                        self.marks(name, self._asked(paper, self.answers), measure + ANSWERS_ONLY)
        if paper := writer.at_random():
            self.marks(name, paper, HELD_RANDOM)

    @cached_property
    def _papers(self) -> dict[str, Values]:
        return {n: self._asked(self._finished(s, BY_HAND)) for n, s in self.students.items()}

    def copy(self, name: str, chance: Random) -> None:
        """A classmate's finished paper."""
        classmate = chance.choice([other for other in self._papers if other != name])
        paper = self._papers[classmate]
        self._add(SOURCE, "", self._named(paper, self._guess(COPY, name, paper)) == classmate)

    def guesses(self, names: Iterable[str]) -> None:
        """Papers that owe nothing to the student's own givens."""
        papers = self._papers
        median = {n: statistics.median_low(p[n] for p in papers.values()) for n in self.task.asked}
        for name in names:
            chance = Random(f"{self.seed} {name}")
            self.copy(name, chance)
            book = Writer(self.task, self._student(self.task.case.givens, f"book {name}"))
            self._guess(BOOK, name, book.honest() or {})
            self._guess(MOVED, name, book.moved() or {})
            self._guess(MEDIAN, name, median)
            for kind, values in self._nonsense(chance):
                self._guess(NONSENSE, name, values, kind)

    def last_year(self, name: str) -> None:
        """A finished paper for another seed's givens."""
        givens = draw(self.task, f"before {self.seed}", name).givens
        paper = Writer(self.task, self._student(givens, f"before {name}")).honest() or {}
        named = self._named(paper, self._guess(LAST_YEAR, name, paper))
        self._add(BYSTANDER, "", named in self.variants)
        answers = self._asked(paper, self.answers)
        self._guess(LAST_YEAR + ANSWERS_ONLY, name, answers)
        if self.id in SOLUTIONS:  # the others are newer than format 1
            older = ReleasedTask(self.task.case, (), self.task.errors, Scheme())
            self._score(LAST_YEAR + FORMAT_1, "", older, draw(older, self.seed, name), answers)

    def handouts(self, names: Iterable[str]) -> None:
        """Each answer for which a table or chart offers a value, handed in alone."""
        problem, books = self.task.case.problem, run(self.task.case).values
        for variant in (self.variants[name] for name in names):
            blocks = handout(self.task.case.given(variant.givens), scheme=self.task.scheme)
            for name, answer in variant.answers.items():
                if (taken := guess(blocks, problem.symbol(name), books[name])) is not None:
                    median = statistics.median_low(v.answers[name] for v in self.variants.values())
                    for measure, value in ((GUESSED, taken), (GUESSED_MEDIAN, median)):
                        self._add(measure, name, within(value, answer, variant.tolerances[name]))

    def _nonsense(self, chance: Random) -> Iterator[tuple[str, Values]]:
        """In the handout's units."""
        symbols = list(map(self.task.case.problem.symbol, self.task.asked))
        yield "ones", {s.name: s.unit.to_si(1) for s in symbols}
        yield "zeros", {s.name: s.unit.to_si(0) for s in symbols}
        yield "random", {s.name: s.unit.to_si(10 ** chance.uniform(-2, 4)) for s in symbols}

    def _guess(self, measure: str, name: str, values: Values, kind: str = "") -> bool:
        return self._score(measure, kind, self.task, self.variants[name], values)

    def _score(self, measure: str, kind: str, task: Task, variant: Variant, values: Values) -> bool:
        """Count the share of the marks that a paper earns, and say whether it is held."""
        marks = diagnose(task, values, variant)
        share = sum(m.earned for m in marks if m.name in self.answers) / len(self.answers)
        is_held = bool(holding.why_held(task, values, marks, variant))
        self._add(measure, kind, 0 if is_held else share)
        self._add(measure + UNHELD, kind, share)
        return is_held

    def _named(self, values: Values, is_held: bool) -> str:
        near = holding.nearest(values, self.variants) if is_held else {}
        return holding.source(self.task, values, near) if near else ""

    def marks(self, name: str, work: Values, if_held: str = HELD) -> list[Mark]:
        values, variant = self._asked(work), self.variants[name]
        marks = diagnose(self.task, values, variant)
        self._add(if_held, "", bool(holding.why_held(self.task, values, marks, variant)))
        return marks

    def _hints(self, marks: list[Mark], cause: str, declared: str) -> None:
        for mark in (mark for mark in marks if mark.blunder):
            self._add(HINT, f"{cause}: {mark.blunder}", mark.blunder != declared)

    def _student(self, givens: Mapping[str, float], name: str) -> Student:
        return student_of(self.task, givens, f"{self.seed} {self.id} {name}")

    def _moved(self, name: str, work: Values, honest: Values) -> bool:
        """A temperature is measured by its change from the nearest given one."""
        symbol = self.task.case.problem.symbol
        givens = [T for n, T in self.variants[name].givens.items() if symbol(n).is_temperature]
        for answer in self.answers:
            origins = givens if symbol(answer).is_temperature else [0]
            size = min(abs(honest[answer] - origin) for origin in origins)
            if abs(work[answer] - honest[answer]) > NOTICEABLE * size:
                return True
        return False

    def _finished(self, student: Student, ways: Iterable[str]) -> Values:
        work = student.work(ways)
        if work is None:
            raise RuntimeError(f"{student} cannot be solved by hand.")
        return work

    def _asked(self, work: Values, names: Iterable[str] = ()) -> Values:
        return {name: work[name] for name in names or self.task.asked if name in work}

    def lost(self, marks: list[Mark]) -> int:
        return sum(not mark.earned for mark in marks if mark.name in self.answers)

    def _add(self, measure: str, kind: str, outcome: float) -> None:
        self.tally.add(measure, self.id, kind, outcome)
