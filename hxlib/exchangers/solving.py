"""Every solution that the knowns allow, or why there is none. The drafted script finds each."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import product
from typing import Any, get_args

from hxlib.base.errors import InputError
from hxlib.catalog.case import Case
from hxlib.catalog.script_file import ScriptError
from hxlib.exchangers.again import read_changes
from hxlib.exchangers.agreement import Contradiction, spares
from hxlib.exchangers.condition import ORDINALS, Condition
from hxlib.exchangers.drafting.draft import Draft
from hxlib.exchangers.interpreting import interpretations, without_correlation
from hxlib.exchangers.knowns import Knowns
from hxlib.exchangers.model import FILMS
from hxlib.exchangers.route import plan
from hxlib.exchangers.sufficiency import RATIOS, is_whole, needed, what_more
from hxlib.exchangers.variables import STREAMS, Stream
from hxlib.inputs.systems import System
from hxlib.notation.markup import listed
from hxlib.physics.fluids import ATMOSPHERE
from hxlib.sections.assumptions import Regime, regime
from hxlib.worksheet.record import Record, Refusal
from hxlib.worksheet.runner import run
from hxlib.worksheet.settling import SeveralSolutions

MOST_ROOTS = 4  # more than this is a range of flows that all fit
MORE_SHELLS = 8  # that are tried, where a duty is beyond those given
_CHANGING = " For a stream that condenses or boils, give T_sat_h or T_sat_c as its temperature."
_OTHER_CAUSE = " If something other than the fouling has changed, name it with --find."


@dataclass(frozen=True)
class Solved:
    draft: Draft
    record: Record

    @property
    def last(self) -> Condition:
        return self.draft.conditions[-1]

    def values(self, condition: Condition) -> dict[str, float]:
        """Those of one condition, under their plain names."""
        if not condition.first:
            later = {c.names[n] for c in self.draft.conditions[1:] for n in [*c.givens, *c.found]}
            own = self.record.values.items()
            return {n: value for n, value in own if n.removesuffix("_check") not in later}
        names = condition.names.items()
        return {n: self.record.values[own] for n, own in names if not n.endswith("_first")}


def solve_all(knowns: Knowns, units: System | None = None) -> list[Solved]:
    return _extended(Draft((), units or knowns.units), interpretations(knowns))


def solve_again(solved: Solved, changes: Mapping[str, Any], usual_find: str = "") -> list[Solved]:
    """With one more condition, which starts from the first."""
    conditions = solved.draft.conditions
    if len(conditions) + 1 >= len(ORDINALS):
        raise InputError(f"An exchanger may have at most {len(ORDINALS) - 1} conditions.")
    return _extended(solved.draft, [read_changes(conditions[0], changes, usual_find)])


def _extended(draft: Draft, readings: list[Knowns]) -> list[Solved]:
    """By the first reading of the knowns that has a solution."""
    *likelier, plainest = readings
    found: list[Solved] = []
    for knowns in likelier:
        with suppress(Refusal):
            found = found or _solutions(draft, knowns)
    try:
        found = found or _solutions(draft, plainest)
    except Contradiction:
        raise
    except Refusal as refusal:
        advice = _more_shells(draft, readings[0]) or _phase_change(plainest)
        advice += _OTHER_CAUSE * bool(draft.conditions and plainest.find == "R_f")
        raise Refusal(f"{refusal}{advice}") from None
    return [_remarked(solved, len(found) > 1) for solved in found]


def _solutions(draft: Draft, knowns: Knowns) -> list[Solved]:
    model, names = knowns.model, knowns.names
    if model.measured and "imbalance" not in plan(model, names).origins:
        raise InputError(
            "Measured data need both flows, their specific heats or fluids, and all four "
            "temperatures."
        )
    is_open = not (names.isdisjoint(RATIOS) or model.changing or plan(model, names).is_complete)
    found: list[Solved] = []
    refusals: dict[Stream | None, InputError] = {}
    for supposed in STREAMS if is_open else [None]:
        for outcome in _in_its_regimes(draft, knowns, supposed):
            if isinstance(outcome, InputError):
                refusals[supposed] = outcome
            elif not any(_same(outcome, earlier) for earlier in found):
                found.append(outcome)
    if len(found) > 1 and is_open and not all(s.last.route.is_complete for s in found):
        found = [s for s in _in_its_regimes(draft, knowns, None) if isinstance(s, Solved)]
    if found:
        return found
    reasons = [
        f"If the {x.word} stream has the smaller capacity rate: {why}" if x else str(why)
        for x, why in refusals.items()
    ]
    if len(set(map(str, refusals.values()))) == 1:
        reasons = [*map(str, refusals.values())][:1]
    contradicts = all(isinstance(why, Contradiction) for why in refusals.values())
    kind = Contradiction if contradicts else Refusal
    raise kind(f"No exchanger fits these knowns. {' '.join(reasons)}")


def _in_its_regimes(
    draft: Draft, knowns: Knowns, supposed: Stream | None
) -> list[Solved | InputError]:
    """Solve with each film's correlation that of the Reynolds number which comes out."""
    kept = needed(knowns, supposed)
    worked = plan(knowns.model, kept, supposed).results
    model = without_correlation(knowns.model, *(f for f in FILMS if f"Re_{f}" not in worked))
    films = [film for film, _ in model.regimes]
    choices: list[tuple[Regime, ...]] = list(product(get_args(Regime), repeat=len(films)))
    tried: dict[tuple[Regime, ...], list[Solved | InputError]] = {}
    regimes: tuple[Regime, ...] | None = tuple(dict(model.regimes).values())
    first, best = next(iter(draft.conditions), None), None
    while regimes is not None and regimes not in tried:
        route = plan(
            replace(model, regimes=tuple(zip(films, regimes, strict=True))), kept, supposed
        )
        condition = Condition(knowns, route, len(draft.conditions) + 1, first)
        tried[regimes] = outcomes = list(_outcomes(draft, condition))
        solved = [outcome for outcome in outcomes if isinstance(outcome, Solved)]
        if holding := [one for one in solved if _regimes(one) == regimes]:
            return [*holding]
        best = outcomes if solved else best
        untried = (choice for choice in choices if choice not in tried)
        regimes = _regimes(solved[0]) if solved else next(untried, None)
    if regimes and not any(isinstance(outcome, Solved) for outcome in tried[regimes]):
        return tried[regimes]  # it has a solution only by a correlation that does not hold
    return best or next(iter(tried.values()))  # where two correlations meet, one of them warns


