"""The two films, from correlations, and the resistances that make the overall coefficient."""

from collections.abc import Iterator

from hxlib.exchangers.model import Model
from hxlib.exchangers.relations.tubes import per_pass
from hxlib.exchangers.steps import Blunder, Guard, Step, solved
from hxlib.exchangers.variables import COLD, Stream, symbol

_SERIES = "The heat meets its resistances in series, so they add."
_REMAINDER = "So {it} is what the others leave of the total."
_FOULING = "Fouling adds its resistance to that of the clean surface."


def correlation_name(model: Model, film: str) -> str:
    if film == "o" and model.has_baffles:
        return "Kern's method"
    return {
        "turbulent": "the Dittus–Boelter correlation",
        "transitional": "Gnielinski's correlation",
        "laminar": "the Nusselt number of fully developed laminar flow",
    }[dict(model.regimes)[film]]


def correlations(model: Model) -> Iterator[Step]:
    for name, x, power in model.scaled:
        why = f"The statement says how the {symbol(name).meaning} follows the flow."
        for flow in (x.m, x.C):
            yield Step(f"{name} = {name}_first * ({flow} / {flow}_first) ** {power}", why)
    for film, passage in (("i", _tube), ("o", _shell if model.has_baffles else _annulus)):
        if (at := model.stream_at(film)) and at not in model.changing:
            yield from passage(model, at)


def _tube(model: Model, x: Stream) -> Iterator[Step]:
    D = model.diameters[0]
    why = f"Inside the tube{'s' * model.is_bundle}, the {x.word} stream's Reynolds number decides "
    why += "which correlation holds."
    if "i" in dict(model.regimes):
        hint = "It looks as if the whole flow was sent through one tube."
        wrong = (Blunder("one tube", "Re_i", "value * N_pass", hint),) * model.is_bundle
        if model.is_bundle and "passes" in model.stated:
            hint = "It looks as if the flow was shared among all the tubes, not those of one pass."
            wrong += (Blunder("all the tubes", "Re_i", "value / passes", hint),)
        flow = f"Re_i = 4 * {x.m} / ({per_pass(model)}pi * {D} * {x.mu})"
        yield Step(flow, why, blunders=wrong)
        yield Step(f"Re_i = {x.rho} * u * {D} / {x.mu}", why)
        yield _nusselt(model, "i", x, "laminar_tube_nusselt(Re_i)")
    yield _coefficient("i", x, D)


def _annulus(model: Model, x: Stream) -> Iterator[Step]:
    if model.is_bundle:
        return
    D = model.diameters[1]
    why = (
        f"The {x.word} stream flows in the annulus, whose hydraulic diameter is four times its "
        "flow area over its wetted perimeter."
    )
    hint = "It looks as if the gap was taken for the hydraulic diameter, which is twice the gap."
    wrong = Blunder("hydraulic diameter", "D_h", "value / 2", hint)
    yield Step(f"D_h = D_shell - {D}", why, is_optional=True, blunders=(wrong,))
    if "o" in dict(model.regimes):
        hint = "It looks as if the annulus was taken as a round tube. Both of its walls are wetted."
        wrong = Blunder("annulus as a tube", "Re_o", f"value * (D_shell + {D}) / D_h", hint)
        code = f"Re_o = 4 * {x.m} / (pi * (D_shell + {D}) * {x.mu})"
        yield Step(code, why, after=("D_h",), blunders=(wrong,))
        yield _nusselt(model, "o", x, f"annulus_nusselt(Re_o, {D} / D_shell)")
    yield _coefficient("o", x, "D_h")


def _shell(model: Model, x: Stream) -> Iterator[Step]:
    D = model.diameters[1]
    why = (
        f"Kern's method takes the {x.word} stream straight across the middle of the bundle, "
        "between two baffles. Its length scale is an equivalent diameter, four times the free "
        "area around a tube over that tube's perimeter."
    )
    why += " The longitudinal baffle leaves each pass half of the shell." * model.is_divided
    triangular = ", triangular=True" * (model.layout == "triangular")
    yield Step(f"D_e = kern_diameter(pitch, {D}{triangular})", why, is_optional=True)
    if "o" in dict(model.regimes):
        area = f"A_cross = kern_flow_area(D_shell, B, pitch, {D}){' / 2' * model.is_divided}"
        yield Step(area, why, is_optional=True)
        yield Step(f"G_o = {x.m} / A_cross\nRe_o = G_o * D_e / {x.mu}", why)
        why = "Use Kern's correlation, with no correction for the viscosity at the wall."
        yield Step(f"Nu_o = kern_nusselt(Re_o, {x.Pr})", why)
    yield _coefficient("o", x, "D_e")


def _nusselt(model: Model, film: str, x: Stream, laminar: str) -> Step:
    Re, Nu, f = f"Re_{film}", f"Nu_{film}", f"f_{film}"
    name, regime = correlation_name(model, film), dict(model.regimes)[film]
    if regime == "laminar":
        why = f"The {x.word} stream's Reynolds number is below 2300, so its flow is laminar. "
        why += "Take it as fully developed, along a wall at one temperature."
        return Step(f"{Nu} = {laminar}", why)
    if regime == "transitional":
        why = f"The {x.word} stream is not laminar, but it may not be fully turbulent. "
        code = f"{f} = petukhov_friction({Re})\n{Nu} = gnielinski({Re}, {x.Pr}, {f})"
        return Step(code, why + f"So use {name}, which holds from a Reynolds number of 3000.")
    done, n, other = ("heated", 0.4, "/") if x is COLD else ("cooled", 0.3, "*")
    why = (
        f"The {x.word} stream's Reynolds number is above 10,000, so its flow is turbulent, and "
        f"{name} holds. The stream is {done}, so its Prandtl number takes the exponent {n}."
    )
    hint = f"It looks as if the wrong exponent was used. This stream is {done}, so n = {n}."
    wrong = Blunder(f"exponent of the {x.word} stream", Nu, f"value {other} {x.Pr}**0.1", hint)
    code = f"{Nu} = dittus_boelter({Re}, {x.Pr}, heating={x is COLD})"
    return Step(code, why, blunders=(wrong,))


