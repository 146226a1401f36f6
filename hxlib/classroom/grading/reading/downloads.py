"""A platform's bulk download, or any folder or zip of answer texts, as entries."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cmp_to_key
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from hxlib.base.errors import InputError, warn
from hxlib.classroom.grading.reading.archives import LARGEST_TEXT, File
from hxlib.classroom.grading.reading.entries import Entry, Fault, Origin, Reading
from hxlib.classroom.grading.reading.owners import Owners
from hxlib.classroom.grading.reading.texts import Text, texts_in
from hxlib.classroom.grading.reading.timestamps import Stamp, is_day_first, is_later
from hxlib.classroom.grading.reading.uploads import Upload, platform_of, upload_named
from hxlib.classroom.handing.answer_text import assignment_code, is_code_of
from hxlib.classroom.identity import EXACT, Claim, Unclear
from hxlib.classroom.phrases import some
from hxlib.classroom.roster import PLATFORMS
from hxlib.inputs.files import decode

_WILL_LOOK = "Your instructor will look at it."


class _Sent(NamedTuple):
    """One file, opened."""

    origin: Origin
    upload: Upload
    texts: list[Text]  # none in a scan
    name: str = ""  # the sender's, in Blackboard's record of an attempt
    garbled: bool = False


def read_download(path: Path, files: list[File], reading: Reading, prefix: str) -> None:
    """`prefix` goes before each file's name in a message."""
    platform = platform_of([file.name for file in files])
    owners = Owners(reading.directory, platform) if platform else None
    uploads = [upload_named(file.name, platform) for file in files]
    if owners and platform == "canvas" and not _is_from_canvas(uploads, owners):
        owners, uploads = None, [Upload(file.name) for file in files]
    fetched = Stamp(f"{max(file.changed for file in files):%Y-%m-%d %H:%M:%S}", is_download=True)
    day_first = is_day_first((u.time for u in uploads), reading.assignment.header.due)
    people: dict[str, list[_Sent]] = {}
    for file, upload in zip(files, uploads, strict=True):
        stamp = Stamp(upload.time, day_first) if upload.time or not upload.platform else fetched
        origin = Origin(file.source, prefix + file.name, (), stamp, upload)
        people.setdefault(upload.person, []).append(_opened(file, origin, upload, reading))
    plain = people.pop("", [])
    if not people and not any(sent.texts for sent in plain):
        raise InputError(
            f"{path} holds no answer text, and its files are not named as a platform does. "
            "If the answers are in a spreadsheet, give that file itself."
        )
    _read_plain(path, plain, reading)
    if owners:
        _check_joins(path, [own[0].upload for own in people.values()], owners)
        for own in people.values():
            _read_person(own, owners, reading)


def _is_from_canvas(uploads: list[Upload], owners: Owners) -> bool:
    """Its names are plain enough to be borne by other files, such as answers_2027_03_12.txt."""
    students = owners.directory.students.values()
    return any(student.platform == "canvas" for student in students) or any(
        u.platform and (owners.of(u) or u.is_late or u.person.startswith("anon_")) for u in uploads
    )


def _check_joins(path: Path, uploads: list[Upload], owners: Owners) -> None:
    if owners.platform not in ("moodle", "canvas"):
        return
    by_name = [u for u in uploads if owners.of(u) and not owners.is_listed(u)]
    misfits = [u for u in uploads if owners.named(u.label) and not owners.of(u)]
    if owners.platform == "moodle" and 2 * len(misfits) > len(uploads):
        raise InputError(
            f"{path} gives {misfits[0].label} the participant number {misfits[0].person}, and the "
            "grading worksheet does not. Each Moodle assignment numbers the class afresh: give "
            "this one's worksheet with --roster."
        )
    if by_name:
        export = "grading worksheet" if owners.platform == "moodle" else "gradebook's export"
        warn(f"{path}: students are found by name. Give the {export} with --roster to be sure.")


