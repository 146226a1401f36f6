"""What the marks rest on, so that a later grading cannot drop any of it unnoticed."""

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from pydantic import TypeAdapter

from hxlib.base.errors import InputError, warn
from hxlib.base.output import Output
from hxlib.classroom.assignment import Assignment
from hxlib.classroom.grading.reading.timestamps import Stamp, is_later
from hxlib.classroom.grading.reading.values import Value
from hxlib.classroom.grading.rubric import Rubric
from hxlib.classroom.grading.submissions import Submissions
from hxlib.classroom.phrases import counted, some, which_students
from hxlib.classroom.sheets import MOST_ROWS, OVERRIDES, WEIGHTS, Sheet
from hxlib.classroom.weights import Weights
from hxlib.inputs.tables import heading, read_table


class Trace(NamedTuple):
    """One value that counted."""

    si: float
    file: int  # among the ledger's
    stamp: Stamp


@dataclass
class Ledger:
    files: list[str] = field(default_factory=list)
    work: dict[str, dict[str, list[str]]] = field(default_factory=dict)  # names that had values
    traces: dict[str, list[Trace]] | None = None  # by key; hxlib 0.2 kept none
    overrides: dict[str, tuple[str, float]] = field(default_factory=dict)  # as typed, and out of
    is_weighted: bool = False


def update(
    output: Output,
    out: Path,
    folder: Path,
    paths: Sequence[Path],
    assignment: Assignment,
    handed_in: Submissions,
    rubric: Rubric,
) -> None:
    """Refuse to replace marks that were edited, or that hold more; with force, keep a copy."""
    name, files = f".hxlib-{out.stem}-work.json", [str(path.resolve()) for path in paths]
    before = _earlier(out.with_name(name), out, assignment) if output.has(out.name) else Ledger()
    refusals = [
        *_edits(output, out),
        *_lost_work(before, out, files, assignment, handed_in),
        *_lost_sheets(before, folder),
    ]
    if refusals and not output.force:
        raise InputError(f"{refusals[0]} To replace the marks all the same, use --force.")
    if refusals and output.has(out.name):
        output.set_aside(out.name)
    now = Ledger(
        files,
        overrides=_overrides(before, rubric),
        is_weighted=rubric.weights.digest != Weights.usual(assignment.problems).digest,
    )
    # Marking the key is a trial run, and nobody's work.
    numbers = {p: n for n, p in enumerate(paths) if p.resolve() != (folder / "key.csv").resolve()}
    now.traces = {}
    for (student, problem, quantity), values in handed_in.standing.items():
        if traces := list(_traces(values, numbers)):
            now.work.setdefault(student, {}).setdefault(problem, []).append(quantity)
            now.traces[_key(student, problem, quantity)] = traces
    output.write({name: TypeAdapter(Ledger).dump_json(now)}, ours=False)


def _key(student: str, problem: str, name: str) -> str:
    return f"{student}\t{problem}\t{name}"


def _traces(values: list[Value], numbers: dict[Path, int]) -> Iterator[Trace]:
    for value in values:
        if value.si is not None and value.entry.origin.path in numbers:
            yield Trace(value.si, numbers[value.entry.origin.path], value.entry.origin.stamp)


def _edits(output: Output, out: Path) -> Iterator[str]:
    if output.is_edited(out.name):
        yield (
            f"{out} has been edited, or is not hxlib's, so nothing was changed. A mark changed by "
            "hand lasts if it is put in overrides.csv."
        )


def _lost_work(
    before: Ledger, out: Path, files: list[str], assignment: Assignment, now: Submissions
) -> Iterator[str]:
    sent = {_key(*key): values for key, values in now.sent.items()}
    problems = {key[:2] for key in now.sent}
    others = [file for file in before.files if file not in files]
    losers = {
        student
        for student, own in before.work.items()
        for problem, names in own.items()
        if (student, problem) not in problems
        or any(_key(student, problem, name) not in sent for name in names)
    } | {
        key.partition("\t")[0]
        for key, traces in (before.traces or {}).items()
        if any(_is_lost(t, before.files[t.file] in others, sent.get(key, [])) for t in traces)
    }
    source = f" It came from {some(list(map(_near, others)), 3)}." if others else ""
    if lost := [student.id for student in assignment.students if student.id in losers]:
        what = f"holds work by {some(lost, 3)} that is missing now"
    elif before.traces is None and others and set(files) < set(before.files):
        what = "may hold work that is missing now"
    else:
        return
    yield f"{out} {what}, so nothing was changed.{source} Give all the files in one command."