def _coefficient(film: str, x: Stream, D: str) -> Step:
    return Step(f"h_{film} = Nu_{film} * {x.k} / {D}")


def resistances(model: Model) -> Iterator[Step]:
    inner = "R_i = 1 / h_i" if model.is_thin else "R_i = D_o / (h_i * D_i)"
    why = _SERIES + " Each is taken on a unit of the outer area." * (not model.is_thin)
    hint = "It looks as if the inner film was not moved to the outer area, by D_o/D_i."
    wrong = (Blunder("area ratio", "R_i", "1 / h_i", hint),) * (not model.is_thin)
    wall = "R_w = t_wall / k_wall" if model.is_thin else "R_w = D_o * log(D_o / D_i) / (2 * k_wall)"
    terms = {"R_i": (inner, "h_i"), "R_w": (wall, "k_wall"), "R_o": ("R_o = 1 / h_o", "h_o")}
    if not model.has_wall:
        del terms["R_w"]
    for name, (equation, _) in terms.items():
        yield from solved(equation, why, name, is_optional=True, blunders=wrong * (name == "R_i"))
    clean = "U_clean" if model.is_fouled else "U"
    total = f"{clean} = 1 / ({' + '.join(terms)})"
    yield from solved(total, why, clean)
    for name, (equation, unknown) in terms.items():
        message = f"No {unknown} gives <{clean}>: the other resistances alone allow less."
        guards = (Guard(f"{name} > 0", message),)
        yield from solved(total, f"{why} {_REMAINDER}", name, is_optional=True, guards=guards)
        yield from solved(equation, "", unknown)
    if model.is_fouled:
        yield from _fouling(model)


def _fouling(model: Model) -> Iterator[Step]:
    if model.deposits:
        inner = "R_fi" if model.is_thin else "R_fi * D_o / D_i"
        total = " + ".join(inner if name == "R_fi" else name for name in model.deposits)
        why = "The deposits' resistances" if len(model.deposits) > 1 else "The deposit's resistance"
        why += ", on the outer area," * (not model.is_thin)
        why += f" make{'s' * (len(model.deposits) == 1)} up the total fouling factor."
        yield from solved(f"R_f = {total}", why, "R_f")
        for name in model.deposits:
            guards = (Guard(f"{name} > -1e-12", f"A total of <R_f> would leave <{name}>."),)
            yield from solved(f"R_f = {total}", why, name, guards=guards)
    equation = "U = 1 / (1 / U_clean + R_f)"
    hint = "It looks as if the fouling was left out."
    yield from solved(equation, _FOULING, "U", blunders=(Blunder("clean", "U", "U_clean", hint),))
    hint = "It looks as if the coefficients were subtracted, where their reciprocals should be."
    wrong = Blunder("coefficients subtracted", "R_f", "1 / (U_clean - U)", hint)
    why = f"{_FOULING} So the fouling factor is the rise in the total resistance, $1/U$."
    yield from solved(equation, why, "R_f", blunders=(wrong,), guards=(_too_good(model),))
    thick = Guard("U * R_f < 1", "Fouling of <R_f> alone would allow less than <U>.")
    yield from solved(equation, _FOULING, "U_clean", guards=(thick,))
    why = "The cleanliness factor is the fouled coefficient over the clean one."
    yield from solved("cleanliness = U / U_clean", "", "cleanliness")
    yield from solved("cleanliness = U / U_clean", why, "U", "U_clean")


def _too_good(model: Model) -> Guard:
    """The error of a correlation or a reading could be the cause, and then the solution goes on."""
    message = "No fouling explains <U>, which is above the clean surface's <U_clean>."
    if model.regimes:
        message = f"**The films do not account for this duty.** {message} Either the exchanger is "
        message += "too small, or a correlation is too low here."
    elif model.measured:
        message = f"**These readings show no fouling.** {message} Either a reading is out, or the "
        message += "films are better than they were taken to be."
    else:
        return Guard("R_f > -1e-12", message)
    return Guard("R_f > -1e-12", message, caution="negative fouling")


def guards(model: Model) -> Iterator[Guard]:
    """The correlations for a tube or an annulus are those of fully developed flow."""
    for film, regime in model.regimes:
        D, x = model.diameters[0] if film == "i" else "D_h", model.stream_at(film)
        if x and not (film == "o" and model.has_baffles):
            entry = f"0.05 * Re_{film} * {x.Pr} * {D}" if regime == "laminar" else f"10 * {D}"
            message = (
                f"The {x.word} stream's temperature profile takes up to about {{L_entry:~}} to "
                "develop, which is more than <L>. So its coefficient is higher than the one found."
            )
            yield Guard(f"{entry} < L", message, (("L_entry", entry),), f"{x.word} entrance")
