"""The same exchanger in another condition: what changes, and what is held from the first."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from hxlib.base.errors import InputError
from hxlib.exchangers import knowns as reading
from hxlib.exchangers.condition import Condition
from hxlib.exchangers.interpreting import sought
from hxlib.exchangers.knowns import EXPONENTS, Knowns
from hxlib.exchangers.model import FILMS, Model
from hxlib.exchangers.route import reach
from hxlib.exchangers.variables import KNOWNS, STREAMS, Names, Stream, of_topic, symbol
from hxlib.inputs.files import blame
from hxlib.inputs.quantities import Quantity
from hxlib.notation.markup import listed

_FILMS = frozenset(["h_i", "h_o", "Nu_i", "Nu_o", "k_wall", "n_i", "n_o"])
_OVERALL = frozenset(["U", "U_i", "UA", "n_U"])
_DIFFERENCES = frozenset(["dT_h", "dT_c", "dT_lm", "dT_lm_parallel"])
_RESULTS = _DIFFERENCES | {"T_ho", "T_co", "q", "eps", "NTU"}


def read_changes(first: Condition, given: Mapping[str, Any], usual_find: str = "") -> Knowns:
    """`usual_find` is what to find if the changes include a result, and name nothing themselves."""
    given = {name: value for name, value in given.items() if value is not None}
    model, find = _rearranged(first.model, given), reading.read_find(given.pop("find", ""))
    says_measured = reading.is_on(given.pop("measured", False))
    typed = _quantities(first, given)
    changed = frozenset(name.removesuffix("_ratio") for name in typed)
    if not changed and model == first.model:
        raise InputError('Say what changes, as in --then "m_c=1 kg/s".')
    results = changed & _RESULTS.union(x.m for x in model.changing)
    if find and not results:
        raise InputError(f"To find {find} again, give an outlet or q as well.")
    is_test = all(changed & ({x.m} if x in model.changing else {x.T_out, x.dT}) for x in STREAMS)
    model = replace(model, measured=says_measured or (model.measured and is_test))
    if results:
        find = find or usual_find or _likeliest_cause(first, model, changed)
    if find in changed:
        raise InputError(f"{find} is given, so it cannot be the one to find.")
    model = reading.checked(_changed(model, first, frozenset(typed), changed | {find}), typed)
    model = sought(_scaled(model, changed, find), find)
    causes = {name for name in typed if name.removesuffix("_ratio") not in results}
    return Knowns(model, typed, find, _held(first, model, causes, changed, find))


def _likeliest_cause(first: Condition, model: Model, changed: Names) -> str:
    """The fouling, unless a second test has altered the films in a way that is not known."""
    if "U" not in first.names:
        return "UA"
    is_altered = (model.arrangement, model.shells) != (first.model.arrangement, first.model.shells)
    is_altered |= any(changed & _flows(model, x) for x in model.sensible)
    is_accounted = first.names.keys() >= {"h_i", "h_o"} or "n_U" in changed
    return "U" if model.measured and is_altered and not is_accounted else "R_f"


def _rearranged(model: Model, given: dict[str, Any]) -> Model:
    for name in (name for name in ("hot", "cold", "tubes", "layout", "baffle") if name in given):
        raise InputError(f"{name} cannot change from one condition to the next.")
    arrangement = reading.read_arrangement(given.pop("arrangement", model.arrangement))
    shells = given.pop("shells", model.shells if arrangement == model.arrangement else 1)
    return replace(model, arrangement=arrangement, shells=reading.read_shells(shells, arrangement))


def _quantities(first: Condition, given: dict[str, Any]) -> dict[str, Quantity]:
    """A percentage of something that has a unit is a share of its first value."""
    shares = {}
    for name, value in list(given.items()):
        is_share = name in KNOWNS and str(value).rstrip().endswith("%")
        if is_share and not symbol(name).unit.is_temperature and symbol(name).unit.dimension:
            own = next((x.C for x in STREAMS if name == x.m and name not in first.names), name)
            if own not in first.names:
                raise InputError(f"The first condition has no {name} to take {value} of.")
            with blame(f"{name} = {str(value)[:40]}"):
                share = symbol(f"{own}_ratio").read(given.pop(name))
                symbol(f"{own}_ratio").check(share.si)
            shares[f"{own}_ratio"] = share
    typed = first.knowns.typed
    scales = {quantity.unit.text for n, quantity in typed.items() if symbol(n).is_temperature}
    return reading.read_quantities(given, scales.pop() if len(scales) == 1 else "") | shares


def _changed(model: Model, first: Condition, typed: Names, freed: Names) -> Model:
    """Without whatever the changes override."""
    has_films = first.names.keys() >= {"h_i", "h_o"}
    if not has_films and (films := sorted(freed & _FILMS)):
        raise InputError(
            f"{listed(films)} cannot be changed or found, since the first condition does not have "
            "both films. Give h_i and h_o there, or change U, or scale U with n_U."
        )
    for x in STREAMS:
        has_cp = x.cp in first.names or x.cp in freed
        if typed & {x.m, x.V} and x.C in first.names and not has_cp:
            raise InputError(
                f"The first condition has {x.C} but no {x.cp}, so {x.m} says nothing. Give "
                f'{x.cp} there, or a share of the first flow, as in "{x.m}=150 %".'
            )
    lapsed = {"F", "NTU", "C_r", *_DIFFERENCES, "u", *(x.V for x in STREAMS)}
    lapsed |= {f"Nu_{film}" for film in FILMS if f"h_{film}" in freed}
    regimes = [
        (film, regime)
        for film, regime in model.regimes
        if has_films and freed.isdisjoint([f"h_{film}", f"Nu_{film}", f"n_{film}"])
    ]
    if freed & {"R_f", "cleanliness", *_OVERALL}:
        lapsed |= {"R_fi", "R_fo"}
        model = replace(model, deposits=())
    if freed & _OVERALL:
        lapsed |= of_topic("fouling")
        model, regimes = replace(model, is_fouled=False), []
    model = replace(model, stated=(model.stated - lapsed) | typed, regimes=tuple(regimes))
    return replace(model, is_fouled=model.is_fouled or bool(freed & of_topic("fouling")))


def _scaled(model: Model, changed: Names, find: str) -> Model:
    """Tie each coefficient that has an exponent to its stream's flow."""
    moved = [x for x in model.sensible if not (changed | {find}).isdisjoint(_flows(model, x))]
    powers = [name for name in EXPONENTS if name in changed]
    scaled = []
    for power in powers:
        x = model.stream_at(power[-1]) if power != "n_U" else None
        if not moved or (x is None and len(moved) + len(powers) > 2):
            cure = "Say which stream is in the tubes, with tubes=hot or tubes=cold."
            cure = "It needs one flow to change." if power == "n_U" or not moved else cure
            raise InputError(f"{power} scales a coefficient with its flow. {cure}")
        names = ["U", "UA"] if power == "n_U" else [f"h_{power[-1]}"]
        scaled += [(name, x or moved[0], power) for name in names]
    return replace(model, scaled=tuple(scaled))


