"""`hxlib grade`: marks, feedback, a gradebook's file and a report, from what was handed in."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path

from hxlib.base.errors import InputError, warn
from hxlib.base.output import Output
from hxlib.classroom import sheets
from hxlib.classroom.assignment import Assignment
from hxlib.classroom.grade_items import item_name, read_items
from hxlib.classroom.grading import ledger
from hxlib.classroom.grading.feedback.telling import feedback
from hxlib.classroom.grading.judging import judge
from hxlib.classroom.grading.lateness import Lateness, class_lateness
from hxlib.classroom.grading.options import Options
from hxlib.classroom.grading.reading.entries import Fault, Reading
from hxlib.classroom.grading.reading.sources import read_files
from hxlib.classroom.grading.results import Result, marks_sheet
from hxlib.classroom.grading.returning import gradebook
from hxlib.classroom.grading.returning.class_report import class_report
from hxlib.classroom.grading.returning.parcels import Parcels, hand_back
from hxlib.classroom.grading.rubric import Rubric, read_rubric
from hxlib.classroom.grading.submissions import Submissions, settle
from hxlib.classroom.identity import Directory
from hxlib.classroom.labels import Names
from hxlib.classroom.phrases import which_students
from hxlib.classroom.roster import Student, read_roster

_OURS = ("key.csv", *(sheet.name for sheet in sheets.SHEETS))


@dataclass(frozen=True)
class Summary:
    options: Options  # with those that were remembered
    results: list[Result]
    due: datetime | None
    to_review: list[str]
    uncounted: list[str]  # open parts for which nobody has a mark yet
    column: gradebook.Column
    imports: list[str]  # the ends of the files' names: a platform, and perhaps "worksheet"
    parcels: Parcels
    platforms: set[str]  # whose downloads were read


def grade(folder: Path, paths: Sequence[Path], options: Options) -> Summary:
    out, paths = options.out, list({path.resolve(): path for path in paths}.values())
    Assignment.check(folder)
    options.check([*paths, *(folder / name for name in _OURS)])
    with Output(out.parent, f"{out.stem}-marks", options.force, shared=True) as output:
        options = options.as_last_time(output)
        rule, assignment = options.rule, _as_listed(Assignment.load(folder), options)
        names, directory = Names(assignment.tasks), Directory(assignment.students)
        column = _column(folder, assignment, options)
        reading = Reading(assignment, names, directory, options.encoding, options.id_column)
        rubric = read_rubric(folder, reading)
        assignment = replace(assignment, tasks=list(map(rubric.weights.asking, assignment.tasks)))
        names.asked = {task.case.problem.id: task.asked for task in assignment.tasks}
        reading.accepted = rubric.accepted
        read_files(paths, reading)
        handed_in = settle(reading)
        ledger.update(output, out, folder, paths, assignment, handed_in, rubric)
        lateness, doubts = class_lateness(reading, handed_in, rule, rubric.late)
        faults = [fault for fault in handed_in.faults if not rubric.answers(fault)]
        faults += doubts + rubric.faults
        results = list(_results(folder, assignment, handed_in, faults, rubric, lateness))
        to_review = [*map(str, faults), *_held(results, directory)]

        output.write({out.name: marks_sheet(results)})
        if to_review:
            output.write({f"{out.stem}-to-review.txt": "\n".join([*to_review, ""]).encode()})
        pages = feedback(results, assignment, bool(options.hide_answers))
        uploads = {id: [o.upload for o in own if o.upload] for id, own in reading.uploads.items()}
        parcels = hand_back(output, out.stem, results, pages, uploads)
        title = assignment.header.title or item_name(column.item)
        report = class_report(title, results, assignment.printing.paper)
        output.write({f"{out.stem}-report.pdf": report})
        imports = _imports(assignment.students, results, column)
        output.write({f"{out.stem}-{end}.csv": data for end, data in imports.items()})
        for sheet in (sheets.OVERRIDES, sheets.WEIGHTS):  # a folder of format 1 has neither
            if output.folder == folder.resolve() and not output.has(sheet.name):
                output.write({sheet.name: sheets.blank(sheet, assignment)}, ours=False)
    uncounted = rubric.weights.uncounted(assignment.problems)
    platforms = {upload.platform for own in uploads.values() for upload in own}
    due = assignment.header.due
    return Summary(
        options, results, due, to_review, uncounted, column, list(imports), parcels, platforms
    )


def _as_listed(assignment: Assignment, options: Options) -> Assignment:
    """The class as the platform's export has it now."""
    if not options.roster:
        return assignment
    roster = read_roster(options.roster, encoding=options.encoding, sets_class=False)
    students = gradebook.relisted(assignment.students, roster)
    if not gradebook.platform_of_class(students):
        raise InputError(f"{options.roster} lists nobody who is in this class.")
    items = read_items(options.roster, options.encoding)
    return replace(assignment, students=students, grade_items=items)


def _column(folder: Path, assignment: Assignment, options: Options) -> gradebook.Column:
    unsaid = [folder.resolve().name, *filter(None, [assignment.header.title])]
    titles = [options.item] if options.item else unsaid
    return gradebook.column_for(assignment.students, assignment.grade_items, titles, options.out_of)


def _results(
    folder: Path,
    assignment: Assignment,
    handed_in: Submissions,
    faults: list[Fault],
    rubric: Rubric,
    lateness: dict[str, Lateness],
) -> Iterator[Result]:
    waiting: dict[str, list[Fault]] = {}
    for fault in (fault for fault in faults if fault.waits):
        for id in fault.students:
            if fault.stays or not rubric.settles(id, fault.problem, fault.name):
                waiting.setdefault(id, []).append(fault)
    papers = judge(folder, assignment, handed_in)
    for student in assignment.students:
        id, again = student.id, handed_in.resubmitted.get(student.id, "")
        doubts, unread = waiting.get(id, []), handed_in.unread.get(id, "")
        yield Result(student, papers[id], doubts, again, unread, rubric, lateness[id])


def _held(results: list[Result], directory: Directory) -> Iterator[str]:
    for result in results:
        for paper in filter(result.is_held, result.papers):
            problem, label = paper.problem.id, directory.label(result.student)
            reseat = (
                " If they sat another version, put it in the roster's version column and give the "
                "roster to assign again."
            ) * bool(result.student.version)
            yield (
                f"Student {result.student.id}, {problem}: held, because it {paper.held_because}. A "
                f"mixed-up handout can do that. In overrides.csv, give {label} a mark for "
                f"{problem}, or ok to let hxlib's stand.{reseat}"
            )


def _imports(
    students: list[Student], results: list[Result], column: gradebook.Column
) -> dict[str, bytes]:
    if not (platform := gradebook.platform_of_class(students)):
        return {}
    final = [result for result in results if result.took_part and result.is_final]
    shares = {result.student.id: result.total / result.rubric.worth() for result in final}
    if waiting := [result.student.id for result in results if not result.is_final]:
        warn(f"The gradebook's file leaves out the provisional marks of {which_students(waiting)}.")
    files = {
        "worksheet": gradebook.worksheet(students, shares),
        platform: gradebook.gradebook(students, shares, column),
    }
    return {end: data for end, data in files.items() if data}
