"""Breaking a formula to fit a line, inside its brackets and fractions if need be.

Widths are in ems of STIX Two Math, which both the pages and the PDFs use.
"""

from collections.abc import Iterable
from functools import lru_cache
from xml.etree.ElementTree import Element

from hxlib.formats.maths.reading import Row, is_bracket

RELATIONS = frozenset("=≈<>≤≥≠≡∝→⇒⟹⇔")
_SUMS, _PRODUCTS = frozenset("+−±∓"), frozenset("×⋅·")
_SIGNS = dict.fromkeys(RELATIONS, 1.3) | dict.fromkeys(_SUMS | {"×"}, 1.17) | {"⋅": 0.75, ",": 0.42}
_LETTERS = (
    dict.fromkeys("\u2061\u2062", 0.0)
    | dict.fromkeys(" .,·ijl|′", 0.3)
    | dict.fromkeys("()[]/²³⁻⁴°frst", 0.4)
    | dict.fromkeys("ABCDEFGHKLNOPQRTUVXYZΔw", 0.72)
    | dict.fromkeys("mMW%∑∞", 0.92)
)
INDENT = 1.0
_SCRIPT = 0.76  # the size of a subscript
_SCRIPTED = ("msub", "msup", "msubsup")


def width(row: Iterable[Element]) -> float:
    return sum(map(_width, row))


@lru_cache(maxsize=4096)
def _text_width(text: str) -> float:
    return sum(_LETTERS.get(letter, 0.52 if letter < "\u2e80" else 1) for letter in text)


@lru_cache(maxsize=8192)
def _width(element: Element) -> float:
    tag, text = element.tag, element.text
    if text:
        if tag == "mo" and text in _SIGNS:
            return _SIGNS[text]
        return _text_width(text)
    if tag == "mspace":
        return float(element.get("width", "0").removesuffix("em"))
    if tag in _SCRIPTED:
        return _width(element[0]) + _SCRIPT * max(map(_width, element[1:])) + 0.06
    if tag == "mfrac":
        return max(map(_width, element)) + 0.25
    if tag in ("mover", "munder", "munderover"):
        return max(_width(element[0]), _SCRIPT * max(map(_width, element[1:])))
    if tag == "mtable":
        columns = max(map(len, element), default=0)
        return sum(max(width(line[i : i + 1]) for line in element) + 0.4 for i in range(columns))
    extra = 1.0 if tag in ("msqrt", "mroot", "menclose") else 0.3 * is_bracket(element)
    return width(element) + extra


def lines(row: Row, room: float) -> list[Row]:
    """As few lines as will do. One that continues a side of an equation starts with its sign."""
    if len(row) == 1 and row[0].tag == "mtable" and width(row) > room:  # several equations
        equations = ([part for cell in line for part in cell] for line in row[0])
        return [line for equation in equations for line in lines(equation, room)]
    if width(row) <= room:
        return [row]
    result: list[Row] = [[]]
    for side in _split(row, RELATIONS):
        # A side stays whole on a line of its own, rather than starting at the end of this one.
        if width(result[-1]) + width(side) > room and width(result[-1]) > room / 5:
            result.append([])
        for piece in pieces(side, room - INDENT):
            if result[-1] and width(result[-1]) + width(piece) > room:
                result.append(
                    [] if piece[0].text in RELATIONS else [_space(INDENT), Element("mrow")]
                )
            result[-1] += piece
    return result


def hanging(row: Row, room: float) -> tuple[Row, list[Row]]:
    """A short left side, and the lines that hang beside it. A long one starts the first line."""
    head, *sides = _split(row, RELATIONS)
    if not sides or width(head) > room / 6:
        return [], lines(row, room)
    return head, lines(row[len(head) :], room - width(head))


