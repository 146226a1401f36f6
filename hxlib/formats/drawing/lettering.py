"""A label's text and simple mathematics as SVG text, and an estimate of its width."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from html import escape
from itertools import groupby
from typing import NamedTuple

from hxlib.inputs.units import SUPERSCRIPTS
from hxlib.notation.markup import plain_tex

# Typst carries the first, and the others have nearly its widths.
FONTS = "Libertinus Serif,Times New Roman,Liberation Serif,Times,serif"
X_HEIGHT = 0.43  # theirs, in ems. A browser with none of them shrinks its wider font to match
SCRIPT = 0.76  # the size of a subscript
_DIGITS = {raised: digit for digit, raised in SUPERSCRIPTS.items()}  # many fonts lack ⁻ and ⁴
_ACCENTS = {r"\dot": "\u0307", r"\bar": "\u0304", r"\overline": "\u0304", r"\hat": "\u0302"}
_UPRIGHT = (r"\mathrm", r"\text", r"\operatorname", r"\mathbf", r"\textrm")


class Run(NamedTuple):
    text: str
    italic: bool = False
    level: int = 0  # −1 in a subscript, 1 in a superscript


class Span(NamedTuple):
    text: str
    italic: bool
    size: float  # this and the drop below the line are in ems of the label
    drop: float


@lru_cache(maxsize=4096)
def spans(label: str) -> list[Span]:
    found = []
    for (italic, level), runs in groupby(_runs(label), lambda run: run[1:]):
        text = unicodedata.normalize("NFC", "".join(run.text for run in runs))
        size, drop = (SCRIPT, 0.22 if level < 0 else -0.36) if level else (1, 0)
        found.append(Span(text, italic, size, drop))
    return found


@lru_cache(maxsize=4096)
def typeset(label: str) -> tuple[str, float]:
    """The inside of an SVG text element, and its width in ems."""
    inside, width, before = "", 0.0, 0.0
    for text, italic, size, drop in spans(label):
        style = ' font-style="italic"' * italic + f' font-size="{size:.0%}"' * bool(drop)
        style += f' dy="{(drop - before) / size:.2f}em"' * (drop != before)
        written = escape(text, quote=False)
        inside += f"<tspan{style}>{written}</tspan>" if style else written
        width, before = width + size * sum(map(_advance, text)), drop
    return inside, width


def _advance(letter: str) -> float:
    if unicodedata.combining(letter):
        return 0
    if letter in " \u00a0.,:;·/()′'ijlftrI":
        return 0.3
    if letter in "mwMWṁ%" or unicodedata.east_asian_width(letter) in "WF":
        return 0.85 if letter < "\u2000" else 1
    return 0.68 if letter.isupper() else 0.48 if letter.isalpha() else 0.52


def _runs(label: str) -> Iterator[Run]:
    label = re.sub(r"[\x00-\x1f\ud800-\udfff\ufffe\uffff]", " ", label)  # XML forbids these
    for index, piece in enumerate(re.split(r"(?<!\\)\$(.+?)(?<!\\)\$", label)):
        if index % 2:
            tokens = iter(re.findall(r"\\[A-Za-z]+|\\.|.", piece))
            for token in tokens:
                yield from _atom(token, tokens, True, 0)
        else:
            for letter in piece.replace(r"\$", "$"):
                lowered = letter.translate(_DIGITS)
                yield Run(lowered.replace("-", "−"), level=1) if lowered != letter else Run(letter)


def _atom(token: str, rest: Iterator[str], italic: bool, level: int) -> list[Run]:
    def argument(italic: bool = italic, level: int = level) -> list[Run]:
        return _atom(next((t for t in rest if t != " "), " "), rest, italic, level)

    def bracketed(runs: list[Run]) -> list[Run]:
        is_simple = sum(run.level == level for run in runs) <= 1
        return runs if is_simple else [Run("(", level=level), *runs, Run(")", level=level)]

    if token == "{":
        inside = iter(lambda: next(rest, "}"), "}")
        return [run for t in inside for run in _atom(t, rest, italic, level)]
    if token in "_^":
        return argument(level=level or (1 if token == "^" else -1))
    if token in _UPRIGHT:
        return argument(italic=False)
    if token in _ACCENTS:
        return [run._replace(text=run.text + _ACCENTS[token]) for run in argument()]
    if token in (r"\frac", r"\dfrac", r"\tfrac"):
        return [*bracketed(argument()), Run("/", level=level), *bracketed(argument())]
    if token == r"\sqrt":
        return [Run("√", level=level), *bracketed(argument())]
    if token == " ":
        return [] if italic else [Run(" ", level=level)]
    text = plain_tex(token).removeprefix("\\").replace("'", "′")
    if text in ("=", "−", "+") and not level:
        text = f" {text} "
    is_variable = len(text) == 1 and text.isalpha() and not "Α" <= text <= "Ω"
    return [Run(text, italic and is_variable, level)] if text else []
