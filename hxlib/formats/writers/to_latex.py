"""Blocks as LaTeX, which calls on templates/preamble.tex. Everyone's text is escaped."""

import re
from collections.abc import Callable, Sequence

from markdown_it.tree import SyntaxTreeNode as Node

from hxlib.formats import markdown_parser
from hxlib.formats.drawing import rendering
from hxlib.formats.maths import as_latex, breaking, reading
from hxlib.formats.maths.latex_letters import text
from hxlib.formats.writers.columns import column_shares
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

_LINE = 498  # the width of the text, in points
_FORMULA_ROOM, _TABLE_ROOM = 42, 108  # in ems, and in letters
_DEEPEST = 4  # LaTeX refuses lists that nest further
_STYLES = {"strong": "textbf", "em": "emph", "s": "struck"}
_STYLES |= {"sub": "textsubscript", "sup": "textsuperscript"}


def write(blocks: Sequence[Block], address: Callable[[Figure], str]) -> str:
    """`address` stores a figure as a file, and says where."""

    def one(block: Block) -> str:
        match block:
            case Caution(markdown):
                return _environment("warning", rf"\textbf{{Caution.}} {_prose(markdown)}")
            case Marked(markdown, marks):
                return rf"{_prose(markdown)}\worth{{{text(marks)}}}"
            case Room(millimetres):
                return rf"\vspace*{{{millimetres:g}mm}}" if millimetres else r"\clearpage"
            case Prose(markdown):
                return _prose(markdown)
            case Notice(words):
                return _environment("warning", rf"\textbf{{Warning.}} {text(words)}")
            case Printed(words):
                return _code(words)
            case Step():
                equation = _displayed(block.stages)
                return f"\\step{{{text(block.caption)}}}\n{equation}"
            case Table():
                return "\\subsection*{Symbols}\n" * isinstance(block, SymbolTable) + _table(block)
        width = min(rendering.width(block) / _LINE, 1)
        return rf"\drawing{{{width:.2f}}}{{{address(block)}}}{{{text(block.caption)}}}"

    markdown_parser.learn(blocks)
    # After a blank line, LaTeX would set an empty line above a formula.
    return re.sub(r"\n+(?=\n\\begin\{align)", "", "\n\n".join(map(one, blocks)))


def _environment(name: str, inside: str, arguments: str = "") -> str:
    return f"\\begin{{{name}}}{arguments}\n{inside}\n\\end{{{name}}}"


def _prose(markdown: str, *, inline: bool = False) -> str:
    return _node(Node(markdown_parser.parse(markdown, inline=inline)), 0, is_cell=inline).strip()


def _node(node: Node, depth: int, *, is_cell: bool) -> str:
    """A cell or a heading has no room for a displayed formula."""
    depth += node.type in ("bullet_list", "ordered_list", "blockquote")
    is_cell |= node.type in ("table", "heading")
    parts = (
        [_node(child, depth, is_cell=is_cell) for child in node.children] if node.children else []
    )
    inside = "".join(parts)
    match node.type:
        case "text":
            return text(node.content)
        case "displayed" if not is_cell:
            return f"\n{_displayed([node.content])}\n"
        case "formula" | "displayed":
            return f"${as_latex.write(reading.row(node.content)).strip() or '{}'}$"
        case "code_inline":
            return rf"\texttt{{{text(node.content)}}}"
        case "fence" | "code_block":
            return f"{_code(node.content)}\n\n"
        case "softbreak":
            return " "
        case "hardbreak":
            return r"\mbox{}\newline{}"
        case "hr":
            return "\\hrulefill\n\n"
        case "paragraph":
            return f"{inside.strip()}\n\n"
        case "heading":
            return f"\\{'sub' * min(int(node.tag[1]) - 1, 2)}section*{{{inside}}}\n\n"
        case "link" if not (target := str(node.attrs["href"])).startswith("#"):
            return rf"\href{{{re.sub('[#%&_$]', lambda m: chr(92) + m[0], target)}}}{{{inside}}}"
        case "blockquote" if depth <= _DEEPEST:
            return _environment("quote", rf"\mbox{{}}{inside.strip()}") + "\n\n"
        case "bullet_list" | "ordered_list":
            start = int(node.attrs.get("start", 1))
            marks = [f"{start + n}." if node.tag == "ol" else "•" for n in range(len(parts))]
            if depth > _DEEPEST:
                return "".join(f"{mark} {item}" for mark, item in zip(marks, parts, strict=True))
            items = (rf"\item[{m}] {item.strip()}" for m, item in zip(marks, parts, strict=True))
            return _environment("itemize", "\n".join(items)) + "\n\n"
        case "table":
            rows = [row.children for row in node.walk() if row.type == "tr"]
            cells = [tuple(cell.children[0].content for cell in row) for row in rows]
            return _table(Table(cells[0], tuple(cells[1:]))) + "\n\n"
    return f"\\{_STYLES[node.type]}{{{inside}}}" if node.type in _STYLES else inside


def _code(words: str) -> str:
    lines = (text(line).replace(" ", "\\ ") for line in words.rstrip().expandtabs().split("\n"))
    return _environment("flushleft", "\\\\\n".join(rf"\mbox{{}}{x}" for x in lines), r"\ttfamily")


def _displayed(stages: Sequence[str]) -> str:
    head, lines = breaking.hanging(reading.joined(stages), _FORMULA_ROOM)
    sides = " \\\\\n  & ".join(as_latex.write(line).strip() for line in lines)
    return _environment("align*", f"  {as_latex.write(head).strip()} & {sides}")


def _table(table: Table) -> str:
    def line(cells: Sequence[str], bold: Sequence[int] = ()) -> str:
        written = [_prose(cell, inline=True) for cell in cells[: len(table.header)]]
        for place in bold:
            written[place] = rf"\textbf{{{written[place]}}}"
        return re.sub(r"^(?=[\[*])", "{}", " & ".join(written)) + r" \\"

    shares = column_shares(table, _TABLE_ROOM)
    is_long = len(table.rows) > 12  # and so may run over a page
    lines = [
        r"\toprule",
        line(table.header, range(len(table.header))),
        r"\midrule" + r"\endhead" * is_long,
        *(line(cells, [-1] * table.boxed) for cells in table.rows),
        r"\bottomrule",
    ]
    # A longtable's columns line up in one run of LaTeX only if their widths are stated.
    wraps = is_long or sum(shares) > 0.95 or any(r"\newline" in line for line in lines)
    columns = "".join(f"L{{{share:.3f}}}" if wraps else "l" for share in shares)
    grid = _environment("longtable" if is_long else "tabular", "\n".join(lines), f"{{{columns}}}")
    return _environment("center", grid, r"\small")
