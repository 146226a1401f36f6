"""What is known of an exchanger, read from SI floats or typed quantities."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from decimal import Decimal
from numbers import Real
from typing import Any, cast

from hxlib.base.errors import InputError
from hxlib.exchangers.model import DOUBLE_PIPES, Model
from hxlib.exchangers.variables import (
    BELOW_ONE,
    COLD,
    HOT,
    KNOWNS,
    QUANTITIES,
    STREAMS,
    UP_TO_ONE,
    Names,
    Stream,
    of_topic,
    symbol,
)
from hxlib.inputs.files import blame
from hxlib.inputs.quantities import Quantity, parse_quantity
from hxlib.inputs.systems import System, shown_in
from hxlib.notation.markup import listed
from hxlib.physics.effectiveness import ARRANGEMENTS, MIXED_STREAMS
from hxlib.physics.substances import PhaseNeeded, find_fluid

MOST_SHELLS = 100
EXPONENTS = ("n_i", "n_o", "n_U")
_SETTINGS = ("shells", "hot", "cold", "tubes", "layout", "baffle", "find", "measured")
_BY_PLACE = " Films are named by their place: h_i or Nu_i inside the tubes, h_o or Nu_o outside."


@dataclass(frozen=True)
class Knowns:
    """Of one condition. A later one also has what it holds, each with its name in the first."""

    model: Model
    typed: Mapping[str, Quantity]
    find: str = ""
    held: Mapping[str, str] = field(default_factory=dict)
    infers_tubes: bool = False  # nobody said which stream is inside them

    @property
    def names(self) -> Names:
        return frozenset([*self.typed, *self.held])

    def text(self, name: str) -> str:
        return written(self.typed[name].number, self.typed[name].unit.text)

    @property
    def units(self) -> System:
        """US if that is all that was typed."""
        units = [quantity.unit for quantity in self.typed.values() if quantity.unit.dimension]
        return "US" if units and all(shown_in("US", u) == u.text for u in units) else "SI"


def written(number: Decimal, unit: str) -> str:
    return f"{number:{'f' if abs(number.adjusted()) < 10 else 'e'}} {unit}".strip()


def read_knowns(arrangement: str, given: Mapping[str, Any]) -> Knowns:
    """`given` may also hold the settings. None stands for a value that is not known."""
    given = {name: value for name, value in given.items() if value is not None}
    arrangement = read_arrangement(arrangement)
    settings = {name: given.pop(name) for name in _SETTINGS if name in given}
    typed = read_quantities(given)
    for name in typed.keys() & EXPONENTS:
        raise InputError(f"{name} says how a coefficient changes, so it belongs with --then.")
    model = Model(
        arrangement,
        read_shells(settings.get("shells", 1), arrangement),
        frozenset(typed),
        measured=is_on(settings.get("measured", False)),
        tubes=_stream(settings["tubes"]) if "tubes" in settings else None,
        layout=_layout(settings.get("layout")),
        is_divided=_is_divided(settings.get("baffle")),
    )
    for x in STREAMS:
        model = _with_stream(model, x, typed, settings.get(x.word))
    return Knowns(checked(model, typed), typed, read_find(settings.get("find", "")))


def read_arrangement(text: str) -> str:
    def plain(name: str) -> str:
        return re.sub(r"flow|[\s_-]", "", name.casefold().replace("&", "and"))

    names = [*ARRANGEMENTS, *MIXED_STREAMS]
    for name in (name for name in names if plain(name) == plain(str(text))):
        return name
    raise InputError(
        f"There is no arrangement {str(text)[:40]!r}. Name one first, from: {', '.join(names)}."
    )


def read_shells(value: Any, arrangement: str) -> int:
    if not re.fullmatch(r"[1-9][0-9]{0,2}(\.0*)?", str(value)) or float(value) > MOST_SHELLS:
        raise InputError(f"shells must be a whole number from 1 to {MOST_SHELLS}.")
    if float(value) != 1 and arrangement != "shell-and-tube":
        raise InputError(f"Only a shell-and-tube exchanger has shells, not a {arrangement} one.")
    return int(float(value))


def read_find(name: Any) -> str:
    if name and not (isinstance(name, str) and name in KNOWNS):
        raise _unknown(str(name))
    return str(name or "")


def is_on(value: Any) -> bool:
    if (word := str(value).casefold()) not in ("true", "yes", "1", "false", "no", "0"):
        raise InputError("measured is either true or false.")
    return word in ("true", "yes", "1")


def _stream(word: Any) -> Stream:
    for x in (x for x in STREAMS if x.word == str(word).strip().casefold()):
        return x
    raise InputError("tubes names the stream inside them: tubes=hot or tubes=cold. N counts them.")


def _layout(word: Any) -> str:
    layout = str(word or "").strip().casefold()
    if layout not in ("", "square", "triangular"):
        raise InputError("The layout of the tubes is square or triangular.")
    return layout


def _is_divided(word: Any) -> bool:
    if word is not None and str(word).strip().casefold() != "longitudinal":
        raise InputError("baffle=longitudinal divides a shell. The spacing of the baffles is B.")
    return word is not None


def read_quantities(given: Mapping[str, Any], scale: str = "") -> dict[str, Quantity]:
    """In the table's order. A lone degree sign is on the scale of the other temperatures."""
    for name in (name for name in given if name not in KNOWNS):
        raise _unknown(name)
    scales = {scale}
    for name in (name for name in given if symbol(name).is_temperature):
        with suppress(InputError):
            scales.add(_quantity(name, given[name], "").unit.text)
    scale = "".join(scales) if "".join(scales) in ("°C", "°F") else ""
    typed = {}
    for name, value in given.items():
        own = _by_volume(name, value) or name
        if own != name and own in given:
            raise InputError(f"{name} is a flow by volume here, and so is {own}. Give one of them.")
        with blame(f"{name} = {str(value)[:40]}"):
            typed[own] = _quantity(own, value, scale)
    return {name: typed[name] for name in KNOWNS if name in typed}


