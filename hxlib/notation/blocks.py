"""What a script shows, as plain data that `hxlib.formats` turns into each format."""

from dataclasses import dataclass
from typing import Any

from hxlib.notation.figures import Figure


@dataclass(frozen=True)
class Prose:
    markdown: str


@dataclass(frozen=True)
class Notice:
    """A warning. Its text is plain."""

    text: str


class Caution(Prose):
    """An assumption of the model that these results do not bear out."""


class Foretold(Prose):
    """It gives a result ahead of its working, so a page that goes step by step holds it back."""


@dataclass(frozen=True)
class Marked(Prose):
    """A part of a question, with its marks at the end of its last line."""

    marks: str  # plain text, such as "4 marks"


@dataclass(frozen=True)
class Room:
    """Blank paper to work on."""

    millimetres: float | None = None  # by default, the rest of the page


@dataclass(frozen=True)
class Printed:
    """What a script's own print calls wrote."""

    text: str


@dataclass(frozen=True)
class LookedUp(Prose):
    """Properties of a fluid at one state."""

    names: tuple[str, ...]


@dataclass(frozen=True)
class Reading:
    """The point of a standard chart at which a step's value lies."""

    chart: tuple[Any, ...]
    at: tuple[float, ...]
    value: float


@dataclass(frozen=True)
class Step:
    """An equation cut where a line may break: the symbol, then pieces that start with a sign."""

    caption: str  # plain text
    tex: tuple[str, ...]
    text: tuple[str, ...]
    is_answer: bool
    name: str = ""
    reading: Reading | None = None
    sentence: str = ""  # Markdown; a trivial step has one, to share a paragraph with its like

    @property
    def sides(self) -> list[list[str]]:
        """The pieces of TeX by the side that they are on. An answer's last side is boxed."""
        sides: list[list[str]] = []
        for piece in self.tex:
            if piece.startswith("=") or not sides:
                sides.append([])
            sides[-1].append(piece)
        if self.is_answer:
            sides[-1] = [rf"= \boxed{{{' '.join(sides[-1])[2:]}}}"]
        return sides

    @property
    def stages(self) -> list[str]:
        """The symbol, and then each side that follows an equals sign, with that sign."""
        return [" ".join(side) for side in self.sides]


@dataclass(frozen=True)
class Table:
    header: tuple[str, ...]  # this and the cells are Markdown
    rows: tuple[tuple[str, ...], ...]
    boxed: bool = False
    widths: tuple[float, ...] = ()  # relative; with them, a printed table is dense and page-wide


class SymbolTable(Table):
    """The table of symbols, which a page ends with and a terminal leaves out."""


Block = Prose | Notice | Printed | Step | Table | Figure | Room
