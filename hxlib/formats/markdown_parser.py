"""Markdown read as Jupyter reads it: CommonMark, with tables, formulas and a few HTML tags."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import pairwise
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

from hxlib.formats.maths import reading
from hxlib.notation import dialect
from hxlib.notation.blocks import Block, Prose, Step, Table

_FORMULA = re.compile(r"(\$\$?)((?:\\.|[^\\])+?)\1", re.DOTALL)
_TAG = re.compile(r"<br ?/?>|<(sub|sup|b|strong|i|em)>(.+?)</\1>", re.DOTALL)
_PLAIN = re.compile(r"(?:[^\W_]|[ \u00a0.,/()%·×−°²³⁻])+")
_TAGS = {"b": "strong", "i": "em"}


def _formula(state: StateInline, silent: bool) -> bool:
    found = _FORMULA.match(state.src, state.pos, state.posMax)
    if found:
        if not silent:
            token = state.push("displayed" if found[1] == "$$" else "formula", "math", 0)
            token.content = found[2]
        state.pos = found.end()
    return bool(found)


def _tag(state: StateInline, silent: bool) -> bool:
    """Any other tag stays text, so nothing that an author writes can run in a page."""
    found = _TAG.match(state.src, state.pos, state.posMax)
    if found and not silent and not found[1]:
        state.push("hardbreak", "br", 0)
    elif found and not silent:
        name, end = _TAGS.get(found[1], found[1]), state.posMax
        state.push(f"{name}_open", name, 1)
        state.pos, state.posMax = found.span(2)
        state.md.inline.tokenize(state)
        state.posMax = end
        state.push(f"{name}_close", name, -1)
    if found:
        state.pos = found.end()
    return bool(found)


def reader(*, curled: bool = True) -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False, "typographer": curled, "xhtmlOut": False})
    parser.enable(["table", "strikethrough", "smartquotes"])
    parser.inline.ruler.before("escape", "formula", _formula)
    parser.inline.ruler.before("autolink", "tag", _tag)
    return parser


_readers = {curled: reader(curled=curled) for curled in (True, False)}


@lru_cache(maxsize=4096)  # most of a solution's text is the same for every student
def parse(markdown: str, *, inline: bool = False, curled: bool = True) -> list[Token]:
    """What is `inline` makes no paragraph. Quotation marks are `curled` for all but a terminal."""
    if inline and _PLAIN.fullmatch(markdown):  # as most cells are,
        return [Token("inline", "", 0, children=[Token("text", "", 0, content=markdown)])]
    text, parser = dialect.standard(markdown), _readers[curled]
    tokens = parser.parseInline(text) if inline else parser.parse(_bars_guarded(text))
    for token, following in pairwise(tokens):
        if token.type == "heading_open":
            token.attrs["id"] = anchor(following.content)
    for token in within(tokens):
        if token.type == "link_open" and str(token.attrs["href"]).startswith("#"):
            token.attrs["href"] = "#" + anchor(unquote(str(token.attrs["href"])))
    return tokens


def _bars_guarded(text: str) -> str:
    """In a table's row, a bar within a formula ends no cell."""

    def guarded(row: re.Match[str]) -> str:
        formula = rf"\\.|{_FORMULA.pattern}"
        return re.sub(formula, lambda m: m[0].replace("|", r"\|") if m[1] else m[0], row[0])

    return re.sub(r"(?m)^ *\|.*\$.*", guarded, text)


def within(tokens: Iterable[Token]) -> Iterator[Token]:
    """The words, formulas and links in these paragraphs."""
    return (child for token in tokens for child in token.children or ())


def anchor(heading: str) -> str:
    """A heading's address, the same whether a link spells it as Jupyter or as GitHub does."""
    return re.sub(r"[\W_]+", "-", heading.casefold()).strip("-") or "section"


def texts(block: Block) -> list[list[Token]]:
    """All the Markdown in a block."""
    if isinstance(block, Table):
        return [parse(cell, inline=True) for row in (block.header, *block.rows) for cell in row]
    return [parse(block.markdown)] if isinstance(block, Prose) else []


def learn(blocks: Iterable[Block]) -> None:
    """Have all the formulas of a document read at once, and refuse what cannot be shown."""
    showing = (block for block in blocks if isinstance(block, Prose | Step | Table))
    reading.learn(tex for block in showing for tex in _formulas(block))


@lru_cache(maxsize=1024)  # a block is checked, and then written in each format
def _formulas(block: Block) -> list[str]:
    formulas = block.stages if isinstance(block, Step) else []
    for token in (token for tokens in texts(block) for token in within(tokens)):
        if token.tag == "math":
            formulas.append(token.content)
        elif token.type == "image":  # those of the problem's folder have become figures
            address = unquote(str(token.attrs["src"]))[:80]
            raise reading.Unshowable(
                f"The picture {address} cannot be shown. Write ![what it shows](file.png) in "
                "the statement or a Markdown cell, with a PNG, JPEG or SVG in the problem's "
                "folder.",
                address,
            )
    return formulas
