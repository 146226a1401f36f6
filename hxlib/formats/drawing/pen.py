"""A pen that writes SVG directly, since a class has thousands of figures. Its y runs upwards."""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from hxlib.formats.drawing.lettering import FONTS, X_HEIGHT, typeset

INK, HOT, COLD, GREY = "#1c1f24", "#c2410c", "#0b63a8", "#777777"
HOT_FILL, COLD_FILL, METAL, FIN, PAPER = "#fde5d6", "#dcecf9", "#b9bec6", "#e6e8ec", "#fff"
MARGIN = 2  # points
ZOOM = 1.15  # a drawing is shown this much larger than it is drawn, text and all

Point = tuple[float, float]


class Label(NamedTuple):
    text: str
    x: float
    y: float  # of its baseline, downwards
    behind: float  # the share of its width that lies before the point
    colour: str = INK
    is_upright: bool = False


class Drawn(NamedTuple):
    svg: bytes
    width: float  # in points
    # The same in two parts, for a typesetter that is quicker with text than its SVG reader is.
    shapes: bytes
    labels: Sequence[Label] = ()  # placed in ems, from the top left corner
    em: float = 0  # as a share of the width


class Pen:
    """Draws in units of `scale` points. The canvas grows to hold whatever is drawn.

    Widths of lines and sizes of text are always in points.
    """

    def __init__(self, scale: float = 1, size: float = 9, zoom: float = ZOOM) -> None:
        self.scale, self.size, self.zoom = scale, size, zoom
        self.leading = 1.25 * size / scale
        self._elements: list[str] = []
        self._labels: list[Label] = []
        self._reached: list[Point] = []

    def lines(
        self,
        paths: Iterable[Sequence[Point]],
        colour: str = INK,
        width: float = 0.8,
        dash: str = "",
    ) -> None:
        if route := "".join(map(self._route, paths)):
            style = f'stroke="{colour}" stroke-width="{width:.3g}"'
            style += f' stroke-dasharray="{dash}"' * bool(dash)
            self._elements.append(f'<path d="{route}" fill="none" {style}/>')

    def shape(self, corners: Sequence[Point], fill: str, edge: str = INK) -> None:
        self._elements.append(f'<path d="{self._route(corners)}Z" fill="{fill}" stroke="{edge}"/>')

    def box(
        self, left: float, bottom: float, right: float, top: float, fill: str, edge: str = INK
    ) -> None:
        self.shape([(left, bottom), (right, bottom), (right, top), (left, top)], fill, edge)

    def disc(self, centre: Point, radius: float, fill: str, edge: str = INK) -> None:
        x, y = centre
        self._reached += [(x - radius, y - radius), (x + radius, y + radius)]
        self._elements.append(
            f'<circle cx="{self._at(x)}" cy="{self._at(-y)}" r="{self._at(radius)}" '
            f'fill="{fill}" stroke="{edge}"/>'
        )

    def arrow(self, *path: Point, colour: str = INK, width: float = 1.4) -> None:
        (x0, y0), (x, y) = path[-2:]
        step = (1.8 + 3.6 * width) / self.scale / (math.dist(*path[-2:]) or 1)
        dx, dy = (x - x0) * step, (y - y0) * step
        self.lines([[*path[:-1], (x - dx, y - dy)]], colour, width)
        barbs = [(x - dx + side * dy, y - dy - side * dx) for side in (0.38, -0.38)]
        self.shape([(x, y), *barbs], colour, "none")

    def label(
        self, text: str | Sequence[str], x: float, y: float, side: str = "", colour: str = INK
    ) -> None:
        """One line or several. `side` is where they lie from the point, by the compass."""
        lines = [text] if isinstance(text, str) else text
        behind = 0 if "E" in side else 1 if "W" in side else 0.5
        height, width = self.leading * len(lines), self.measure(*lines)
        top = y + (height if "N" in side else 0 if "S" in side else height / 2)
        for i, line in enumerate(lines):
            self._labels.append(Label(line, x, (i + 0.74) * self.leading - top, behind, colour))
        width *= 1.08  # the reader's font may be a little wider
        self._reached += [(x - behind * width, top), (x + (1 - behind) * width, top - height)]

    def upright_label(self, text: str, x: float, y: float) -> None:
        """Reads upwards, to the left of the point."""
        half = self.measure(text) / 2
        self._reached += [(x - self.leading, y - half), (x, y + half)]
        self._labels.append(Label(text, x - 0.3 * self.leading, -y, 0.5, is_upright=True))

    def measure(self, *lines: str) -> float:
        return max((typeset(line)[1] for line in lines), default=0) * self.size / self.scale

    def wrapped(self, text: str, room: float) -> list[str]:
        """Broken at spaces, but never inside mathematics."""
        lines: list[str] = []
        for word in text.split(" "):
            if lines and (lines[-1].count("$") % 2 or self.measure(f"{lines[-1]} {word}") <= room):
                lines[-1] += f" {word}"
            else:
                lines.append(word)
        return lines

    @contextmanager
    def clipped(self, left: float, bottom: float, right: float, top: float) -> Iterator[None]:
        name, count = f"c{len(self._elements)}", len(self._reached)
        edge = self._route([(left, bottom), (right, bottom), (right, top), (left, top)])
        self._elements.append(
            f'<clipPath id="{name}"><path d="{edge}Z"/></clipPath><g clip-path="url(#{name})">'
        )
        yield
        self._elements.append("</g>")
        del self._reached[count + 4 :]

    def finish(self) -> Drawn:
        xs, ys = zip(*self._reached, strict=True)
        left, top = (math.floor(v * self.scale) - MARGIN for v in (min(xs), -max(ys)))
        width = math.ceil(max(xs) * self.scale) + MARGIN - left
        height = math.ceil(-min(ys) * self.scale) + MARGIN - top
        across, down = round(width * self.zoom), round(height * self.zoom)
        shapes = (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{across}pt" height="{down}pt" '
            f'viewBox="{left} {top} {width} {height}" font-family="{FONTS}" '
            f'font-size="{self.size}" style="font-size-adjust:{X_HEIGHT}" text-anchor="middle" '
            f'fill="{INK}" stroke-width=".7" '
            f'stroke-linejoin="round"><path d="M{left} {top}h{width}v{height}H{left}Z" '
            f'fill="{PAPER}"/>{"".join(self._elements)}'
        )
        svg = f"{shapes}{''.join(map(self._text, self._labels))}</svg>"
        scale, em = self.scale, self.size
        labels = [
            Label(text, (x * scale - left) / em, (y * scale - top) / em, behind, colour, is_upright)
            for text, x, y, behind, colour, is_upright in self._labels
        ]
        return Drawn(svg.encode(), across, f"{shapes}</svg>".encode(), labels, em / width)

    def _text(self, label: Label) -> str:
        x, y = self._at(label.x), self._at(label.y)
        turned = f'transform="translate({x} {y}) rotate(-90)"'
        style = {0: ' text-anchor="start"', 0.5: "", 1: ' text-anchor="end"'}[label.behind]
        style += f' fill="{label.colour}"' * (label.colour != INK)
        place = turned if label.is_upright else f'x="{x}" y="{y}"'
        return f"<text {place}{style}>{typeset(label.text)[0]}</text>"

    def _at(self, length: float) -> str:
        return f"{length * self.scale:.1f}".removesuffix(".0")

    def _route(self, points: Sequence[Point]) -> str:
        self._reached += points
        route = "".join([f"{x * self.scale:.1f} {-y * self.scale:.1f} " for x, y in points])
        return "M" + route.replace(".0 ", " ")[:-1]


def spaced(first: float, last: float, count: int) -> list[float]:
    return [first + (last - first) * i / (count - 1) for i in range(count)]


def arc(centre: Point, radius: float, start: float, end: float) -> list[Point]:
    """From one angle to another, in degrees."""
    angles = map(math.radians, spaced(start, end, 2 + int(abs(end - start) / 8)))
    return [(centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a)) for a in angles]