def _by_volume(name: str, value: Any) -> str:
    for x in (x for x in STREAMS if name == x.m and isinstance(value, str)):
        with suppress(InputError):
            parse_quantity(value, symbol(x.V).unit)
            return x.V
    return ""


def _unknown(name: str) -> InputError:
    """Another spelling of the same name is suggested, but never another quantity."""
    if name in QUANTITIES:
        return InputError(f"{name} is found, not given. `hxlib exchanger --help` lists the knowns.")
    hint = " `hxlib exchanger --help` lists them."
    sides = [known for known in KNOWNS if known.rpartition("_")[0] == name]
    plain = name.replace("_", "").casefold()
    same = [known for known in (*KNOWNS, *_SETTINGS) if known.replace("_", "").casefold() == plain]
    if name in ("h_h", "h_c", "Nu_h", "Nu_c"):
        hint = _BY_PLACE
    elif sides:
        hint = f" Say which is meant: {' or '.join(sides)}."
    elif same and (len(name) > 1 or name == "Q"):
        hint = f" Did you mean {same[0]}?"
    return InputError(f"An exchanger has no known called {name[:40]}.{hint}")


def _quantity(name: str, value: Any, scale: str) -> Quantity:
    wanted = symbol(name)
    if isinstance(value, Real) and not isinstance(value, bool):
        if not abs(cast(float, value)) < 1e300:  # float() overflows on a huge int
            hint = f" T_sat_{name[-1]} marks a stream that changes phase." * (name[0] == "C")
            raise InputError(f"It must be a finite number.{hint}")
        value = f"{float(value):.15g}"
    like = replace(wanted, unit_text=scale) if scale and wanted.is_temperature else wanted
    quantity = parse_quantity(
        str(value), like.unit, difference=name.startswith("dT"), bare=wanted.unit.si
    )
    wanted.check(quantity.si)
    if name in BELOW_ONE and quantity.si >= 1:
        raise InputError(f"The {wanted.meaning} must be below 1, which is 100 %.")
    if name in UP_TO_ONE and not 0 < quantity.si <= 1:
        raise InputError(f"The {wanted.meaning} must be above 0, and at most 1.")
    if name in (HOT.dT, COLD.dT) and quantity.si <= 0:
        raise InputError("Give the size of the fall or the rise, which is positive.")
    if quantity.unit.text == "%":
        return replace(quantity, number=quantity.number / 100, unit=wanted.unit)
    return quantity


