"""The assignment folder: everything that marking needs, whatever is installed later."""

import json
from base64 import b64decode, b64encode
from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any

from pydantic import InstanceOf, TypeAdapter

from hxlib.base.errors import InputError
from hxlib.catalog.case import Case
from hxlib.catalog.older_spellings import as_it_was_set
from hxlib.catalog.problem import Problem
from hxlib.catalog.script_file import Script
from hxlib.checks.sensitivity import Influence
from hxlib.classroom.due import read_due, shown, written
from hxlib.classroom.roster import Student
from hxlib.formats import document
from hxlib.marking.released import ReleasedTask
from hxlib.marking.scheme import Scheme
from hxlib.marking.variants import Task, Variant
from hxlib.physics.surfaces import Surface

FORMAT = 3
RECORD = "assignment.json"
VARIANTS = "variants.jsonl"
_DAMAGE = (OSError, ValueError, LookupError, TypeError, AttributeError)


@dataclass(frozen=True)
class Printing:
    paper: document.Paper = "a4"
    full: bool = False  # each solution has its appendix


@dataclass(frozen=True)
class Header:
    """What stands at the top of every page for a student. Nobody's numbers depend on it."""

    course: str = ""
    title: str = ""
    due: datetime | None = None  # in the class's own time zone
    instructions: str = ""  # Markdown

    def on_page(self, whom: str = "", blanks: tuple[str, ...] = ()) -> document.Header:
        due = f"Due {shown(self.due)}" if self.due else ""
        return document.Header(self.course, self.title, due, self.instructions, whom, blanks)

    def dump(self) -> dict[str, str]:
        return vars(self) | {"due": written(self.due) if self.due else ""}

    @classmethod
    def load(cls, stored: dict[str, str]) -> "Header":
        due = read_due(stored["due"]) if stored.get("due") else None
        return TypeAdapter(cls).validate_python(stored | {"due": due})


@dataclass(frozen=True)
class Assignment:
    seed: str
    tasks: list[InstanceOf[Task]]
    students: list[Student]
    printing: Printing = field(default_factory=Printing)
    left_out: tuple[str, ...] = ()  # on the roster, but not in the class
    header: Header = field(default_factory=Header)
    versions: dict[str, list[Variant]] = field(default_factory=dict)  # of an exam, by name
    printed_weights: str = ""  # a digest of the marks that its pages show, if they show any
    grade_items: dict[str, float] = field(default_factory=dict)  # a gradebook's, and their maxima
    roster_order: tuple[str, ...] = ()  # ids, if the latest roster has them in another order

    @property
    def problems(self) -> list[Problem]:
        return [task.case.problem for task in self.tasks]

    def dump(self) -> bytes:
        record = {
            "format": FORMAT,
            "seed": self.seed,
            "header": self.header.dump(),
            "printing": asdict(self.printing),
            "printed_weights": self.printed_weights,
            "problems": [_stored(task) for task in self.tasks],
            "versions": {name: list(map(vars, own)) for name, own in self.versions.items()},
            "grade_items": self.grade_items,
            "roster_order": self.roster_order,
            "left_out": self.left_out,
            "students": [vars(student) for student in self.students],
        }
        return json.dumps(record, indent=1, ensure_ascii=False).encode()

    @staticmethod
    def check(folder: Path) -> None:
        if not (folder / RECORD).is_file():
            raise InputError(f"{folder} is not an assignment folder: it has no {RECORD}.")

    @classmethod
    def load(cls, folder: Path) -> "Assignment":
        cls.check(folder)
        try:
            record = json.loads((folder / RECORD).read_bytes())
            if (format := record["format"]) > FORMAT:
                raise InputError(f"{folder} is in format {format}, which needs a newer hxlib.")
            tasks = [_restored(problem, folder) for problem in record["problems"]]
            header = Header.load(record.get("header", {}))
            return TypeAdapter(cls).validate_python(record | {"tasks": tasks, "header": header})
        except InputError:
            raise
        except _DAMAGE:
            raise InputError(f"{folder / RECORD} is damaged.") from None


def title(number: int, problem: Problem) -> str:
    """Problems are numbered from 1, in the order in which they were set."""
    return f"Problem {number}: {problem.file.title}"


def variant_line(student: Student, task: Task, variant: Variant) -> bytes:
    line = {"student": student.id, "problem": task.case.problem.id, **vars(variant)}
    return json.dumps(line).encode() + b"\n"


def stored_variants(
    folder: Path, assignment: Assignment
) -> Iterator[tuple[Student, list[Variant]]]:
    """Each student's variants, read as they are needed. Those of others are passed over."""
    try:
        with (folder / VARIANTS).open(encoding="utf-8") as file:
            for student in assignment.students:
                lines: list[dict[str, Any]] = []
                while len(lines) < len(assignment.tasks):
                    if (line := json.loads(file.readline()))["student"] == student.id:
                        lines.append(line)
                yield student, [Variant(v["givens"], v["answers"], v["tolerances"]) for v in lines]
    except _DAMAGE:
        raise InputError(f"{folder / VARIANTS} is missing or damaged.") from None


def _stored(task: Task) -> dict[str, Any]:
    case, problem = task.case, task.case.problem
    return {
        "id": problem.id,
        "file": problem.text,
        "script": problem.script.source,
        "companion": problem.script.companion_source,
        "units": problem.units,
        "parts": problem.chosen,
        "pictures": {name: b64encode(p.data).decode() for name, p in problem.pictures.items()},
        "surface": asdict(case.surface) if case.surface else None,
        "givens": dict(case.givens),
        "fixed": sorted(task.fixed),
        "reading_errors": [asdict(error) for error in task.errors],
        "scheme": task.stored_scheme(),
    }


def _restored(stored: dict[str, Any], folder: Path) -> Task:
    id, inside = stored["id"], folder / RECORD
    surface: Surface | None = TypeAdapter(Surface | None).validate_python(stored["surface"])
    script = Script.of(inside / f"{id}.py", stored["script"], stored.get("companion"))
    pictures = {name: b64decode(data) for name, data in stored.get("pictures", {}).items()}
    units = stored.get("units")
    path, parts = inside / f"{id}.toml", stored.get("parts", "")
    is_format_1 = not stored.get("scheme")  # which a later `assign` leaves so
    text = as_it_was_set(stored["file"]) if is_format_1 else stored["file"]
    problem = Problem(id, path, text, script, surface, units, pictures, parts)
    errors = TypeAdapter(tuple[Influence, ...]).validate_python(stored["reading_errors"])
    case, fixed = Case(problem, stored["givens"], surface), tuple(stored["fixed"])
    if is_format_1:
        return ReleasedTask(case, fixed, errors, Scheme())
    return Task(case, fixed, errors, Scheme.load(stored["scheme"]))
