"""The problem file of a drafted problem."""

import json
import textwrap
from collections.abc import Iterator, Mapping, Sequence

from hxlib.exchangers.condition import ORDINALS, Condition
from hxlib.exchangers.drafting import wording
from hxlib.exchangers.drafting.code_layout import WIDTH
from hxlib.exchangers.model import DOUBLE_PIPES
from hxlib.exchangers.steps import reads, renamed
from hxlib.exchangers.variables import STREAMS, entry, extended, symbol
from hxlib.inputs.systems import System
from hxlib.notation.glossary import GLOSSARY

Span = tuple[str, str, str]
_SPAN = ("from", "to", "step")


def problem_text(
    conditions: Sequence[Condition], units: System, names_smaller: bool, ranges: Mapping[str, Span]
) -> str:
    first, last = conditions[0], conditions[-1]
    main = last.knowns.find if last.knowns.find in last.asked else "".join(last.results[-1:])
    parts = [part for condition in conditions for part in wording.parts(condition)]
    statement = wording.statement(first, names_smaller)
    tables = [
        _entries(
            format=1,
            title=wording.title(conditions),
            units="US" if "US" in (units, first.knowns.units) else None,
            main_answer=last.names.get(main),
            parts=None if parts else [],
        ),
        f"statement = '''\n{textwrap.fill(statement, WIDTH, break_on_hyphens=False)}\n'''",
        _table("givens", {c.names[n]: c.knowns.text(n) for c in conditions for n in c.givens}),
        *(
            _table("[parts]", {"ask": wording.ask(part, names_smaller), "answers": part.names})
            for part in parts
        ),
        _table("symbols", dict(pair for c in conditions for pair in _symbols(c))),
        _table("schematic", _schematic(first)),
        _table("variants", {n: dict(zip(_SPAN, s, strict=True)) for n, s in ranges.items()}),
        *(table for condition in conditions for table in _blunders(condition)),
    ]
    return "\n\n".join(filter(None, tables)) + "\n"


def _symbols(condition: Condition) -> Iterator[tuple[str, dict[str, object]]]:
    for name in [*condition.givens, *condition.found]:
        words, meaning = entry(name).words, wording.meaning(condition.model, name)
        if condition.first:
            meaning, comma, form = meaning.partition(", ")
            later = f"{meaning} in the {ORDINALS[condition.number]} condition{comma}{form}"
            words = extended(name, str(condition.number), later)
            is_lone = name in GLOSSARY and GLOSSARY[name].is_lone
            if name in condition.first.names and not is_lone:
                words = {"meaning": later}  # the rest comes with its name
        elif meaning != symbol(name).meaning:
            words = words | {"meaning": meaning}
        if words:
            yield condition.names[name], words


def _schematic(first: Condition) -> dict[str, object]:
    model, labelled = first.model, {*first.givens, *first.asked}
    streams = {
        x.word: {
            "name": f"{x.word.title()} stream",
            "inlet": [n for n in (*x.flows, x.T_in, x.T_sat, x.p) if n in labelled],
            "outlet": [n for n in (x.T_out,) if n in labelled],
        }
        for x in STREAMS
    }
    kind = model.arrangement
    other = kind if kind == "shell-and-tube" else "crossflow"
    is_even = kind == "shell-and-tube" and "passes" not in first.givens and not model.changing
    sizes = [name for name in ("D", "D_i", "D_o", "N", "L") if name in labelled]
    return {
        "drawing": "concentric" if kind in DOUBLE_PIPES else other,
        "shells": min(model.shells, 4) if model.shells > 1 else None,
        "passes": 2 * model.shells if is_even else None,
        "parallel": kind == "parallel" or None,
        "inside": model.tubes.word if model.tubes else None,
        **streams,
        "body": sizes or [name for name in ("U", "A", "UA") if name in labelled],
    }


def _blunders(condition: Condition) -> Iterator[str]:
    names, later = condition.names, f", {ORDINALS[condition.number]}" * bool(condition.first)
    for step in condition.steps:
        for wrong in step.blunders:
            if wrong.step in step.gives and reads(wrong.formula) <= names.keys():
                steps = {names[wrong.step]: renamed(wrong.formula, names)}
                yield _table(
                    f'blunders."{wrong.name}{later}"', {"hint": wrong.hint, "steps": steps}
                )


def _table(name: str, values: Mapping[str, object]) -> str:
    return f"[{name}]\n{_entries(**values)}" * bool(values)


def _entries(**values: object) -> str:
    """Lines of TOML, for each value that is not None."""

    def toml(value: object) -> str:
        if isinstance(value, dict):
            return f"{{ {', '.join(f'{key} = {toml(v)}' for key, v in value.items())} }}"
        return json.dumps(value, ensure_ascii=False)

    return "\n".join(f"{key} = {toml(value)}" for key, value in values.items() if value is not None)
