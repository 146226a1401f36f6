"""A problem as it stands on a sheet: its number, and the marks and steps of each of its parts."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from hxlib.catalog.case import Case
from hxlib.catalog.problem import Problem
from hxlib.classroom.assignment import Assignment, title
from hxlib.classroom.phrases import in_marks
from hxlib.classroom.weights import Weights
from hxlib.formats.document import Document, unworked
from hxlib.marking.variants import Task
from hxlib.sections.handout import together


@dataclass(frozen=True)
class Question:
    number: int
    task: Task  # which asks for whatever carries marks
    total: float
    marks: dict[str, float]  # of each answer, step and open part that has any
    steps: dict[str, list[str]]  # by part: those that no earlier part has needed

    @property
    def problem(self) -> Problem:
        return self.task.case.problem

    @property
    def part_marks(self) -> dict[str, float]:
        return {
            letter: sum(self.marks.get(name, 0) for name in (*steps, f"({letter})"))
            for letter, steps in self.steps.items()
        }

    @property
    def all_steps(self) -> list[str]:
        return [name for names in self.steps.values() for name in names]

    @property
    def to_mark(self) -> list[str]:
        """The answers, and the other steps that carry marks."""
        return [name for name in self.all_steps if name in (*self.marks, *self.problem.marked)]

    @property
    def method_steps(self) -> list[str]:
        return [name for name in self.to_mark if name not in self.problem.marked]

    def titled(self, document: Document) -> Document:
        """Under its number. The source names the problem, since answers are handed in by its id."""
        problem, source = self.problem, self.problem.file.source
        label = "" if problem.label in source else f"{problem.label}."
        heading = f"{title(self.number, problem)} ({in_marks(self.total)})"
        return replace(document, title=heading, subtitle=f"{label} {source}".strip())


def questions(tasks: Sequence[Task], weights: Weights) -> list[Question]:
    found = []
    for number, task in enumerate(tasks, 1):
        id = task.case.problem.id
        marks = {name: x for name in weights.items[id] if (x := weights.marks(id, name))}
        asking = weights.asking(task)
        found.append(Question(number, asking, weights.worth(id), marks, _steps(task, marks)))
    return found


def as_asked(assignment: Assignment, questions: Sequence[Question]) -> Assignment:
    """As its handouts put it, which ask for the steps that carry marks too."""
    return replace(assignment, tasks=[question.task for question in questions])


def handouts(
    questions: Sequence[Question], cases: Sequence[Case], *, hand_in: bool = True
) -> list[Document]:
    """The problems of one sheet, which shows each chart once."""
    documents = [
        question.titled(
            unworked(
                case,
                question.task.scheme,
                marks=question.part_marks,
                hand_in=hand_in,
                earning=question.method_steps,
            )
        )
        for question, case in zip(questions, cases, strict=True)
    ]
    names = [f"Problem {question.number}" for question in questions]
    pages = together([document.blocks for document in documents], names)
    return [replace(one, blocks=page) for one, page in zip(documents, pages, strict=True)]


def _steps(task: Task, marks: dict[str, float]) -> dict[str, list[str]]:
    """A step with marks that no answer rests on goes to the part in which it is worked."""
    bench, parts = task.bench(), task.case.problem.parts
    owner = {name: letter for letter, part in parts.items() for name in part.answers}
    for name, letter in list(owner.items()):
        owner = dict.fromkeys(bench.sources(name, {}), letter) | owner
    letter = next(iter(parts))
    steps: dict[str, list[str]] = {letter: [] for letter in parts}
    for name in (name for name in bench.steps if name in owner or name in marks):
        steps[letter := owner.get(name, letter)].append(name)
    return steps
