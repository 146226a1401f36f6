"""The sheets that the instructor fills in. Once typed in, they are added to and never replaced."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from hxlib.base.errors import InputError, warn
from hxlib.base.output import Output
from hxlib.catalog.problem import Problem
from hxlib.classroom.assignment import Assignment
from hxlib.classroom.headings import TITLE_ROWS
from hxlib.classroom.identity import Directory
from hxlib.classroom.labels import problems_meant
from hxlib.classroom.roster import Student
from hxlib.classroom.safe_text import byte_order_mark, csv_file, csv_rows, inert
from hxlib.inputs.files import decode
from hxlib.inputs.tables import Row, Table, heading, read_table
from hxlib.marking.variants import Task

MOST_ROWS = 2_000_000


@dataclass(frozen=True)
class Sheet:
    name: str
    columns: tuple[str, ...]

    def header_in(self, table: Table, needed: Sequence[str]) -> Row:
        for row in table.rows[:TITLE_ROWS]:
            if set(needed) <= set(map(heading, row.cells)):
                return row
        raise InputError(f"{table.path} needs the headings {', '.join(self.columns)}.")

    def read(
        self, folder: Path, needed: Sequence[str], encoding: str | None
    ) -> tuple[Table, list[tuple[Row, dict[str, str]]]]:
        """Each row, with its cells by heading. It may have been saved as a workbook instead."""
        copies = [(folder / self.name).with_suffix(suffix) for suffix in (".xlsx", ".ods")]
        for copy in filter(Path.exists, copies):
            raise InputError(
                f"{copy} would be passed over, for only {self.name} is read. Save it under that "
                "name as CSV, and move the workbook away."
            )
        if not (path := folder / self.name).exists():
            return Table(path, [], ","), []
        table = read_table(path, MOST_ROWS, encoding)
        header = self.header_in(table, needed)
        titles = list(map(heading, header.cells))
        at = {title: titles.index(title) if title in titles else None for title in self.columns}
        rows = [
            row for row in table.rows if row.number > header.number and row.cells != header.cells
        ]
        for row in rows:
            if len(row.cells) > len(titles):
                raise InputError(
                    f"{path}, row {row.number} has more cells than there are headings."
                )
        return table, [(row, {title: row.cell(at[title]) for title in at}) for row in rows]


SUBMISSIONS = Sheet("submissions.csv", ("student", "problem", "name", "value", "unit"))
OVERRIDES = Sheet("overrides.csv", ("student", "problem", "name", "mark", "comment"))
WEIGHTS = Sheet("weights.csv", ("problem", "name", "marks"))
SHEETS = (SUBMISSIONS, OVERRIDES, WEIGHTS)


def open_parts(problem: Problem) -> list[str]:
    return [f"({letter})" for letter, part in problem.parts.items() if part.open]


def blank(sheet: Sheet, assignment: Assignment, points: Mapping[str, float] | None = None) -> bytes:
    if sheet is WEIGHTS:
        return csv_file([sheet.columns, *_weights(assignment, points or {})])
    return csv_file([sheet.columns, *_rows(sheet, assignment, assignment.students)])


def keep(
    output: Output,
    assignment: Assignment,
    joining: list[Student] | None,
    points: Mapping[str, float],
    encoding: str | None,
) -> None:
    """Write each sheet, or add those `joining`. With None, the folder held another assignment."""
    for sheet in SHEETS:
        path, edited = output.folder / sheet.name, output.is_edited(sheet.name)
        if edited and joining is None:
            output.set_aside(sheet.name)
        if joining is not None and sheet is WEIGHTS and output.has(sheet.name):
            if points:  # unedited, it may yet hold earlier points
                ids = [problem.id for problem in assignment.problems]
                output.write(
                    {sheet.name: _with_points(path, ids, points, encoding)}, ours=not edited
                )
        elif not edited or joining is None:
            output.write({sheet.name: blank(sheet, assignment, points)})
        elif rows := list(_rows(sheet, assignment, joining)):
            try:
                output.write({sheet.name: _extended(sheet, path, rows, encoding)}, ours=False)
            except InputError as error:
                warn(f"{sheet.name} is left as it is, with no rows for the new students: {error}")


def _weights(assignment: Assignment, points: Mapping[str, float]) -> Iterator[list[str | float]]:
    """The rows that are left blank show where else marks can be given."""
    for task in assignment.tasks:
        problem = task.case.problem
        yield [problem.id, "", points.get(problem.id, "")]
        for name in [*(_method(task) if assignment.versions else task.asked), *open_parts(problem)]:
            yield [problem.id, name, 1 if name in problem.marked else ""]


def _method(task: Task) -> list[str]:
    """The answers and every step on the way to them, for which an exam may give marks."""
    bench = task.bench()
    needed = {step for name in task.case.problem.marked for step in bench.sources(name, {})}
    return [name for name in bench.steps if name in needed and not name.endswith("_check")]


def _with_points(
    path: Path, ids: list[str], points: Mapping[str, float], encoding: str | None
) -> bytes:
    """The instructor's weights with these problems' totals, in the sheet's own layout."""
    table = read_table(path, MOST_ROWS, encoding)
    if not table.delimiter:
        raise InputError(f"{path} is a workbook, so type the points in it, or save it as CSV.")
    header = WEIGHTS.header_in(table, ("problem", "marks"))
    titles = list(map(heading, header.cells))
    problem, marks = titles.index("problem"), titles.index("marks")
    name = titles.index("name") if "name" in titles else None
    point = table.decimal_mark(row.cell(marks) for row in table.rows) or "."
    lines = [row.cells + [""] * (len(titles) - len(row.cells)) for row in table.rows]
    totals = [line for line in lines if name is None or not line[name]]
    for id, total in points.items():
        own = [line for line in totals if id in problems_meant(line[problem], ids)]
        if not own:
            lines.append(line := [id if at == problem else "" for at in range(len(titles))])
            own = [line]
        for line in own:
            line[marks] = inert(total).replace(".", point)
    return csv_file(lines, delimiter=table.delimiter)