def _is_lost(trace: Trace, file_is_gone: bool, sent: list[Value]) -> bool:
    """A value may be replaced by a later one, or be mended in its own file."""
    if any(value.si == trace.si for value in sent):
        return False
    stamps = [value.entry.origin.stamp for value in sent]
    if any(is_later(stamp, trace.stamp) for stamp in stamps):
        return False
    # Mending an unpacked download changes its date, so an earlier date there shows nothing.
    is_older = not trace.stamp.is_download and all(is_later(trace.stamp, s) for s in stamps)
    return file_is_gone or is_older


def _lost_sheets(before: Ledger, folder: Path) -> Iterator[str]:
    for sheet, was_used in ((OVERRIDES, before.overrides), (WEIGHTS, before.is_weighted)):
        path = folder / sheet.name
        for copy in sorted(file for file in folder.iterdir() if path.stem in file.name.lower()):
            is_ours = re.fullmatch(rf"{path.stem}(-replaced-\d+)?\.csv", copy.name)
            if not is_ours and _filled(sheet, copy) - _filled(sheet, path):
                yield (
                    f"{copy} has marks that would be passed over, for only {sheet.name} is read. "
                    "Give it that name, or move it away."
                )
        if was_used and not path.exists():
            yield f"{path} is gone, and the marks were made with it. Put it back."


def _filled(sheet: Sheet, path: Path) -> set[tuple[str, ...]]:
    """The rows that give a mark, compared loosely, since a spreadsheet may have saved one copy."""
    needed = [column for column in sheet.columns if column != "comment"]  # the mark comes last
    with suppress(InputError):
        table = read_table(path, MOST_ROWS)
        titles = list(map(heading, sheet.header_in(table, needed).cells))
        rows = ([row.cell(titles.index(title)) for title in needed] for row in table.rows)
        return {tuple(heading(cell).strip("0") for cell in row) for row in rows if row[-1]}
    return set()


def _overrides(before: Ledger, rubric: Rubric) -> dict[str, tuple[str, float]]:
    """A bare number means another share of the marks once its item's weight has changed."""
    now = {}
    for student, own in rubric.overrides.items():
        for item, override in own.items():
            key, worth = _key(student, *item), rubric.worth(*item)
            # Before any grading there is no record, but 1 is an answer's usual full marks.
            first = (override.text, 1.0 if override.text == "1" and item[1] else worth)
            earlier = before.overrides.get(key, first)
            now[key] = earlier if earlier[0] == override.text else first
            text, was = now[key]
            if override.is_bare and override.share and was != worth:
                warn(
                    f"{override.place}: {text} counts as {text} of {worth:g}, and not of {was:g}, "
                    f"since {WEIGHTS.name} has changed. Write {text}/{worth:g} or {text}/{was:g} "
                    "to say which you mean."
                )
    now |= {_key(student, "", "late"): ("", 0.0) for student in rubric.late}
    if gone := [key.partition("\t")[0] for key in before.overrides if key not in now]:
        whom = which_students(list(dict.fromkeys(gone)))
        warn(f"{OVERRIDES.name} no longer gives {counted(len(gone), 'mark')} that it gave {whom}.")
    return now


def _earlier(ledger: Path, out: Path, assignment: Assignment) -> Ledger:
    with suppress(OSError, ValueError):
        return TypeAdapter(Ledger).validate_json(ledger.read_bytes())
    # Marks written without a ledger still show who scored on which problem.
    with suppress(InputError):
        header, *rows = read_table(out, len(assignment.students) + 1).rows
        ids = {problem.id for problem in assignment.problems}
        return Ledger(
            work={
                row.cells[0]: {
                    title: []
                    for title, cell in zip(header.cells, row.cells, strict=False)
                    if title in ids and cell not in ("", "0")
                }
                for row in rows
            }
        )
    return Ledger()


def _near(file: str) -> str:
    return os.path.relpath(file) if Path(file).is_relative_to(Path.cwd()) else file