def _opened(file: File, origin: Origin, upload: Upload, reading: Reading) -> _Sent:
    if file.data is None or (not upload.platform and file.name.endswith("index.html")):
        return _Sent(origin, upload, [])
    try:
        source, name = _decoded(file.data, origin.place, reading.encoding), ""
    except InputError:
        return _Sent(origin, upload, [], garbled=b"=" in file.data and b"\0" not in file.data)
    if upload.platform == "blackboard" and not upload.file:
        head, _, source = source.partition("\n\n")
        name = found[1] if (found := re.match(r"[^:\n]*: (.*) \(", head)) else ""
    texts = texts_in(source, reading.names)
    if not upload.platform:  # in any folder there may be notes, which look like answers in places
        texts = [text for text in texts if text.is_labelled or text.student]
    texts = [text for text in texts if text.values or text.faults or _is_foreign(text, reading)]
    return _Sent(origin, upload, texts, name)


def _is_foreign(text: Text, reading: Reading) -> bool:
    return bool(text.code) and not is_code_of(reading.assignment, text.code)


def _decoded(data: bytes, place: str, encoding: str | None) -> str:
    """Each student saves in their own way, so --encoding is only for what is not UTF-8."""
    with suppress(UnicodeError):
        if "\0" not in data.decode():
            encoding = "utf-8"
    return decode(data, Path(place), encoding)


def _read_plain(path: Path, files: list[_Sent], reading: Reading) -> None:
    """A text's `student` line says whose it is, unless the file is named for someone else."""
    others: dict[str, list[_Sent]] = {}
    for sent in files:
        file = PurePosixPath(sent.upload.file)
        named = [n for n in (file.stem, file.parent.name) if reading.directory.readings(_said(n))]
        for text in sent.texts:
            try:
                student = reading.directory.find_exact(text.student or "".join(named[:1]))
            except Unclear as error:
                if not reading.skips([text.student or file.stem]):
                    whose = tuple(error.candidates)
                    reading.faults.append(Fault(sent.origin.place, str(error), whose))
            else:
                owner = file.stem if file.stem in reading.directory.students else student
                reading.faults += _take(sent, text, owner, reading)
        if not sent.texts and not file.name.endswith("index.html"):
            ids = reading.directory.readings(_said(named[0])) if named else set()
            others.setdefault(min(ids) if len(ids) == 1 else "", []).append(sent)
    if strays := others.pop("", []):
        warn(f"{path}: passed over, as no answer text: {some([s.upload.file for s in strays], 1)}.")
    reading.faults += (_only_others(own, student) for student, own in others.items())


def _read_person(files: list[_Sent], owners: Owners, reading: Reading) -> None:
    """All that one person sent to the platform, whose word on who they are decides."""
    files.sort(key=cmp_to_key(_by_time))
    if not (student := _owner(files, owners, reading)):
        return
    reading.uploads.setdefault(student, []).extend(
        sent.origin for sent in sorted(files, key=lambda sent: bool(sent.texts))
    )
    faults: list[tuple[Stamp, Fault]] = []
    for sent in files:
        for text in sent.texts:
            if _is_stray(text, sent, files, reading):
                warn(f"{sent.origin.place} is for another assignment, and is passed over.")
                continue
            count, found = len(reading.entries), list(_take(sent, text, student, reading))
            if len(reading.entries) > count:  # so the faults of earlier attempts are mended
                faults = [each for each in faults if not is_later(sent.origin.stamp, each[0])]
            faults += ((sent.origin.stamp, fault) for fault in found)
    reading.faults += (fault for _, fault in faults)
    stamps = [sent.origin.stamp for sent in files if sent.texts]
    last = next((sent for sent in reversed(files) if sent.upload.file), None)
    if not stamps:
        reading.faults.append(_only_others(files, student))
    elif last and all(is_later(last.origin.stamp, stamp) for stamp in stamps):
        reading.unread[student] = PurePosixPath(last.upload.file).name


def _is_stray(text: Text, sent: _Sent, files: list[_Sent], reading: Reading) -> bool:
    """Whether it is another assignment's, and the sender's text for this one leaves it no use."""
    if not _is_foreign(text, reading):
        return False
    since = (other for other in files if not is_later(sent.origin.stamp, other.origin.stamp))
    own = [t for other in since for t in other.texts if t.code and not _is_foreign(t, reading)]
    given = {value[:2] for each in own for value in each.values}
    return bool(given) and given >= {value[:2] for value in text.values}


