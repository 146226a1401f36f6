"""The tubes: their diameters, their number, the velocity in them and their area."""

from collections.abc import Iterator

from hxlib.exchangers.model import Model
from hxlib.exchangers.steps import Blunder, Guard, Step, solved

_COUNT = "The tubes are shared equally among the passes."
_INNER = "The same conductance can be stated on the inner area."
_WHOLE = "A count must be whole, so round it up, which leaves a little area to spare."


def area(model: Model) -> str:
    return f"A = {'N * ' * model.is_bundle}pi * {model.diameters[1]} * L"


def per_pass(model: Model) -> str:
    """The factor for the tubes that share the flow."""
    return "N_pass * " * model.is_bundle


def geometry(model: Model) -> Iterator[Step]:
    if not model.is_thin and "t_wall" in model.stated:
        yield from solved("D_o = D_i + 2 * t_wall", "The wall's thickness gives {it}.")
    if model.is_bundle and model.has_passes:
        unknowns = ["N", "N_pass", *["passes"] * ("N_pass" in model.stated)]
        yield from solved("N = passes * N_pass", _COUNT, *unknowns)
    elif model.is_bundle:
        why = "There is one pass, so all of the tubes share the flow."
        yield from solved("N = N_pass", why, "N")
        yield from solved("N = N_pass", why, "N_pass", is_optional="N_pass" not in model.stated)
    yield from _velocity(model)


def _velocity(model: Model) -> Iterator[Step]:
    x, D = model.tubes, model.diameters[0]
    if x is None or x in model.changing:
        return
    tubes = "the tubes of one pass" if model.is_bundle else "the tube"
    why = f"The {x.word} stream's flow is its density times its velocity and the bore area of "
    why += f"{tubes}."
    flow = f"{x.m} = {x.rho} * u * {per_pass(model)}pi * {D}**2 / 4"
    yield from solved(flow, why, x.m, *[D] * model.is_thin)
    yield from solved(flow, f"The velocity is the volume flow over the bore area of {tubes}.", "u")
    if model.is_bundle:
        yield Step(
            f"N_pass_exact = 4 * {x.m} / ({x.rho} * u * pi * {D}**2)\n"
            "N_pass = round_up(N_pass_exact)\nu_actual = u * N_pass_exact / N_pass",
            f"Each pass must carry all of the {x.word} stream at the stated velocity, which fixes "
            "its number of tubes. Rounding that number up lowers the velocity a little.",
            blunders=_outer_bore(model),
        )


def _outer_bore(model: Model) -> tuple[Blunder, ...]:
    hint = "It looks as if the outer diameter was used for the bore that the stream flows through."
    wrong = Blunder("outer bore", "N_pass_exact", "value * (D_i / D_o)**2", hint)
    return (wrong,) * (not model.is_thin)


def conductance(model: Model) -> Iterator[Step]:
    D = model.diameters[1]
    surface = "outer " * (not model.is_thin) + "surface of "
    why = f"The area is the {surface}{'all the tubes' if model.is_bundle else 'the tube'}"
    yield from solved(area(model), f"{why}.", "A")
    product = "UA = U * A"
    yield from solved(product, "The conductance is the overall coefficient times the area.", "UA")
    yield from solved(product, "The area is the conductance over the overall coefficient.", "A")
    yield from solved(product, "The overall coefficient is the conductance over the area.", "U")
    why += ", which gives {it}."
    yield from solved(area(model), why, "L", blunders=tuple(_wrong_lengths(model)))
    yield from solved(area(model), why, D) if model.is_thin else ()
    if model.is_bundle:
        count, formula = count_for_area(model)
        why = f"The area that is needed, over that of one tube, gives the number of tubes. {_WHOLE}"
        yield Step(f"{count}_exact = {formula}\n{whole_count(model).code}", why)
    for name, equation in (("A", "A_i = A * D_i / D_o"), ("U", "U_i = U * D_o / D_i")):
        if not model.is_thin:
            yield from solved(equation, _INNER, name)
        elif f"{name}_i" in model.stated:
            yield from solved(f"{name}_i = {name}", "A thin wall has one area for both sides.")


def inner_basis(model: Model) -> Iterator[Step]:
    if not model.is_thin:
        yield from solved("U_i = U * D_o / D_i", _INNER, "U_i")
        yield from solved("A_i = A * D_i / D_o", _INNER, "A_i")


def _wrong_lengths(model: Model) -> Iterator[Blunder]:
    if model.is_bundle:
        hint = "This looks like the length of all the tubes together, not of each."
        yield Blunder("length of all the tubes", "L", "value * N", hint)
    if model.is_bundle and "passes" in model.stated:
        hint = "It looks as if only the tubes of one pass were counted in the area."
        yield Blunder("area of one pass", "L", "value * passes", hint)
    if not model.is_thin:
        hint = "It looks as if the inner area was used with a coefficient on the outer area."
        yield Blunder("inner area", "L", "value * D_o / D_i", hint)


def count_for_area(model: Model) -> tuple[str, str]:
    """The count that is left open, and how many the area takes."""
    tube = f"pi * {model.diameters[1]} * L"
    if "passes" in model.stated:
        return "N_pass", f"A / (passes * {tube})"
    if model.has_passes and not model.stated.isdisjoint(["u", "N_pass"]):
        return "passes", f"A / (N_pass * {tube})"
    return "N", f"A / ({tube})"


def whole_count(model: Model) -> Step:
    count, _ = count_for_area(model)
    lines = [f"{count} = round_up({count}_exact)"]
    if count == "passes" and not model.changing:  # each shell has an even number
        lines = [f"passes = {2 * model.shells} * round_up(passes_exact / {2 * model.shells})"]
    lines += ["N = passes * N_pass"] * (count != "N")
    return Step("\n".join([*lines, f"A_built = N * pi * {model.diameters[1]} * L"]), _WHOLE)


def guards(model: Model) -> Iterator[Guard]:
    outer = model.diameters[1]
    if not model.is_thin:
        yield Guard("D_o >= D_i", "A tube's bore, <D_i>, cannot exceed its outside, <D_o>.")
        yield Guard("2 * t_wall < D_o", "A wall of <t_wall> leaves no bore in a tube of <D_o>.")
    yield Guard(f"D_shell > {outer}", f"A tube of <{outer}> does not fit inside <D_shell>.")
    yield Guard(f"pitch > {outer}", f"Tubes of <{outer}> leave no gap at <pitch>.")
    if "N" in model.stated:
        yield Guard("N >= passes", "There cannot be <passes> with only <N>.")
    if model.has_baffles:
        cell = "pitch**2" if model.layout == "square" else "0.866 * pitch**2"
        shells = model.shells // 2 if model.is_divided else model.shells
        yield Guard(
            f"N * {cell}{f' / {shells}' * (shells > 1)} < pi * D_shell**2 / 4",
            "**The tubes do not fit.** <N> at <pitch> need a wider shell than <D_shell>.",
            caution="bundle",
        )
