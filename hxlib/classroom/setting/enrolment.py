"""Who is in the class, when a roster meets the students that a folder already has."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace

from hxlib.base.errors import InputError, warn
from hxlib.classroom.identity import Claim, Directory, Unclear
from hxlib.classroom.phrases import which_students
from hxlib.classroom.roster import Student, folded, without_hash


def left_out(students: Sequence[Student], texts: Iterable[str], *, strict: bool) -> list[str]:
    """Every name and id of those whom `--leave-out` means. `strict` refuses a stranger."""
    directory, names = Directory(students), []
    for text in texts:
        try:
            student = directory.students[directory.find([Claim("student", text)])]
        except Unclear as error:
            if strict:
                raise InputError(f"--leave-out: {error}") from None
            names.append(text)
        else:
            has_namesake = sum(other.name == student.name for other in students) > 1
            names += [student.id, *student.aliases, *[student.name] * (not has_namesake)]
    return list(filter(None, names))


def enrol(
    earlier: Sequence[Student],
    roster: Sequence[Student],
    leaving: Iterable[str],
    gone: Iterable[str],
    force: bool,
) -> list[Student]:
    """Those already set keep their ids and order, and so their numbers. Newcomers go last.

    `leaving` names those who are left out now, and `gone` those who were before.
    """
    leaving, gone = set(map(_key, leaving)), set(map(_key, gone))
    listed = {_key(student.id): student for student in roster or earlier}
    kept, absent, joining = [], [], []
    for student in earlier:
        now = listed.pop(_key(student.id), None)
        if _key(student.id) in leaving:
            continue
        if now:
            kept.append(_updated(student, now))
        else:
            absent.append(student)
    for student in (student for key, student in listed.items() if key not in leaving):
        if gone & set(map(_key, (student.id, student.name, *student.aliases))):
            warn(f"{student.id} is left out, as before. --force brings in the whole roster.")
        else:
            joining.append(student)
    _check_newcomers(joining, absent)
    if absent:
        whom = f"{which_students([student.id for student in absent])}, whom this roster lacks"
        if not force:
            raise InputError(
                f"The folder has {whom}. Give the whole class's roster, with any newcomers added. "
                "--leave-out ID drops one."
            )
        warn(f"The class no longer includes {whom}.")
    if not (kept or joining):
        raise InputError("That would leave nobody in the class.")
    return [*kept, *joining]


def roster_order(students: Sequence[Student], roster: Sequence[Student]) -> tuple[str, ...]:
    """The class's ids as the roster has them; none, if that is the order that it has already."""
    places = {_key(student.id): place for place, student in enumerate(roster)}
    ids = [student.id for student in students]
    in_order = sorted(ids, key=lambda id: places[_key(id)])
    return () if in_order == ids else tuple(in_order)


def _key(id: str) -> str:
    return folded(without_hash(id))


def _updated(student: Student, now: Student) -> Student:
    return replace(
        now if now.platform else student,
        id=student.id,
        name=now.name or student.name,
        aliases=tuple(dict.fromkeys(now.aliases + student.aliases)),
        version=now.version or student.version,
    )


def _check_newcomers(joining: Iterable[Student], absent: list[Student]) -> None:
    """A student under another id would be given new numbers for work already done."""
    directory = Directory(absent)
    for student in joining:
        with suppress(Unclear):
            id = directory.find(Claim("id", id) for id in (student.id, *student.aliases))
            raise InputError(
                f"{student.id} on this roster looks like the student who was set work as {id}. "
                "Keep the ids as they were, choosing their column with --id-column."
            )
