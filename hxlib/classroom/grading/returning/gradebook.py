"""The marks as files that the roster's own platform imports."""

import csv
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from hxlib.base.errors import InputError, warn
from hxlib.classroom.grade_items import item_name, stated_maximum
from hxlib.classroom.identity import Claim, Directory, Unclear
from hxlib.classroom.phrases import which_students
from hxlib.classroom.roster import PLATFORMS, Student
from hxlib.classroom.safe_text import csv_file, importable
from hxlib.inputs.tables import heading, maximum_in
from hxlib.notation.markup import listed

USUAL_SCALE = 100.0

_HEADINGS = {
    "moodle": {"email address": "Email address", "id number": "ID number", "username": "Username"},
    "canvas": {"student": "Student", "id": "ID", "sis user id": "SIS User ID"}
    | {"sis login id": "SIS Login ID", "section": "Section"},
    "blackboard": {"last name": "Last Name", "first name": "First Name", "username": "Username"}
    | {"student id": "Student ID"},
    "d2l": {"org defined id": "OrgDefinedId", "username": "Username"},
}
_CANVAS_DROPS = re.compile(r"(Current|Final) (Score|Points|Grade)|Override (Score|Grade)")

Shares = Mapping[str, float]  # by student, of the full marks; only those that are final


class Column(NamedTuple):
    item: str
    out_of: float


def relisted(students: list[Student], roster: list[Student]) -> list[Student]:
    """The class, with the identifying cells of a platform's export that it was not set from."""
    if not roster[0].platform:
        raise InputError(
            f"--roster takes an export from one of {', '.join(PLATFORMS.values())}, with its "
            "headings and their order unchanged."
        )
    directory, by_name = Directory(students), all(s.id == s.name for s in students)
    found: dict[str, list[Student]] = {}
    for row in roster:
        ids = [id for id in (row.id, *row.aliases) if not by_name]
        if row.name or row.aliases:  # a participant number names someone else in another assignment
            ids = [id for id in ids if id not in row.worksheet.values()]
        try:
            claims = [*(Claim("id", id) for id in ids), Claim("name", row.name)]
            found.setdefault(directory.find(claims), []).append(row)
        except Unclear as error:
            if error.candidates:
                warn(f"{row.name or row.id} is left out of the gradebook's file: {error}")
    rows = (own[0] if len(own := found.get(s.id, [])) == 1 else Student("") for s in students)
    return [
        replace(student, platform=row.platform, listing=row.listing, worksheet=row.worksheet)
        for student, row in zip(students, rows, strict=True)
    ]


def platform_of_class(students: list[Student]) -> str:
    return next((student.platform for student in reversed(students) if student.platform), "")


def column_for(
    students: list[Student], items: Mapping[str, float], titles: list[str], out_of: float | None
) -> Column:
    """The first of `titles` that is among the export's `items`, or else the first."""
    matches = (_matching(title, items) for title in titles)
    item = next(filter(None, matches), titles[0])
    if items and item not in items:
        names = [repr(item_name(title)) for title in items]
        warn(
            f"The gradebook's export has no column {item!r}. To fill one that it has, such as "
            f"{listed(names[-3:])}, name it with --item."
        )
    stated = items.get(item) or stated_maximum(item) or _worksheets_maximum(students)
    if out_of and stated and out_of != stated:
        warn(
            f"The marks are scaled to {out_of:g}, but the gradebook's column is out of {stated:g}, "
            f"and importing them will not change that. To match it, give --out-of {stated:g}."
        )
    return Column(item, out_of or stated or USUAL_SCALE)


def _matching(title: str, items: Mapping[str, float]) -> str:
    if title in items or stated_maximum(title):
        return title
    found = [item for item in items if heading(item_name(item)) == heading(item_name(title))]
    if len(found) > 1:
        raise InputError(
            f"--item: {title} could be {found[0]!r} or {found[1]!r}. Give one of them."
        )
    return "".join(found)


def gradebook(students: list[Student], shares: Shares, column: Column) -> bytes | None:
    """Whoever has no final mark is left out, since an imported blank erases the mark there."""
    platform = platform_of_class(students)
    if strangers := [student.id for student in students if student.platform != platform]:
        warn(
            f"The file for {PLATFORMS[platform]} leaves out {which_students(strangers)}, whom its "
            "export does not list. Give a newer export with --roster."
        )
    students = [student for student in students if student.platform == platform]
    if not (kinds := _identifying(platform, students)):
        wanted = " or ".join(_HEADINGS[platform].values())
        warn(f"A file for {PLATFORMS[platform]} needs everyone's {wanted}: give it in --roster.")
        return None
    item, out_of = column
    top: list[list[str | float]] = [[*(_HEADINGS[platform][kind] for kind in kinds), item]]
    rows: list[list[str | float]] = [
        [*(_cell(student, kind) for kind in kinds), round(out_of * shares[student.id], 2)]
        for student in students
        if student.id in shares
    ]
    if platform == "canvas":
        top.append(["Points Possible", *[""] * (len(kinds) - 1), out_of])
        if dropped := _CANVAS_DROPS.search(item):
            warn(f"Canvas drops a column whose name holds {dropped[0]!r}. Choose another --item.")
    elif platform == "d2l":
        is_whole = re.search(r"(?i) Points Grade( <.*)?$", item)
        top[0][-1:] = item if is_whole else f"{item} Points Grade", "End-of-Line Indicator"
        rows = [[*row, "#"] for row in rows]
    quoting = csv.QUOTE_ALL if platform == "blackboard" else csv.QUOTE_MINIMAL
    return csv_file(top + rows, guard=importable, quoting=quoting)


def worksheet(students: list[Student], shares: Shares) -> bytes | None:
    """Moodle's, on its own scale. It has no column of comments, where a blank would erase one."""
    if not (out_of := _worksheets_maximum(students)):
        if any(student.participant for student in students):
            warn("Moodle's grading worksheet gives no maximum grade, so it is not filled in.")
        return None
    students = [student for student in students if student.worksheet]
    identifier, *headings = students[-1].worksheet
    rows = [[identifier, "Full name", "Email address", *headings]]
    for student in (student for student in students if student.id in shares):
        participant, _, maximum, graded = student.worksheet.values()
        grade = f"{out_of * shares[student.id]:.2f}".replace(".", "," if "," in maximum else ".")
        who = (student.listing.get(kind, "") for kind in ("name", "email address"))
        rows.append([participant, *who, grade, maximum, graded])
    return csv_file(rows, guard=importable)


def _worksheets_maximum(students: list[Student]) -> float:
    cells = (
        list(student.worksheet.values())[2] for student in reversed(students) if student.worksheet
    )
    return maximum_in(next(cells, ""))


def _identifying(platform: str, students: list[Student]) -> list[str]:
    """Canvas goes by position. Moodle gives a row with a blank id to the student above it."""
    if platform == "canvas":
        return list(_HEADINGS[platform])
    enough = all if platform == "moodle" else any
    return [kind for kind in _HEADINGS[platform] if enough(s.listing.get(kind) for s in students)]


def _cell(student: Student, kind: str) -> str:
    cells = student.listing
    if kind == "student" and kind not in cells:  # not every Canvas imports names in two columns
        return ", ".join(filter(None, [cells.get("last name"), cells.get("first name")]))
    return cells.get(kind, "")