def pieces(row: Row, room: float) -> list[Row]:
    """The row cut at its weakest joints, until each piece fits. A line may break between any."""
    if width(row) <= room:
        return [row]
    for signs in (RELATIONS, _SUMS, _PRODUCTS, frozenset("/")):
        if len(parts := _split(row, signs)) > 1:
            return [piece for part in parts for piece in pieces(part, room)]
    widest = max(range(len(row)), key=lambda place: _width(row[place]))
    before, middle, after = row[:widest], row[widest], row[widest + 1 :]
    cut = widest - bool(before and "".join(before[-1].itertext()).endswith("\u2061"))  # as in ln(x)
    if width(row[:cut]) > room / 4:  # factors that stand side by side
        return pieces(row[:cut], room) + pieces(row[cut:], room)
    if width(after) > room / 4:
        return pieces([*before, middle], room) + pieces(after, room)
    inside = _opened(middle, room - width(before) - width(after))
    inside[0] = before + inside[0]
    inside[-1] = inside[-1] + after
    return inside


def _split(row: Row, signs: frozenset[str]) -> list[Row]:
    parts: list[Row] = [[]]
    for element in row:
        if element.text in signs:
            follows_operand = parts[-1] and parts[-1][-1].text not in _SIGNS and width(parts[-1])
            if follows_operand and (element.text in RELATIONS or element.get("form") != "prefix"):
                parts.append([])
        parts[-1].append(element)
    return parts


def _opened(element: Element, room: float) -> list[Row]:
    """A bracket runs over several pieces; a fraction or a root takes several lines within."""
    tag, children = element.tag, list(element)
    if is_bracket(element):
        tall = element.find(".//mfrac") is not None
        for end in (0, -1):
            if children[end].get("stretchy") == "true":
                children[end] = _fixed(children[end], tall)
        first, *inner, last = children
        result = pieces(inner, room - 1)
        result[0] = [first, *result[0]]
        result[-1] = [*result[-1], last]
        return result
    if tag in _SCRIPTED and is_bracket(children[0]):
        *most, (*rest, closing) = _opened(children[0], room - _SCRIPT * width(children[1:]))
        return [*most, [*rest, _made(tag, [closing, *children[1:]])]]
    if tag in ("mrow", "mstyle"):
        return pieces(children, room)
    if tag == "mfrac":
        return [[_made(tag, [_held(child, room - 1) for child in children], element.attrib)]]
    if tag in ("msqrt", "menclose"):
        return [[_made(tag, [stacked(children, room - 1.5)], element.attrib)]]
    if tag in _SCRIPTED:  # a long exponent
        scripts = [_held(s, (room - width(children[:1])) / _SCRIPT) for s in children[1:]]
        return [[_made(tag, [children[0], *scripts])]]
    return [[element]]


def stacked(row: Row, room: float) -> Element:
    """The row as one element, of several lines if it needs them."""
    found = lines(row, room)
    if len(found) == 1:
        return _made("mrow", found[0])
    left = {"columnalign": "left", "style": "text-align: left"}
    # The empty row makes a sign at the start of a line an operator between two terms.
    cells = (_made("mtd", [Element("mrow"), *line], left) for line in found)
    return _made("mtable", [_made("mtr", [cell]) for cell in cells], {"class": "lines"})


def _held(element: Element, room: float) -> Element:
    """In brackets if it takes several lines, or the later ones would seem to stand outside it."""
    if _width(element) <= room:
        return element
    inside = stacked([element], room - 1.2)
    if inside.tag != "mtable":
        return inside
    ends = [Element("mo", stretchy="true", form=form) for form in ("prefix", "postfix")]
    ends[0].text, ends[1].text = "[]"
    return _made("mrow", [ends[0], inside, ends[1]])


def _fixed(fence: Element, tall: bool) -> Element:
    size = {"stretchy": "true", "minsize": "2.2em", "maxsize": "2.2em"} if tall else {}
    made = Element("mo", fence.attrib | {"stretchy": "false"} | size)
    made.text = fence.text
    return made


def _space(ems: float) -> Element:
    return Element("mspace", width=f"{ems}em")


def _made(tag: str, children: Row, attributes: dict[str, str] | None = None) -> Element:
    element = Element(tag, attributes or {})
    element.extend(children)
    return element
