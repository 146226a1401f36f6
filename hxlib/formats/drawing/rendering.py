"""Any figure as SVG or as a bitmap, with its natural width and its alternative text."""

import base64
import io
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Literal, assert_never

import typst
from PIL import Image

from hxlib.base.errors import InputError
from hxlib.formats import fonts
from hxlib.formats.drawing import charts, diagrams, schematics
from hxlib.formats.drawing.pen import COLD_FILL, HOT_FILL, INK, Drawn
from hxlib.notation.digits import number
from hxlib.notation.figures import Bars, Figure, Network, Picture, Plot, Sketch, TubeLayout, WallFin
from hxlib.notation.markup import plain

_PAGE = b"""#set page(width: auto, height: auto, margin: 0pt)
#image(bytes(sys.inputs.svg), format: "svg", width: float(sys.inputs.width) * 1pt)"""


@lru_cache(maxsize=64)  # a class's handouts share their charts
def render(figure: Figure, format: Literal["svg", "png", "jpeg"], ppi: int = 200) -> bytes:
    """`ppi` is a bitmap's pixels to the inch, at the figure's natural width."""
    return drawn(figure).svg if format == "svg" else _bitmap(figure, format, ppi)


def bitmap_format(figure: Figure) -> Literal["png", "jpeg"]:
    """The smaller of the two: a photograph is ten times the size as a PNG."""
    return "jpeg" if isinstance(figure, Picture) and figure.format == "jpeg" else "png"


def width(figure: Figure) -> float:
    """In points. At this width a drawing's text is 8.5 pt or more."""
    return drawn(figure).width


@lru_cache(maxsize=64)
def drawn(figure: Figure) -> Drawn:
    match figure:
        case Picture():
            svg = figure.data if figure.format == "svg" else _framed(figure)
            return Drawn(svg, figure.size[0], svg)
        case Plot():
            return charts.draw_plot(figure).finish()
        case Network():
            return diagrams.draw_network(figure).finish()
        case Bars():
            return charts.draw_bars(figure).finish()
        case Sketch():
            return schematics.draw_sketch(figure).finish()
        case TubeLayout():
            return diagrams.draw_tube_layout(figure).finish()
        case WallFin():
            return diagrams.draw_wall_fin(figure).finish()
    assert_never(figure)


def _framed(picture: Picture) -> bytes:
    across, down = picture.size
    address = f"data:image/{picture.format};base64,{base64.b64encode(picture.data).decode()}"
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{across:g}pt" height="{down:g}pt" '
        f'viewBox="0 0 {across:g} {down:g}"><image width="{across:g}" height="{down:g}" '
        f'href="{address}"/></svg>'
    ).encode()


def _bitmap(figure: Figure, format: str, ppi: int) -> bytes:
    svg, points, *_ = drawn(figure)
    if isinstance(figure, Picture) and figure.format == format:
        pixels = Image.open(io.BytesIO(figure.data)).width
        if pixels <= points * ppi / 72 + 1:  # enlarging it would add only bytes
            return figure.data
    inputs = {"svg": svg.decode(), "width": str(points)}
    try:
        compiler = fonts.compiler(system=False)  # so that the bytes are the same on any machine
        page = compiler.compile(_PAGE, format="png", ppi=ppi, sys_inputs=inputs)
    except typst.TypstError as error:
        raise InputError(
            f"The figure {figure.caption!r} cannot be drawn: {error.message}"
        ) from None
    assert isinstance(page, bytes)
    image = Image.open(io.BytesIO(page)).convert("RGB")
    if format == "png" and not isinstance(figure, Picture):
        image = image.quantize(palette=_palette(), dither=Image.Dither.NONE)
    elif format == "png":
        image = image.quantize()
    image.save(out := io.BytesIO(), format, dpi=(ppi, ppi), optimize=True)
    return out.getvalue()


@cache
def _palette() -> Image.Image:
    """Each ink and its tints. It makes a PNG a quarter the size, for a bank repeats its charts.

    A palette fitted to each figure would merge the finest rules with the paper.
    """
    inks: dict[str, tuple[float, ...]] = dict.fromkeys(charts.COLOURS, (0.55, 1))
    inks |= {INK: (0.12, 0.26, 0.4, 0.54, 0.72, 1), HOT_FILL: (1,), COLD_FILL: (1,)}
    levels = [
        round(255 + strength * (level - 255))
        for ink, strengths in inks.items()
        for strength in strengths
        for level in bytes.fromhex(ink[1:])
    ]
    palette = Image.new("P", (1, 1))
    palette.putpalette([255, 255, 255, *levels])
    return palette


def alt_text(figure: Figure) -> str:
    """What the figure shows, with its numbers, for someone who cannot see it."""
    match figure:
        case Picture():
            return figure.description
        case Sketch():
            return f"Schematic. {figure.caption} {figure.details}".replace("= ?", "is unknown")
        case Network():
            pairs = zip(figure.bars, figure.values, strict=True)
            parts = [
                f"{name}: {value}{', ' * bool(value)}{text}" for (name, _, text), value in pairs
            ]
            way = ", from {} to {}".format(*figure.ends) * all(figure.ends)
            return plain(f"Resistances in series{way}. {figure.x_label}. {'; '.join(parts)}.")
        case Bars():
            return f"Bar chart. {'; '.join(f'{name}: {text}' for name, _, text in figure.bars)}."
        case TubeLayout():
            sizes = plain(", ".join(text for *_, text in figure.sizes))
            return f"Finned tubes, seen along their axes and from the side: {sizes}."
        case WallFin():
            return (
                "Heat goes both ways around a tube's wall from the joint, and none crosses the "
                "point opposite. Each half, unrolled, is a fin with one face wetted. "
                + alt_text(figure.profiles)
            )
        case Plot():
            told = " ".join(_told(figure))
            return plain(f"Plot of {figure.y_label} against {figure.x_label}. {told}")
    assert_never(figure)


def _told(plot: Plot) -> Iterator[str]:
    for line in plot.lines:
        first, last = (f"({number(line.x[i], 3)}, {number(line.y[i], 3)})" for i in (0, -1))
        name = f"{plot.family} = {line.label}" if plot.family else line.label
        if line.style == "reading":
            yield f"Marked: {line.label}."
        elif line.style == "point":
            yield f"{line.label} is at {' and '.join(dict.fromkeys([first, last]))}."
        elif line.style == "area":
            yield f"{line.label}: shaded, from {number(min(line.y))} to {number(max(line.y))}."
        elif first == last and len(line.x) > 1:
            yield f"{name}: a closed loop."
        else:
            yield f"{name}: from {first} to {last}."
