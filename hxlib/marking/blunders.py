"""Which declared blunders explain a wrong value, and whether to name one."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from hxlib.catalog.formula import Formula
from hxlib.marking.bench import Bench, Expected, Pins, Values, formulas
from hxlib.marking.declarations import wildcards_for
from hxlib.marking.scheme import Blunder

# A blunder rules others out anywhere within the tolerance, but is named only this near its value.
CLOSE = 0.4  # of the tolerance
DISTINCT = 0.25  # of its distance from the right value
EXACT = 1e-6  # of the value: a blunder that gives the very number outranks the others
STALE = 0.5  # of the tolerance that a value has from the readings alone


@dataclass(frozen=True)
class Fit:
    blunder: Blunder
    pins: Pins  # that carry it on to later steps
    is_close: bool
    is_exact: bool


def fits(
    bench: Bench, name: str, value: float, own: Values, usual: Expected, known: Sequence[Blunder]
) -> list[Fit]:
    """Each misprint, and each blunder that could reach the step unseen, that gives the value."""

    def is_exact(centre: float) -> bool:
        return not usual.is_count and abs(value - centre) <= EXACT * bench.size(name, centre)

    misprints = list(_misprints(bench, name, usual, known))
    found = [Fit(b, {}, True, is_exact(made.centre)) for b, made in misprints if made.holds(value)]
    texts = {text for blunder, _ in misprints for text in blunder.steps.values()}
    free, routes = bench.sources(name, own) - own.keys(), bench.routes(name, own)
    # At its own step, a blunder such as Re times 1000 is just that misprint.
    for blunder in (b for b in known if b.steps.keys() & free and b.steps.get(name) not in texts):
        for route in routes:
            centre = bench.centre(name, own, pins := route | formulas(blunder.steps))
            if centre is not None and (made := bench.moved(name, usual, centre)).holds(value):
                near = min(CLOSE * made.reach, DISTINCT * abs(centre - usual.centre))
                is_close = not usual.is_count and abs(value - centre) <= near
                found.append(Fit(blunder, pins, is_close, is_exact(centre)))
    return found


def named(bench: Bench, found: Iterable[Fit], right: Values) -> Blunder | None:
    """The blunder to name: none, if several fit."""
    rivals = [fit for fit in found if not _is_refuted(bench, fit, right)]
    rivals = [fit for fit in rivals if fit.is_exact] or rivals
    if len({fit.blunder.hint for fit in rivals}) != 1:
        return None
    return next((fit.blunder for fit in rivals if fit.is_close), None)


def may_be_stale(bench: Bench, name: str, value: float, own: Values) -> bool:
    """Whether a value may be honest work, by a route or from an answer that was since changed."""
    if any(bench.gives(name, value, own, route) for route in bench.routes(name, own)):
        return True
    readings = {n: x for n, x in own.items() if n not in bench.case.problem.marked}
    usual = bench.expected(name, readings)
    if usual is None or usual.is_count:
        return False
    return abs(value - usual.centre) <= STALE * usual.reach


def _is_refuted(bench: Bench, fit: Fit, right: Values) -> bool:
    """Whether the blunder would have spoilt an earlier value, which is right."""
    for name, value in right.items():
        own = bench.before(name, right)
        reaches_it = fit.blunder.steps.keys() & bench.sources(name, own) - own.keys()
        if reaches_it and not bench.gives(name, value, own, fit.pins):
            return True
    return False


def _misprints(
    bench: Bench, name: str, usual: Expected, known: Sequence[Blunder]
) -> Iterator[tuple[Blunder, Expected]]:
    """The blunders that any value of this kind is open to, such as a wrong prefix."""
    for kind in wildcards_for(bench.key, name):
        for blunder in (blunder for blunder in known if kind in blunder.steps):
            try:
                made = Formula(blunder.steps[kind]).evaluate(usual.value)
            except (ArithmeticError, ValueError):
                continue
            yield blunder, bench.moved(name, usual, made)
