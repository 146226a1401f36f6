"""The sentences of a drafted problem: its title, statement, parts and assumptions."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from hxlib.exchangers.condition import ORDINALS, Condition
from hxlib.exchangers.model import DOUBLE_PIPES, Model
from hxlib.exchangers.relations.films import correlation_name
from hxlib.exchangers.steps import Step
from hxlib.exchangers.variables import HOT, QUANTITIES, STREAMS, Stream, entry, of_topic, symbol
from hxlib.notation.markup import capitalised, escape, listed

_CROSS_FLOW = {
    "crossflow": "both streams unmixed",
    "crossflow-approximate": "both streams unmixed",
    "crossflow-cmin-mixed": "only the stream of smaller capacity rate mixed",
    "crossflow-cmax-mixed": "only the stream of larger capacity rate mixed",
    "crossflow-hot-mixed": "the hot stream mixed and the cold one unmixed",
    "crossflow-cold-mixed": "the cold stream mixed and the hot one unmixed",
}
_FIT = (
    r"Take $\varepsilon = 1 - \exp[\mathrm{NTU}^{0.22}(\exp(-C_r \mathrm{NTU}^{0.78}) - 1)/C_r]$."
)
_STREAMS, _COEFFICIENTS, _RATIOS = "The streams", "The coefficients", "The exchanger in ratios"
_HEADINGS = {"streams": _STREAMS, "duty": _STREAMS, "films": _COEFFICIENTS, "ratios": _RATIOS}
_HEADINGS |= {"fouling": _COEFFICIENTS, "U": _COEFFICIENTS, "U_i": _COEFFICIENTS}
_FLOWS = {name for x in STREAMS for name in x.flows}
_AGAIN = ("The coefficients are found as before.", "The rate equation is used as before.")
_SATURATED = "A stream that changes phase stays at its saturation temperature, as before."


class Part(NamedTuple):
    condition: Condition
    heading: str
    answers: list[str]

    @property
    def names(self) -> list[str]:
        return [self.condition.names[name] for name in self.answers]


def meaning(model: Model, name: str) -> str:
    if name == "dT_lm" and model.needs_F:
        return "log-mean temperature difference for counterflow"
    if name == "D_shell":
        return f"bore of the {'shell' if model.is_bundle else 'outer pipe'}"
    return "length of each tube" if name == "L" and model.is_bundle else symbol(name).meaning


def _kind(model: Model) -> str:
    name = model.arrangement
    kind = "cross-flow" if name in _CROSS_FLOW else "parallel-flow" if name == "parallel" else name
    is_double_pipe = name in DOUBLE_PIPES and not model.is_bundle and "D_shell" in model.stated
    return f"{kind}{' double-pipe' * is_double_pipe} exchanger"


def title(conditions: Sequence[Condition]) -> str:
    first = conditions[0]
    found, kind = set(first.asked), f"a {_kind(first.model)}"
    if len(conditions) > 1:
        return capitalised(f"{kind} in {'two' if len(conditions) == 2 else 'several'} conditions")
    if first.model.measured:
        return f"A test of {kind}"
    if not first.route.is_complete:
        return f"{'The overall coefficient' if 'U' in found else 'What is known'} of {kind}"
    if any(step.is_rate and "UA" in step.gives for step in first.steps):
        is_tested = any("U" in step.gives and "UA" in step.needs for step in first.steps)
        return f"The overall coefficient of {kind}" if is_tested else f"Sizing {kind}"
    if any(found & {x.m, x.C} for x in first.model.sensible):
        return f"Finding the flow through {kind}"
    return f"Finding what enters {kind}" if found & {"T_hi", "T_ci"} else f"Rating {kind}"


def parts(condition: Condition) -> list[Part]:
    """The answers in runs of one topic. A ratio or a look-up goes with what it leads to."""
    if condition.first:
        heading = f"The {ORDINALS[condition.number]} condition"
        return [Part(condition, heading, condition.asked)] * bool(condition.asked)
    topics: list[str] = []
    looked_up = {name for step in condition.steps if step.is_property for name in step.gives}
    for name in reversed(condition.asked):
        topic = _HEADINGS.get(name) or _HEADINGS.get(entry(name).topic, "The size")
        topics.insert(0, topics[0] if topics and (topic == _RATIOS or name in looked_up) else topic)
    runs = groupby(zip(topics, condition.asked, strict=True), key=lambda pair: pair[0])
    found = [Part(condition, heading, [name for _, name in run]) for heading, run in runs]
    for i, part in enumerate(found):
        if set(part.answers) <= {"N", "N_pass", "passes"}:
            found[i] = part._replace(heading="The number of tubes")
    return found


def ask(part: Part, names_smaller: bool) -> str:
    condition, model = part.condition, part.condition.model
    find = f"Find {listed([f'the {meaning(model, name)}' for name in part.answers])}."
    if not (first := condition.first):
        return find
    changes = _facts(condition, condition.givens)
    if (model.arrangement, model.shells) != (first.model.arrangement, first.model.shells):
        changes.append(f"it is connected as a {_described(model)}".rstrip(","))
    sentences = [f"In a {ORDINALS[condition.number]} condition, {listed(changes)}."]
    sought = condition.knowns.find
    but = f" but the {meaning(model, sought)}" if sought else ""
    sentences.append(f"Nothing else{but} has changed in the hardware, the inlets or the flows.")
    if condition.knowns.held.get("U_clean") == "U" or model.is_fouled > first.model.is_fouled:
        sentences.append("Take the exchanger to have been clean at first.")
    if held := [n for n in ("h_i", "h_o", "U") if n in condition.knowns.held]:
        sentences.append(f"Take {meanings(model, held)} as unchanged.")
    if set(model.regimes) - set(first.model.regimes):
        sentences += _methods(condition)
    return " ".join([*sentences, *_choices(condition, names_smaller), find])


def meanings(model: Model, names: Iterable[str]) -> str:
    return listed(_with_pronouns([f"the {meaning(model, name)}" for name in names]))


def _with_pronouns(phrases: list[str]) -> list[str]:
    """An owner is named once: the tube's inner diameter, and then its outer diameter."""
    shorter, last = [], ""
    for phrase in phrases:
        owner, mark, rest = phrase.partition("'s ")
        shorter.append(f"its {rest}" if mark and owner == last else phrase)
        last = owner
    return shorter


