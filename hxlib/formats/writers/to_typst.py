"""Blocks as Typst source, which calls on templates/parts.typ.

Everyone's text is written as a string, so none of it is ever read as markup.
"""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby, pairwise, zip_longest

from markdown_it.token import Token

from hxlib.formats import markdown_parser
from hxlib.formats.drawing import lettering, rendering
from hxlib.formats.maths import as_typst, breaking, reading
from hxlib.formats.maths.as_typst import string
from hxlib.notation.blocks import (
    Block,
    Caution,
    Marked,
    Notice,
    Printed,
    Prose,
    Room,
    Step,
    SymbolTable,
    Table,
)
from hxlib.notation.figures import Figure
from hxlib.notation.markup import plain, plain_tex

LINE = 498  # the width of the text, in points
_FORMULA_ROOM, _STEP_ROOM, _INLINE_ROOM = 51, 38.5, 16  # in ems
_TABLE_ROOM = 142  # in letters
_GUTTER, _CAPTION = 12, 110  # points between figures, and the least for a caption beside one

_MARKUP = {
    "paragraph_close": "\n\n",
    "bullet_list_open": "#list()",
    "list_item_open": "[",
    "blockquote_open": "#quoted[",
    "strong_open": "#strong[",
    "em_open": "#emph[",
    "s_open": "#strike[",
    "sub_open": "#sub[",
    "sup_open": "#super[",
    "softbreak": " ",
    "hardbreak": "#linebreak()",
    "hr": "#line(length: 100%, stroke: 0.4pt)\n\n",
    "thead_open": "table.header(",
    "thead_close": "),",
    "th_close": "]],",
    "td_close": "],",
    "table_close": "))\n\n",
    **dict.fromkeys(["bullet_list_close", "ordered_list_close"], "\n\n"),
    **dict.fromkeys(["paragraph_open", "tr_open", "tr_close", "tbody_open", "tbody_close"], ""),
}


def write(blocks: Sequence[Block]) -> list[str]:
    """In pieces that each stand by themselves."""
    markdown_parser.learn(blocks)
    runs = [list(run) for _, run in groupby(blocks, _kind)]
    parts = []
    for run, following in zip_longest(runs, (run[0] for run in runs[1:])):
        match run[0]:
            case Step():
                parts += _steps([block for block in run if isinstance(block, Step)], following)
            case Caution(markdown):
                parts.append(f"#warning[#strong[Caution.] {_prose(markdown).strip()}]")
            case Marked(markdown, marks):
                parts.append(f"#marked({string(marks)})[{_prose(markdown).strip()}]")
            case Room(millimetres):
                parts.append(
                    f"#room({millimetres:g}mm)" if millimetres else "#colbreak(weak: true)"
                )
            case Prose(markdown):
                parts.append(_prose(markdown, leads=_is_introduced(following)))
            case Notice(text):
                parts.append(f"#warning[#strong[Warning.] {_words(text)}]")
            case Printed(text):
                parts.append(f"#raw(block: true, {string(text.rstrip())})")
            case Table() as table:
                parts.append(_table(table))
            case _:
                parts += _figures([block for block in run if isinstance(block, Figure)])
    return parts


def _kind(block: Block) -> object:
    """Steps are set together, and so are figures."""
    return Step if isinstance(block, Step) else Figure if isinstance(block, Figure) else object()


def _is_introduced(block: Block | None) -> bool:
    if isinstance(block, Prose):
        return block.markdown.startswith(("$$", "- "))
    return isinstance(block, Step | Table) and not isinstance(block, SymbolTable)


@lru_cache(maxsize=1024)
def _prose(markdown: str, *, leads: bool = False) -> str:
    """A paragraph stays with a formula after it, and the last one with what it `leads` into."""
    tokens = markdown_parser.parse(markdown)
    ends = [
        place + 1 for place, token in enumerate(tokens) if not token.level and token.nesting < 1
    ]
    parts = [tokens[start:end] for start, end in pairwise([0, *ends])]
    written = ""
    for part, following in zip_longest(parts, parts[1:]):
        is_lead = following[1].content.startswith("$$") if following and following[1:] else False
        if part[0].type == "paragraph_open" and (is_lead or (leads and not following)):
            written += f"#lead[{_tokens(part[1:2])}]\n\n"
        else:
            written += _tokens(part)
    return written


