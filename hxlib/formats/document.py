"""A document is a title and blocks. A booklet is what one file holds, in whatever format."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from typing import Any, Literal

from hxlib.catalog.case import Case
from hxlib.catalog.problem import Problem
from hxlib.catalog.script_file import ScriptError
from hxlib.formats import markdown_parser
from hxlib.formats.maths.reading import Unshowable
from hxlib.marking.scheme import Scheme
from hxlib.notation.blocks import Block, Prose, Room
from hxlib.sections import layout
from hxlib.sections.handout import handout
from hxlib.worksheet.record import Record
from hxlib.worksheet.runner import Shown

Paper = Literal["a4", "letter"]
NOTES = "Instructor’s notes"  # the heading of an appendix


@dataclass(frozen=True)
class Document:
    title: str  # this and the subtitle are plain text
    subtitle: str
    blocks: list[Block]
    appendix: list[Block] = field(default_factory=list)

    @property
    def whole(self) -> list[Block]:
        opening: list[Block] = [Room(), Prose(f"# {NOTES}")] if self.appendix else []
        return [*self.blocks, *opening, *self.appendix]


@dataclass(frozen=True)
class Header:
    """What stands once, above the first document. All but the instructions are plain text."""

    course: str = ""
    title: str = ""
    due: str = ""  # as it is shown: "Due 12 March 2027, 17:00"
    instructions: str = ""  # Markdown
    whom: str = ""  # "Handout for Sample A (s1)"
    blanks: tuple[str, ...] = ()  # lines to fill in by hand: "Name"

    def __bool__(self) -> bool:
        return any(vars(self).values())

    @property
    def running(self) -> str:
        """For the foot of every page."""
        return " · ".join(filter(None, [self.title or self.course, self.whom]))

    @property
    def blocks(self) -> list[Block]:
        return [Prose(self.instructions)] if self.instructions else []


@dataclass(frozen=True)
class Extras:
    """What only a web page can carry. It is the page's own source: escape users' text in it."""

    end: str = ""  # HTML to follow the documents
    style: str = ""
    scripts: Sequence[str] = ()


@dataclass(frozen=True)
class Booklet:
    """On paper, each document but the first starts a page."""

    documents: Sequence[Document]
    header: Header = Header()
    paper: Paper = "a4"
    landscape: bool = False  # for wide tables
    extras: Extras = Extras()

    @property
    def name(self) -> str:
        """For a window's title."""
        return self.header.running or self.documents[0].title


def worked(
    record: Record, shown: Shown, *, full: bool = True, marks: Mapping[str, float] | None = None
) -> Document:
    """The solution, under the problem file's title. Only a `full` one has its appendix."""
    appendix = layout.appendix(record) if full else []
    return _checked(record.case, layout.body(record, shown, marks), appendix)


def unworked(case: Case, scheme: Scheme | None = None, **options: Any) -> Document:
    """The handout, with any of the `options` that `handout` takes."""
    return _checked(case, handout(case, scheme=scheme, **options), [])


def _checked(case: Case, blocks: list[Block], appendix: list[Block]) -> Document:
    """What no format could show is refused here, where its author's files are known."""
    try:
        markdown_parser.learn([*blocks, *appendix])
    except Unshowable as error:
        raise ScriptError(f"{_place(case.problem, error)}: {error}") from None
    changed = f" Changed from the original: {', '.join(case.changes)}." * bool(case.changes)
    subtitle = (case.problem.file.source + changed).strip()
    return Document(case.problem.title, subtitle, blocks, appendix)


def _place(problem: Problem, error: Unshowable) -> str:
    """The line most like the text, which has since had its numbers filled in."""

    def likeness(line: str) -> tuple[bool, int]:
        line = line.replace("\\\\", "\\")
        matcher = SequenceMatcher(None, line, error.text[:400], autojunk=False)
        return error.culprit in line, matcher.find_longest_match().size

    scripts = filter(None, [problem.script, problem.script.companion])
    sources = [(problem.path, problem.text), *((s.path, s.source) for s in scripts)]
    lines = [
        (line, f"{path}, line {number}")
        for path, text in sources
        for number, line in enumerate(text.split("\n"), 1)
    ]
    return max(lines, key=lambda found: likeness(found[0][:2000]))[1]
