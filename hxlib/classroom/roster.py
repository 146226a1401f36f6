"""Class lists: a table of ids and names, a platform's export, or one name a line."""

import re
import unicodedata
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from pathlib import Path

from hxlib.base.errors import InputError, suggestion, warn
from hxlib.classroom.headings import IDS, NAMES, TITLE_ROWS, kind_of, kinds_of, unaccented
from hxlib.classroom.participants import Worksheet
from hxlib.inputs.tables import Row, Table, heading, read_tables
from hxlib.inputs.workbooks import Uncalculated

MOST_STUDENTS = 100_000
LONGEST_TEXT = 200  # characters in an id or a name

PLATFORMS = {"moodle": "Moodle", "canvas": "Canvas", "blackboard": "Blackboard", "d2l": "D2L"}
CUT_ID = re.compile(r"\d([.,]\d+)?[eE]\+\d+")  # what a spreadsheet makes of a long number
_MOODLE_IDS = {"email address", "id number", "username"}
_ABOUT_COLUMNS = {"pointspossible", "points", "date"}  # Canvas's and Google Classroom's rows
_NOT_STUDENTS = {"studenttest", "teststudent", "total", "totals", "classaverage", "average"}
_STUDENT_ROLE = r"stud|learner|pupil|teilnehm|etudiant|estudiant|estudante|alumn|aluno"
_STAFF_ROLE = (
    r"teach|instruct|assistant|grader|tutor|designer|observer|manager|admin|guest|reader|prof"
    r"|lecturer|staff|builder|facilitator|trainer|dozent|enseignant|docent|^g?ta$|test|demo|view"
)


@dataclass(frozen=True)
class Student:
    id: str
    name: str = ""
    aliases: tuple[str, ...] = ()  # other ids from the roster, by which submissions may come
    platform: str = ""  # whose export the roster was
    listing: dict[str, str] = field(default_factory=dict)  # its identifying cells, by kind
    version: str = ""  # of an exam, as the roster's column of that name has it
    worksheet: dict[str, str] = field(default_factory=dict)  # the cells that Moodle takes back

    @property
    def who(self) -> str:
        return self.id if self.name in ("", self.id) else f"{self.name} ({self.id})"

    @property
    def participant(self) -> str:
        """The number by which one Moodle assignment knows the student, if the roster has it."""
        return self.listing.get("participant", "")


Listed = dict[str, Student]  # by place in the file, such as "row 5"


def numbered(count: int) -> list[Student]:
    """Ids that stay the same as the count grows."""
    if not 1 <= count <= MOST_STUDENTS:
        raise InputError(f"--count must be from 1 to the limit of {MOST_STUDENTS:,} students.")
    return [Student(f"{number:03d}") for number in range(1, count + 1)]


def read_roster(
    path: Path,
    id_column: str | None = None,
    encoding: str | None = None,
    leave_out: Collection[str] = (),
    *,
    sets_class: bool = True,
) -> list[Student]:
    """`leave_out` names people who are not students, each by any of their ids or by name.

    Advice on the options of `assign` is given only for a roster that `sets_class`.
    """
    first, *others = read_tables(path, MOST_STUDENTS + TITLE_ROWS, encoding)
    if header := _header(first, id_column):
        students = _by_headings([first, *_alike(others, header)], header, id_column, sets_class)
    elif id_column:
        raise InputError(f"{path} has no column headed {id_column}.")
    else:
        students = _without_headings(first)
        _alike(others, Row(0, []))
    for text in leave_out:
        students.pop(_place_of(text, students, path), None)
    return _checked(path, students)


def _header(table: Table, id_column: str | None) -> Row | None:
    def likeness(row: Row) -> tuple[int, int]:
        chosen = heading(id_column or "id")
        known = sum(kind_of(c) in IDS + NAMES or heading(c) == chosen for c in row.cells)
        return known, len(row.cells)

    if worksheet := Worksheet.of(table):
        return worksheet.header
    header = max(table.rows[:TITLE_ROWS], key=likeness)
    return header if likeness(header)[0] else None


def _alike(tables: list[Table], header: Row) -> list[Table]:
    """The further sheets that go on with the list, as one for each section does."""
    alike = [table for table in tables if _below(table, header) is not None]
    for table in tables:
        fate = "is read too" if table in alike else "has other headings, and was not read"
        warn(f"{table.path}: the sheet {table.sheet} {fate}.")
    return alike


def _below(table: Table, header: Row) -> list[Row] | None:
    tops = [row.number for row in table.rows[:TITLE_ROWS] if row.cells == header.cells]
    if not tops:
        return None
    return [row for row in table.rows if row.number > tops[0] and row.cells != header.cells]