def _words(text: str) -> str:
    """A quantity is kept whole, or a line may end inside kg/s."""
    parts = enumerate(re.split(r"(?<!\S)(\S+\u00a0[^\s/]+/\S+)", text))
    return "".join(f"#box({string(x)})" if n % 2 else f"#{string(x)}" for n, x in parts if x)


def _tokens(tokens: Sequence[Token]) -> str:
    return "".join(_token(token, tokens, place) for place, token in enumerate(tokens))


def _token(token: Token, among: Sequence[Token], place: int) -> str:
    match token.type:
        case "text":
            return _words(token.content)
        case "inline":
            return _tokens(token.children or ())
        case "formula":
            return _inline(token.content)
        case "displayed":
            return f"#{_displayed([token.content], _FORMULA_ROOM)}"
        case "code_inline":
            return f"#raw({string(token.content)})"
        case "fence" | "code_block":
            return f"#raw(block: true, {string(token.content.rstrip())})\n\n"
        case "heading_open":  # only a chapter's title is of the first level
            return f"#heading(level: {max(2, int(token.tag[1]))})["
        case "heading_close":
            return f"]#label({string(str(among[place - 2].attrs['id']))})\n\n"
        case "ordered_list_open":
            return f"#enum(start: {token.attrs.get('start', 1)})"
        case "link_open":
            address = str(token.attrs["href"]) or "#"
            call = "jump" if address[0] == "#" else "link"
            return f"#{call}({string(address.removeprefix('#') or '-')})["
        case "table_open":
            row = next(i for i in range(place, len(among)) if among[i].type == "tr_close")
            columns = sum(cell.type == "th_open" for cell in among[place:row])
            return f"#tabular(breakable: true, table(columns: {columns},"
        case "th_open" | "td_open":
            side = str(token.attrs.get("style", "left")).removeprefix("text-align:")
            return f"table.cell(align: {side})[" + "#strong[" * (token.tag == "th")
        case "paragraph_close" if token.hidden:  # an item of a tight list
            return " "
    return _MARKUP.get(token.type, "]")


@lru_cache(maxsize=4096)
def _inline(tex: str) -> str:
    """Short pieces that stay whole, with room for a line to break between them."""
    first, *rest = breaking.pieces(reading.row(tex), _INLINE_ROOM)
    pieces = [as_typst.write(first), *(f"{as_typst.NOTHING} {as_typst.write(p)}" for p in rest)]
    if not rest:
        return f"#box(formula({string(plain_tex(tex))},${pieces[0].strip() or as_typst.NOTHING}$))"
    boxes = " ".join(f"#box(${piece.strip()}$)#h(0pt)" for piece in pieces)
    return f"#formula({string(plain_tex(tex))},${boxes}$)"


def _displayed(stages: Sequence[str], room: float, spoken: str = "") -> str:
    """With the later lines set under the first sign, if what comes before it is short."""
    head, lines = breaking.hanging(reading.joined(stages), room)
    source = " \\\n&".join(map(as_typst.write, lines))
    source = f"{as_typst.write(head)} {'&' * (len(lines) > 1)}{source}"
    equation = f"formula({string(spoken or plain_tex(' '.join(stages)))},$ {source} $)"
    widest = breaking.width(head) + max(map(breaking.width, lines))
    return f"fitted({equation})" if widest > room else equation


def _steps(steps: list[Step], following: Block | None) -> list[str]:
    """One that reads a chart stays on the page of that chart."""
    *early, last = map(_step, steps)
    if steps[-1].reading and isinstance(following, Figure):
        return [*[f"#steps({','.join(early)})"] * bool(early), f"#lead[#steps({last})]"]
    return [f"#steps({','.join([*early, last])})"]


def _step(step: Step) -> str:
    equation = _displayed(step.stages, _STEP_ROOM, " ".join(step.text))
    return f"step([{_words(step.caption)}],{equation})"


