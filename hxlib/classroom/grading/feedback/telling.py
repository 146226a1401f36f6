"""Each student's account, written as a page and as plain text."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path
from textwrap import indent

from markupsafe import Markup

from hxlib.base.console import WIDTH, wrapped
from hxlib.classroom.assignment import Assignment
from hxlib.classroom.grading.feedback.account import Account, Line, account_of
from hxlib.classroom.grading.results import Result
from hxlib.formats import html, markdown_parser, terminal
from hxlib.formats.document import Header
from hxlib.notation.blocks import Block, Prose
from hxlib.notation.markup import capitalised

_TEMPLATES = Path(__file__).parent / "templates"
_AT_ONCE = 50
_MARGIN = " " * 6
_RULES = (
    "Each value is judged from the numbers on your handout and your own earlier values, so one "
    "slip costs its marks only once. Lines that say “no marks” carry none, but are checked too."
)


def feedback(
    results: Sequence[Result], assignment: Assignment, hide_answers: bool
) -> Iterator[tuple[str, bytes]]:
    """Each student's text and page. The page needs nothing beside it, and has no scripts."""
    template = html.environment(_TEMPLATES).get_template("feedback.html")
    style = html.style(font=False) + Markup((_TEMPLATES / "feedback.css").read_text("utf-8"))
    for account in _accounts(results, assignment, hide_answers):
        header = assignment.header.on_page(f"Feedback for {account.who}")
        page = template.render(
            account=account,
            header=header,
            rules=_RULES,
            style=style,
            body=_body,
            maths=_maths,
            capitalised=capitalised,
        )
        text = "\n".join([*_text(account, header), ""]).replace("\xa0", " ")
        yield text, page.encode(errors="replace")


def _accounts(results: Sequence[Result], assignment: Assignment, hide: bool) -> Iterator[Account]:
    """Many at a time, since each run of pandoc costs more than a page."""
    texs = {
        task.case.problem.symbol(name).tex
        for task in assignment.tasks
        for name in (*task.case.givens, *task.asked)
    }
    markdown_parser.learn(Prose(f"${tex}$") for tex in texs)
    for start in range(0, len(results), _AT_ONCE):
        accounts = [account_of(r, assignment.tasks, hide) for r in results[start:][:_AT_ONCE]]
        markdown_parser.learn(block for account in accounts for block in account.workings)
        yield from accounts


def _body(blocks: Iterable[Block]) -> Markup:
    return html.body(blocks, lambda figure: "")  # there are no figures


@cache
def _maths(tex: str) -> Markup:
    return html.inline(f"${tex}$")


def _text(account: Account, header: Header) -> Iterator[str]:
    yield f"{header.whom}: {account.score}"
    if about := " · ".join(filter(None, [header.course, header.title, header.due])):
        yield wrapped(about)
    if instructions := terminal.render(header.blocks).strip("\n"):
        yield instructions
    yield from (wrapped(remark, "", "  ") for remark in account.remarks)
    if account.sections:
        yield from ["", wrapped(_RULES)]
    for section in account.sections:
        yield from ["", f"{section.title}: {section.score}"]
        givens = ", ".join(f"{symbol.name}\xa0=\xa0{value}" for symbol, value in section.givens)
        yield wrapped(f"{section.source}. Your numbers: {givens}.", "  ", "    ")
        for line in section.lines:
            yield from _line(line)
        yield from (wrapped(remark, "  ", "    ") for remark in section.remarks)


def _line(line: Line) -> Iterator[str]:
    gave = f" = {line.gave}" * bool(line.gave)
    yield f"  {capitalised(line.symbol.meaning)}, {line.symbol.name}{gave} [{line.mark}]"
    if words := " ".join(filter(None, [line.why, line.hint, line.right_value])):
        yield _told(words)
    if line.working.lead_in:
        yield _told(line.working.lead_in)
    if line.working.blocks:
        yield indent(terminal.render(line.working.blocks).strip("\n"), "    ")
    if line.accepted:
        yield _told(line.accepted)


def _told(words: str) -> str:
    """Most are short, and wrapping is slow."""
    return _MARGIN + words if len(_MARGIN + words) <= WIDTH else wrapped(words, _MARGIN)
