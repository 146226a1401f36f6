"""What the knowns leave unsaid: whose the tubes are, which films to find, and what is sought."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from hxlib.base.errors import InputError
from hxlib.exchangers.knowns import Knowns
from hxlib.exchangers.model import FILMS, Model
from hxlib.exchangers.route import plan
from hxlib.exchangers.sufficiency import needed
from hxlib.exchangers.variables import STREAMS, TEMPERATURES, Names, of_topic
from hxlib.sections.assumptions import Regime

_HARDWARE = of_topic("tubes", "size", "shell", "films", "fouling")
_MAIN = frozenset([*TEMPERATURES, "q", "U", "A", "UA", "L", "N"])


def interpretations(knowns: Knowns) -> list[Knowns]:
    """The likeliest first. Each later one is for when the numbers refute those before it.

    Where the knowns are more than enough for clean surfaces and one tube, something that a default
    would have fixed is taken to be the unknown.
    """
    if knowns.model.stated.isdisjoint(_HARDWARE):
        return [knowns]
    plain = replace(knowns, model=sought(knowns.model, knowns.find))
    found = [_with_correlations(_with_tubes(plain))]
    for free in _freedoms(found[0]):
        other = replace(found[0], model=free(found[0].model))
        if other.model != found[0].model and len(needed(other)) > len(needed(found[0])):
            found.insert(0, other)
    is_unasked = knowns.model.stated.isdisjoint(of_topic("films")) and not knowns.find
    if found[0].model.regimes and is_unasked and "U" in plan(plain.model, plain.names).origins:
        found.append(replace(found[0], model=without_correlation(found[0].model, *FILMS)))
    return found


def sought(model: Model, name: str) -> Model:
    """With room for the quantity that is to be found."""
    if name in ("R_fi", "R_fo"):
        model = replace(model, deposits=tuple(sorted({*model.deposits, name})))
    return replace(
        model,
        is_fouled=model.is_fouled or name in of_topic("fouling"),
        is_bundle=model.is_bundle or name in ("N", "N_pass"),
        stated=model.stated | ({name} & {"k_wall"}),
    )


def _freedoms(knowns: Knowns) -> Iterator[Callable[[Model], Model]]:
    stated = knowns.model.stated
    if "u" in stated and "D_shell" not in stated:
        yield lambda model: sought(model, "N")
    yield lambda model: sought(model, "R_f")
    for name, other in (("R_fi", "R_fo"), ("R_fo", "R_fi")):
        if other in stated:
            yield lambda model, name=name: sought(model, name)  # type: ignore[misc]
    for film in reversed(FILMS):
        yield lambda model, film=film: without_correlation(model, film)  # type: ignore[misc]


def without_correlation(model: Model, *films: str) -> Model:
    return replace(model, regimes=tuple(pair for pair in model.regimes if pair[0] not in films))


def _with_correlations(knowns: Knowns) -> Knowns:
    """A stated U is taken as it is, unless the knowns also speak of the films."""
    model = knowns.model
    given = model.stated | {knowns.find}
    of_films = of_topic("films", "shell").union(
        *(x.transport for x in STREAMS), ["R_f"] * (knowns.find == "R_f")
    )
    if not model.tubes or (given & {"U", "U_i", "U_clean"} and given.isdisjoint(of_films)):
        return knowns
    regimes: list[tuple[str, Regime]] = [
        (film, "turbulent") for film in FILMS if given.isdisjoint([f"h_{film}", f"Nu_{film}"])
    ]
    return replace(knowns, model=replace(model, regimes=tuple(regimes)))


def _with_tubes(knowns: Knowns) -> Knowns:
    """Put in the tubes the only stream with which the knowns lead further."""

    def achieved(model: Model) -> Names:
        route = plan(model, knowns.names)
        return (route.results & _MAIN) | route.used

    if knowns.model.tubes:
        return knowns
    options = [replace(knowns, model=replace(knowns.model, tubes=x)) for x in STREAMS]
    hot, cold = (achieved(_with_correlations(o).model) - achieved(knowns.model) for o in options)
    if not (hot or cold):
        return knowns
    if hot and cold:
        raise InputError("Say which stream flows inside the tubes: tubes=hot or tubes=cold.")
    return replace(options[bool(cold)], infers_tubes=True)