def _with_stream(model: Model, x: Stream, typed: Mapping[str, Quantity], text: Any) -> Model:
    fluid = " ".join(str(text or "").split())
    first, _, rest = fluid.partition(" ")
    if first.casefold() == x.other.changing:
        raise InputError(f"The {x.word} stream cannot be {first}: it is the {x.other.word} one.")
    says_so = first.casefold() == x.changing or (first.casefold() == "saturated" and x is HOT)
    fluid = rest if says_so else fluid
    is_steam = x is HOT and fluid.casefold() == "steam" and x.p in typed
    is_steam &= typed.keys().isdisjoint([x.T_in, x.T_out, x.dT, x.cp, x.C])
    if changes := says_so or is_steam or x.T_sat in typed:
        model = replace(model, changing=(*model.changing, x))
    if text is None or (says_so and not fluid):
        return model
    with blame(f"{x.word} = {str(text)[:40]}"):
        try:
            substance = find_fluid(fluid)
        except PhaseNeeded:
            if not changes:
                raise
            substance = find_fluid(fluid := f"liquid {fluid}")
        if changes and not substance.pure and not typed.keys() >= {x.h_fg, x.T_sat}:
            raise InputError(
                f"There is no latent heat for {substance.name}: give {x.h_fg} and {x.T_sat}."
            )
    if substance.span and x.T_in in typed:
        (low, high), T = substance.span, typed[x.T_in].si
        if not low <= T <= high:
            inside = 10 * (high // 10) if high < T else 10 * (low // 10 + 1)
            model = replace(model, guesses=(*model.guesses, (x, inside)))
    return replace(model, fluids=(*model.fluids, (x, fluid)))


def checked(model: Model, typed: Mapping[str, Quantity]) -> Model:
    """Refuse knowns that cannot go together, whatever their values."""
    stated = model.stated
    for x in STREAMS:
        _check_stream(model, x)
    if not model.sensible and (ratios := sorted(stated & {"eps", "NTU", "C_r"})):
        raise InputError(
            f"Where both streams change phase there is no effectiveness: omit {listed(ratios)}."
        )
    if model.changing and "C_r" in stated:
        raise InputError("Where a stream changes phase the capacity ratio is zero: leave out C_r.")
    if model.arrangement == "parallel":
        for name in sorted(stated & {"dT_lm", "F"}):
            raise InputError(
                f"{name} refers to counterflow's log mean. Parallel flow's own is dT_lm_parallel."
            )
    elif "dT_lm_parallel" in stated:
        raise InputError(f"A {model.arrangement} exchanger's log mean is dT_lm.")
    if "D" in stated and not stated.isdisjoint(["D_i", "D_o"]):
        raise InputError(
            "D is the one diameter of a thin tube: give it, or else D_i and D_o. The bore around "
            "an annulus is D_shell."
        )
    if model.has_baffles and not (model.layout and stated >= {"D_shell", "pitch", "B"}):
        raise InputError(
            "Kern's shell side takes all of D_shell, pitch, B, and layout=square or triangular."
        )
    if model.is_divided and model.arrangement != "counterflow" and model.shells % 2:
        raise InputError("A longitudinal baffle makes two passes of each shell: give shells=2.")
    if "passes" in typed:
        model = _with_passes(model, int(typed["passes"].si))
    fouling = stated & of_topic("fouling")
    is_bundle = model.arrangement not in DOUBLE_PIPES or model.has_baffles
    return replace(
        model,
        is_bundle=model.is_bundle or is_bundle or not stated.isdisjoint(["N", "N_pass", "passes"]),
        is_fouled=model.is_fouled or bool(fouling),
        deposits=tuple(n for n in ("R_fi", "R_fo") if n in fouling or n in model.deposits),
    )


def _check_stream(model: Model, x: Stream) -> None:
    if x in model.changing:
        for name in sorted(model.stated & {x.cp, x.C, x.V, x.dT}):
            cause = f"{x.T_sat} says that the" if x.T_sat in model.stated else "The"
            cure = f"Give {x.m} by mass." if name == x.V else f"Its latent heat is {x.h_fg}."
            raise InputError(
                f"{cause} {x.word} stream {x.changes} at one temperature, so it has no {name}. "
                + cure
            )
    elif latent := model.stated & {x.h_fg, x.quality}:
        raise InputError(f"{min(latent)} belongs to a stream that {x.changes}: give {x.T_sat} too.")
    elif x.V in model.stated and not (x.rho in model.stated or model.substance(x)):
        raise InputError(
            f"A flow by volume needs the density: give {x.rho}, or name the fluid with {x.word}=."
        )


def _with_passes(model: Model, passes: int) -> Model:
    """Where a stream changes phase, any number of passes behaves alike."""
    if model.changing or "F" in model.stated:
        return model
    if model.arrangement == "shell-and-tube" and passes == model.shells:
        return replace(model, arrangement="counterflow", shells=1)
    if model.arrangement == "shell-and-tube" and passes % (2 * model.shells):
        raise InputError(
            f"passes = {passes} counts the tube passes of all the shells, and each shell must "
            "have one, or an even number."
        )
    if model.arrangement in DOUBLE_PIPES and passes > 1:
        raise InputError(f"With passes = {passes} the arrangement is shell-and-tube.")
    return model
