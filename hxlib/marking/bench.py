"""One variant, worked again from a student's own values and by other routes."""

from collections.abc import Container, Iterable, Iterator, Mapping
from copy import copy
from dataclasses import dataclass, replace
from itertools import combinations

from hxlib.base.errors import InputError
from hxlib.catalog.case import Case, Pin
from hxlib.catalog.formula import Formula
from hxlib.marking.scheme import Scheme, Steps
from hxlib.marking.tolerance import (
    EACH_STEP,
    LAST_FIGURE,
    Errors,
    Kind,
    degrees,
    rounded_up,
    tolerance,
)
from hxlib.notation.terms import Deviation
from hxlib.worksheet.dependence import direct_uses, upstream, with_formulas
from hxlib.worksheet.record import Record
from hxlib.worksheet.runner import run, traced_run

NUDGE = 1e-3  # of each error, to find its effect without leaving the physical range
MOST_ROUTES_AT_ONCE = 3

Values = Mapping[str, float]
Pins = Mapping[str, Pin]


@dataclass(frozen=True)
class Expected:
    """What a step should come to. For a count, that is the value before it is rounded up."""

    centre: float
    reach: float
    is_count: bool

    @property
    def span(self) -> tuple[float, float]:
        low, high = self.centre - self.reach, self.centre + self.reach
        return (rounded_up(low), rounded_up(high)) if self.is_count else (low, high)

    @property
    def value(self) -> float:
        return rounded_up(self.centre) if self.is_count else self.centre

    def holds(self, value: float) -> bool:
        low, high = self.span
        return low <= value <= high and not (self.is_count and value % 1)


@dataclass(frozen=True)
class _Nudge:
    """A pin that equals its like, so that runs can be remembered."""

    error: Deviation
    part: float

    def __call__(self, value: float) -> float:
        return self.error.apply(value, self.part)