def _rows(sheet: Sheet, assignment: Assignment, students: list[Student]) -> Iterator[list[str]]:
    if sheet is OVERRIDES:
        items = [(p.id, part, "") for p in assignment.problems for part in open_parts(p)]
    else:
        items = [
            (task.case.problem.id, name, _plain_unit(task.case.problem, name))
            for task in assignment.tasks
            for name in task.asked
        ]
    for label in map(Directory(assignment.students).label, students):
        yield from ([label, problem, name, "", last] for problem, name, last in items)


def _plain_unit(problem: Problem, name: str) -> str:
    unit = problem.symbol(name).unit
    return unit.ascii.replace("°", "deg") if unit.text else ""


def _extended(sheet: Sheet, path: Path, rows: list[list[str]], encoding: str | None) -> bytes:
    """The same text, then those rows that it lacks, in its own delimiter and order of columns."""
    table = read_table(path, MOST_ROWS, encoding)
    if not table.delimiter:
        raise InputError("It is a workbook.")
    titles = list(map(heading, sheet.header_in(table, sheet.columns[:4]).cells))
    present = {row.cell(titles.index("student")).lstrip("0") for row in table.rows}
    by_title = (dict(zip(sheet.columns, row, strict=True)) for row in rows)
    new = (cells for cells in by_title if cells["student"].lstrip("0") not in present)
    lines = ([cells.get(title, "") for title in titles] for cells in new)
    text = decode(path.read_bytes(), path, encoding).rstrip("\n").replace("\n", "\r\n") + "\r\n"
    text += csv_rows(lines, delimiter=table.delimiter).decode()
    return byte_order_mark([text]) + text.encode()