def _place_of(text: str, students: Listed, path: Path) -> str:
    wanted = folded(without_hash(text))
    at = [n for n, s in students.items() if wanted in map(folded, (s.id, s.name, *s.aliases))]
    if len(at) > 1:
        raise InputError(f"--leave-out: {text} could be {at[0]} or {at[1]} of {path}.")
    if not at:  # it may be one who has left the course
        warn(f"--leave-out: {text} is not a student in {path}.")
    return at[0] if at else ""


def _by_headings(
    tables: list[Table], header: Row, id_column: str | None, sets_class: bool
) -> Listed:
    path, worksheet = tables[0].path, Worksheet.of(tables[0])
    rows = {table.place(row): row for table in tables for row in _below(table, header) or ()}
    if len(tables) > 1:  # a sheet of the whole class repeats those of its sections
        rows = dict({tuple(row.cells): (place, row) for place, row in rows.items()}.values())
    _check_size(path, len(rows))  # before the rows are read, so that the refusal is quick
    titles = list(map(heading, header.cells))
    kinds = kinds_of(header, next(iter(rows.values()), header))
    if worksheet and not set(kinds) & set(IDS):  # as when marking is blind
        kinds[0] = "id"
    at = {kind: kinds.index(kind) for kind in kinds}
    platform, names = "moodle" if worksheet else _platform(titles, kinds), _name_columns(at)
    if "student" in at and {"problem", "value"} <= set(titles):
        raise InputError(f"{path} is a sheet of answers, not a roster.")
    ids = _id_columns(path, header, kinds, id_column)
    rows = {
        place: row
        for place, row in rows.items()
        if _is_student(f"{path}, {place}", row, names, ids, at.get("role"))
    }
    ids = _used(ids, rows.values(), bool(id_column))
    for column, title in enumerate(header.cells if rows and not ids else []):
        codes = {c for row in rows.values() if re.search(r"\d$|@", c := row.cell(column))}
        if not kinds[column] and len(codes) == len(rows):
            raise InputError(
                f"{path}: it is not clear which column holds the ids. Choose {title!r}, or "
                "another, with --id-column."
            )
    if sets_class and (len(set(ids)) > 1 or (not ids and len(titles) > len(names))):
        source = f"the column {header.cells[ids[0]]}" if ids else "the names"
        warn(f"Students' ids are taken from {source}; --id-column chooses another column.")
    only_students = worksheet or "role" in at or "lastdownloadedfromthiscourse" in titles
    if sets_class and platform == "moodle" and not only_students:
        warn("Moodle's participant list includes teachers: --leave-out ID drops one.")
    runs_on = names == [len(titles) - 1]  # a last column may hold "Doe, Jane" without quotes
    listed = {kind: at[kind] for kind in (*IDS, *NAMES, "section") if kind in at}
    students = {}
    for place, row in rows.items():
        if len(row.cells) > len(titles) and not runs_on:
            raise InputError(f"{path}, {place} has more cells than there are headings.")
        _check_calculated(f"{path}, {place}", map(row.cell, names + ids))
        parts = row.cells[names[0] :] if runs_on else map(row.cell, names)
        name = (", " if runs_on else " ").join(filter(None, parts))
        id, *others = [without_hash(row.cell(column)) for column in ids] or [name]
        aliases = tuple(dict.fromkeys(other for other in others if other and other != id))
        listing = {kind: str(row.cell(column)) for kind, column in listed.items() if platform}
        listing |= worksheet.facts(row) if worksheet else {}
        version, to_fill = row.cell(at.get("version")), worksheet.to_fill(row) if worksheet else {}
        students[place] = Student(id, name, aliases, platform, listing, str(version), to_fill)
    return students


def _id_columns(path: Path, header: Row, kinds: list[str], chosen: str | None) -> list[int]:
    ids = [column for kind in IDS for column, its in enumerate(kinds) if its == kind]
    if not chosen:
        return [kinds.index("student")] if not ids and {"student", "name"} <= set(kinds) else ids
    if heading(chosen) not in (titles := list(map(heading, header.cells))):
        raise InputError(f"{path} has no column headed {chosen}.{suggestion(chosen, header.cells)}")
    return [titles.index(heading(chosen)), *ids]


def _used(ids: list[int], rows: Collection[Row], is_chosen: bool) -> list[int]:
    """A column that someone has no id in comes after those that serve everyone."""
    used = [c for c in ids if any(row.cell(c) for row in rows) or (is_chosen and c == ids[0])]
    return used if is_chosen else sorted(used, key=lambda c: not all(row.cell(c) for row in rows))


def _platform(titles: list[str], kinds: list[str]) -> str:
    if "orgdefinedid" in titles or "endoflineindicator" in titles:
        return "d2l"
    opening = titles[:2] == ["student", "id"] or titles[:3] == ["lastname", "firstname", "id"]
    if opening and {"section", "sisuserid", "sisloginid"} & set(titles):
        return "canvas"
    if kinds[:3] == ["last name", "first name", "username"]:
        return "blackboard"
    if kinds[:2] == ["first name", "last name"] and _MOODLE_IDS & set(kinds):
        return "moodle"
    return ""


