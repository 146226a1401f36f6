"""Judging a student's values one step at a time, each from the student's own earlier ones."""

from dataclasses import replace
from itertools import product

from hxlib.marking import blunders, hindsight
from hxlib.marking.bench import Bench, Expected, Pins, Values
from hxlib.marking.marks import Mark, Verdict
from hxlib.marking.routes import Routes
from hxlib.marking.tolerance import rounded_up
from hxlib.marking.variants import Task, Variant

PLAUSIBLE = 5.0  # a wrong value within this factor of the right one may be carried on
MOST_NONSENSE = 2  # after so many values that are not, nothing is
MOST_MISCOPIED = 4  # recent values, any one of which a later step may have done without
MATTERS = 0.03  # a wrong reading that moves an answer by this much costs its mark
MEAN_HINT = "Properties belong at the mean temperature: find it again from your outlet temperature."


def diagnose(task: Task, values: Values, variant: Variant | None = None) -> list[Mark]:
    """A verdict on each value, in the solution's order. Stored answers outrank computed ones."""
    bench = task.bench(variant)
    paper = _Paper(task, variant, bench, values)

    # Two kinds of slip show only later on, so the paper may need a second reading.
    in_doubt = paper.lost > 1 or paper.slips.keys() & {*bench.means, *bench.trials}
    if in_doubt and (settled := hindsight.settled_again(bench, values, paper.slips)):
        paper = min(paper, _Paper(task, variant, bench, values, settled), key=_Paper.cost)
    if paper.lost > 1:
        for pins in hindsight.unshown_slips(paper.bench, values, paper.slips):
            if (other := _Paper(task, variant, bench, values, paper.settled, pins)).lost <= 1:
                return other.marks
    return paper.marks


def keys(bench: Bench, name: str, variant: Variant | None) -> list[Expected]:
    """The values that are right whatever comes before them: the key's, to its last figure."""
    answer = (variant.answers if variant else {}).get(name, bench.key.values[name])
    if name not in bench.key.unrounded:
        return [Expected(answer, bench.last_figure(name, answer), False)]
    others = (bench.centre(name, {}, route) for route in bench.routes(name, {}))
    counts = {answer, *(rounded_up(x) for x in others if x is not None)}
    return [Expected(count, 0, True) for count in sorted(counts)]


