"""Each student's feedback: in a folder, and in a zip that their platform takes, or for mailing."""

import io
import re
import zipfile
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from hxlib.base.output import Output
from hxlib.classroom.grading.reading.archives import TEXT_SUFFIXES
from hxlib.classroom.grading.reading.uploads import Upload
from hxlib.classroom.grading.results import Result
from hxlib.classroom.participants import moodle_entry
from hxlib.classroom.roster import Student
from hxlib.classroom.safe_text import csv_file, file_stem, zip_entry

LONGEST_CELL = 32_000  # characters; a spreadsheet holds few more
_MERGE = ("student", "name", "email", "marks", "out_of", "percent", "attachment", "feedback")


class Parcels(NamedTuple):
    platform: str  # that takes the zip
    zipped: int
    mailed: int


def hand_back(
    output: Output,
    stem: str,
    results: list[Result],
    feedback: Iterable[tuple[str, bytes]],
    uploads: Mapping[str, list[Upload]],
) -> Parcels:
    """Nothing is sent to whoever handed nothing in, for they may yet do so."""
    platform, zipped, mail = "", 0, []
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for result, (text, page) in zip(results, feedback, strict=True):
            student, own = result.student, uploads.get(result.student.id, [])
            file = f"{stem}-feedback/{file_stem(student.id)}"
            output.write({f"{file}.txt": text.encode(), f"{file}.html": page})
            if not (own or result.took_part or any(fault.told for fault in result.faults)):
                continue
            its, entry = _address(student, own)
            if entry and platform in ("", its):
                platform, zipped = its, zipped + 1
                data = page if entry.endswith((".html", ".htm")) else text.encode()
                archive.writestr(zip_entry(entry), data)
            else:
                mail.append(_merge_row(result, str(output.folder / f"{file}.html"), text))
    if zipped:
        output.write({f"{stem}-return.zip": packed.getvalue()})
    if mail:
        output.write({f"{stem}-mail-merge.csv": csv_file([_MERGE, *mail])})
    return Parcels(platform, zipped, len(mail))


def _address(student: Student, uploads: list[Upload]) -> tuple[str, str]:
    """The platform, and the name under which it takes a file for this student, if it does."""
    if not uploads:
        return "moodle", student.participant and _for_moodle(student, student.participant)
    last = uploads[-1]
    if len({(upload.platform, upload.person) for upload in uploads}) > 1:  # which is theirs?
        return last.platform, ""
    if last.platform == "moodle":
        return last.platform, _for_moodle(student, last.person)
    if last.platform == "d2l":
        return last.platform, f"{last.stem}feedback.html"
    # Canvas gives the file the name of the student's own, so it must be of the same kind.
    is_attachment = last.platform == "canvas" and re.search(r"_\d+_\d+_$", last.stem)
    is_readable = last.file.lower().endswith(TEXT_SUFFIXES)
    return last.platform, last.stem + last.file if is_attachment and is_readable else ""


def _for_moodle(student: Student, participant: str) -> str:
    return moodle_entry(student.name, participant, "feedback.html")


def _merge_row(result: Result, page: str, text: str) -> list[str | float]:
    student = result.student
    cells = (student.id, *student.aliases, *student.listing.values())
    email = next((cell for cell in cells if re.fullmatch(r"\S+@\S+\.\S+", cell)), "")
    marks = [round(result.total, 2), round(result.rubric.worth(), 2), result.percent]
    shown: list[str | float] = [*marks] if result.took_part and result.is_final else ["", "", ""]
    return [student.id, student.name, email, *shown, page, text[:LONGEST_CELL]]
