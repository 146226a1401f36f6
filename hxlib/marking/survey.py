"""Drawing up a problem's marking scheme from one traced run of its script."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from hxlib.base.errors import InputError, suggestion
from hxlib.catalog.case import Case
from hxlib.catalog.script_file import ScriptError
from hxlib.checks.sensitivity import reading_errors
from hxlib.marking.bench import Bench
from hxlib.marking.declarations import declared
from hxlib.marking.scheme import Allowance, Mean, Scheme
from hxlib.marking.tolerance import MOST_FOR_ROUNDING, TRIAL, Kind, in_quadrature
from hxlib.notation.symbols import Symbol
from hxlib.notation.terms import Deviation, Function, Source, Term, is_look_up, walk
from hxlib.worksheet.dependence import look_ups, upstream
from hxlib.worksheet.record import Record
from hxlib.worksheet.runner import traced_run

WORTH_ASKING = 0.005  # a reading is asked for if its error can move an answer by this much
MOST_FIGURES = 6
# How near the mean temperature properties must be taken, in K. Each costs about 3 % in a gas's
# viscosity; for a liquid it is half the step of the handout's table.
HOT_GAS, COOL_GAS, LIQUID = 25.0, 10.0, 5.0


def scheme_of(case: Case) -> Scheme:
    """The same for every variant, since it is drawn up at the problem's own givens."""
    problem = case.problem
    try:
        return _survey(replace(Case.of(problem), surface=case.surface))
    except InputError:  # another surface may need the other settings
        if case.surface == problem.surface:
            raise
        return _survey(case.exact())


@lru_cache(maxsize=256)
def _survey(case: Case) -> Scheme:
    key = traced_run(case)
    means = dict(_means(key))
    scheme = replace(declared(key), means=means, allowances=tuple(_allowances(key, means)))
    bench = Bench(case, scheme)
    needed = {n for name in case.problem.marked for n in bench.sources(name, {})}
    rounding = dict(_rounding(bench))
    return replace(
        scheme,
        readings=_readings(bench, needed),
        figures=_figures(rounding),
        rounding=rounding,
        correlations=tuple(dict.fromkeys(_correlations(key, needed))),
        charted=tuple(name for name in key.computed if name in needed and _is_charted(key, name)),
    )


def _is_charted(key: Record, step: str) -> bool:
    return any(f.chart[0] not in ("table", "cooling tower") for f, _ in look_ups(key, [step]))


def _name(term: float) -> str:
    return term.op.name if isinstance(term, Term) and isinstance(term.op, Symbol) else ""


def _means(key: Record) -> Iterator[tuple[str, Mean]]:
    """The assumed or averaged temperatures at which the script looks properties up."""
    for function, call in look_ups(key, key.computed):
        name, takes = _name(call.args[0]), function.takes or ("",)
        is_step = name in key.computed and name not in key.case.problem.marked
        if not (is_look_up(call) and takes[0] == "K" and is_step):
            continue
        line = key.computed[f"{name}_check" if name in key.assumed else name]
        ends = [n for n in map(_name, walk(line)) if n in key.values]
        total = sum(key.values[n] for n in ends)
        is_midway = len(ends) == 2 and math.isclose(total, 2 * key.values[name], rel_tol=1e-6)
        is_saturated = function.chart[1].startswith("saturated")
        if (is_midway or name in key.assumed) and not is_saturated:
            gas = HOT_GAS if key.values[name] > 500 else COOL_GAS
            yield name, Mean(gas if len(takes) > 1 else LIQUID, tuple(ends) * is_midway)


def _allowances(key: Record, means: dict[str, Mean]) -> Iterator[Allowance]:
    for influence in reading_errors(key.case):
        in_table = any(is_look_up(call) for _, call in look_ups(key, influence.names[:1]))
        yield Allowance(influence.names, influence.error, not in_table)
    for name, mean in means.items():
        yield Allowance((name,), Deviation(mean.within, relative=False), False)
    for name in (*key.assumed, *key.brackets):
        if name not in means and name not in key.case.problem.reading:
            is_temperature = key.symbol(name).is_temperature
            error = Deviation(0.5, relative=False) if is_temperature else Deviation(TRIAL)
            yield Allowance((name,), error, True)


def _readings(bench: Bench, needed: set[str]) -> tuple[str, ...]:
    key, problem = bench.key, bench.case.problem
    for name in (name for name in problem.file.marking.ask if name not in key.computed):
        hint = suggestion(name, key.computed)
        raise ScriptError(f"{problem.path}, key marking.ask: the script has no step {name}.{hint}")
    matter = {
        name
        for answer in problem.marked
        for (_, source), shift in bench.errors(answer, {}).items()
        if abs(shift) > WORTH_ASKING * bench.size(answer, key.values[answer])
        for allowance in bench.scheme.allowances
        if source == " ".join(allowance.names)
        for name in allowance.names
    }
    # A look-up is judged at the student's own temperature, so that is asked for with it.
    looked_up_at = {n for name in matter for n in upstream(bench.uses, name, bench.steps)}
    asked = (matter | (looked_up_at & bench.means.keys()) | set(bench.trials)) & needed
    asked |= set(problem.file.marking.ask)
    return tuple(name for name in bench.steps if name in asked and name not in problem.marked)


def _rounding(bench: Bench) -> Iterator[tuple[str, float]]:
    """The share of each answer that carrying three figures may cost."""
    for name in bench.case.problem.marked:
        if size := bench.size(name, bench.key.unrounded.get(name, bench.key.values[name])):
            yield name, in_quadrature(bench.errors(name, {}), Kind.ROUNDING) / size


def _figures(rounding: dict[str, float]) -> int:
    """Three, unless an answer is a small difference of large numbers."""
    excess = max([MOST_FOR_ROUNDING, *rounding.values()]) / MOST_FOR_ROUNDING
    return min(3 + math.ceil(math.log10(excess)), MOST_FIGURES)


def _correlations(key: Record, needed: set[str]) -> Iterator[str]:
    for name, formula in key.computed.items():
        for term in walk(formula):
            source = term.op.source if isinstance(term.op, Function) else term.op
            is_formula = isinstance(source, Source) and source.uncertainty and not source.reading
            if name in needed and is_formula and isinstance(source, Source):
                named = source.note in source.label
                yield source.label if named else f"{source.note} for {source.label}"
