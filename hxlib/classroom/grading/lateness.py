"""How late a student's work is, and what that costs under the instructor's rule."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import NamedTuple

from hxlib.base.errors import InputError, warn
from hxlib.classroom.due import END_OF_DAY, EXAMPLE, read_due, shown
from hxlib.classroom.grading.reading.entries import Fault, Origin, Reading
from hxlib.classroom.grading.reading.timestamps import Stamp, is_day_first, moments
from hxlib.classroom.grading.submissions import Submissions
from hxlib.classroom.phrases import counted, plain, some, which_students
from hxlib.classroom.roster import Student

NO_RULE = "none"
ON_TIME = timedelta(0)
SOMEWHAT = timedelta(microseconds=1)  # late, by a platform that does not say how late

_SPANS = {"year": 365 * 86400, "week": 7 * 86400, "day": 86400, "hour": 3600, "min": 60, "sec": 1}
_SPAN = rf"(\d{{1,4}}) ?({'|'.join(_SPANS)})[a-z]*"
_PERCENT = r"-?(\d{1,3}(?:[.,]\d+)?) ?%"


class Rule(NamedTuple):
    percent: float  # of the full marks
    period: str = ""  # for each one begun; with none, it is charged once

    @classmethod
    def read(cls, text: str) -> "Rule | None":
        if text.strip().lower() == NO_RULE:
            return None
        each = r"(?: ?(?:/|per |an? |each ) ?(d(?:ays?)?|h(?:ours?|r)?|w(?:eeks?)?))?"
        found = re.fullmatch(_PERCENT + each, " ".join(text.lower().split()))
        if not found or not 0 <= (percent := float(found[1].replace(",", "."))) <= 100:
            raise InputError(
                f'--late: {text[:60]!r} is not a rule. Write one such as "10 %/day", "2 %/hour", '
                f'"20 %" or {NO_RULE}.'
            )
        return cls(percent, {"d": "day", "h": "hour", "w": "week", " ": ""}[(found[2] or " ")[0]])

    def cost(self, by: timedelta) -> float:
        periods = math.ceil(by.total_seconds() / _SPANS[self.period]) if self.period else 1
        return min(100.0, self.percent * periods)

    def __str__(self) -> str:
        return f"{self.percent:g} %" + f" for each {self.period} begun" * bool(self.period)


class Ruling(NamedTuple):
    """What overrides.csv says of one student's lateness."""

    due: datetime | None = None
    longer: timedelta = ON_TIME
    percent: float | None = None  # in place of the rule's; 0 waives it

    @classmethod
    def read(cls, text: str, due: datetime | None) -> "Ruling":
        text = " ".join(text.split())
        if text.lower() in ("ok", "0", "waive", "waived"):
            return cls(percent=0.0)
        if (found := re.fullmatch(_PERCENT, text)) and float(found[1].replace(",", ".")) <= 100:
            return cls(percent=float(found[1].replace(",", ".")))
        if re.fullmatch(rf"\+? ?({_SPAN} ?)+", text.lower()):
            return cls(longer=_span(text.lower()))
        zone = due.tzinfo if due else None
        with suppress(InputError):
            return cls(read_due(text.removesuffix(" 00:00:00"), zone))
        # A spreadsheet saves the date in its own way.
        if due and len(dates := moments(Stamp(text, is_day_first([text], due)), zone)) == 1:
            date = dates.pop()
            return cls(
                date if date.hour or date.minute else datetime.combine(date, END_OF_DAY, zone)
            )
        raise InputError(
            f"{text!r} does not say what to do about lateness. Write ok, a new due date such as "
            f"{EXAMPLE}, more time such as 2 days, or a penalty such as 5 %."
        )


