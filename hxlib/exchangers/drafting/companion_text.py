"""The companion of a drafted script: its guards, cautions, conclusion, comments and figures."""

import re
import textwrap
from collections.abc import Iterator, Mapping, Sequence

from hxlib import companion, hand
from hxlib.catalog import syntax
from hxlib.exchangers import relations
from hxlib.exchangers.agreement import as_readings, told
from hxlib.exchangers.condition import ORDINALS, Condition
from hxlib.exchangers.drafting.code_layout import call, imported, quoted
from hxlib.exchangers.drafting.wording import meaning
from hxlib.exchangers.model import DOUBLE_PIPES
from hxlib.exchangers.relations import rate
from hxlib.exchangers.steps import Guard, renamed
from hxlib.exchangers.variables import BELOW_ONE, KNOWNS, TEMPERATURES, UP_TO_ONE
from hxlib.notation.markup import escape, listed

_LAST = ""  # in place of the step that a guard comes before
_RESISTANCES = {"R_i": "Inner film", "R_w": "Wall", "R_f": "Fouling", "R_o": "Outer film"}


def companion_text(conditions: Sequence[Condition], remarks: Sequence[str]) -> str:
    checks: dict[str, list[str]] = {}
    for condition in conditions:
        for place, guard in _placed_guards(condition):
            checks.setdefault(place, []).append(_checked(condition, guard))
    limits = checks.pop(_LAST, []) + [line for c in conditions for line in _limits(c)]
    comments = [*_conclusion(conditions[-1]), *_remarks(conditions, remarks)]
    functions = [
        *(_function(f'before("{step}")', f"check_{step}", lines) for step, lines in checks.items()),
        _function("cautions", "limits", limits),
        _function("comments", "discussion", [*comments, *_comments(conditions[0])]),
    ]
    code = "\n\n\n".join(filter(None, functions))
    imports = [imported(companion, code), imported(hand, code)]
    head = ['"""What must hold of the solution, and what is said of it."""\n', *imports]
    return "\n".join(filter(None, head)) + f"\n\n\n{code}\n"


def _function(decorator: str, name: str, lines: list[str]) -> str:
    body = textwrap.indent("\n".join(lines), "    ")
    return f"@{decorator}\ndef {name}(s: Worksheet) -> None:\n{body}" * bool(lines)


def _placed_guards(condition: Condition) -> Iterator[tuple[str, Guard]]:
    """Each guard, with the line that it must come before: the first after its values are known.

    One that holds for any route waits until its values rest on no guess.
    """
    route, model = condition.route, condition.model
    smaller = route.supposed if len(model.sensible) > 1 else None
    own = {*condition.givens, *condition.found}
    general = [g for g in relations.guards(model, smaller) if g.names & own]
    general = [g for g in general if len(g.names) > 1 or g.names.isdisjoint(route.givens)]
    known, guesses = condition.names.keys() - set(condition.found), set[str]()
    waiting = list(_shares(condition))

    def due(place: str) -> Iterator[tuple[str, Guard]]:
        for guards in (general, waiting):
            for guard in [guard for guard in guards if guard.names <= known]:
                if guards is waiting or guesses.isdisjoint(route.sources(guard.names)):
                    guards.remove(guard)
                    yield _LAST if guard.caution else place, guard
        if {"eps", "C_r", "q"} <= known:  # the effectiveness will keep the temperatures in order
            general[:] = [g for g in general if g.names <= known or not _is_order(g)]

    for step in condition.steps:
        waiting += step.guards
        for line in syntax.parse(renamed(step.code, condition.names)).body:
            confirmed = [f"{name}_check" for name in syntax.names_confirmed(line)]
            (name,) = confirmed or syntax.names_bound(line)
            yield from due(name)
            known |= {plain for plain in step.gives if condition.names[plain] == name}
            guesses.add(step.opens)
        guesses.discard(step.closes)
    yield from due(_LAST)


def _shares(condition: Condition) -> Iterator[Guard]:
    """The command has checked these, but a saved problem may be given other values."""
    for name in condition.givens:
        if name in UP_TO_ONE:
            yield Guard(
                f"0 < {name} <= 1", f"A share such as <{name}> must be above 0, and at most 1."
            )
        elif name in BELOW_ONE:
            yield Guard(f"{name} < 1", f"A share such as <{name}> must be below 1.")


def _is_order(guard: Guard) -> bool:
    return len(guard.names) > 1 and guard.names <= set(TEMPERATURES)


def _checked(condition: Condition, guard: Guard) -> str:
    text = guard.message
    found = [name for name in KNOWNS if name in guard.names and name in condition.found]
    sources = condition.route.sources(found or guard.names) & condition.route.givens
    if not guard.caution and sources - guard.names:
        knowns = dict.fromkeys(condition.names[n] for n in sorted(sources, key=_in_order))
        subject = listed([condition.names[name] for name in found])
        lead = f"Here {subject} follow{'s' * (len(found) < 2)} from" if found else "Check"
        text += f" {lead} {listed(list(knowns))}."
    if condition.first and not guard.caution:
        text = f"In the {ORDINALS[condition.number]} condition, {text[0].lower()}{text[1:]}"
    extras = {name: _on_sheet(condition, formula) for name, formula in guard.extras}
    test, text = _on_sheet(condition, guard.condition), _spelt(text, condition.names)
    if not guard.caution:
        return call("s.require", test, text=text, **extras)
    decisive = {"decisive": "True"} if text.startswith("**") else {}
    return call("s.caution", quoted(guard.caution), f"not {test}", text=text, **extras, **decisive)


