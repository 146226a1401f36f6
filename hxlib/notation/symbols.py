"""What a name stands for: its symbol, unit, meaning and allowed values."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from hxlib.base.errors import InputError
from hxlib.inputs.quantities import Quantity, parse_quantity
from hxlib.inputs.systems import System, shown_in, working_unit
from hxlib.inputs.units import Unit, parse_unit
from hxlib.notation import digits

Allowed = Literal["positive", "not negative", "fraction", "whole", "any"]
Kind = Literal["temperature", "difference"]

GREEK = {
    name: f"\\{name}"
    for name in re.findall(
        r"\w+", "alpha beta gamma delta zeta eta theta kappa lambda mu nu xi rho"
    )
    + re.findall(r"\w+", "sigma tau phi chi psi omega Gamma Delta Theta Lambda Pi Phi Psi Omega")
} | {"eps": r"\varepsilon"}
PLACES = {"h": "hot side", "c": "cold side", "i": "inside", "o": "outside"}
PLACES |= {"hi": "hot inlet", "ho": "hot outlet", "ci": "cold inlet", "co": "cold outlet"}
_WORDS = {"in": "inlet", "out": "outlet", "avg": "average", "min": "least", "max": "greatest"}
_WORDS |= {"tot": "total", "sat": "saturated", "inf": "far from the surface", "lm": "log-mean"}
# These belong to a place along a stream, so their _i and _o are its ends, and not a wall's sides.
_STATES = re.compile(r"(d?T|p|v|rho)(_|$)")


@dataclass(frozen=True)
class Symbol:
    name: str
    tex: str
    unit_text: str  # the unit that it is shown in
    meaning: str
    allowed: Allowed = "positive"
    is_given: bool = False  # so its digits are exact, and all shown
    kind: Kind | None = None  # of a temperature or a pressure. dT… and dp… are differences
    system: System = "SI"
    is_declared: bool = False  # its kind is its author's word
    is_lone: bool = False  # no suffix extends it: P is a ratio, but P_pump is not

    @cached_property
    def unit(self) -> Unit:
        return parse_unit(self.unit_text, difference=self._as_difference)

    @cached_property
    def working_unit(self) -> Unit:
        """The unit that it has in a substitution."""
        if self.system == "US" and self.is_temperature:
            return parse_unit("°R" if self.unit_text == "°R" else "°F")
        if self.unit_text == "psia":
            return self.unit
        return working_unit(self.system, self.unit.dimension)

    @property
    def _as_difference(self) -> bool:
        return self.kind == "difference" if self.kind else self.name.startswith(("dT", "dp"))

    @cached_property
    def is_temperature(self) -> bool:
        """A point on a temperature scale, and not a difference between two."""
        return self.unit.is_temperature and not self._as_difference

    def as_given(self, typed: Unit) -> "Symbol":
        """Shown in the unit typed, unless that means something else by itself, as rpm for rad/s."""
        stands_alone = math.isclose(parse_unit(typed.text).scale, typed.scale)
        return replace(
            self, unit_text=typed.text if stands_alone else self.unit_text, is_given=True
        )

    def in_units(self, system: System) -> "Symbol":
        """The same quantity, shown and worked in this system."""
        unit = shown_in(system, self.unit)
        if self.name == "fins" and unit == "1/ft":
            unit = "1/in"
        elif unit == "°C" != self.unit_text and not self.is_temperature:
            unit = "K"
        elif unit == "psi" != self.unit_text and self.name.partition("_")[0] == "p":
            unit = "psia"
        return replace(self, unit_text=unit, system=system)

    def read(self, text: str, *, bare: bool = False, decimal_mark: str | None = None) -> Quantity:
        """Read a value. With `bare`, a number alone is in the unit that the symbol is shown in."""
        return parse_quantity(
            text,
            self.unit,
            difference=self._as_difference,
            bare=self.unit if bare else None,
            decimal_mark=decimal_mark,
        )

    def check(self, value: float) -> float:
        rule = {
            "positive": (value > 0, "above absolute zero" if self.is_temperature else "positive"),
            "not negative": (value >= 0, "zero or more"),
            "fraction": (0 <= value < 1, "at least 0 and below 1, which is 100 %"),
            "whole": (value >= 1 and value % 1 == 0, "a whole number, 1 or more"),
            "any": (True, ""),
        }[self.allowed]
        if not rule[0]:
            raise InputError(f"The {self.meaning} must be {rule[1]}.")
        return value

    def figure(self, value: float, sig: int = 4, unit: Unit | None = None) -> str:
        """An SI value as a bare number in `unit`; a given with few digits keeps them all."""
        shown = (unit or self.unit).from_si(float(value))
        if self.is_temperature and abs(shown) < 1e5:
            if self.is_given and self.system == "US" and sig == 4 and value % 0.5 == 0:
                sig -= 1 + (shown >= 1000)  # 825 K was never known to be 1025.33 °F
            return digits.decimals(shown, sig - 2)
        if self.allowed == "whole" and shown % 1 == 0 and shown < 1e9:
            return f"{shown:.0f}"
        return digits.number(shown, sig, exact_up_to=6 if self.is_given and sig > 3 else 0)

    def show(self, value: float, sig: int = 4, unit: Unit | None = None) -> str:
        return digits.with_unit(self.figure(value, sig, unit), unit or self.unit)


def guess_tex(name: str) -> str:
    """A symbol from a name alone: eta_wall is η with the subscript "wall"."""
    stem, *subscripts = name.split("_")
    tex = GREEK.get(stem, stem if len(stem) == 1 else rf"\mathrm{{{stem}}}")
    for subscript in subscripts:
        tex = _subscripted(tex, subscript)
    return tex


def lookup(name: str, known: Mapping[str, Symbol]) -> Symbol | None:
    """A known symbol, or one that extends it by a suffix, as U_fouled extends U."""
    if name in known:
        return known[name]
    stem, _, suffix = name.rpartition("_")
    base = lookup(stem, known) if stem and suffix else None
    if base is None or (base.is_lone and suffix != "check"):
        return None
    words = PLACES | _WORDS | ({"i": "inlet", "o": "outlet"} if _STATES.match(stem) else {})
    meaning, tex = f"{base.meaning}, {words.get(suffix, suffix)}", base.tex
    for subscript in suffix if suffix in PLACES else [suffix]:
        tex = _subscripted(tex, subscript)
    kind = base.kind if base.kind == "difference" or suffix == "check" else None
    return replace(
        base, name=name, tex=tex, meaning=meaning, is_given=False, kind=kind, is_declared=False
    )


def _subscripted(tex: str, suffix: str) -> str:
    text = r"\infty" if suffix == "inf" else suffix if len(suffix) == 1 else rf"\mathrm{{{suffix}}}"
    if "/" in tex or "^" in tex:
        return rf"\left({tex}\right)_{{{text}}}"
    stem, mark, subscript = tex.partition("_")
    if not mark:
        return f"{tex}_{{{text}}}"
    return f"{stem}_{{{subscript[1:-1] if subscript[0] == '{' else subscript},{text}}}"