def _facts(condition: Condition, names: Iterable[str]) -> list[str]:
    model, facts = condition.model, []
    for name in names:
        stem, value = name.removesuffix("_ratio"), f"{{{condition.names[name]}}}"
        facts.append(f"the {meaning(model, stem)} is {value}{' of the first' * (stem != name)}")
    return _with_pronouns(facts)


def _described(model: Model) -> str:
    feature = _CROSS_FLOW.get(model.arrangement, "")
    if model.arrangement == "shell-and-tube":
        feature = "one shell pass" if model.shells == 1 else f"{model.shells} shell passes"
        if "passes" not in model.stated and not model.changing:
            feature += f" and an even number of tube passes{' in each' * (model.shells > 1)}"
    return _kind(model) + f", with {feature}," * bool(feature)


def statement(first: Condition, names_smaller: bool) -> str:
    model, givens = first.model, first.givens
    sentences = [
        f"A {_described(model)} transfers {'{q}' if 'q' in givens else 'heat'} from a hot stream "
        "to a cold one.",
        *(_stream(first, x) for x in STREAMS),
    ]
    others = [name for name in givens if entry(name).topic not in ("streams", "duty")]
    for _, run in groupby(others, key=lambda name: entry(name).topic):
        sentences.append(capitalised(listed(_facts(first, run))) + ".")
    if model.has_baffles:
        sentences.append(f"The tubes are on a {model.layout} pitch.")
    if model.is_divided:
        sentences.append("A longitudinal baffle divides the shell into two passes.")
    if model.measured:
        sentences.append(
            "These are readings from a test: work from the mean of the two heat rates."
        )
    if model.arrangement == "crossflow-approximate" and not model.changing:
        sentences.append(_FIT)
    return " ".join(filter(None, [*sentences, *_methods(first), *_choices(first, names_smaller)]))


