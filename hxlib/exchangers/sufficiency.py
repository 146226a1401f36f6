"""Which knowns are more than is needed, and what would make too few enough."""

from collections.abc import Iterable

from hxlib.exchangers.knowns import EXPONENTS, Knowns
from hxlib.exchangers.model import Model
from hxlib.exchangers.route import Route, plan
from hxlib.exchangers.variables import STREAMS, TEMPERATURES, Names, Stream, of_topic
from hxlib.notation.markup import listed

RATIOS = frozenset(["eps", "NTU", "C_r"])  # which do not say whose capacity rate is the smaller
_COUNTS = ("", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


def needed(knowns: Knowns, supposed: Stream | None = None) -> Names:
    """The knowns to work from. Each of the others follows from these, and serves as a check."""
    model, kept = knowns.model, knowns.names
    for may_add_trial in (False, True):
        for name in (name for name in _spare_first(knowns) if name in kept):
            whole, less = plan(model, kept, supposed), plan(model, kept - {name}, supposed)
            is_harder = bool(less.trial) > bool(whole.trial) or whole.is_complete > less.is_complete
            if name in less.origins and (may_add_trial or not is_harder):
                kept -= {name}
    return kept


def _spare_first(knowns: Knowns) -> list[str]:
    """What people work out comes before what they measure, and a small change before a large."""
    typed, model = knowns.typed, knowns.model

    def change(x: Stream) -> float:
        ends = [typed[name].si for name in x.ends if name in typed]
        return max(ends, default=0) - min(ends, default=0)

    products = [("UA", "U", "A"), *((x.C, x.m, x.cp) for x in STREAMS)]
    order = [
        *(name for x in model.changing for name in (x.T_in, x.T_out, x.T_sat * (x.p in typed))),
        *("NTU", "C_r", "dT_lm", "dT_lm_parallel", "eps", "U_i", "A_i", "cleanliness", "t_wall"),
        *(x.dT for x in STREAMS if typed.keys() >= set(x.ends)),
        *(whole for whole, *factors in products if typed.keys() >= set(factors)),
        *(x.C for x in STREAMS if x.m in typed and model.looks_up_heat(x)),
        *("u", "N_pass", *(x.V for x in STREAMS if x.m in typed)),
        *["A"] * ("L" in typed),
        *["U", "U_clean", "R_f"] * (not model.stated.isdisjoint(of_topic("films", "fouling"))),
        "q",
        *(x.m for x in model.changing),
        *(x.T_out for x in sorted(STREAMS, key=change)),
        *reversed([name for name in typed if name not in of_topic("tubes", "size", "shell")]),
    ]
    never = {"F", *of_topic("properties", "shell"), *(n for x in STREAMS for n in (x.p, x.quality))}
    if model.measured:
        never |= {*TEMPERATURES, *(name for x in STREAMS for name in (x.m, x.V, x.cp, x.h_fg))}
    return [name for name in dict.fromkeys(order) if name in typed and name not in never]


def _goals(model: Model) -> Names:
    """The hardware that the knowns speak of, and so that a whole solution would find."""
    films = of_topic("films", "fouling", "shell").union(*(x.transport for x in STREAMS))
    films -= set(EXPONENTS)
    sizes = of_topic("tubes", "size") - {"t_wall", "k_wall", "A_i", "passes"}
    goals = ["U"] * (not model.stated.isdisjoint(films))
    goals += ["L", *["N"] * model.is_bundle] * (not model.stated.isdisjoint(sizes))
    return frozenset(goals)


def is_whole(route: Route) -> bool:
    return route.is_complete and _goals(route.model) <= route.origins.keys()


def what_more(knowns: Knowns, kept: Names) -> str:
    """What else would give the rest."""
    model = knowns.model
    known = plan(model, kept).origins.keys()

    def suffice(more: Iterable[str]) -> bool:
        names = kept.union(more)
        either = not (names.isdisjoint(RATIOS) or model.changing)
        return is_whole(plan(model, names)) or (
            either and all(is_whole(plan(model, names, x)) for x in STREAMS)
        )

    usual = [*(x.T_in for x in STREAMS), *(x.C for x in model.sensible), *_hardware(model), "UA"]
    usual += [*(x.T_out for x in STREAMS), "q", *["eps"] * bool(model.sensible)]
    open_names = [name for name in usual if name not in known and name not in knowns.typed]
    if enough := [name for name in open_names if suffice([name])]:
        named = ", ".join(_named(model, known, name) for name in enough)
        advice = f"Give {'any one of: ' * (len(enough) > 1)}{named}."
    else:
        way: list[str] = []
        for name in open_names:
            if not suffice(way) and name not in plan(model, kept.union(way)).origins:
                way.append(name)
        for name in reversed(way):
            way = [n for n in way if n != name] if suffice(set(way) - {name}) else way
        named = listed([_named(model, known, name) for name in way])
        advice = f"Give {_COUNTS[len(way)] if len(way) < 10 else len(way)} more, such as {named}."
    if spare := [name for name in knowns.typed if name not in kept]:
        advice += f" The others already fix {listed(spare)}, so that adds nothing."
    return advice


def _hardware(model: Model) -> list[str]:
    goals, names = _goals(model), []
    if "U" in goals:
        names += [n for x in model.sensible if model.regimes for n in (x.mu, x.k)]
        names += ["h_i", "h_o", *["R_f"] * model.is_fouled, "U"]
    if "L" in goals:
        names += [model.diameters[1], *["N"] * model.is_bundle, "L"]
        names += ["passes"] * model.has_passes + [x.rho for x in STREAMS if x is model.tubes]
        names += ["U"] * ("U" not in goals)
    return names


def _named(model: Model, known: Iterable[str], name: str) -> str:
    """A product is usually given by its factors."""
    for x in model.sensible:
        if name == x.C:
            has_cp = x.cp in known or model.looks_up_heat(x)
            factor = x.m if has_cp else x.cp if x.m in known else f"{x.m} with {x.cp}"
            return f"{factor} (or {x.C})"
    if name == "UA" and "L" not in _goals(model):
        return f"{'A' if 'U' in known else 'U' if 'A' in known else 'U with A'} (or UA)"
    for x in model.changing:
        if name == "q" and x.h_fg in known:
            return f"{x.m} (or q)"
        if name == x.T_in:
            return x.T_sat
    return name