class _Paper:
    """One reading of a paper, from top to bottom.

    `settled` has the assumed values as the student's later ones make them, and `unshown` is a
    slip that the first wrong value may have come from.
    """

    def __init__(
        self,
        task: Task,
        variant: Variant | None,
        bench: Bench,
        values: Values,
        settled: Values | None = None,
        unshown: Pins | None = None,
    ) -> None:
        self.task, self.variant, self.settled, self.unshown = task, variant, settled or {}, unshown
        self.bench = bench.at(self.settled)
        self.right: dict[str, float] = {}
        self.astray: dict[str, float] = {}  # wrong values that were carried on, and what followed
        self.unpaid: set[str] = set()  # those of them for which no mark has been lost yet
        self.causes: dict[str, list[Pins]] = {}  # the blunders that a wrong value may come from
        self.slips: dict[str, float | None] = {}  # each wrong step, with what it should have been
        self.nonsense = 0
        self.routes = Routes(self.bench)
        self.marks = [self._judge(name, values[name]) for name in bench.steps if name in values]
        self.lost = sum(not mark.earned and mark.name in task.scored for mark in self.marks)

    def cost(self) -> tuple[int, int]:
        return self.lost, len(self.slips)

    def _judge(self, name: str, value: float) -> Mark:
        mark = self._accepted(name, value) or self._slip(name, value)
        if mark.verdict != "wrong":
            (self.right if mark.verdict == "right" else self.astray)[name] = value
        # One slip costs once: a slip in a step that carries no mark falls on the next that does.
        if not mark.earned and name in self.task.scored:
            self.unpaid.clear()
        elif not mark.earned:
            self.unpaid.add(name)
        if mark.verdict == "inherits" and name not in self.task.scored:
            return replace(mark, verdict="follows")
        return mark

    def _accepted(self, name: str, value: float) -> Mark | None:
        """The mark of a value that is right, or that follows from a slip."""
        bench = self.bench
        if any(key.holds(value) for key in keys(bench, name, self.variant)):
            return Mark(name, "right")
        if bench.pardons(name, value, self.right | self.astray):
            return Mark(name, "right")
        if self._bears_a_slip(name, value):
            return self._carried(name, "inherits")
        if (route := self.routes.giving(name, value, self.right)) is not None:
            if name in bench.means and name in self.settled:
                return Mark(name, "follows")
            if route and self._follows(name, value, without=self.unpaid):  # the likelier reason
                return self._carried(name, "follows")
            return Mark(name, "right", route=route)
        usual = name in self.settled and bench.expected(name, self.right)
        if usual and bench.moved(name, usual, self.settled[name]).holds(value):
            return Mark(name, "follows")
        if self._follows(name, value, without=self.unpaid):
            return self._carried(name, "follows")
        if self.unpaid and self._follows(name, value, set()):
            return self._carried(name, "inherits")
        return None

    def _carried(self, name: str, verdict: Verdict) -> Mark:
        sources = self.bench.sources(name, self.right, by_any_route=True)
        return Mark(name, verdict, rests_on=tuple(n for n in self.slips if n in sources))

    def _bears_a_slip(self, name: str, value: float) -> bool:
        """Whether an answer was worked from a wrong reading that its tolerance alone would hide."""
        bench, own = self.bench, self.right | self.astray
        if not self.unpaid or name not in self.task.scored:
            return False
        wrong = self.unpaid & own.keys() & bench.sources(name, self.right)
        if not wrong or name in bench.key.unrounded or not bench.gives(name, value, own, {}):
            return False
        if any(self.causes.get(n) for n in wrong):
            return True
        clean = bench.centre(name, {n: x for n, x in own.items() if n not in wrong})
        return clean is not None and abs(value - clean) > MATTERS * bench.size(name, clean)

    def _follows(self, name: str, value: float, without: set[str]) -> bool:
        astray = {n: x for n, x in self.astray.items() if n not in without}
        causes = [pins for n, each in self.causes.items() if n not in without for pins in each]
        sources = self.bench.sources(name, self.right, by_any_route=True)
        used = [n for n in astray if n in sources]
        causes = [pins for pins in causes if pins.keys() & sources]
        if not (used or causes):
            return False
        for left_out in (None, *used[-MOST_MISCOPIED:]):
            own = self.right | {n: astray[n] for n in used if n != left_out}
            routes = self.bench.routes(name, own, rearranged=True)
            for pins, route in product(({}, *causes), routes):
                if self.bench.gives(name, value, own, {**route, **pins}):
                    return True
        return False

    def _slip(self, name: str, value: float) -> Mark:
        bench, own = self.bench, self.right | self.astray
        if not (usual := bench.expected(name, own)):
            usual = bench.expected(name, own := dict(self.right))
        known = [*bench.scheme.blunders, *self.task.later_blunders]
        fits = blunders.fits(bench, name, value, own, usual, known) if usual else []
        found = [fit for fit in fits if fit.blunder not in self.task.later_blunders]

        self.causes[name] = [fit.pins for fit in found if fit.pins]
        if self.unshown and not self.slips:
            self.causes[name].append(self.unshown)
        self.slips[name] = usual.value if usual else None
        centres = [bench.key.values[name], *([usual.value] if usual else [])]
        if not (found or any(self._is_plausible(name, value, centre) for centre in centres)):
            self.nonsense += 1
        elif self.nonsense < MOST_NONSENSE:
            self.astray[name] = value

        mark = Mark(
            name, "wrong", plain_hint(bench, name), pins=bench.held(name, own), expected=usual
        )
        blunder = blunders.named(bench, fits, self.right)
        if blunder and not blunders.may_be_stale(bench, name, value, own):
            return replace(mark, hint=blunder.hint, blunder=blunder.name)
        return mark

    def _is_plausible(self, name: str, value: float, centre: float) -> bool:
        is_temperature = self.task.case.problem.symbol(name).is_temperature
        origins = self.bench.temperatures if is_temperature else []
        ratios = ((value - x) / (centre - x) for x in origins or [0.0] if centre != x)
        return any(1 / PLAUSIBLE < ratio < PLAUSIBLE for ratio in ratios)


def plain_hint(bench: Bench, name: str) -> str:
    """What can be said of a wrong value without knowing the blunder."""
    mean = bench.scheme.means.get(name)
    return MEAN_HINT if mean and mean.of else ""
