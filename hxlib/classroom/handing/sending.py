"""The files that carry a whole class's handouts: class.html, and moodle-handouts.zip."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from zipfile import ZipFile

from hxlib.base.errors import warn
from hxlib.base.output import Output
from hxlib.classroom.assignment import Assignment
from hxlib.classroom.handing.class_page import ClassPage, Share
from hxlib.classroom.outputs import CLASS_PAGE, MOODLE_HANDOUTS
from hxlib.classroom.participants import moodle_entry
from hxlib.classroom.phrases import which_students
from hxlib.classroom.roster import Student
from hxlib.classroom.safe_text import file_stem, zip_entry

_TO_READ = ("pdf", "html", "docx")


@contextmanager
def sending(
    output: Output, assignment: Assignment
) -> Iterator[Callable[[Student, Share, Mapping[str, bytes]], None]]:
    """Gives a function to call for every student, with whichever of their files are new."""
    page, students = ClassPage(assignment), assignment.students
    with ExitStack() as stack:
        archive = None
        if any(student.participant for student in students):
            file = stack.enter_context(output.open(MOODLE_HANDOUTS))
            archive = stack.enter_context(ZipFile(file, "w"))
            if absent := [student.id for student in students if not student.participant]:
                warn(
                    f"{MOODLE_HANDOUTS} leaves out {which_students(absent)}, whom Moodle's "
                    "grading worksheet does not list."
                )

        def add(student: Student, share: Share, new: Mapping[str, bytes]) -> None:
            page.add(student, share)
            if archive and student.participant:
                for name, data in _handouts(output, student, new):
                    entry = moodle_entry(student.name, student.participant, name)
                    archive.writestr(zip_entry(entry), data)

        yield add
    output.write({CLASS_PAGE: page.finish()})


def _handouts(
    output: Output, student: Student, new: Mapping[str, bytes]
) -> Iterator[tuple[str, bytes]]:
    for format in _TO_READ:
        name = f"handouts/{file_stem(student.id)}.{format}"
        if name in new or (output.has(name) and output.spared(name)):
            yield f"handout.{format}", new.get(name) or (output.folder / name).read_bytes()
