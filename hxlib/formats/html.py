"""HTML with MathML: the pages of the site, and single files that need nothing beside them."""

import base64
import io
import re
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path

import jinja2
from markupsafe import Markup

from hxlib.formats.document import Booklet
from hxlib.formats.drawing import rendering
from hxlib.formats.writers import to_html
from hxlib.notation.blocks import Block
from hxlib.notation.figures import Figure, Plot

TEMPLATES = Path(__file__).parent / "templates"


def environment(*folders: Path) -> jinja2.Environment:
    """The templates in these folders, which may extend base.html."""
    loader = jinja2.FileSystemLoader([*folders, TEMPLATES])
    return jinja2.Environment(loader=loader, autoescape=True, trim_blocks=True, lstrip_blocks=True)


_templates = environment()


def data_uri(media_type: str, data: bytes) -> str:
    return f"data:{media_type};base64,{base64.b64encode(data).decode()}"


class _PageWriter(to_html.Writer):
    def figure(self, figure: Figure) -> str:
        """A chart that values are read from opens alone, where a phone can enlarge it."""
        written = super().figure(figure)
        if isinstance(figure, Plot) and figure.for_reading:
            return re.sub(r'<img src="(?!data:)([^"]*)"[^>]*>', r'<a href="\1">\g<0></a>', written)
        return written


def body(blocks: Iterable[Block], address: Callable[[Figure], str]) -> Markup:
    return Markup(_PageWriter(address).write(blocks))


def inline(markdown: str) -> Markup:
    return Markup(to_html.Writer.text(markdown, inline=True))


def files(booklet: Booklet, stem: str) -> dict[str, bytes]:
    """One file with its styles, font and figures inside, fit to send by mail."""

    def inside(figure: Figure) -> str:
        return data_uri("image/svg+xml", rendering.render(figure, "svg"))

    page = _templates.get_template("standalone.html").render(
        booklet=booklet, articles=articles(booklet, inside), style=style()
    )
    return {f"{stem}.html": page.encode(errors="replace")}


def articles(booklet: Booklet, address: Callable[[Figure], str]) -> Markup:
    """The header and the documents, for a page's <main>."""
    template = _templates.get_template("articles.html")
    return Markup(template.render(booklet=booklet, body=lambda blocks: body(blocks, address)))


@cache
def style(*, font: bool = True) -> Markup:
    """The style sheet, to go inside a page. Without the font, formulas need one of the reader's."""
    sheet = (TEMPLATES / "style.css").read_text("utf-8")
    if font:
        return Markup(sheet.replace("math.woff", data_uri("font/woff", math_font())))
    return Markup(re.sub("@font-face .*", "", sheet))


@cache
def math_font() -> bytes:
    """The part of STIX Two Math (SIL Open Font License) that formulas use. MathML needs one."""
    from fontTools import subset
    from fontTools.ttLib import TTFont

    from hxlib.formats import fonts

    path = fonts.folder("ziamath") / "STIXTwoMath-Regular.ttf"
    font = TTFont(path, recalcBBoxes=False, recalcTimestamp=False)
    blocks = [
        (0x20, 0xFF),  # Latin
        (0x2C6, 0x3F6),  # accents and Greek
        (0x2000, 0x209F),  # spaces, primes and raised digits
        (0x210E, 0x210E),  # italic h
        (0x2190, 0x2194),  # arrows
        (0x2200, 0x2265),  # operators
        (0x22C5, 0x230B),  # dots and ceilings
        (0x1D434, 0x1D467),  # italic Latin
        (0x1D6E2, 0x1D71B),  # italic Greek
    ]
    options = subset.Options(hinting=False, layout_features=["dtls", "flac"], name_IDs=["*"])
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=[code for first, last in blocks for code in range(first, last + 1)])
    subsetter.subset(font)
    font.flavor = "woff"
    font.save(out := io.BytesIO())
    return out.getvalue()