class Bench:
    """`own` always means the student's values that a step is to be worked from."""

    def __init__(self, case: Case, scheme: Scheme, *, quick: bool = False) -> None:
        """`quick` takes what rounding costs an answer on its own from the scheme."""
        self.case, self.scheme = case, scheme
        self.typical_rounding = scheme.rounding if quick else {}
        self.key = key = traced_run(case)
        self.steps = list(key.computed)
        self.uses = direct_uses(key)
        others = (*scheme.routes.values(), *scheme.rearrangements.values())
        self.may_use = with_formulas(
            self.uses,
            ((step, Formula(text).names) for steps in others for step, text in steps.items()),
        )
        # A hand solution does not iterate its mean temperatures to the end, so they are held.
        self.means = {name: key.values[name] for name in key.assumed if name in scheme.means}
        self.trials = [name for name in (*key.assumed, *key.brackets) if name not in self.means]
        symbol = case.problem.symbol
        self.temperatures = [T for name, T in case.givens.items() if symbol(name).is_temperature]
        self._last_answer = [name for name in self.steps if name in case.problem.marked][-1:]
        self._sources: dict[object, set[str]] = {}
        self._errors: dict[object, Errors] = {}
        self._runs: dict[object, Record | None] = {}

    def at(self, assumed: Values) -> "Bench":
        """With the mean temperatures held at other values."""
        if not assumed.keys() & self.means.keys():
            return self
        other = copy(self)
        other.means, other._errors = {name: assumed[name] for name in self.means}, {}
        return other

    def sources(self, name: str, own: Values, *, by_any_route: bool = False) -> set[str]:
        """The step and all that it rests on, back to the student's own values."""
        if name in self.means:
            return {name}
        if (asked := (name, by_any_route, *own)) not in self._sources:
            uses = self.may_use if by_any_route else self.uses
            self._sources[asked] = upstream(uses, name, {*own, *self.means})
        return self._sources[asked]

    def held(self, name: str, own: Values) -> dict[str, float]:
        """All that is pinned while a step is worked from the student's values."""
        return {**self.means, **self._held_trials(name, own), **own}

    def work(self, name: str, own: Values, pins: Pins | None = None) -> Record | None:
        """Run the script as far as the step. The student's own values outrank other pins."""
        held = {**self.held(name, own), **(pins or {}), **own}
        loops = [f"{x}_check" for x in self.trials if x in self.key.assumed and x not in held]
        if loops:
            loops = [check for check in loops if check in self.sources(name, own)]
        # With nothing of the student's in it, one run can serve every answer.
        for further in ([],) if own else (self._last_answer, []):
            until = max([name, *loops, *further], key=self.steps.index)
            if (asked := (until, *held.items())) not in self._runs:
                self._runs[asked] = self._run(held, until)
            if (record := self._runs[asked]) and name in record.values:
                return record
        return None

    def _run(self, pins: Pins, until: str) -> Record | None:
        try:
            return run(self.case.pinned(pins), self.key.guesses, until=until)
        except InputError:
            return None

    def centre(self, name: str, own: Values, pins: Pins | None = None) -> float | None:
        record = self.work(name, own, pins)
        if record is None:
            return None
        value = record.values[name]
        return value if pins and name in pins else record.unrounded.get(name, value)

    def expected(self, name: str, own: Values) -> Expected | None:
        """By the script's own route."""
        centre = self.centre(name, own)
        if centre is None:
            return None
        last, size = self.last_figure(name, centre), self.size(name, centre)
        reach = tolerance(self.errors(name, own), last, size, self.scheme.figures)
        return Expected(centre, reach, name in self.key.unrounded)

    def by_every_route(self, name: str) -> Iterator[Expected]:
        """What each route gives from the givens alone. All share the script's own tolerance."""
        usual = self.expected(name, {})
        for route in self.routes(name, {}):
            if usual and (centre := self.centre(name, {}, route)) is not None:
                yield self.moved(name, usual, centre)

    def gives(
        self, name: str, value: float, own: Values, pins: Pins, *, unrounded: bool = False
    ) -> bool:
        """Whether a step comes to this value. `unrounded` allows nothing for its last figure."""
        centre = self.centre(name, own, pins)
        if centre is None:
            return False
        last = self.last_figure(name, centre)
        least = last if pins else last + self.misreading(name, centre)
        if not (unrounded or name in self.key.unrounded) and abs(value - centre) <= least:
            return True  # which spares the many runs that find a tolerance
        usual = self.expected(name, own) or self.expected(name, {})
        if usual is None:
            return False
        made = self.moved(name, usual, centre)
        return replace(made, reach=made.reach - last * unrounded).holds(value)

    def misreading(self, name: str, value: float) -> float:
        """A little under what a step's own chart or table adds to its tolerance."""
        errors = (each.error for each in self.scheme.allowances if each.names == (name,))
        return 0.9 * max((abs(error.apply(value, 1) - value) for error in errors), default=0.0)

    def pardons(self, name: str, value: float, own: Values) -> bool:
        """Whether a value is right even if it does not follow. Only format 1 has such a rule."""
        return False

    def moved(self, name: str, usual: Expected, centre: float) -> Expected:
        """As `usual`, about the value that another route or a blunder gives."""
        if usual.is_count and centre % 1 == 0:  # a formula has rounded it already
            return Expected(centre, 0, True)
        in_proportion = usual.centre and not self.case.problem.symbol(name).is_temperature
        scale = abs(centre / usual.centre) if in_proportion else 1
        return Expected(centre, usual.reach * scale, usual.is_count)

    def routes(
        self, name: str, own: Values, *, rearranged: bool = False
    ) -> list[dict[str, Formula]]:
        """The script's own route, and then each combination of the others that bears on a step."""
        known = self.scheme.routes | (self.scheme.rearrangements if rearranged else {})
        return combined(known.values(), self.free(name, own))

    def free(self, name: str, own: Values) -> set[str]:
        """The steps, not shown, through which another route could alter a step."""
        return self.sources(name, own, by_any_route=True) - own.keys()

    def size(self, name: str, value: float) -> float:
        """What a value's errors are compared with. For a temperature, that is its change."""
        if self.case.problem.symbol(name).is_temperature:
            return min((abs(value - T) for T in self.temperatures), default=abs(value))
        return abs(value)

    def last_figure(self, name: str, value: float, share: float = LAST_FIGURE) -> float:
        if self.case.problem.symbol(name).is_temperature:
            return degrees(self.size(name, value))
        return share * abs(value)

    def errors(self, name: str, own: Values) -> Errors:
        """How far each reading and rounding that the student has not shown may move a step."""
        sources = self.sources(name, own)
        own = {n: x for n, x in own.items() if n in sources}
        if (asked := (name, *own.items())) not in self._errors:
            self._errors[asked] = dict(self._find_errors(name, own))
        return self._errors[asked]

    def _find_errors(self, name: str, own: Values) -> Iterator[tuple[tuple[Kind, str], float]]:
        record = self.work(name, own)
        if record is None:
            return
        values, start = record.values, record.unrounded.get(name, record.values[name])
        # Counts and held trials stay as they are while the rest is nudged.
        counts = {n: values[n] for n in record.unrounded if n not in own}
        trials = self._held_trials(name, own)
        fixed = {**self.means, **trials, **counts, **own}
        sources = self.sources(name, {**own, **trials, **counts}) & values.keys()

        def shift(names: list[str], error: Deviation, part: float = NUDGE) -> float:
            for way in (part, -part):
                nudge = _Nudge(error, way)
                pins: Pins = {n: nudge(fixed[n]) if n in fixed else nudge for n in names}
                rest = {n: x for n, x in own.items() if n not in pins}
                if moved := self.work(name, rest, {**trials, **counts, **pins}):
                    return (moved.unrounded.get(name, moved.values[name]) - start) / way
            return 0.0

        for allowance in self.scheme.allowances:
            if names := [n for n in allowance.names if n in sources and n not in own]:
                kind = Kind.CHART if allowance.from_chart else Kind.TABLE
                yield (kind, " ".join(allowance.names)), shift(names, allowance.error)
        typical = None if own else self.typical_rounding.get(name)
        if typical is not None:
            yield (Kind.ROUNDING, "typical"), typical * self.size(name, start)
        for n in (n for n in self.steps if n in sources and n != name):
            if n in counts or n in trials:
                loose = self.expected(n, self.before(n, own))
                gaps = {end - values[n] for end in (loose.span if loose else ())} - {0}
                moves = [abs(shift([n], Deviation(gap, False), 1)) for gap in gaps]
                yield (Kind.CHART, f"unshown {n}"), max(moves, default=0.0)
            elif n not in record.unrounded and typical is None:
                # An answer may be handed in to three figures, however many were carried.
                is_answer = n in own and n in self.case.problem.marked
                size = self.last_figure(n, values[n], LAST_FIGURE if n in own else EACH_STEP)
                kind = Kind.TABLE if is_answer else Kind.ROUNDING
                yield (kind, f"rounding {n}"), shift([n], Deviation(size, False))

    def _held_trials(self, name: str, own: Values) -> dict[str, float]:
        """A trial that is not shown cannot be repeated around steps of it that are."""
        return {
            x: self.key.values[x]
            for x in self.trials
            if x != name
            and x not in own
            and upstream(self.uses, x, self.means) & (own.keys() - self.before(x, own).keys())
        }

    def before(self, name: str, own: Values) -> Values:
        earlier = self.steps[: self.steps.index(name)]
        return {n: x for n, x in own.items() if n in earlier}


def formulas(steps: Steps) -> dict[str, Formula]:
    return {step: Formula(text) for step, text in steps.items()}


def combined(routes: Iterable[Steps], steps: Container[str]) -> list[dict[str, Formula]]:
    """No route, and then each different way in which these can together alter some steps."""
    parts = [part for route in routes if (part := {n: route[n] for n in route if n in steps})]
    found: list[Steps] = [{}]
    for count in range(1, MOST_ROUTES_AT_ONCE + 1):
        for chosen in combinations(parts, count):
            merged = {step: text for part in chosen for step, text in part.items()}
            if len(merged) == sum(map(len, chosen)) and merged not in found:
                found.append(merged)
    return list(map(formulas, found))
