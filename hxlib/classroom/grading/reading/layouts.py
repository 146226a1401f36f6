"""A sheet or a form's export, long or wide, as one entry for each value in it."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from hxlib.base.errors import InputError, warn
from hxlib.classroom.grading.reading.downloads import take_text
from hxlib.classroom.grading.reading.entries import Entry, Fault, Origin, Reading
from hxlib.classroom.grading.reading.texts import texts_in
from hxlib.classroom.grading.reading.timestamps import Stamp, is_day_first
from hxlib.classroom.headings import IDS, NAMES, TITLE_ROWS, kind_of, kinds_of
from hxlib.classroom.identity import EXACT, Claim, Directory, Unclear
from hxlib.classroom.labels import name_and_unit
from hxlib.classroom.participants import Worksheet
from hxlib.classroom.sheets import MOST_ROWS
from hxlib.inputs.tables import Row, Table, heading, read_tables
from hxlib.notation.markup import listed

_RESPONSE = re.compile(r"(?i)response (\d+)")  # a Moodle quiz's heading for any question
_BLANK = ("", "-", "–", "—")


def read_sheets(path: Path, reading: Reading, prefix: str) -> None:
    """Every sheet of answers in the file. `prefix` goes before each place in a message."""
    tables, unread = read_tables(path, MOST_ROWS, reading.encoding), []
    if Worksheet.of(tables[0]):
        raise InputError(
            f"{path} is Moodle's grading worksheet. Give it with --roster, beside the download of "
            "all submissions."
        )
    for table in tables:
        try:
            _Layout(table, reading, prefix).read()
        except InputError as error:
            unread.append((table, error))
    if len(unread) == len(tables):
        raise unread[0][1]
    for table, why in unread:
        rows = (row for row in table.rows if re.search(r"\d[.,]\d", " ".join(row.cells[1:])))
        cells = ((Claim("student", cell),) for row in rows for cell in row.cells[:3])
        if whose := _whose(cells, reading.directory):
            text = f"It may hold answers, but was not read: {why}"
            reading.faults.append(Fault(f"{prefix}sheet {table.sheet}", text, whose, if_alone=True))
        warn(f"{path}: the sheet {table.sheet} is not laid out as answers, and was not read.")


def _whose(rows: Iterable[tuple[Claim, ...]], directory: Directory) -> tuple[str, ...]:
    ids = []
    for claims in rows:
        with suppress(Unclear):
            ids.append(directory.find(claims))
    return tuple(dict.fromkeys(ids))


class _Layout:
    def __init__(self, table: Table, reading: Reading, prefix: str) -> None:
        self.table, self.reading, self.prefix = table, reading, prefix
        self.names, id_column = reading.names, reading.id_column
        self.header = top = _header(table, id_column)
        self.titles = list(map(heading, top.cells))
        self.rows = [r for r in table.rows if r.number > top.number and r.cells != top.cells]
        self.problem, self.value = self._column("problem"), self._column("value", "answer")
        self.name = None if self.value is None else self._quantity_column()
        self.kinds = self._kinds()
        if id_column:
            self.people = {self.titles.index(heading(id_column)): kind_of(id_column) or "id"}
        else:
            self.people = {at: kind for at, kind in enumerate(self.kinds) if kind in IDS + NAMES}
        if not self.people:
            raise InputError(_no_student(table))
        timed = [kind for kind in ("finished", "started") if kind in self.kinds]
        self.time = self.kinds.index(timed[0]) if timed else None

    def read(self) -> None:
        entries = self._long() if self.name is not None else self._wide()
        self.reading.entries += [entry for entry in entries if entry.value not in _BLANK]
        used = [self.header.cells[at] for at in self.people]
        if list(map(str.casefold, used)) != ["student"]:
            warn(f"{self.table.path}: students are identified by {listed(used)}.")

    def _origins(self, exact: bool = False) -> Iterator[tuple[Row, Origin]]:
        due = self.reading.assignment.header.due
        day_first = is_day_first((row.cell(self.time) for row in self.rows), due)
        for row in self.rows:
            stamp = Stamp(row.cell(self.time) * (row.cell(self.time) not in _BLANK), day_first)
            yield row, Origin(self.table.path, self._place(row), self._claims(row, exact), stamp)

    def _place(self, row: Row) -> str:
        return self.prefix + self.table.place(row)

    def _long(self) -> Iterator[Entry]:
        role, unit = self._column("role"), self._column("unit", "units")
        for row, origin in self._origins(exact=role is not None and "tolerance" in self.titles):
            if row.cell(role) != "given":
                columns = self.problem, self.name, self.value, unit
                problem, name, value, its_unit = map(row.cell, columns)
                yield Entry(origin, problem, name, value, its_unit, self._overruns(row))

    def _wide(self) -> Iterator[Entry]:
        columns, pasted = self._questions()
        for row, origin in self._origins():
            for at, (id, name, unit) in columns.items():
                problem = id or row.cell(self.problem)
                yield Entry(origin, problem, name, row.cell(at), unit, self._overruns(row))
            for at in pasted:
                self._read_pasted(row.cell(at), origin)

    def _overruns(self, row: Row) -> bool:
        return len(row.cells) > len(self.titles)

    def _read_pasted(self, cell: str, origin: Origin) -> None:
        """A whole answer text, in one box of a form."""
        for text in texts_in(cell, self.names):
            signed = origin._replace(claims=(*origin.claims, Claim("student", text.student)))
            if whose := _whose([signed.claims], self.reading.directory):
                self.reading.faults += take_text(text, signed, whose[0], self.reading)
            else:  # which is reported as any such row is
                self.reading.entries += (Entry(signed, *value) for value in text.values)

    def _column(self, *wanted: str) -> int | None:
        return next((self.titles.index(title) for title in wanted if title in self.titles), None)

    def _quantity_column(self) -> int | None:
        """A form has a Name of its own, which comes before the questions."""
        names = [at for at, title in enumerate(self.titles) if re.fullmatch(r"name\d?", title)]
        return self._column("quantity") if "quantity" in self.titles or not names else names[-1]

    def _kinds(self) -> list[str]:
        kinds = kinds_of(self.header, self.rows[0] if self.rows else self.header)
        for at, title in enumerate(self.header.cells):
            if at in (self.name, self.value, self.problem):
                kinds[at] = "other"
            elif any(title in steps for steps in self.names.steps.values()):
                kinds[at] = ""
        return kinds

    def _claims(self, row: Row, exact: bool = False) -> tuple[Claim, ...]:
        claims, halves = [], []
        for at, kind in self.people.items():
            if kind in ("first name", "last name"):
                halves.append(row.cell(at))
            else:
                claims.append(Claim(kind, EXACT * exact + row.cell(at)))
        return (*claims, Claim("name", " ".join(halves).strip()))

    def _questions(self) -> tuple[dict[int, tuple[str, str, str]], list[int]]:
        """The columns that each hold one quantity, and those that hold whole texts."""
        columns, pasted, strays = {}, [], {}
        for at, title in enumerate(self.header.cells):
            if self.kinds[at] or at in self.people:
                continue
            try:
                columns[at] = self._question(title)
            except InputError as error:
                cells = (row.cell(at) for row in self.rows if "=" in row.cell(at))
                if any(text.is_labelled for cell in cells for text in texts_in(cell, self.names)):
                    pasted.append(at)
                elif any(row.cell(at) not in _BLANK for row in self.rows):
                    strays[at] = f"column {title!r} was not marked: {error}"
        if not (columns or pasted):
            likeliest = max(strays, key=lambda at: len(self._with_numbers(at)), default=None)
            why = "." if likeliest is None else f"; {strays[likeliest]}"
            raise InputError(
                f"{self.table.path} needs the columns student, problem, name and value, or else "
                f"student and a column for each quantity{why}"
            )
        for at, text in strays.items():
            if rows := self._with_numbers(at):
                whose = _whose(map(self._claims, rows), self.reading.directory)
                self.reading.faults.append(Fault(self._place(self.header), text, whose))
            else:  # it costs nobody a mark
                warn(f"{self.table.path}, {text}")
        return columns, pasted

    def _question(self, title: str) -> tuple[str, str, str]:
        if self.problem is not None:
            return ("", *name_and_unit(title))
        if not (numbered := _RESPONSE.fullmatch(title)):
            return self.names.column(title)
        at = self._column(f"question{numbered[1]}")
        if len(wordings := {row.cell(at) for row in self.rows} - set(_BLANK)) == 1:
            with suppress(InputError):
                return self.names.column(wordings.pop())
        problem, asked = next(iter(self.names.asked.items()))
        raise InputError(
            "A Moodle quiz's export does not say which quantity a response is. Head each such "
            f"column with its own, as in '{problem} {asked[-1]}'."
        )

    def _with_numbers(self, column: int) -> list[Row]:
        return [row for row in self.rows if re.match(r"\W*\d", row.cell(column))]


def _header(table: Table, id_column: str | None) -> Row:
    def score(row: Row) -> tuple[bool, int]:
        if id_column:
            return heading(id_column) in map(heading, row.cells), len(row.cells)
        named = len(row.cells) > 1 and any(kind_of(cell) in IDS + NAMES for cell in row.cells)
        return named, len(row.cells)

    header = max(table.rows[:TITLE_ROWS], key=score)
    if not score(header)[0]:
        missing = f"{table.path} has no column headed {id_column}."
        raise InputError(missing if id_column else _no_student(table))
    return header


def _no_student(table: Table) -> str:
    return (
        f"{table.path} has no column that says whose answers they are. Head one student, or choose "
        "it with --id-column."
    )