def _by_time(one: _Sent, other: _Sent) -> int:
    return {True: 1, False: -1, None: 0}[is_later(one.origin.stamp, other.origin.stamp)]


def _owner(files: list[_Sent], owners: Owners, reading: Reading) -> str:
    last, name = files[-1], max(sent.name for sent in files)
    upload, typed = last.upload, [t.student for sent in files for t in sent.texts if t.student]
    said = {id for text in typed for id in reading.directory.readings(_said(text))}
    ids = owners.of(upload, name)
    named = min(said) if len(said) == 1 else ""
    if named and not ids and (named in reading.accepted or owners.cannot_tell(upload, named)):
        warn("Where the roster lacks the platform's name for a student, their text is believed.")
        ids = said
    if len(ids) == 1 or len(ids & said) == 1:  # a text's word settles which of two namesakes
        return min(ids & said or ids)
    who = name or upload.label or upload.person
    if ids:
        text = f"{who} could be student {' or '.join(sorted(ids))}, and no text says which."
    elif reading.skips([who, upload.person, *typed]):
        return ""
    else:
        claim = f", though the text names student {min(said)}" if said else ""
        text = (
            f"{PLATFORMS[upload.platform]}'s {who} is not on the roster{claim}. Give the "
            "platform's own list of the class with --roster."
        )
    whose = ids or owners.named(who) or said
    reading.faults.append(Fault(last.origin.place, text, tuple(sorted(whose))))
    return ""


def _take(sent: _Sent, text: Text, student: str, reading: Reading) -> Iterator[Fault]:
    origin = sent.origin._replace(claims=(Claim("student", EXACT + student),))
    said = reading.directory.readings(_said(text.student)) if text.student else {student}
    if said and student not in said and student not in reading.accepted:
        yield Fault(
            origin.place,
            f"Held, because the text names student {min(said)}. {_how_to_accept(student, reading)}",
            (student,),
            told=f"Your text's student line is not your own id, so it is not marked. {_WILL_LOOK}",
        )
        return
    if not said:
        warn(f"{origin.place} says student = {text.student}, and is taken as {student}'s.")
    yield from take_text(text, origin, student, reading)


def take_text(text: Text, origin: Origin, student: str, reading: Reading) -> list[Fault]:
    """Add the text's values to the entries, unless it is for another assignment."""
    if _is_foreign(text, reading) and student not in reading.accepted:
        code = assignment_code(reading.assignment)
        why = f"the assignment {text.code[:40]}, and this one is {code}"
        return [
            Fault(
                origin.place,
                f"Refused, because it is for {why}. {_how_to_accept(student, reading)}",
                (student,),
                told=f"Your text is not marked, because it is for {why}. {_WILL_LOOK}",
            )
        ]
    reading.entries += (Entry(origin, *value) for value in text.values)
    if student in reading.accepted:
        return []
    cure = _how_to_accept(student, reading)
    told = f"A line of your text could not be matched to any quantity. {_WILL_LOOK}"
    return [Fault(origin.place, f"{fault} {cure}", (student,), told=told) for fault in text.faults]


def _how_to_accept(student: str, reading: Reading) -> str:
    label = reading.directory.label(reading.directory.students[student])
    return f"To mark the text as it is, put the row {label},,file,ok in overrides.csv."


def _only_others(files: list[_Sent], student: str) -> Fault:
    kept = [sent for sent in files if sent.upload.file] or files
    names = list(dict.fromkeys(PurePosixPath(sent.upload.file).name for sent in kept))
    shown = some(names, 3) or "this attempt"
    garbled = " One may be a text in a code page that --encoding must name." * any(
        sent.garbled for sent in files
    )
    return Fault(
        kept[-1].origin.place,
        f"No answer text is in {shown}, which is all that was sent. Only plain text and HTML of "
        f"up to {LARGEST_TEXT // 2**20} MB are read.{garbled} To settle it, give a mark "
        "for each problem, or one for the whole assignment, in overrides.csv.",
        (student,),
        told=f"No lines of answers were found in what you handed in: {shown}. {_WILL_LOOK}",
        if_alone=True,
    )


def _said(text: str) -> Claim:
    return Claim("student", text)