def _name_columns(at: dict[str, int]) -> list[int]:
    if "first name" in at and "last name" not in at and "name" in at:  # Name and Vorname
        return [at["first name"], at["name"]]
    whole = [at[kind] for kind in ("name", "student") if kind in at]
    return whole[:1] or [at[kind] for kind in ("first name", "last name") if kind in at]


def without_hash(id: str) -> str:
    """D2L writes # before every id, to keep its zeros."""
    return re.sub(r"^#(?=[\w.@+-]+$)", "", id)


def _is_student(place: str, row: Row, names: list[int], ids: list[int], role: int | None) -> bool:
    name = " ".join(map(row.cell, names)).strip()
    telling = {heading(row.cell(column)) for column in names + ids} - {""}
    if not any(map(row.cell, names + ids)) or (telling and telling <= _ABOUT_COLUMNS):
        return False  # Canvas has a row of posting policies
    previews = any(re.search(r"(?i)_previewuser$|^#?demo\.?student", row.cell(c)) for c in ids)
    if previews or _NOT_STUDENTS & {*telling, heading(name), heading(row.cells[0])}:
        warn(f"{place} is a total or a test student, and was left out.")
        return False
    roles = [heading(unaccented(r)) for r in re.split("[,;]", row.cell(role))]
    others = [role for role in roles if not re.search(_STAFF_ROLE, role)]
    if not others:
        warn(f"{place}: {name or row.cells[0]} has the role {row.cell(role)}, and was left out.")
    elif any(others) and not any(re.search(_STUDENT_ROLE, role) for role in others):
        warn(f"The role {row.cell(role)} is taken for a student's; --leave-out ID drops anyone.")
    return bool(others)


def _check_calculated(place: str, cells: Iterable[str]) -> None:
    for cell in cells:
        if isinstance(cell, Uncalculated):
            raise InputError(
                f"{place}: the formula {cell} has no result. Open the file in a spreadsheet, and "
                "save it again."
            )


def _without_headings(table: Table) -> Listed:
    """Ids with names, or names alone. Anything else may start with headings that we do not know."""
    rows = table.rows
    for row in rows:
        _check_calculated(f"{table.path}, {table.place(row)}", row.cells)
    coded = [[bool(re.search(r"[\d@]", cell)) for cell in row.cells] for row in rows]
    widest = max(map(len, coded))
    if all(cells[0] for cells in coded):
        students = {}
        for row in rows:
            id, *rest = map(str, row.cells)
            name = ", ".join(cell for cell in rest if "@" not in cell) if widest > 1 else id
            students[table.place(row)] = Student(id, name, tuple(c for c in rest if "@" in c))
        return students
    is_headed = len(rows) > 1 and not any(coded[0]) and all(map(any, coded[1:]))
    in_columns = widest > 1 and (not table.is_typed or any(any(cells[1:]) for cells in coded))
    if is_headed or in_columns:
        raise InputError(
            f"{table.path} starts with {', '.join(rows[0].cells)[:80]!r}, and it is not clear "
            "which column holds the ids. Head it id, and the names name, or choose it with "
            "--id-column."
        )
    warn(f"{table.path} has no headings, so each line is a student, from {rows[0].cells[0]} on.")
    return {table.place(r): Student(", ".join(r.cells), ", ".join(r.cells)) for r in rows}


def folded(text: str) -> str:
    """Text as people would compare it: without case, and however its accents are stored."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def _check_size(path: Path, count: int) -> None:
    if count > MOST_STUDENTS:
        raise InputError(f"{path} is past the limit of {MOST_STUDENTS:,} students.")


def _checked(path: Path, students: Listed) -> list[Student]:
    if not students:
        raise InputError(f"{path} lists no students.")
    _check_size(path, len(students))
    seen: dict[str, str] = {}
    for row, student in students.items():
        place = f"{path}, {row}"
        if not student.id:
            raise InputError(
                f"{place}: {student.name} has no id. Fill it in, or use --id-column or --leave-out."
            )
        if max(len(student.id), len(student.name)) > LONGEST_TEXT:
            raise InputError(
                f"{place}: an id or name is past the limit of {LONGEST_TEXT} characters."
            )
        if CUT_ID.fullmatch(student.id):
            raise InputError(
                f"{place}: a spreadsheet changed this id to {student.id}. Save ids as text."
            )
        if not any(map(str.isalnum, student.id)):
            warn(f"{place}: {student.id} has no letter or digit, but is taken for a student.")
        if (earlier := seen.setdefault(folded(without_hash(student.id)), row)) != row:
            cure = " Two students of one name need a column of ids." * (student.id == student.name)
            raise InputError(f"{place}: {student.id} is in {earlier} too.{cure}")
    return list(students.values())
