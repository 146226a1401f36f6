"""How marks, counts and lists are put, on a handout, in feedback and in a message alike."""

from collections.abc import Sequence

from hxlib.catalog.problem import Problem
from hxlib.notation.markup import listed


def plain(marks: float) -> str:
    return f"{round(marks, 2):g}"


def in_marks(marks: float) -> str:
    return f"{plain(marks) if marks else 'no'} mark{'s' * (plain(marks) != '1')}"


def out_of(marks: float, worth: float) -> str:
    return f"{plain(marks)} of {plain(worth)}"


def part_label(problem: Problem, part: str) -> str:
    """Such as 11.76(d). A problem of one part shows no letter."""
    return problem.id + part * (len(problem.file.parts) > 1)


def some(items: Sequence[str], most: int = 10) -> str:
    """The first few, and how many more there are."""
    return listed([*items[:most], *[f"{len(items) - most} more"] * (len(items) > most)])


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def which_students(ids: Sequence[str]) -> str:
    """Such as "student 007", or "2 students (007 and 008)"."""
    return f"{counted(len(ids), 'student')} ({some(ids, 3)})" if ids[1:] else f"student {ids[0]}"
