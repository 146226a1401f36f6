"""What each answer is worth, and what the instructor has decided by hand."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from hxlib.base.errors import InputError, warn
from hxlib.classroom.grading.lateness import Ruling
from hxlib.classroom.grading.reading.entries import Fault, Reading
from hxlib.classroom.identity import Claim, Unclear
from hxlib.classroom.sheets import OVERRIDES, WEIGHTS
from hxlib.classroom.weights import EVERYTHING, Item, Weights, item_in, read_weights
from hxlib.inputs.tables import number_in

ACCEPT = "ok"  # in place of a mark: hxlib's own stands
LATE, FILE = "late", "file"  # in place of an answer's name


class Override(NamedTuple):
    share: float | None  # of the item's marks; None accepts the mark as it is
    text: str = ""
    place: str = ""

    @property
    def is_bare(self) -> bool:
        """A number of marks, and not a share of them."""
        return self.share is not None and not {"/", "%"} & set(self.text)


@dataclass
class Rubric:
    weights: Weights
    overrides: dict[str, dict[Item, Override]] = field(default_factory=dict)  # by student
    comments: dict[str, list[tuple[Item, str]]] = field(default_factory=dict)
    late: dict[str, Ruling] = field(default_factory=dict)
    accepted: set[str] = field(default_factory=set)  # whose answer texts count as they are
    faults: list[Fault] = field(default_factory=list)

    def worth(self, problem: str = "", name: str = "") -> float:
        return self.weights.worth(problem, name)

    def score(self, student: str, problem: str, earned: set[str]) -> float:
        items = self.weights.items[problem]
        got = sum(
            marks * self.share(student, (problem, name), name in earned)
            for name, marks in items.items()
        )
        computed = got / sum(items.values()) if got else 0.0
        return self.worth(problem) * self.share(student, (problem, ""), computed)

    def share(self, student: str, item: Item, computed: float) -> float:
        share = self.overrides.get(student, {}).get(item, Override(None)).share
        return computed if share is None else share

    def settles(self, student: str, problem: str, name: str = "") -> bool:
        """Whether the instructor has ruled on this, or on anything that it is part of."""
        ruled = self.overrides.get(student, {})
        if not problem and all((each, "") in ruled for each in self.weights.items):
            return True
        return any(item in ruled for item in ((problem, name), (problem, ""), EVERYTHING))

    def answers(self, fault: Fault) -> bool:
        """Whether the instructor has ruled on it for everyone whom it touches."""
        ruled = (self.settles(student, fault.problem, fault.name) for student in fault.students)
        return bool(fault.students) and all(ruled)


def read_rubric(folder: Path, reading: Reading) -> Rubric:
    rubric = Rubric(read_weights(folder, reading.names, reading.encoding))
    if reading.assignment.printed_weights not in ("", rubric.weights.digest):
        warn(
            f"{WEIGHTS.name} has changed since the handouts were written. `hxlib assign --out "
            f"{folder}` refreshes their marks."
        )
    table, rows = OVERRIDES.read(folder, ("student", "problem", "mark"), reading.encoding)
    typed = []
    for row, cells in rows:
        if not (cells["mark"] or cells["comment"]):
            continue
        place, student = f"{OVERRIDES.name}, row {row.number}", ""
        try:
            student = reading.directory.find([Claim("student", cells["student"])])
            item = _item(rubric, student, cells, reading)
        except InputError as error:
            whose = error.candidates if isinstance(error, Unclear) else [student]
            if whose or not reading.skips([cells["student"]]):
                rubric.faults.append(Fault(place, str(error), tuple(whose), stays=True))
            continue
        if cells["comment"]:
            rubric.comments.setdefault(student, []).append((item or EVERYTHING, cells["comment"]))
        if item and cells["mark"]:
            typed.append((place, student, item, cells["mark"]))
            if item[1]:  # an open part counts for everyone, once anyone has a mark for it
                rubric.weights.items[item[0]].setdefault(item[1], 1.0)
    point = table.decimal_mark(text for *_, text in typed)
    for place, student, item, text in typed:
        try:
            override = Override(_share(text, point, rubric.weights, item), text, place)
            if (
                rubric.overrides.setdefault(student, {}).setdefault(item, override)[0]
                != override[0]
            ):
                raise InputError("An earlier row gives this another mark.")
        except InputError as error:
            rubric.faults.append(Fault(place, str(error), (student,), item[0], stays=True))
    return rubric


def _item(rubric: Rubric, student: str, cells: dict[str, str], reading: Reading) -> Item | None:
    """What the row gives a mark to. A row about lateness or a file is taken in here."""
    about, text = (cells["problem"] + cells["name"]).casefold(), cells["mark"]
    if about not in (LATE, FILE):
        return item_in(cells, reading.names, rubric.weights.items)
    if about == LATE and text:
        ruling = Ruling.read(text, reading.assignment.header.due)
        if rubric.late.setdefault(student, ruling) != ruling:
            raise InputError("An earlier row says otherwise of this student's lateness.")
    elif text.casefold() == ACCEPT:
        rubric.accepted.add(student)
    elif text:
        raise InputError(f"A row for {FILE} takes only {ACCEPT} in place of a mark.")
    return None


def _share(text: str, point: str | None, weights: Weights, item: Item) -> float | None:
    if text.casefold() == ACCEPT:
        return None
    worth = weights.worth(*item)
    above, _, below = text.partition("/") if text.count("/") == 1 else (text, "", "")
    mark, rest = number_in(above, point)
    out_of, more = number_in(below, point) if below else (100.0 if rest else worth, "")
    if more or rest not in ("", "%" * (not below)):
        raise InputError(f"{text!r} is not a mark: write a number, a percentage or {ACCEPT}.")
    scaled = weights.marks(*item) if item[1] and not (below or rest) else out_of
    cure = (
        f" Its problem is scaled: for {text} of its {scaled:.3g} marks, write {text}/{scaled:.3g}."
    )
    cure *= abs(scaled - out_of) > 1e-9
    if not 0 <= mark <= out_of + 1e-9:
        raise InputError(
            f"The mark {text} is not from 0 to {out_of:g}. {WEIGHTS.name} says what each is "
            f"worth.{cure}"
        )
    if mark and cure:
        warn(f"{OVERRIDES.name}: {text} for {' '.join(item)} counts as {text} of {out_of:g}.{cure}")
    return mark / out_of if mark else 0.0
