"""A box for each value, on a handout that is a web page."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from pathlib import Path

from markupsafe import Markup

from hxlib.classroom.assignment import Assignment
from hxlib.classroom.handing.answer_text import asked, assignment_code
from hxlib.formats import html, markdown_parser
from hxlib.formats.document import Booklet, Extras
from hxlib.notation.blocks import Prose
from hxlib.notation.markup import capitalised
from hxlib.site import typed_values
from hxlib.site.bundling import as_json, bundle

_HERE = Path(__file__).parent
SCRIPTS = _HERE / "scripts"
templates = html.environment(_HERE / "templates")


def with_boxes(handout: Booklet, assignment: Assignment) -> Booklet:
    titles = [document.title for document in handout.documents]
    script = bundle(SCRIPTS / "handout.js")
    extras = Extras(end=boxes(assignment, titles), style=style(), scripts=[script])
    return replace(handout, extras=extras)


def boxes(assignment: Assignment, titles: Iterable[str]) -> Markup:
    """They are the same for every student. `titles` are the problems', as a handout has them."""
    symbols = list(map(asked, assignment.tasks))
    every = {label: symbol for own in symbols for label, symbol in own.items()}
    markdown_parser.learn(Prose(f"${symbol.tex}$") for symbol in every.values())
    reader = {
        "file": f"answers-{assignment_code(assignment)}.txt",
        "units": {label: typed_values.box(symbol) for label, symbol in every.items()},
        "rules": typed_values.rules(),
    }
    groups = [(title, own) for title, own in zip(titles, symbols, strict=True) if own]
    page = templates.get_template("boxes.html").render(
        problems=groups, reader=as_json(reader), capitalised=capitalised, inline=html.inline
    )
    return Markup(page)


@cache
def style() -> Markup:
    return Markup((_HERE / "templates/boxes.css").read_text("utf-8"))
