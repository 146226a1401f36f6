"""The script of a drafted problem: assumptions, properties, and each step under its sentence."""

from collections.abc import Iterator, Sequence
from itertools import groupby, takewhile
from string import ascii_lowercase

from hxlib import hand
from hxlib.exchangers.condition import Condition
from hxlib.exchangers.drafting import wording
from hxlib.exchangers.drafting.code_layout import imported, prose, quoted, unpacked, used
from hxlib.exchangers.model import Model
from hxlib.exchangers.steps import Step, renamed
from hxlib.physics.substances import NAMED


def script_text(conditions: Sequence[Condition], id: str) -> str:
    first = conditions[0]
    variables, fluids = _fluids(first.model)
    givens = [c.names[name] for c in conditions for name in c.givens]
    cells = list(_Writer(variables).cells(conditions))
    opening = [unpacked(givens, f"givens({quoted(id)})")]
    opening += [line for name, line in fluids.items() if name in used("\n".join(cells))]
    imports = imported(hand, "\n".join([*opening, *cells]))
    listing = [f"{i}. {text}" for i, text in enumerate(wording.assumptions(first), 1)]
    head = [
        prose(f"# {wording.title(conditions)}"),
        "\n".join(["# %%", imports, "", *opening]),
        prose("## Assumptions", "", *listing),
    ]
    return "\n\n".join([*head, *cells]) + "\n"


def _fluids(model: Model) -> tuple[dict[str, str], dict[str, str]]:
    """The variable for each stream's fluid, and the line for each that is not imported."""
    variables, lines = {}, {}
    for x, name in model.fluids:
        substance = model.substance(x)
        assert substance
        if substance is NAMED["air"] or substance is NAMED["water"]:
            variables[x.word] = "air" if substance.is_gas else "water"
        elif substance is NAMED["steam"] and x in model.changing:
            variables[x.word] = "water"
        else:
            last = name.split()[-1].casefold()
            is_free = last in ("oil", "glycol", "steam", "seawater") and last not in lines
            variables[x.word] = own = last if is_free else x.word
            lines[own] = f"{own} = fluid({quoted(name)})"
    return variables, lines


class _Writer:
    def __init__(self, variables: dict[str, str]) -> None:
        self.variables = variables
        self.said = {""}
        self.pending: list[str] = []  # paragraphs that wait for their first step

    def cells(self, conditions: Sequence[Condition]) -> Iterator[str]:
        first = conditions[0]
        properties = list(takewhile(lambda step: step.is_property, first.steps))
        self.pending = ["## Properties", *wording.property_sources(first, properties)]
        yield from self._steps(first, properties)
        self.pending += ["## Analysis", wording.approach(first)]
        parts = [part for condition in conditions for part in wording.parts(condition)]
        for condition in conditions:
            steps = condition.steps[len(properties) if condition is first else 0 :]
            own = [(ascii_lowercase[i], p) for i, p in enumerate(parts) if p.condition is condition]
            for letter, part in own:
                ends = [
                    i + 1 for i, step in enumerate(steps) if set(step.gives) & set(part.answers)
                ]
                end = len(steps) if part is own[-1][1] else max(ends, default=0)
                while end < len(steps) and (steps[end].closes or not steps[end].why):
                    end += 1
                if end and len(parts) > 1:
                    self.pending.append(f"### ({letter}) {part.heading}")
                if condition is not first:
                    self.pending += [wording.holding(condition), wording.approach(condition)]
                yield from self._steps(condition, steps[:end])
                steps = steps[end:]
            yield from self._steps(condition, steps)

    def _steps(self, condition: Condition, steps: list[Step]) -> Iterator[str]:
        cells: list[str] = []
        names = condition.names | self.variables
        for why, group in self._groups(condition, steps):
            if paragraphs := [*filter(None, [*self.pending, why])]:
                cells.append(prose(*[line for text in paragraphs for line in ("", text)][1:]))
            cells += ["# %%"] * bool(paragraphs or not cells)
            cells[-1] += "".join(f"\n{renamed(step.code, names)}" for step in group)
            self.pending = []
        return iter(cells)

    def _groups(self, condition: Condition, steps: list[Step]) -> Iterator[tuple[str, list[Step]]]:
        """The steps of each idea. An idea is explained once, and after that only named."""
        reasons: list[str] = []
        last = ""
        for step in steps:
            if reasons and step.why in ("", last):
                reasons.append(reasons[-1])
            else:
                is_new, last = step.why not in self.said, step.why
                why = step.why if is_new else wording.as_before(condition, step)
                reasons.append(why or "".join(reasons[-1:]))
                self.said.add(step.why)
        for why, run in groupby(zip(reasons, steps, strict=True), key=lambda pair: pair[0]):
            yield why, [step for _, step in run]