@dataclass(frozen=True)
class Lateness:
    by: timedelta | None  # None where nothing says when the work came
    rule: Rule | None
    ruling: Ruling
    due: datetime | None  # the class's

    @property
    def is_late(self) -> bool:
        return bool(self.by and self.by > ON_TIME)

    @property
    def percent(self) -> float:
        """Of the full marks, to be deducted."""
        if self.ruling.percent is not None:
            return self.ruling.percent
        return self.rule.cost(self.by) if self.rule and self.by and self.is_late else 0.0

    @property
    def extent(self) -> str:
        """Such as "1 day 2 hours"; empty if it is not late, or not known how late."""
        minutes = math.ceil(self.by.total_seconds() / 60) if self.by and self.by > SOMEWHAT else 0
        counts = {"day": minutes // 1440, "hour": minutes // 60 % 24, "minute": minutes % 60}
        return " ".join(counted(n, unit) for unit, n in counts.items() if n)

    def remarks(self, earned: float, penalty: float) -> Iterator[str]:
        """For the student."""
        due = self.ruling.due or (self.due and self.due + self.ruling.longer)
        if due and due != self.due:
            yield f"Your instructor has moved your due date to {shown(due)}."
        if self.is_late:
            yield f"Your work was handed in {self.extent} late.".replace("  ", " ")
        if penalty:
            by_rule = self.ruling.percent is None
            why = f"The penalty is {self.rule}" if by_rule else "Your instructor has set a penalty"
            yield (
                f"{why}. It comes to {self.percent:g} % of the full marks, so "
                f"{plain(penalty)} is taken from the {plain(earned)} that you earned."
            )
        elif self.is_late:
            waived = self.ruling.percent == 0
            yield "Your instructor has waived the penalty." if waived else "Nothing is deducted."


def class_lateness(
    reading: Reading, handed_in: Submissions, rule: Rule | None, rulings: Mapping[str, Ruling]
) -> tuple[dict[str, Lateness], list[Fault]]:
    """Each student's, by the latest of their values that count; and wherever it is in doubt."""
    due, found, faults = reading.assignment.header.due, {}, []
    origins: dict[str, set[Origin]] = defaultdict(set)
    for (id, *_), values in handed_in.since.items():
        origins[id].update(value.entry.origin for value in values)
    for id in reading.uploads.keys() - origins.keys():  # scans, which may be marked by hand
        origins[id].add(reading.uploads[id][-1])
    for student in reading.assignment.students:
        ruling, delays = rulings.get(student.id, Ruling()), []
        for origin in sorted(origins.get(student.id, ()), key=lambda origin: origin.place):
            try:
                delays.append(_delay(student, origin, due, ruling))
            except InputError as error:
                if ruling.percent is None and rule:
                    text = f"{error} In overrides.csv, give {student.id},,late,ok or a penalty."
                    faults.append(Fault(origin.place, text, (student.id,), stays=True))
        by = max((delay for delay in delays if delay is not None), default=None)
        found[student.id] = Lateness(by, rule, ruling, due)
    _report_gaps({id: late.by for id, late in found.items() if id in origins}, due, rule)
    return found, faults


def _report_gaps(
    delays: Mapping[str, timedelta | None], due: datetime | None, rule: Rule | None
) -> None:
    untimed = [id for id, by in delays.items() if by is None]
    cure = "For Moodle, give the assignment's latest grading worksheet with --roster."
    if rule and not due and untimed and len(untimed) == len(delays):
        raise InputError(
            f"--late needs a due date: set one with hxlib assign --due {EXAMPLE} --out DIR, or "
            f"give --late {NO_RULE}. {cure}"
        )
    if untimed and due:
        warn(
            f"Nothing says when {which_students(untimed)} handed in, so their work is not "
            f"marked late. {cure}"
        )
    if rule and rule.period and (vague := [id for id, by in delays.items() if by == SOMEWHAT]):
        warn(
            f"Canvas does not say how late work is, so one {rule.period} is charged to "
            f"{some(vague)}. For more, put a row such as "
            f"{vague[0]},,late,{min(100, 2 * rule.percent):g}% in overrides.csv."
        )


def _delay(
    student: Student, origin: Origin, due: datetime | None, ruling: Ruling
) -> timedelta | None:
    """The platform's word comes first, since it knows of its own extensions."""
    upload, stamp, due = origin.upload, origin.stamp, ruling.due or due
    if upload and upload.is_late is not None:
        if upload.is_late and (ruling.due or ruling.longer):
            raise InputError("Canvas says that it is late, but not whether it met the extension.")
        return SOMEWHAT if upload.is_late else ON_TIME
    if upload and upload.platform == "moodle":
        status, submitted = (student.listing.get(kind, "") for kind in ("status", "submitted"))
        stamp = Stamp(submitted)
        if (late := re.search(rf"({_SPAN} )+late\b", status)) and not ruling.due:
            return _span(late[0]) - ruling.longer
        if "Extension granted" in status and not late:
            return ON_TIME
    if not due or stamp.text in ("", "-"):
        return None
    # The due minute is in time to its end, or 23:59 would leave the day's last seconds out.
    times = {time.replace(second=0, microsecond=0) for time in moments(stamp, due.tzinfo)}
    if len(delays := {max(ON_TIME, time - due - ruling.longer) for time in times}) != 1:
        fault = "does not show which number is the month" if times else "cannot be read"
        raise InputError(f"Its time, {stamp.text[:60]!r}, {fault}, so it may be late.")
    return delays.pop()


def _span(text: str) -> timedelta:
    return timedelta(seconds=sum(int(n) * _SPANS[unit] for n, unit in re.findall(_SPAN, text)))
