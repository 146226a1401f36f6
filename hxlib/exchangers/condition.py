"""One condition of an exchanger: its knowns, its route, and its names in the script."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from hxlib.exchangers.knowns import Knowns
from hxlib.exchangers.model import Model
from hxlib.exchangers.route import Route
from hxlib.exchangers.steps import Step
from hxlib.exchangers.variables import QUANTITIES, STREAMS

ORDINALS = ("", "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth")
RATIOS = ("eps", "NTU", "F")
_BY_THE_WAY = ("dT_lm", "dT_lm_parallel", "C_r", "U_i", "A_i", "u", "Re_i", "Re_o")


class Spare(NamedTuple):
    """A known that follows from the others."""

    comparison: str
    is_notable: bool


@dataclass(frozen=True)
class Condition:
    knowns: Knowns
    route: Route
    number: int = 1
    first: "Condition | None" = None  # which a later one starts from
    root: int = 0  # which of several roots its trials take, counting from 1
    spares: tuple[Spare, ...] = ()

    @property
    def model(self) -> Model:
        return self.route.model

    @property
    def givens(self) -> list[str]:
        return [name for name in self.knowns.typed if name in self.route.givens]

    @cached_property
    def _working(self) -> tuple[list[Step], dict[str, str]]:
        """A step that the first condition has taken from the same values is not taken again."""
        steps, same = [], dict(self.knowns.held)
        done = {step.equation or step.code for step in self.first.steps} if self.first else set()
        earlier = set(self.first.names if self.first else ())
        for step in self.route.working([*self.knowns.typed, self.knowns.find]):
            is_done = step.needs <= same.keys() and (step.equation or step.code) in done
            if is_done and earlier.issuperset(step.gives) and not (step.opens or step.closes):
                same |= {name: name for name in step.gives}
            elif self.route.trial and step.opens == self.route.trial.name:
                steps.append(self.route.trial.opening(self.root))
            else:
                steps.append(step)
        return steps, same

    @property
    def steps(self) -> list[Step]:
        return self._working[0]

    @cached_property
    def found(self) -> list[str]:
        return [name for step in self.steps for name in step.gives]

    @cached_property
    def names(self) -> dict[str, str]:
        """What the script calls each of its quantities."""
        suffix = f"_{self.number}" * (self.number > 1)
        return self._working[1] | {name: name + suffix for name in [*self.givens, *self.found]}

    @cached_property
    def asked(self) -> list[str]:
        """The answers, in the order found. A look-up or a mere product is not asked for."""
        model, known, sought = self.model, self.names.keys(), self.knowns.find
        passing = {name for x in model.changing for name in x.ends}
        passing |= {n for x in STREAMS if model.looks_up_heat(x) for n in (x.cp, x.h_fg)}
        passing |= {"F"} - ({"F"} if model.needs_F else set())
        passing |= set(RATIOS) if self.first else set()
        products = {x.C for x in STREAMS if x.m in known} | ({"UA"} if "A" in known else set())
        products |= {x.m for x in STREAMS if x.V in known}
        products |= {"R_f"} if model.deposits or "cleanliness" in self.route.givens else set()
        products |= {"U_clean"} if self.first else set()
        products |= {"N_pass"} if "N" in self.route.givens else set()
        if self.route.is_complete and {"L", "N" if model.is_bundle else "L"} <= self.route.givens:
            products.add("A")
        found = [name for name in self.found if name in QUANTITIES and name not in passing]
        asked = [name for name in found if name == sought or "asked" in QUANTITIES[name].roles]
        if not self.route.is_complete:
            asked = [name for name in found if name in asked or name in _BY_THE_WAY]
        return [name for name in asked if name not in products - {sought}] or asked

    @property
    def results(self) -> list[str]:
        """The answers but for the ratios, unless there are no others."""
        return [name for name in self.asked if name not in RATIOS] or self.asked

    def unused(self) -> Iterator[str]:
        """The givens that nothing depends on. A liquid's pressure says whether it boils."""
        pressures = {x.p for x in STREAMS if self.model.substance(x)}
        used = {name for step in self.steps for name in step.needs} | pressures | {"passes"}
        return (name for name in self.givens if name not in used)