def _in_order(name: str) -> int:
    return KNOWNS.index(name) if name in KNOWNS else len(KNOWNS)


def _on_sheet(condition: Condition, formula: str) -> str:
    return renamed(formula, {name: f"s.{own}" for name, own in condition.names.items()})


def _spelt(text: str, names: Mapping[str, str]) -> str:
    """<q> stands for the name with its value, and {q} for the value alone."""
    text = re.sub(r"\{(\w+)", lambda found: "{" + names.get(found[1], found[1]), text)
    return re.sub(r"<(\w+)>", lambda found: "{0} = {{{0}}}".format(names[found[1]]), text)


def _limits(condition: Condition) -> Iterator[str]:
    model, names = condition.model, condition.names
    for x, fluid in model.fluids:
        if x in model.sensible and x.T_mean in condition.found:
            ends = (f"s.{names[name]}" for name in x.ends)
            options = {"p": f"s.{names[x.p]}"} if x.p in names else {}
            options |= {"cp": f"s.{names[x.cp]}"} if model.looks_up_heat(x) else {}
            yield call("streams.single_phase", "s", quoted(x.word), quoted(fluid), *ends, **options)
    if any(spare.is_notable for spare in condition.spares):
        text = escape(told(condition.spares) + as_readings(condition))
        yield call("s.caution", '"spare knowns"', "True", text=text, decisive="True")


def _said(condition: Condition, function: str, text: str, **extras: str) -> str:
    formulas = {name: _on_sheet(condition, formula) for name, formula in extras.items()}
    return call(function, text=_spelt(text, condition.names), **formulas)


def _conclusion(condition: Condition) -> Iterator[str]:
    """One sentence, on what the last condition was worked for."""
    found, known = set(condition.asked), condition.names.keys()
    extras: dict[str, str] = {}
    if found & {"R_f", "R_fi", "R_fo"} and "cleanliness" in known:
        text = "Fouling of {R_f} leaves the exchanger {cleanliness:%} of its clean coefficient."
        said = textwrap.indent(_said(condition, "s.conclude", text), "    ")
        yield f"if {_on_sheet(condition, 'R_f')} > -1e-12:\n{said}"  # or else a caution speaks
        return
    if condition.first and condition.model.measured and {"U", "U_first"} <= known:
        text = f"The {ORDINALS[condition.number]} test gives an overall coefficient of {{U}}, "
        text, extras = text + "which has {change:risen/fallen%}.", {"change": "U / U_first - 1"}
    elif condition.first and (sought := condition.knowns.find) in found:
        text = f"In the {ORDINALS[condition.number]} condition the "
        text += f"{meaning(condition.model, sought)} must be {{{sought}}}."
    elif "q" in found and "q_first" in known:
        text = f"In the {ORDINALS[condition.number]} condition the heat rate is {{q}}, so it "
        text, extras = text + "{change:rises/falls%}.", {"change": "q / q_first - 1"}
    elif found & {"L", "N"} and {"q", "L"} <= known and "A" in found:
        tubes = "{N:tube}, each {L} long" if "N" in known else "{L} of tube"
        text = f"A duty of {{q}} takes {tubes}."
    elif "A" in found and "q" in known and "L" not in known:
        text = "A duty of {q} takes an area of {A}."
    elif {"q", "eps"} <= known:
        text = "The exchanger passes {q}, which is {eps:%} of the most that these streams could."
    else:
        return
    yield _said(condition, "s.conclude", text, **extras)


def _remarks(conditions: Sequence[Condition], remarks: Sequence[str]) -> Iterator[str]:
    quiet = [c.spares for c in conditions if c.spares and not any(s.is_notable for s in c.spares)]
    for text in [*map(told, quiet), *remarks]:
        yield call("s.conclude", text=escape(text))


def _comments(first: Condition) -> Iterator[str]:
    model, known = first.model, first.names.keys()
    if {"R_i", "R_o", "U"} <= known:
        text = "The inner film is {inner:%} of the resistance, and the outer film is {outer:%}."
        yield _said(first, "s.say", text, inner="U * R_i", outer="U * R_o")
        shares = [f"{quoted(words)}: s.{R}" for R, words in _RESISTANCES.items() if R in known]
        yield f"shares = {{{', '.join(shares)}}}"
        drawing = "plot.resistances(s, shares)"
        yield f"if s.R_f >= 0:\n    {drawing}" if "R_f" in first.asked else drawing
    if not (first.route.is_complete and model.sensible and "NTU" in known):
        return
    text = "With the same inlets and capacity rates, twice the conductance would pass {gain:%} "
    now = rate.effectiveness(model) if model.measured else "eps"
    gain = f"{rate.effectiveness(model, '2 * NTU')} / {now} - 1"
    yield _said(first, "s.say", text + "more heat.", gain=gain)
    if model.needs_F and "F" in known:
        text = "Counterflow would do this duty with {saving:%} less conductance."
        yield _said(first, "s.say", text, saving="1 - F")
    if "F" not in model.stated and "P" not in known:  # whose chart stands where it is read
        yield _on_sheet(first, _figure(first))


def _figure(first: Condition) -> str:
    model, shells = first.model, rate.shells_argument(first.model)
    if model.changing or model.arrangement in DOUBLE_PIPES:
        kind = "any" if model.changing else model.arrangement
        rates = "".join(f", {x.C}={x.C}" for x in model.sensible)
        return f'plot.temperatures(s, "{kind}", T_hi=T_hi, T_ci=T_ci, UA=UA{rates})'
    return (
        f"plot.effectiveness(s, {rate.arrangement(model).removesuffix(shells)}, NTU, eps{shells})"
    )
