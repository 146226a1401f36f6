"""`hxlib assign`: variants for a class, and every file that goes with them."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from hxlib.base import parallel
from hxlib.base.errors import warn
from hxlib.base.output import Output
from hxlib.classroom import sheets
from hxlib.classroom.assignment import RECORD, VARIANTS, Assignment
from hxlib.classroom.outputs import BANKS, BOUND, SCHEME, SEATING, bank_of
from hxlib.classroom.phrases import counted
from hxlib.classroom.roster import Student
from hxlib.classroom.safe_text import csv_file
from hxlib.classroom.setting import replaced
from hxlib.classroom.setting.choice import read_points
from hxlib.classroom.setting.key import KEY, Key
from hxlib.classroom.setting.plan import Job, Plan
from hxlib.classroom.setting.questions import Question, as_asked
from hxlib.classroom.setting.request import Check, Request
from hxlib.classroom.setting.versions import Versions, stand_ins
from hxlib.formats import registry
from hxlib.marking.variants import Variant, draw

# What typesets is imported where it is used, since a key alone needs none of it.
if TYPE_CHECKING:
    from hxlib.classroom.handing.class_page import Share


@dataclass(frozen=True)
class Summary:
    assignment: Assignment
    joined: list[str]  # the ids of those who are new since the folder was last written
    moved: list[str]  # and of those who are given another version
    has_papers: bool
    is_refreshed: bool  # the papers that were there have been written again
    unweighted: list[str]  # open parts that new papers show with no marks
    written: list[str]  # the files for the whole class that were asked for, or were out of date


@dataclass(frozen=True)
class _Made:
    student: Student
    variants: list[Variant]
    files: dict[str, bytes] = field(default_factory=dict)
    to_bind: bytes = b""
    share: "Share | None" = None  # of the class's page


def assign(
    request: Request,
    folder: Path,
    formats: Sequence[str] | None,
    bank_size: int | None,
    encoding: str | None,
    check: Check,
) -> Summary:
    """Write the folder, or add to it: whatever its students already have, they keep."""
    with Output(folder, "assignment", request.force) as output:
        was_set = output.has(RECORD)
        assignment, earlier = request.resolve(folder, check)
        formats = ([] if earlier else ["pdf"]) if formats is None else formats
        points = read_points(request.points, assignment.problems)
        plan = Plan(output, assignment, earlier, formats, points, encoding)
        output.spared = plan.spares
        if plan.shows_marks or points:
            digest = plan.weights.digest  # so that weights which cannot be used are refused first
            assignment = replace(assignment, printed_weights=digest * plan.shows_marks)
        written = _write(plan, bank_size)
        joined = [s for s in assignment.students if s.id not in plan.were]
        asked = as_asked(assignment, plan.questions) if plan.shows_marks else assignment
        sheets.keep(output, asked, joined if earlier else None, points, encoding)
        if earlier:  # whose manifest may have been left behind when the folder was copied
            output.claim(RECORD)
            output.claim(VARIANTS)
            if output.is_edited(KEY):
                output.set_aside(KEY)
        if request.force:
            replaced.keep_edits(output)
        output.write({RECORD: assignment.dump()})  # last, so that it never names a missing student
    if was_set and not earlier:
        replaced.move_marks(folder)
    shows_new_marks = plan.shows_marks and (plan.is_stale or not earlier)
    return Summary(
        assignment,
        [student.id for student in joined] if earlier else [],
        [s.id for s in assignment.students if plan.were.get(s.id, s).version != s.version],
        bool(plan.papers),
        plan.is_stale and bool(plan.had),
        plan.weights.uncounted(assignment.problems) if shows_new_marks else [],
        written,
    )


def _write(plan: Plan, bank_size: int | None) -> list[str]:
    output, assignment, versions = plan.output, plan.assignment, plan.assignment.versions
    banks = [bank for bank in BANKS if bank in plan.formats]
    if jobs := [job for job in plan.version_jobs() if job.formats]:
        for made in _each(plan, jobs, len(jobs)):
            output.write(made.files)
    drawn = _write_class(plan, keep=bool(banks) or plan.writes_scheme)
    written = [BOUND] * plan.binds
    if versions and assignment.students != stand_ins(versions):
        seats = ([student.id, student.name, student.version] for student in assignment.students)
        output.write({SEATING: csv_file([("student", "name", "version"), *seats])})
        written += [SEATING] * plan.has_changed
    if plan.writes_scheme:
        from hxlib.classroom.setting.paper_scheme import scheme

        booklet = scheme(assignment, plan.questions, versions or drawn)
        output.write(registry.write(booklet, "pdf", Path(SCHEME).stem))
        written.append(SCHEME)
    if banks:
        from hxlib.classroom.setting.banks.export import export

        pool = list((versions or drawn).values())
        if bank_size and bank_size > len(pool):
            each = "version" if versions else "student"
            warn(f"A bank holds only {counted(len(pool), 'variant')}, one for each {each}.")
        written += export(output, assignment, plan.weights, banks, pool[:bank_size])
    if plan.is_stale and (old := set(filter(None, map(bank_of, output.listed()))) - set(banks)):
        warn(f"The question bank is as it was. --format {','.join(sorted(old))} writes it again.")
    return written


def _write_class(plan: Plan, keep: bool) -> Versions:
    """The key and each student's papers. Returns everyone's variants, if they are to be kept."""
    output, assignment, drawn, to_bind = plan.output, plan.assignment, {}, {}
    with ExitStack() as stack:
        key = stack.enter_context(Key(output, assignment))
        if plan.posts:
            from hxlib.classroom.handing.sending import sending

            send = stack.enter_context(sending(output, as_asked(assignment, plan.questions)))
        for made in _each(plan, plan.class_jobs(), len(assignment.students)):
            student = made.student
            output.write(made.files)
            key.add(student, made.variants)
            if keep:
                drawn[student.id] = made.variants
            if made.to_bind:
                to_bind[student.id] = made.to_bind
            if made.share:
                send(student, made.share, made.files)
    if to_bind:
        from hxlib.classroom.setting.binding import bind

        with output.open(BOUND) as file:
            bind(assignment, to_bind, file)
    if not assignment.versions:
        key.warn_of_shared_variants()
    return drawn


def _each(plan: Plan, jobs: Iterable[Job], count: int) -> Iterator[_Made]:
    typesets = bool(plan.papers) or plan.binds
    without_class = replace(plan.assignment, students=[])
    work = partial(_make, without_class, plan.questions if typesets else [])
    alone = count * len(without_class.tasks) < (40 if typesets else 1000)
    return parallel.each(work, jobs, count, "Assigning", alone=alone)


def _make(assignment: Assignment, questions: list[Question], job: Job) -> _Made:
    student = job.student
    variants = job.variants or [
        draw(task, assignment.seed, student.id) for task in assignment.tasks
    ]
    if not (job.formats or job.is_bound or job.is_posted):
        return _Made(student, variants)
    from hxlib.classroom.handing.class_page import Share
    from hxlib.classroom.setting.student_files import Papers

    papers = Papers(as_asked(assignment, questions), questions, student, variants)
    files = papers.files(job.formats)
    to_bind = papers.to_bind(files) if job.is_bound else b""
    return _Made(
        student, variants, files, to_bind, Share.of(papers.handout) if job.is_posted else None
    )
