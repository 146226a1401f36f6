"""Choosing the steps, from the names of what is known. No number is looked at here."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import dropwhile, takewhile

from hxlib.exchangers import relations
from hxlib.exchangers.model import Model
from hxlib.exchangers.relations import by_trial, rate, streams, tubes
from hxlib.exchangers.relations.by_trial import Trial
from hxlib.exchangers.steps import Step
from hxlib.exchangers.variables import STREAMS, TEMPERATURES, Names, Stream, symbol

_MEANS = [x.T_mean for x in STREAMS]


@dataclass
class Route:
    model: Model
    givens: Names
    supposed: Stream | None  # to have the smaller capacity rate, where the knowns leave it open
    steps: list[Step] = field(default_factory=list)
    origins: dict[str, Names] = field(default_factory=dict)  # of each value: givens and guesses
    trial: Trial | None = None
    open: Names = frozenset()  # guesses that are yet to be confirmed

    @property
    def is_complete(self) -> bool:
        """Whether the streams, the heat rate and the conductance are all fixed."""
        wanted = {*TEMPERATURES, "q", "UA", *(x.C for x in self.model.sensible)}
        return wanted <= self.origins.keys() and not self.open

    def sources(self, names: Iterable[str]) -> Names:
        return frozenset().union(*(self.origins[name] for name in names))

    def copy(self) -> "Route":
        return replace(self, steps=[*self.steps], origins={**self.origins})

    def advance(self, before: Step | None = None, more: Sequence[Step] = ()) -> "Route":
        """Take the best step for as long as there is one, or only the balances that lead to one."""
        sensible, known = self.model.sensible, self.origins.keys()
        smaller = sensible[0] if len(sensible) == 1 else self.supposed
        usable = [
            step
            for step in (*relations.steps(self.model, smaller), *more)
            if known.isdisjoint(step.gives)
            and not (before and step.is_rate)
            and not (self.trial and step.equation == self.trial.reserved)
        ]
        while not (before and self.allows(before)):
            if (step := next(filter(self.allows, usable), None)) is None:
                break
            usable.remove(step)
            self.take(step)
        return self

    def allows(self, step: Step) -> bool:
        known = self.origins.keys()
        return known >= step.needs and known.isdisjoint(step.gives)

    def take(self, step: Step) -> None:
        self.steps.append(step)
        guessed = frozenset(filter(None, [step.opens]))
        self.origins |= dict.fromkeys(step.gives, self.sources(step.needs) | guessed)
        self.open = (self.open | guessed) - {step.closes}
        for x in STREAMS:
            if x.T_mean in self.open and {x.T_in, x.T_out} <= self.origins.keys():
                self.take(streams.confirmed_mean(x))

    def working(self, wanted: Iterable[str] = ()) -> list[Step]:
        """The steps to write. Properties come first, and an optional step where it is needed."""
        needed, kept = set(wanted), list[Step]()
        for step in reversed(self.steps):
            is_wanted = not step.is_optional and step.closes not in _MEANS
            if is_wanted or needed.intersection(step.gives):
                kept.append(step)
                needed |= step.needs.union(*(guard.names for guard in step.guards))
        guesses = {step.opens for step in kept}
        kept = [s for s in self.steps if s in kept or (s.closes and s.closes in guesses)]
        known, first = set(self.givens), []
        for step in kept:
            if step.is_property and step.needs <= known:
                first.append(step)
                known.update(step.gives)
        ordered = list(first)

        def write(step: Step) -> None:
            if step not in ordered:
                for earlier in (s for s in kept if step.needs.intersection(s.gives)):
                    write(earlier)
                ordered.append(step)

        for step in sorted(kept, key=lambda s: s.is_optional and not s.is_property):
            write(step)
        return ordered

    @cached_property
    def results(self) -> Names:
        return frozenset(name for step in self.working() for name in step.gives)

    @cached_property
    def used(self) -> Names:
        """The givens that some step needs."""
        return self.givens.intersection(name for step in self.working() for name in step.needs)


def reach(model: Model, names: Iterable[str]) -> Names:
    """What follows from these with no trial, once the mean temperatures are known."""
    return frozenset(_start(model, frozenset([*names, *_MEANS]), None).origins)


def _start(model: Model, givens: Names, supposed: Stream | None) -> Route:
    origins = {name: frozenset([name]) for name in sorted(givens)}
    return Route(model, givens, supposed, origins=origins).advance()


@lru_cache(maxsize=4096)
def plan(model: Model, givens: Names, supposed: Stream | None = None) -> Route:
    """The whole route if there is one, or else the one that goes furthest."""
    best = _start(model, givens, supposed)
    for route in () if best.is_complete else _with_guesses(best):
        if route.is_complete:
            best = route
            break
        if not route.open and len(route.origins) > len(best.origins):
            best = route
    for trial in by_trial.of_size(model, best.origins.keys()) if not best.trial else ():
        best = _tried(_before_the_ratios(best), trial) or best
    return best if best.is_complete else best.advance(more=list(rate.leftovers(model)))


def _with_guesses(direct: Route) -> Iterator[Route]:
    """With mean temperatures assumed, and then with a trial as well."""
    model, known = direct.model, direct.origins.keys()
    named = [x for x in model.sensible if model.substance(x) and x.T_mean not in known]
    for_heat = [x for x in named if x.m in direct.givens and known.isdisjoint([x.cp, x.C])]
    for guessed in dict.fromkeys(map(tuple, [for_heat, named, named[:1], named[1:], []])):
        route = (_streams_alone(direct) if model.tubes else direct).copy()
        for x in (x for x in guessed if x.T_mean not in route.origins):
            ends = [name for name in (x.T_in, x.T_out) if name in route.origins]
            route.take(streams.assumed_mean(model, x, ends))
        yield route.advance()
        for trial in by_trial.of_streams(model, route.origins.keys(), not route.open):
            if tried := _tried(route, trial):
                yield tried


def _streams_alone(direct: Route) -> Route:
    """Before it turned to the hardware, which reads better once the balances are finished."""
    return _again(direct, takewhile(relations.of_streams(direct.model).__contains__, direct.steps))


def _before_the_ratios(route: Route) -> Route:
    """Without those at its end, which nothing needs and which read better after the size."""
    ratios = {"eps", "NTU", "C_min", "C_max", "C_r"}
    kept = dropwhile(lambda step: step.gives and ratios >= set(step.gives), reversed(route.steps))
    return _again(route, reversed(list(kept)))


def _again(route: Route, steps: Iterable[Step]) -> Route:
    """With only these of its steps."""
    origins = {name: route.origins[name] for name in sorted(route.givens)}
    shorter = Route(route.model, route.givens, route.supposed, origins=origins)
    for step in (step for step in steps if step.closes not in _MEANS):
        shorter.take(step)
    return shorter


def _tried(before: Route, trial: Trial) -> Route | None:
    route, name = replace(before.copy(), trial=trial), trial.name
    route.take(trial.opening())
    route.advance(before=trial.check)
    if not route.allows(trial.check):
        return None
    route.take(replace(trial.check, closes=name))
    # The value rests on all that its trials used.
    used = route.sources(trial.check.needs)
    route.origins = {n: o | used if name in o else o for n, o in route.origins.items()}
    if symbol(name).allowed == "whole":
        route = _rounded_up(before, route)
    return route.advance()


def _rounded_up(before: Route, tried: Route) -> Route:
    """The trials keep names of their own, so that the whole count can be worked afresh."""
    assert tried.trial
    count, steps = tried.trial.name, tried.steps[len(before.steps) :]
    names = {name: f"{name}_trial" for step in steps for name in step.gives}
    names[count] = exact = f"{count}_exact"
    route = replace(before.copy(), trial=tried.trial._replace(name=exact))
    for step in steps:
        is_needed = not step.is_optional and not step.closes and not step.opens
        route.take(
            replace(
                step.renamed(names),
                after=(),
                is_optional=step.is_optional or is_needed,
                opens=step.opens and exact,
                closes=step.closes and exact,
            )
        )
    route.origins[exact] = tried.origins[count] - {count}
    route.take(tubes.whole_count(route.model))
    return route
