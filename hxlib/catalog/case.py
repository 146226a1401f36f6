"""A case: one problem with the givens, surface and pins that it is to be run with."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

from hxlib.base.errors import suggestion
from hxlib.catalog.formula import Formula
from hxlib.catalog.problem import Problem
from hxlib.catalog.script_file import ScriptError
from hxlib.physics.surfaces import Surface

# What a step takes in place of its computed value: a number, a formula, or a function of it.
Pin = float | Formula | Callable[[float], float]


@dataclass(frozen=True)
class Case:
    problem: Problem
    givens: Mapping[str, float]
    surface: Surface | None
    method: str = "exact"
    pins: Mapping[str, Pin] = field(default_factory=dict)

    def __hash__(self) -> int:
        return hash((self.problem, *self.givens.values()))

    @classmethod
    def of(cls, problem: Problem) -> "Case":
        """The problem as its file states it."""
        return cls(problem, problem.givens, problem.surface)

    @property
    def changes(self) -> list[str]:
        """The names that differ from the problem's file."""
        names = [name for name, value in self.givens.items() if value != self.problem.givens[name]]
        return names + ["surface"] * (self.surface != self.problem.surface)

    def given(self, givens: Mapping[str, float]) -> "Case":
        return replace(self, givens={**self.givens, **givens})

    def pinned(self, pins: Mapping[str, Pin]) -> "Case":
        return Case(self.problem, self.givens, self.surface, self.method, {**self.pins, **pins})

    def by(self, route: str) -> "Case":
        """Worked by one of the other routes that the problem's file declares."""
        routes = self.problem.routes
        if route not in routes:
            raise ScriptError(f"There is no route {route!r}.{suggestion(route, routes)}")
        return self.pinned(routes[route])

    def exact(self) -> "Case":
        return replace(self, method="exact", pins={})

    def book(self) -> "Case":
        pins = {name: value for _, values in self.problem.book for name, value in values.items()}
        return replace(self, method="book", pins=pins)