def _methods(condition: Condition) -> list[str]:
    model = condition.model
    uses = [
        f"{correlation_name(model, film)} for the {x.word} stream"
        for film, _ in model.regimes
        if (x := model.stream_at(film))
    ]
    if len(uses) == 2 and correlation_name(model, "i") == correlation_name(model, "o"):
        uses = [f"{correlation_name(model, 'i')} for both streams"]
    return [f"Use {listed(uses)}."] * bool(uses)


def _choices(condition: Condition, names_smaller: bool) -> Iterator[str]:
    """What decides between two solutions."""
    route, root = condition.route, condition.root
    if route.supposed and names_smaller:
        yield f"The {route.supposed.word} stream has the smaller capacity rate."
    if root and route.trial:
        which = "smallest" if root == 1 else f"{ORDINALS[root]} smallest"
        what = meaning(condition.model, route.trial.name)
        yield f"If more than one value of the {what} fits, take the {which}."


def _stream(first: Condition, x: Stream) -> str:
    model, givens = first.model, first.givens
    phrases = {
        x.T_sat: x.changes + " at {}",
        x.p: (x.changes if x in model.changing else "is") + " at a pressure of {}",
        x.m: "flows at {}",
        x.V: "flows at {}",
        x.T_in: "enters at {}",
        x.T_out: "leaves at {}",
        x.dT: ("cools" if x is HOT else "warms") + " by {}",
        x.quality: "has a quality of {} at its inlet",
        x.cp: "has a specific heat of {}",
        x.h_fg: "has a latent heat of {}",
        x.C: "has a capacity rate of {}",
    }
    facts = [text.format(f"{{{name}}}") for name, text in phrases.items() if name in givens]
    if x in model.changing and not {x.T_sat, x.p} & set(givens):
        facts.insert(0, x.changes)
    subject = f"The {x.word} stream"
    if name := _fluid(model, x):
        is_open = x.p not in givens and x.T_mean in first.found
        substance = model.substance(x)
        name += " at atmospheric pressure" * bool(substance and substance.is_gas and is_open)
        subject += f" is {escape(name)}{', which' * bool(facts)}"
    told = f"{subject} {listed(facts)}".strip() + "." if facts or name else ""
    where = f"inside the tube{'s' * model.is_bundle}."
    inside = f" It passes {where}" if told else f"The {x.word} stream passes {where}"
    return told + inside * (x is model.tubes)


def _fluid(model: Model, x: Stream) -> str:
    if not (substance := model.substance(x)):
        return ""
    if x not in model.changing:
        return substance.name
    name = substance.name.removeprefix("liquid ").removesuffix(" gas")
    return "steam" if name == "water" and x is HOT else name


