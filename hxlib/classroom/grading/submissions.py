"""Each student's work: of all the values handed in, those that count, and what is in doubt."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache

from hxlib.base.errors import InputError, warn
from hxlib.classroom.grading.reading.entries import Entry, Fault, Origin, Reading
from hxlib.classroom.grading.reading.timestamps import is_later
from hxlib.classroom.grading.reading.values import Value, read_value
from hxlib.classroom.identity import Unclear
from hxlib.classroom.phrases import some
from hxlib.classroom.roster import folded
from hxlib.inputs.quantities import decimal_mark_of
from hxlib.inputs.workbooks import Numeric

MOST_ATTEMPTS = 100  # by one student at one value; more are held


@dataclass
class Work:
    """One student's values for one problem, in SI units."""

    values: dict[str, float] = field(default_factory=dict)
    typed: dict[str, str] = field(default_factory=dict)  # each value or held one, as it was given
    held: dict[str, str] = field(default_factory=dict)  # for the instructor to settle, and why


Key = tuple[str, str, str]  # a student, a problem and a quantity


@dataclass
class Submissions:
    work: dict[str, dict[str, Work]] = field(default_factory=dict)  # by student, then problem
    faults: list[Fault] = field(default_factory=list)
    sent: dict[Key, list[Value]] = field(default_factory=dict)
    standing: dict[Key, list[Value]] = field(default_factory=dict)  # that no later one replaces
    resubmitted: dict[str, str] = field(default_factory=dict)  # by student: where the latest is
    unread: dict[str, str] = field(default_factory=dict)  # as in the Reading
    since: dict[Key, list[Value]] = field(default_factory=dict)  # each standing one, as first sent


def settle(reading: Reading) -> Submissions:
    result = Submissions(faults=list(reading.faults), unread=reading.unread)
    for student, entries in _by_student(reading, result.faults).items():
        own_mark = _decimal_mark([entry for _, entry in entries])
        for (problem, name), entry in entries:
            symbol = reading.names.problems[problem].symbol(name)
            value = read_value(entry, symbol, reading.names.usual[problem][name], own_mark)
            result.sent.setdefault((student, problem, name), []).append(value)
    redone = set()
    for key, values in result.sent.items():
        marked = reading.names.problems[key[1]].marked
        if _is_withdrawn(values, [result.sent.get((*key[:2], name), []) for name in marked]):
            redone.add(key[:2])
        else:
            _settle(result, key, values)
    for key, values in result.standing.items():
        sent = [] if key[:2] in redone else result.sent[key]
        result.since[key] = [_as_first_sent(value, sent) for value in values]
    for student, place in result.resubmitted.items():
        warn(f"Student {student} handed in more than once; the latest counts ({place}).")
    if result.unread:
        whom = "each of " * (len(result.unread) > 1) + some(list(result.unread))
        warn(
            f"The last upload by {whom} has no answer text, so an earlier "
            "one is marked. It may be only a scan of the working, or it may correct the answers."
        )
    faults = (f for f in result.faults if not (f.if_alone and set(f.students) <= set(result.work)))
    result.faults = sorted(dict.fromkeys(faults), key=lambda fault: _in_order(fault.place))
    return result


def _by_student(
    reading: Reading, faults: list[Fault]
) -> dict[str, list[tuple[tuple[str, str], Entry]]]:
    found: dict[str, list[tuple[tuple[str, str], Entry]]] = {}
    for entry in reading.entries:
        place, claims, student, problem = entry.origin.place, entry.origin.claims, "", ""
        try:
            student = reading.directory.find(claims)
            problem = reading.names.problem(entry.problem, entry.name)
            name = reading.names.quantity(problem, entry.name)
        except Unclear as error:
            if error.candidates or not reading.skips(claim.text for claim in claims):
                faults.append(Fault(place, str(error), tuple(error.candidates)))
        except InputError as error:
            faults.append(Fault(place, str(error), (student,), problem or entry.problem))
        else:
            found.setdefault(student, []).append(((problem, name), entry))
    return found


def _decimal_mark(entries: list[Entry]) -> Callable[[], str | None]:
    """It is seldom needed, so it is found only when asked for."""
    typed = (entry.value for entry in entries if not isinstance(entry.value, Numeric))
    return cache(lambda: decimal_mark_of(typed))


def _in_order(place: str) -> list[str]:
    return [piece.zfill(12) if piece.isdigit() else piece for piece in re.split(r"(\d+)", place)]


