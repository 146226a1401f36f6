"""One page on how the class did: its spread of marks, its first slips, its commonest blunders."""

from collections import Counter
from collections.abc import Iterator
from statistics import fmean, median

from hxlib.catalog.problem import Problem
from hxlib.classroom.grading.paper import Paper
from hxlib.classroom.grading.results import Result
from hxlib.formats import document, pdf
from hxlib.notation.blocks import Block, Prose, Table
from hxlib.notation.figures import Bars
from hxlib.notation.markup import escape

MOST_PROBLEMS = 13  # these two keep it to a page
MOST_BLUNDERS = 5


def class_report(title: str, results: list[Result], paper: document.Paper) -> bytes:
    """It names nobody, so it can be shown to the class."""
    present = [result for result in results if result.took_part]
    blocks = [*_spread(present), *_first_slips(present), *_blunders(present)] if present else []
    standing = f"{len(present)} of {len(results)} handed in"
    if waiting := sum(not result.is_final for result in present):
        standing += f"; provisional marks: {waiting}"
    if held := sum(result.is_held(each) for result in present for each in result.papers):
        standing += f"; papers held, and left out below: {held}"
    return pdf.single(document.Document(f"Class report: {title[:60]}", standing, blocks), paper)


def _spread(results: list[Result]) -> Iterator[Block]:
    percents = [r.percent for r in results if not any(map(r.is_held, r.papers))]
    if not percents:
        return
    bands = Counter(max(4, min(9, int(percent // 10))) for percent in percents)
    labels = {9: "90 to 100 %", **{n: f"{n}0 to {n}9 %" for n in (8, 7, 6, 5)}, 4: "under 50 %"}
    yield Prose(
        f"## Marks\n\nThe median is {median(percents):.0f} % and the mean {fmean(percents):.0f} %, "
        f"from a lowest of {min(percents):.0f} % to a highest of {max(percents):.0f} %."
        + " These are after late penalties, which the problems' means leave out."
        * any(result.penalty for result in results)
    )
    yield Bars("", "Students", tuple((text, bands[n], str(bands[n])) for n, text in labels.items()))


def _papers(results: list[Result], index: int) -> list[tuple[Result, Paper]]:
    pairs = ((result, result.papers[index]) for result in results)
    return [(result, paper) for result, paper in pairs if paper.marks and not result.is_held(paper)]


def _first_slips(results: list[Result]) -> Iterator[Block]:
    rows = []
    for index, problem in enumerate(paper.problem for paper in results[0].papers):
        if papers := _papers(results, index):
            worth = results[0].rubric.worth(problem.id)
            mean = fmean(result.score(paper) for result, paper in papers)
            slips = Counter(
                next((mark.name for mark in paper.marks if mark.verdict == "wrong"), "")
                for _, paper in papers
            )
            clean = slips.pop("", 0)
            cells = f"{mean:.1f} of {worth:g}", f"{clean} of {len(papers)}", _steps(problem, slips)
            rows.append((mean / worth if worth else 1.0, index, (escape(problem.id), *cells)))
    if rows:
        shown = sorted(sorted(rows)[:MOST_PROBLEMS], key=lambda row: row[1])
        cut = f" (the {MOST_PROBLEMS} hardest problems)" * (len(rows) > MOST_PROBLEMS)
        yield Prose(f"## Where the class first went wrong{cut}")
        header = "Problem", "Mean", "No slip", "First wrong step (students)"
        yield Table(header, tuple(cells for *_, cells in shown))


def _steps(problem: Problem, slips: Counter[str]) -> str:
    commonest = slips.most_common(3)
    texts = [f"${problem.symbol(name).tex}$ ({count})" for name, count in commonest]
    rest = slips.total() - sum(count for _, count in commonest)
    return ", ".join(texts + [f"others ({rest})"] * bool(rest)) or "none"


def _blunders(results: list[Result]) -> Iterator[Block]:
    makers: dict[str, set[str]] = {}
    for index in range(len(results[0].papers)):
        for result, paper in _papers(results, index):
            for mark in (mark for mark in paper.marks if mark.hint and mark.verdict == "wrong"):
                makers.setdefault(mark.hint, set()).add(result.student.id)
    counts = Counter({hint: len(students) for hint, students in makers.items()})
    room = MOST_BLUNDERS if len(results[0].papers) < 8 else 3
    rows = tuple((str(n), escape(hint[:200])) for hint, n in counts.most_common(room))
    yield Prose("## Commonest blunders")
    yield (
        Table(("Students", "What they were told"), rows) if rows else Prose("None was recognised.")
    )
