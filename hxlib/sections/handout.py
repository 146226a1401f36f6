"""The question with all that a hand solution needs: givens, tables, charts, what to hand in."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence

from hxlib.catalog.case import Case
from hxlib.marking.scheme import Scheme
from hxlib.marking.survey import scheme_of
from hxlib.notation.blocks import Block, Prose
from hxlib.notation.figures import Plot
from hxlib.notation.markup import escape
from hxlib.sections import reference_charts, statement
from hxlib.sections.class_span import Span, spans
from hxlib.sections.hand_in import expectations, what_to_hand_in
from hxlib.sections.humid_air_data import humid_air_data, specific_heat
from hxlib.sections.numbering import Numbering, unnumbered
from hxlib.sections.property_tables import property_tables
from hxlib.worksheet.dependence import behind
from hxlib.worksheet.runner import traced_run

C_STAR_STEP = 0.25  # between a regenerator's charts; a straight line is then true to 0.005


def handout(
    case: Case,
    *,
    online: bool = False,
    scheme: Scheme | None = None,
    marks: Mapping[str, float] | None = None,
    hand_in: bool = True,
    earning: Collection[str] = (),
) -> list[Block]:
    """`online` is for a quiz, which has its own answer boxes and only the marked parts.

    `marks` are by the letter of a part. Without `hand_in`, as on an exam paper, the values are not
    listed by name. `earning` names the readings that carry marks.
    """
    blocks = statement.question(case, online=online)
    blocks += statement.parts(case, online=online, marks=marks)
    if case.problem.marked:
        scheme = scheme or scheme_of(case)
        if hand_in and not online:
            blocks += what_to_hand_in(case, scheme, earning)
        else:
            blocks += expectations(case, scheme)
    if needed := data(case, online=online):
        blocks += [Prose("## Data"), *needed]
    return blocks if online else list(map(Numbering(), blocks))


def data(case: Case, *, online: bool = True) -> list[Block]:
    """The values, tables and charts that the parts need; if `online`, the marked parts."""
    problem, record = case.problem, traced_run(case.exact())
    looked_up = spans(record, problem.marked if online else problem.answers)
    choices = [name for name in behind(record, problem.marked) if name in problem.file.choices]
    humid = humid_air_data(problem, looked_up)
    return [
        *statement.givens_table(case, choices, "Take these values."),
        *statement.surface_data(case.surface, problem, {span.function for span in looked_up}),
        *property_tables(case, looked_up),
        *(humid or specific_heat(record)),
        *dict.fromkeys(block for span in looked_up for block in _charts(case, span)),
    ]


def together(handouts: Sequence[Sequence[Block]], names: Sequence[str]) -> list[list[Block]]:
    """Several problems' handouts as one: each chart once, and the figures numbered throughout."""
    numbered, printed = Numbering(), dict[Plot, str]()

    def once(blocks: Sequence[Block], name: str) -> Iterator[Block]:
        for block in map(unnumbered, blocks):
            if isinstance(block, Plot) and block in printed:
                yield Prose(printed[block])
                continue
            yield numbered(block)
            if isinstance(block, Plot) and block.for_reading:
                subject = block.caption.partition(". ")[0].removesuffix(".")
                printed[block] = (
                    f"For {escape(subject[0].lower() + subject[1:])}, use {numbered.last}, which "
                    f"is printed with {escape(name)}."
                )

    return [list(once(*pair)) for pair in zip(handouts, names, strict=True)]


def _charts(case: Case, span: Span) -> Iterator[Block]:
    """What a student reads this look-up from."""
    low, high, own = span.low, span.high, span.own or span.low
    match span.function.chart:
        case ("surface",) if case.surface:
            yield reference_charts.surface_chart(case.surface)
        case ("annular fin",):
            yield reference_charts.annular_fin_chart()
        case ("annulus",):
            yield reference_charts.annulus_chart(low[1])
        case ("correction factor", arrangement, shells):
            yield reference_charts.correction_factor_chart(arrangement, shells, high[1])
        case ("effectiveness", arrangement, shells, found):
            NTU = own[-1 if found == "NTU" else 0]  # seldom off the one usual chart
            yield reference_charts.effectiveness_chart(arrangement, shells, NTU)
        case ("regenerator",):
            steps = range(math.floor(low[1] / C_STAR_STEP), math.ceil(high[1] / C_STAR_STEP) + 1)
            # The ratio of the conductances matters little, so the nearest power of two will do.
            hA_star = 2.0 ** round(math.log2(low[3] * high[3]) / 2) if low[4:] else 1
            if len(steps) > 1:
                yield Prose("Read the two charts on either side of your $C^*$, and interpolate.")
            for step in steps:
                C_star = step * C_STAR_STEP
                yield reference_charts.regenerator_chart(C_star, hA_star, low[0], high[0])