def _regimes(solved: Solved) -> tuple[Regime, ...]:
    values = solved.values(solved.last)
    return tuple(regime(values[f"Re_{film}"]) for film, _ in solved.last.model.regimes)


def _outcomes(before: Draft, condition: Condition) -> Iterator[Solved | InputError]:
    """The solution at each root of the condition's trials, or why it is refused."""
    draft = replace(before, conditions=(*before.conditions, condition))
    if not (condition.givens or before.conditions):
        raise InputError(f"Too few knowns. {what_more(condition.knowns, condition.route.givens)}")
    case = Case.of(draft.problem)
    try:
        record = run(case)
        checked = tuple(spares(draft.conditions, record))
    except SeveralSolutions as several:
        if several.count > MOST_ROOTS:
            assert condition.route.trial
            raise InputError(
                f"These knowns do not fix {condition.route.trial.name}: a whole range of values "
                "fits them. Give a flow or another temperature in place of one of them."
            ) from None
        for root in range(1, several.count + 1):
            yield from _outcomes(before, replace(condition, root=root))
    except ScriptError:
        raise
    except InputError as refusal:
        yield refusal
    else:
        if checked:
            conditions = (*before.conditions, replace(condition, spares=checked))
            draft = replace(before, conditions=conditions)
        if any(spare.is_notable for spare in checked):
            record = run(Case.of(draft.problem), record.guesses)
        yield Solved(draft, record)


