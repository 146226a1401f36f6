"""Blocks as HTML: for a page, with MathML, or for a quiz, whose platform typesets the TeX."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, lru_cache
from html import escape

from markdown_it import MarkdownIt

from hxlib.formats import markdown_parser
from hxlib.formats.drawing import rendering
from hxlib.formats.maths import as_mathml
from hxlib.formats.writers import to_markdown
from hxlib.notation.blocks import (
    Block,
    Caution,
    Foretold,
    Marked,
    Notice,
    Printed,
    Prose,
    Room,
    Step,
    SymbolTable,
    Table,
)
from hxlib.notation.figures import Figure, Picture


class Writer:
    """`address` stores a figure wherever this format keeps them, and says where."""

    pixels_per_point = 1.85  # so that a figure's text is as large as the page's
    table_tag = "<table>"

    def __init__(self, address: Callable[[Figure], str]) -> None:
        self.address = address

    def write(self, blocks: Iterable[Block]) -> str:
        markdown_parser.learn(blocks := list(blocks))
        return "\n".join(map(self.block, blocks))

    def block(self, block: Block) -> str:
        match block:
            case Caution(text):
                return self.warning(self.text(f"**Caution.** {text}"))
            case Marked(text, marks):
                return self.marked(text, f"[{marks}]")
            case Room(millimetres):
                return self.room(millimetres)
            case Foretold(text):
                return f'<p class="foretold">{self.text(text, inline=True)}</p>'
            case Prose(text):
                return self.text(text)
            case Notice(text):
                return self.warning(f"<p><strong>Warning.</strong> {escape(text)}</p>")
            case Printed(text):
                return f"<pre><code>{escape(text.rstrip())}</code></pre>"
            case Step():
                return self.step(block)
            case Table():
                return self.table(block)
        return self.figure(block)

    @classmethod
    @lru_cache(maxsize=4096)
    def text(cls, text: str, *, inline: bool = False) -> str:
        """Markdown. What is `inline` makes no paragraph."""
        reader = cls._reader()
        return str(
            reader.renderer.render(markdown_parser.parse(text, inline=inline), reader.options, {})
        )

    @classmethod
    @cache
    def _reader(cls) -> MarkdownIt:
        reader = markdown_parser.reader()
        for name, rule in {
            "formula": lambda _, tokens, i, *rest: cls.inline(tokens[i].content),
            "displayed": lambda _, tokens, i, *rest: cls.displayed(tokens[i].content),
            "table_open": lambda *_: f'<div class="tabular">{cls.table_tag}',
            "table_close": lambda *_: "</table></div>\n",
        }.items():
            reader.add_render_rule(name, rule)
        return reader

    @staticmethod
    def inline(tex: str) -> str:
        return as_mathml.inline(tex)

    @staticmethod
    def displayed(tex: str) -> str:
        return f'<span class="equation displayed">{as_mathml.displayed(tex)}</span>'

    def marked(self, text: str, marks: str) -> str:
        return f'<div class="marked"><div>{self.text(text)}</div><b>{escape(marks)}</b></div>'

    def room(self, millimetres: float | None) -> str:
        height = f' style="height: {millimetres:g}mm"' if millimetres else ""
        return f'<div class="room"{height}></div>'

    def warning(self, inside: str) -> str:
        return f'<div class="warning">{inside}</div>'

    def step(self, step: Step) -> str:
        symbol, *sides = map(as_mathml.displayed, step.stages)
        return (
            f'<div class="step"><p><span class="caption">{escape(step.caption)}</span> '
            f'<span class="equation">{symbol} <span class="rhs">{" ".join(sides)}</span></span>'
            "</p></div>"
        )

    def table(self, table: Table) -> str:
        def row(tag: str, cells: Sequence[str], bold: bool = False) -> str:
            texts = [self.text(cell, inline=True) for cell in cells]
            texts[-1] = f"<strong>{texts[-1]}</strong>" if bold else texts[-1]
            return f"<tr>{''.join(f'<{tag}>{text}</{tag}>' for text in texts)}</tr>"

        is_symbols = isinstance(table, SymbolTable)
        kind = "symbols" if is_symbols else "answers" if table.boxed else "tabular"
        body = "\n".join(row("td", cells, table.boxed) for cells in table.rows)
        return (
            f'{self.text("## Symbols") * is_symbols}<div class="{kind}">{self.table_tag}'
            f"{self.columns(table)}<thead>{row('th', table.header)}</thead>\n"
            f"<tbody>{body}</tbody></table></div>"
        )

    def columns(self, table: Table) -> str:
        return ""

    def figure(self, figure: Figure) -> str:
        width = round(rendering.width(figure) * self.pixels_per_point)
        kind = ' class="picture"' * isinstance(figure, Picture)
        caption = f"<figcaption>{escape(figure.caption)}</figcaption>" * bool(figure.caption)
        return (
            f'<figure{kind}><img src="{escape(self.address(figure))}" '
            f'alt="{escape(rendering.alt_text(figure))}" width="{width}">{caption}</figure>'
        )


class QuizWriter(Writer):
    """Moodle and Canvas typeset \\( \\) with MathJax, and have none of our styles."""

    pixels_per_point = 1.5
    table_tag = '<table border="1" cellpadding="4">'

    @staticmethod
    def inline(tex: str) -> str:
        return rf"\({escape(tex, False)}\)"

    @staticmethod
    def displayed(tex: str) -> str:
        return rf"\[{escape(tex, False)}\]"

    def warning(self, inside: str) -> str:
        return f"<blockquote>{inside}</blockquote>"

    def step(self, step: Step) -> str:
        equation = self.displayed(to_markdown.equation(step))
        return f"<p><em>{escape(step.caption)}</em></p>\n<p>{equation}</p>"