def _settle(result: Submissions, key: Key, sent: list[Value]) -> None:
    """Of several values for one quantity the latest counts, if it is clear which that is."""
    student, problem, name = key
    work = result.work.setdefault(student, {}).setdefault(problem, Work())
    rivals = sent if len(sent) <= MOST_ATTEMPTS else []
    standing = [value for value in sent if not any(_replaces(rival, value) for rival in rivals)]
    first, *repeats = result.standing[key] = standing or sent
    source = first.entry.origin
    # A second download holds everyone's work again, whether or not they sent it again.
    if len(standing) < len(sent) and not (source.stamp.is_download and _agree(sent)):
        result.resubmitted.setdefault(student, source.place)

    def report(place: str, text: str, waits: bool = True) -> None:
        result.faults.append(Fault(place, text, (student,), problem, name, waits))

    faults = {v.entry.origin.place: v.fault for v in (first, *repeats) if v.fault}
    for value in repeats if not faults else []:
        origin = value.entry.origin
        if value.si != first.si:
            faults[origin.place] = _how_they_differ(origin, source)
        elif origin.path == source.path and not (origin.stamp.text or origin.upload):
            report(origin.place, f"{name} repeats {source.place}, and is marked once.", False)
    for place, fault in faults.items():
        report(place, f"{f'{problem} ' * bool(source.upload)}{name}: {fault}")
    if repeats and faults:  # one of them may be a classmate's, so neither is shown
        work.held[name] = "It was handed in more than once, and it is not clear which counts."
    elif first.si is None:
        work.typed[name], work.held[name] = first.typed, first.fault
    else:
        work.typed[name], work.values[name] = first.typed, first.si
        if first.guess:
            warn(f"Student {student}, {problem} {name}: {first.guess}.")
        if first.doubt:
            report(source.place, f"{name}: {first.doubt} An override, or ok, settles it.", False)


def _as_first_sent(value: Value, sent: list[Value]) -> Value:
    """To send a value again, with no other in between, does not make it late."""
    if value.si is None or not 1 < len(sent) <= MOST_ATTEMPTS:
        return value
    others = [other for other in sent if other.si != value.si]
    for same in (same for same in sent if same.si == value.si):
        if _replaces(value, same) and all(_replaces(same, other) for other in others):
            value = same
    return value


def _agree(values: list[Value]) -> bool:
    return len({value.typed for value in values}) == 1


def _how_they_differ(origin: Origin, first: Origin) -> str:
    if origin.place == first.place:
        return "It is given twice, with different values."
    text = f"It differs from the duplicate in {first.place}."
    if _senders(origin) != _senders(first):
        return f"{text} The two name their senders differently."
    if origin.stamp.text or origin.upload:
        return f"{text} No timestamp shows which is later."
    return text


def _is_withdrawn(sent: list[Value], answers: list[list[Value]]) -> bool:
    """A later response with every answer stands alone, and is not judged by the old readings."""
    if len(sent) > MOST_ATTEMPTS or not (answers and sent[0].entry.origin.stamp.text):
        return False
    later = [v for v in answers[0][:MOST_ATTEMPTS] if all(_replaces(v, value) for value in sent)]
    return any(
        all(any(v.entry.origin == response.entry.origin for v in each) for each in answers)
        for response in later
    )


def _replaces(later: Value, earlier: Value) -> bool:
    """Only its own sender replaces a value, lest a mistyped id wipe out a classmate's work."""
    first, second = earlier.entry.origin, later.entry.origin
    if first.stamp == second.stamp or not (first.stamp.text and second.stamp.text):
        return False
    one, other = _senders(first), _senders(second)
    same = all(one[kind] == other[kind] for kind in one.keys() & other.keys())
    return same and bool(is_later(second.stamp, first.stamp))


def _senders(origin: Origin) -> dict[str, str]:
    """An account or address is the platform's word on who sent it. Failing those, a name is."""
    if origin.upload:
        return {"account": origin.upload.person} if origin.upload.person else {}
    if addresses := [folded(claim.text) for claim in origin.claims if "@" in claim.text]:
        return {"address": addresses[0]}
    names = (claim.text for claim in origin.claims if claim.kind == "name")
    words = {word for name in names for word in folded(name).replace(",", " ").split()}
    return {"name": " ".join(sorted(words))} if words else {}