def _flows(model: Model, x: Stream) -> Names:
    return frozenset([*x.flows, *["u"] * (x is model.tubes)])


def _held(
    first: Condition, model: Model, causes: set[str], changed: Names, find: str
) -> dict[str, str]:
    """Each value that stays, unless it follows from the others or would fix what is sought."""
    held = {f"{name}_first": name for name in first.names if name in KNOWNS}
    unknowns = {find} - {""}
    for x in model.sensible:
        unknowns |= _flows(model, x) if find in _flows(model, x) else set()
    for name in _candidates(first, model, changed | unknowns):
        source = "U" if name == "U_clean" and name not in first.names else name
        known = {*causes, *held}
        is_open = source in first.names and name not in reach(model, known)
        if is_open and unknowns.isdisjoint(reach(model, {*known, name})):
            held[name] = source
    return held


def _candidates(first: Condition, model: Model, freed: Names) -> Iterator[str]:
    """What may be held, in order of preference."""
    stated = first.model.stated
    names = ["D_i", "D_o", "D", "t_wall", "k_wall", "D_shell", "pitch", "B", "passes", "N", "L"]
    for x in STREAMS:
        names += [n for n in (x.p, x.quality, x.rho, *x.transport) if n in stated]
        names += [x.h_fg if x in model.changing else x.cp] * (not model.looks_up_heat(x))
        names += [x.T_sat] if x in model.changing else [x.T_in, x.m, x.C]
    overall = not freed.isdisjoint(_OVERALL)
    if first.names.keys() >= {"h_i", "h_o"} and not overall:
        worked = {f"h_{film}" for film, _ in model.regimes} | {name for name, *_ in model.scaled}
        names += [name for name in ("Nu_i", "Nu_o") if name in model.stated]
        names += [name for name in ("h_i", "h_o") if name not in worked]
        names += ["R_fi", "R_fo"] if model.deposits else []
        names += ["cleanliness"] * ("cleanliness" in stated) + ["R_f", "A"]
    elif overall:
        names += ["A", *["UA"] * ("U" not in first.names and "n_U" not in freed)]
    else:
        names += [*model.deposits, *["cleanliness"] * ("cleanliness" in stated), "R_f"]
        names += [*["U_clean"] * model.is_fouled, "U", "A", "UA"]
    return (name for name in names if name not in freed)