@lru_cache(maxsize=64)
def _table(table: Table) -> str:
    header, rows, title = table.header, list(table.rows), ""
    if isinstance(table, SymbolTable):  # less the names, which only a keyboard needs
        header, rows, title = header[:-1], [row[:-1] for row in rows], "#heading(level: 2)[Symbols]"
    if table.boxed:
        rows = [(*row[:-1], f"**{row[-1]}**") for row in rows]
    if table.widths:
        columns = [f"{width:g}fr" for width in table.widths]
        return f"#dense({_grid(columns, header, rows)})"
    columns, half = ["auto"] * len(header), (len(rows) + 1) // 2
    fits = _letters(header, rows[:half]) + _letters(header, rows[half:]) < _TABLE_ROOM
    if title or (
        len(rows) >= (8 if table.boxed else 5) and len(header) < 5 and fits
    ):  # two halves, side by side
        blank = ("",) * len(header)
        rows = [(*a, "", *b) for a, b in zip_longest(rows[:half], rows[half:], fillvalue=blank)]
        header, columns = (*header, "", *header), [*columns, "10pt", *columns]
    grid = _grid(columns, header, rows)
    if table.boxed:
        return f"#answers({grid})"
    return f"{title}#tabular(breakable: {str(len(rows) > 12).lower()}, {grid})"


def _grid(columns: Sequence[str], header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    top = _cells((f"**{cell}**" if cell else "" for cell in header), len(header))
    body = ",".join(_cells(row, len(header)) for row in rows)
    return f"table(columns: ({','.join(columns)},), align: left, table.header({top}),{body})"


def _letters(header: Sequence[str], rows: Sequence[Sequence[str]]) -> int:
    return sum(max(len(plain(c)) for c in cells) + 3 for cells in zip(header, *rows, strict=False))


def _cells(row: Iterable[str], count: int) -> str:
    return ",".join(map(_cell, [*row, *[""] * count][:count]))


@lru_cache(maxsize=4096)
def _cell(markdown: str) -> str:
    if bold := re.fullmatch(r"\*\*((?:(?!\*\*).)+)\*\*", markdown):
        return f"strong({_cell(bold[1])})"
    return f"[{_tokens(markdown_parser.parse(markdown, inline=True))}]"


def _figures(figures: list[Figure]) -> Iterator[str]:
    """Two to a row where they fit. One that is narrow has its caption beside it."""
    while figures:
        count = 2 if sum(map(_width, figures[:2])) + _GUTTER <= LINE else 1
        row, figures = figures[:count], figures[count:]
        drawings = ",".join(map(drawing, row))
        captions = ",".join(f"legend[{_words(figure.caption)}]" for figure in row)
        spare = LINE - _GUTTER - sum(map(_width, row))
        if len(row) == 2:
            columns = ",".join(f"{_width(figure) + spare / 2:.1f}pt" for figure in row)
            sides = "(_, y) => center + if y == 0 { horizon } else { top }"
            yield f"#figures(({columns}), align: {sides}, {drawings},{captions})"
        elif spare >= _CAPTION and row[0].caption:
            columns = f"{_width(row[0]):.1f}pt,{min(spare, 170):.1f}pt"
            yield f"#figures(({columns}), align: left + horizon, {drawings},{captions})"
        else:
            yield f"#figures(1, {drawings},{captions})"


def _width(figure: Figure) -> float:
    return min(rendering.width(figure), LINE)


@lru_cache(maxsize=64)  # a class's handouts share their charts
def drawing(figure: Figure) -> str:
    """Typst sets the labels itself. Inside the SVG they took a sixth of its time."""
    drawn, width = rendering.drawn(figure), _width(figure)
    labels = [
        (lettering.spans(text), round(x, 2), round(y, 2), *style)
        for text, x, y, *style in drawn.labels
    ]
    texts = (
        drawn.shapes.decode(),
        rendering.alt_text(figure),
        json.dumps(labels, ensure_ascii=False),
    )
    return f"drawing({','.join(map(string, texts))},{width:.1f}pt,{drawn.em * width:.2f}pt)"
