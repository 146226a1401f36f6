"""Blocks as Markdown, for a notebook."""

import re
from collections.abc import Callable, Iterable

from hxlib.notation import dialect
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
from hxlib.notation.markup import escape

LINE = 60  # the width of an equation, in characters


def write(blocks: Iterable[Block], figure: Callable[[Figure], str]) -> str:
    """`figure` stores a figure wherever this format keeps them, and returns its Markdown."""

    def one(block: Block) -> str:
        match block:
            case Caution(markdown):
                return _quoted(f"**Caution.** {dialect.standard(markdown)}")
            case Marked(markdown, marks):
                return f"{dialect.standard(markdown)} **{escape(f'[{marks}]')}**"
            case Room():
                return ""
            case Prose(markdown):
                return dialect.standard(markdown)
            case Notice(text):
                return _quoted(f"**Warning.** {escape(text)}")
            case Printed(text):
                fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
                return f"{fence}\n{text.rstrip()}\n{fence}"
            case Step():
                return f"*{escape(block.caption)}*\n\n$${equation(block)}$$"
            case Table():
                return "## Symbols\n\n" * isinstance(block, SymbolTable) + _table(block)
        return figure(block)

    return "\n\n".join(filter(None, map(one, blocks))) + "\n"


def _quoted(markdown: str) -> str:
    return re.sub("(?m)^", "> ", markdown)


def _table(table: Table) -> str:
    rows = [(*row[:-1], f"**{row[-1]}**") for row in table.rows] if table.boxed else table.rows
    lines = (table.header, [":---"] * len(table.header), *rows)
    return "\n".join(f"| {' | '.join(map(dialect.standard, cells))} |" for cells in lines)


def equation(step: Step) -> str:
    """As TeX for MathJax, broken by a rough measure so that a live notebook needs no pandoc."""
    (symbol,), *sides = step.sides
    lines = _lines(sides, LINE - _width(symbol))
    if len(lines) == 1:
        return f"{symbol} {lines[0]}"
    body = r" \\ ".join(f"&{line}" for line in lines)
    return rf"\begin{{aligned}} {symbol} {body} \end{{aligned}}"


def _lines(stages: list[list[str]], room: float) -> list[str]:
    """Break before an equals sign where that is enough, and otherwise before a plus or minus."""
    lines = [""]
    for stage in stages:
        if lines[-1] and _width(" ".join([lines[-1], *stage])) > room:
            lines.append("")
        for piece in stage:
            if piece[0] != "=" and _width(f"{lines[-1]} {piece}") > room:
                lines.append(r"\quad {}")
            lines[-1] = f"{lines[-1]} {piece}".strip()
    return lines


def _width(tex: str) -> float:
    """Roughly how many digits wide a formula is set."""
    text = re.sub(r"\\(left|right|Bigg|mathrm|text|dot|bar|boxed|,)", "", tex)
    text = re.sub(r"\\(exp|ln|tanh|min|max)", r"\1", text)
    text = re.sub(r"\\(?!frac)[A-Za-z]+", "xx", text)
    text = re.sub(r"[-+=]", "xx", text).replace(" ", "")
    while True:
        simpler = re.sub(
            r"\\frac\{([^{}]*)\}\{([^{}]*)\}", lambda m: max(m[1], m[2], key=len), text
        )
        simpler = re.sub(r"[_^]\{([^{}]*)\}", lambda m: "x" * round(0.7 * len(m[1])), simpler)
        simpler = re.sub(r"(?<!\\frac)(?<![_^}])\{([^{}]*)\}", r"\1", simpler)
        if simpler == text:
            return len(re.sub("[_^{}']", "", text)) - 0.4 * len(re.findall("[.,()]", text))
        text = simpler
