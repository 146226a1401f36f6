"""What a handout asks the student to hand in, and how it expects the working to be done."""

from collections.abc import Collection, Iterable, Iterator

from hxlib.catalog.case import Case
from hxlib.catalog.problem import Problem
from hxlib.marking.scheme import Scheme
from hxlib.notation.blocks import Block, Prose, Table
from hxlib.notation.markup import escape, listed
from hxlib.sections import statement
from hxlib.worksheet.runner import traced_run

FIGURES = {3: "three", 4: "four", 5: "five", 6: "six"}


def what_to_hand_in(case: Case, scheme: Scheme, earning: Collection[str]) -> Iterable[Block]:
    """`scheme` is the one that the class was set with. Its `earning` readings carry marks."""
    problem = case.problem
    yield Prose("## Hand in")
    yield from expectations(case, scheme)
    text = "Give each value under its name. A number without a unit is read in the unit listed."
    if set(scheme.readings) - set(earning):
        text += (
            " A *reading* is a value that you look up or assume on the way, and it carries no "
            "marks. Give each as you used it: your answers are then judged from your own readings."
        )
    if earning:
        text += " A *step* is a value on the way that carries marks of its own."
    yield Prose(text)
    asked = [*scheme.readings, *problem.marked]
    if scheme.readings:
        asked = [name for name in traced_run(case.exact()).computed if name in asked]
    kinds = dict.fromkeys(earning, "step") | dict.fromkeys(problem.marked, "answer")
    rows = tuple(
        (
            *statement.describe(symbol),
            f"`{symbol.name}`",
            escape(symbol.unit.text or "none"),
            *[kinds.get(symbol.name, "reading")] * bool(scheme.readings),
        )
        for symbol in map(problem.symbol, asked)
    )
    yield Table(("Quantity", "Symbol", "Name", "Unit", *["Kind"] * bool(scheme.readings)), rows)


def expectations(case: Case, scheme: Scheme) -> Iterable[Block]:
    """The choices that the marking takes for granted. A quiz needs these too."""
    yield Prose("\n".join(f"- {sentence}" for sentence in _expectations(case.problem, scheme)))


def _expectations(problem: Problem, scheme: Scheme) -> Iterator[str]:
    def tex(name: str) -> str:
        return problem.symbol(name).tex

    for name, mean in scheme.means.items():
        symbol = problem.symbol(name)
        within = f"{mean.within:g} K" if problem.units == "SI" else f"{1.8 * mean.within:g} °F"
        midway = f" = ({tex(mean.of[0])} + {tex(mean.of[1])})/2" if mean.of else ""
        yield (
            f"Take properties at the {escape(symbol.meaning)}, ${symbol.tex}{midway}$, or within "
            f"{within} of it."
        )
    if scheme.correlations:
        yield f"Use {escape(listed(list(scheme.correlations)))}."
    if scheme.charted:
        charted = listed([f"${tex(name)}$" for name in scheme.charted])
        yield f"You may read {charted} from a chart. Calculate everything else by its formula."
    elif scheme.allowances:
        yield "Calculate each step by its formula, not from a chart."
    yield from problem.file.marking.expects
    yield (
        f"Carry and give at least {FIGURES[scheme.figures]} significant figures"
        + (
            ", because one answer is a small difference of large numbers."
            if scheme.figures > 3
            else "."
        )
    )
