"""TeX to MathML. pandoc reads each shape of formula once, with holes where its numbers go."""

import itertools
import re
from collections.abc import Iterable
from functools import lru_cache
from xml.etree.ElementTree import Element, fromstring

from hxlib.base.errors import InputError
from hxlib.formats import pandoc

Row = list[Element]

# Not a command's argument or a length, as in x^23, \frac12 or \hspace{2em}.
_NUMBER = re.compile(r"(?<![\w^.])\d+(?:\.\d+)?(?![\w.])", re.ASCII)
_HOLE = re.compile(r"90(\d{3})\.09")
_RETOUCHES = {
    r"<mi>([−+±])</mi>": r'<mo form="prefix">\1</mo>',
    r'(?<="true">)\u0307': "\u02d9",  # browsers misplace a combining dot
    r"<mo>([′″‴])": r'<mo class="prime">\1',
    r'(?<=<mtext) mathvariant="normal"': "",
}
_LETTERS = re.compile(r'<mrow>((?:<mi mathvariant="normal">\w</mi>){2,})</mrow>')
_shapes: dict[str, str] = {}


class Unshowable(InputError):
    """Some of an author's text, and the part of it that is at fault if that is known."""

    def __init__(self, message: str, text: str = "", culprit: str = "") -> None:
        super().__init__(message)
        self.text, self.culprit = text, culprit


def learn(formulas: Iterable[str]) -> None:
    """Read these in one run of pandoc, where `row` would start one for each new shape."""
    shapes = {_shape(tex): tex for tex in formulas}
    _read(shapes)
    for shape, tex in shapes.items():
        if not _shapes[shape]:
            row(tex)  # to refuse it now


@lru_cache(maxsize=4096)
def row(tex: str) -> Row:
    """The elements of a formula, from left to right. They are shared, so leave them unchanged."""
    shape, numbers = _shape(tex), _NUMBER.findall(tex)
    _read([shape])
    mathml, filled = _HOLE.subn(lambda hole: numbers[int(hole[1])], _shapes[shape])
    if filled != len(numbers) or not mathml:  # as where a command restyles the digits
        complaint = _read([tex], again=not _shapes.get(tex))
        if not (mathml := _shapes[tex]):
            found = re.search(r"unexpected control sequence (\S+)", complaint)
            unknown = found[1] if found else ""
            why = f"{unknown} is unknown" if unknown else "a brace or an argument is amiss"
            raise Unshowable(f"The formula ${tex[:80]}$ cannot be typeset: {why}.", tex, unknown)
    top = fromstring(mathml)
    return list(top) if top.tag == "mrow" and not is_bracket(top) else [top]


def joined(formulas: Iterable[str]) -> Row:
    """The stages of an equation as one row. Each is read alone, since most are met again."""
    return [element for tex in formulas for element in row(tex)]


def is_bracket(element: Element) -> bool:
    """Whether this is what \\left and \\right enclose."""
    ends = [*element[:1], *element[-1:]] if element.tag == "mrow" else []
    return any(end.get("stretchy") == "true" and not end.get("minsize") for end in ends)


@lru_cache(maxsize=4096)
def _shape(tex: str) -> str:
    holes = itertools.count()
    return _NUMBER.sub(lambda _: f"90{next(holes):03}.09", tex)


def _read(formulas: Iterable[str], *, again: bool = False) -> str:
    """Keeps the MathML of each, or nothing for one that is not TeX. Returns pandoc's complaints."""
    new = list(dict.fromkeys(tex for tex in formulas if again or tex not in _shapes))
    if not new:
        return ""
    text = "\n\n".join(f"$${' '.join(tex.split())} $$" for tex in new)
    page, complaint = pandoc.run(text, "commonmark+tex_math_dollars", "html5", "--mathml")
    for tex, paragraph in zip(new, page.decode().split("<p>")[1:], strict=True):
        found = re.fullmatch(r"<math[^>]*><semantics>(.*)<annotation.*</math></p>\s*", paragraph)
        mathml = found[1] if found else ""
        for written, wanted in _RETOUCHES.items():
            mathml = re.sub(written, wanted, mathml)
        _shapes[tex] = _LETTERS.sub(lambda m: f"<mi>{re.sub('<[^>]*>', '', m[1])}</mi>", mathml)
    return complaint