def missing(condition: Condition) -> str:
    """What more would give the rest, if anything is left."""
    return "" if is_whole(condition.route) else what_more(condition.knowns, condition.route.givens)


def _remarked(solved: Solved, is_one_of_several: bool) -> Solved:
    """With what its user should be told. It is refused if nothing has come of the knowns."""
    condition, draft = solved.last, solved.draft
    unused, sought = list(condition.unused()), condition.knowns.find
    if not condition.asked and not condition.spares:
        is_same = condition.first and condition.route.is_complete
        raise InputError(
            "That changes nothing." if is_same else f"Too few knowns. {missing(condition)}"
        )
    if condition.first and unused and condition.route.is_complete:
        raise InputError(f"In this exchanger, nothing follows from a change of {listed(unused)}.")
    if sought and sought not in condition.found and not (condition.first and missing(condition)):
        cause = missing(condition) or "Leave it out of the knowns, or give what it depends on."
        raise InputError(f"These knowns do not give {sought}. {cause}")
    remarks = (*draft.remarks, *_remarks(condition, unused))
    names_smaller = draft.names_smaller or is_one_of_several
    return replace(solved, draft=replace(draft, remarks=remarks, names_smaller=names_smaller))


def _remarks(condition: Condition, unused: list[str]) -> Iterator[str]:
    model, known = condition.model, condition.names.keys()
    if condition.knowns.infers_tubes and (x := model.tubes):
        yield f"The knowns suit only the {x.word} stream inside the tubes, so it is put there."
    if more := missing(condition):
        where = f" in the {ORDINALS[condition.number]} condition" * bool(condition.first)
        yield f"That is all that these knowns fix{where}. For the rest, {more[0].lower()}{more[1:]}"
        return
    if condition.first:
        if condition.knowns.find == "UA" and "A" not in known:
            yield "To find the fouling factor, give U or A in the first condition."
        if condition.knowns.find == "U" and model.measured:
            yield (
                "The films may differ between the two tests, so the change in U is not put down to "
                "fouling. If it should be, add --find R_f."
            )
        return
    if unused:
        yield f"No step needs {listed(unused)}."
    for whole, one, other in [("UA", "U", "A"), *((x.C, x.m, x.cp) for x in model.sensible)]:
        if whole in condition.found and one not in known:
            yield f"To split {whole} into {one} and {other}, give one of the two."
    for x in model.changing:
        if x.m not in known:
            yield f"Give {x.h_fg}, or name the fluid with {x.word}=, to find how much {x.changes}."


def _same(one: Solved, other: Solved) -> bool:
    """With equal capacity rates, either stream is the smaller."""
    a, b = one.values(one.last), other.values(other.last)
    numbers = [name for name in a if name in b and not name.endswith("_check")]
    is_alike = set(one.last.asked) <= b.keys() and set(other.last.asked) <= a.keys()
    return is_alike and all(math.isclose(a[name], b[name], rel_tol=1e-5) for name in numbers)


def _phase_change(knowns: Knowns) -> str:
    """For a stream whose temperature does not move its own way, or a vapour that would condense."""
    for x in knowns.model.sensible:
        ends = [knowns.typed[name].si for name in x.ends if name in knowns.typed]
        is_doubtful = len(ends) == 2 and ends[0] <= ends[1]
        if (substance := knowns.model.substance(x)) and substance.is_gas:
            p = knowns.typed[x.p].si if x.p in knowns.typed else ATMOSPHERE
            try:
                for T in ends:
                    substance.at(T, p)
            except InputError:
                is_doubtful = True
        if is_doubtful:
            return _CHANGING
    return ""


def _more_shells(draft: Draft, knowns: Knowns) -> str:
    model = knowns.model
    if model.arrangement == "shell-and-tube" and not model.changing:
        for shells in range(model.shells + 1, model.shells + MORE_SHELLS + 1):
            with suppress(InputError):
                _solutions(draft, replace(knowns, model=replace(model, shells=shells)))
                return f" With shells={shells} it can be done."
    return ""