def assumptions(first: Condition) -> Iterator[str]:
    model, known = first.model, first.names.keys()
    lost = "" if model.measured else ", and no heat is lost to the surroundings"
    yield f"The flow is steady{lost}."
    if not of_topic("streams").isdisjoint(known):
        heats = ("is", "and the specific heat are", "and the specific heats are")
        yield f"The overall coefficient {heats[len(model.sensible)]} uniform."
        for x in model.changing:
            yield f"The {x.word} stream is neither superheated nor subcooled."
        if not model.changing:
            yield "Neither stream changes phase."
    if "R_i" in known and not model.has_wall:
        cause = "The wall is thin" if model.is_thin else "The wall's conductivity is not given"
        yield f"{cause}, so its resistance is left out."
    elif model.is_thin and model.diameters[0] in known:
        yield "The tube's wall is so thin that one diameter serves for both of its sides."
    if "R_i" in known and not model.is_fouled:
        yield "The surfaces are clean."
    ducts = [film for film, _ in model.regimes if film == "i" or not model.has_baffles]
    if worked := [at.word for film in ducts if (at := model.stream_at(film))]:
        flows = "Both flows are" if worked[1:] else f"The {worked[0]} stream's flow is"
        yield f"{flows} fully developed, over smooth surfaces."
    if model.tubes and model.is_bundle and "N_pass" in known:
        yield f"The {model.tubes.word} stream divides equally among the tubes of a pass."


def property_sources(first: Condition, leading: list[Step]) -> list[str]:
    """What to say under Properties, besides the reasons of the steps that stand there."""
    stated = of_topic("properties").union(*((x.cp, x.h_fg) for x in STREAMS)) & set(first.givens)
    later = [step for step in first.steps if step.is_property and step not in leading]
    sentences = [
        f"The statement gives {meanings(first.model, sorted(stated, key=[*QUANTITIES].index))}."
    ]
    sentences *= bool(stated)
    if later:
        others = "The other properties" if leading or stated else "The properties"
        sentences.append(f"{others} are found below, once the temperatures are known.")
    return [" ".join(sentences) or "No property is needed." * (not leading)]


def approach(condition: Condition) -> str:
    """Why this route, in a sentence or two."""
    route = condition.route
    methods = [step for step in condition.steps if step.is_rate]
    text = ""
    if route.trial and "NTU" in route.trial.check.gives:
        text = (
            "The exchanger's size is known and a stream is not, so the ε–NTU method needs trials."
        )
    elif methods and any(name.startswith("dT_lm") for name in methods[0].gives):
        text = "The log-mean method is the direct one, once all four temperatures are known."
    elif methods and {"NTU", "eps"} <= set(methods[0].gives):
        text = (
            "The exchanger's size is known, but not all four temperatures. The ε–NTU method gives "
            "the rest directly."
        )
    elif "eps" in condition.givens:
        text = "The effectiveness is known, so the ε–NTU method is the direct one."
    if route.supposed:
        text += (
            " The ratios refer to the stream with the smaller capacity rate. Take that to be the "
            f"{route.supposed.word} one, which the capacity rates below bear out."
        )
    return text.strip()


def as_before(condition: Condition, step: Step) -> str:
    """For a step whose idea has been explained already."""
    if not condition.first or step.closes:
        return ""
    if step.is_property:
        is_saturation = any(step.gives[0] in (x.T_sat, *x.ends) for x in condition.model.changing)
        return _SATURATED if is_saturation else "Find the properties again, as before."
    topic = entry(step.gives[0]).topic
    if topic in ("streams", "duty"):
        return "" if step.gives[0] in _FLOWS else "The energy balances go as before."
    is_rate = topic == "ratios" or step.is_rate or step.gives[0] in ("UA", "A", "L", "A_i", "U_i")
    return "" if is_rate and not step.is_rate else _AGAIN[is_rate]


def holding(condition: Condition) -> str:
    """What a later condition takes over from the first, and what it works again."""
    held = condition.knowns.held
    same = [name for name in QUANTITIES if name in held]
    symbols = listed([f"${symbol(condition.names[name]).tex}$" for name in same])
    text = f"These are held from the first condition: {symbols}." * bool(same)
    if held.get("U_clean") == "U":
        text += " The first overall coefficient is taken as the clean one."
    if again := [
        n for n in ("h_i", "h_o") if n in condition.found and f"Nu_{n[-1]}" in condition.found
    ]:
        text += (
            f" {'Both films' if again[1:] else 'One film'} came from a correlation, and must be "
        )
        text += "worked again."
    return text.strip()
