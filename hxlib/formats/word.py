"""Word files, with equations that Word can edit. pandoc makes them from HTML."""

import base64
import io
import re
import zipfile
from collections.abc import Callable
from html import escape

from hxlib.formats import pandoc
from hxlib.formats.document import Booklet, Header
from hxlib.formats.drawing import rendering
from hxlib.formats.maths import as_mathml, breaking, reading
from hxlib.formats.writers import to_html
from hxlib.formats.writers.columns import column_shares
from hxlib.notation import markup
from hxlib.notation.blocks import Step, Table
from hxlib.notation.figures import Figure

_ROOM = 42  # for an equation, in ems
_PAPERS = {"a4": (11906, 16838), "letter": (12240, 15840)}  # in twentieths of a point
_MARGINS = "".join(f' w:{side}="1134"' for side in ("top", "right", "bottom", "left"))
_SIDES = ("top", "left", "bottom", "right", "insideH")
_BORDERS = "".join(f'<w:{side} w:val="single" w:sz="4" w:color="999999"/>' for side in _SIDES)
_EQUATION = r"<w:p>\s*<w:pPr>[^\n]{0,80}?</w:pPr>\s*<m:oMathPara>"
_NEW_PAGE = '<div custom-style="NewPage"><p>&nbsp;</p></div>'
_LINE = 6  # the height of a blank line, in millimetres
_CENTRED = r'\1<w:pPr><w:jc w:val="center"/></w:pPr>'
_SCHEMAS = "http://schemas.openxmlformats.org"
_LINKS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_FOOT_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.footer+xml"


def _kept_whole(table: re.Match[str]) -> str:
    if table[0].count("<w:tr>") > 20:
        return table[0]
    most, start, last = table[0].rpartition("<w:tr>")
    return re.sub("<w:pStyle [^>]*>", r"\g<0><w:keepNext />", most) + start + last


# Changes to pandoc's styles, by part: ruled tables, centred figures, a smaller and commoner font,
# closer paragraphs, each step and short table kept on one page, and a foot.
_RESTYLING: dict[str, list[tuple[str, str | Callable[[re.Match[str]], str]]]] = {
    "word/styles.xml": [
        (
            r'(w:styleId="Table".*?)(<w:tblCellMar>)',
            rf"\1<w:tblBorders>{_BORDERS}</w:tblBorders>\2",
        ),
        (r'(w:styleId="(?:Figure|ImageCaption)".*?)(?=</w:style>)', _CENTRED),
        (r'(w:styleId="Source".*?)(?=</w:style>)', r'\1<w:rPr><w:sz w:val="16"/></w:rPr>'),
        (r'(w:styleId="Blank".*?)(?=</w:style>)', r'\1<w:pPr><w:spacing w:before="300"/></w:pPr>'),
        (r'(w:styleId="Title".*?<w:jc w:val=)"center"', r'\1"left"'),
        (r'(w:styleId="Title".*?<w:sz w:val=)"\d+"', r'\1"40"'),
        (r'(w:styleId="Heading1".*?<w:sz w:val=)"\d+"', r'\1"30"'),
        (r'(w:styleId="Heading2".*?<w:sz w:val=)"\d+"', r'\1"24"'),
        (r'(w:styleId="Heading3".*?<w:sz w:val=)"\d+"', r'\1"21"'),
        (r'(w:styleId="SourceCode".*?<w:pPr>)', r"\1<w:keepLines/>"),
        (r'(<w:rPrDefault>.*?<w:sz w:val=)"24"', r'\1"20"'),
        (r'(w:styleId="BodyText".*?<w:spacing )[^>]*/>', r'\1w:before="50" w:after="50"/>'),
    ],
    "[Content_Types].xml": [
        ("(?=</Types>)", f'<Override PartName="/word/foot.xml" ContentType="{_FOOT_TYPE}"/>')
    ],
    "word/_rels/document.xml.rels": [
        (
            "(?=</Relationships>)",
            f'<Relationship Id="foot" Type="{_LINKS}/footer" Target="foot.xml"/>',
        )
    ],
    "word/theme/theme1.xml": [(r'"Aptos[^"]*"(?: panose="\w+")?', '"Calibri"')],
    "word/document.xml": [
        ("<w:tbl>.*?</w:tbl>", _kept_whole),
        ("(?<=<w:sectPr>)", '<w:footerReference w:type="default" r:id="foot"/>'),
        (rf"(?=</w:pPr>(?:(?!</w:p>).)*</w:p>\s*{_EQUATION})", "<w:keepNext/>"),
        (
            r'(?:<w:p>\s*<w:pPr>\s*<w:pStyle w:val="NewPage"(?:(?!</w:p>).)*</w:p>\s*)+'
            r"((?:<w:bookmark[^>]*>\s*)*<w:p>\s*<w:pPr>\s*<w:pStyle[^>]*>(?:<w:keepNext/>)?)",
            r"\1<w:pageBreakBefore/>",
        ),
    ],
}


class _Writer(to_html.Writer):
    pixels_per_point = 96 / 72

    @staticmethod
    def inline(tex: str) -> str:
        return _formula(tex, "inline")

    @staticmethod
    def displayed(tex: str) -> str:
        return "".join(_equations([tex]))

    def marked(self, text: str, marks: str) -> str:
        return self.text(f"{text} **{markup.escape(marks).replace(' ', '&nbsp;')}**")

    def room(self, millimetres: float | None) -> str:
        return "<p>&nbsp;</p>" * round(millimetres / _LINE) if millimetres else _NEW_PAGE

    def warning(self, inside: str) -> str:
        return f"<blockquote>{inside}</blockquote>"

    def step(self, step: Step) -> str:
        """Each line is a whole equation, since LibreOffice reads no other kind."""
        symbol, *sides = step.stages
        lines = [[symbol]]
        for side in sides:
            if len(lines[-1]) > 1 and breaking.width(reading.joined([*lines[-1], side])) > _ROOM:
                lines.append([symbol])
            lines[-1].append(side)
        equations = (f"<p>{equation}</p>" for line in lines for equation in _equations(line))
        return f"<p><em>{escape(step.caption)}</em></p>{''.join(equations)}"

    def columns(self, table: Table) -> str:
        return "".join(f'<col style="width: {share:.0%}">' for share in column_shares(table, 90))


def _equations(stages: list[str]) -> list[str]:
    row = reading.joined(stages)
    if breaking.width(row) <= _ROOM:
        return [_formula(" ".join(stages), "block")]
    return [as_mathml.write([breaking.stacked(row, _ROOM)], ' display="block"')]


def _formula(tex: str, display: str) -> str:
    source = f'<annotation encoding="application/x-tex">{escape(tex)}</annotation>'
    return f'<math display="{display}"><semantics><mrow></mrow>{source}</semantics></math>'


def files(booklet: Booklet, stem: str) -> dict[str, bytes]:
    def inside(figure: Figure) -> str:
        format = rendering.bitmap_format(figure)
        data = base64.b64encode(rendering.render(figure, format)).decode()
        return f"data:image/{format};base64,{data}"

    writer = _Writer(inside)
    text = _opening(booklet.header) + writer.write(booklet.header.blocks)
    text += _NEW_PAGE.join(
        f"<h1>{escape(document.title)}</h1>{_styled('Source', document.subtitle)}"
        + writer.write(document.whole)
        for document in booklet.documents
    )
    text = text.replace("<ol", '<ol type="1"')  # or a list within a list would be lettered
    return {f"{stem}.docx": _restyled(pandoc.run(text, "html", "docx")[0], booklet)}


def _opening(header: Header) -> str:
    lines = [
        ("Body Text", " · ".join(filter(None, [header.course, header.due]))),
        ("Title", header.title),
        ("Body Text", header.whom),
        *(("Blank", f"{blank} {'_' * 60}") for blank in header.blanks),
    ]
    return "".join(_styled(*line) for line in lines)


def _styled(style: str, text: str) -> str:
    return f'<div custom-style="{style}"><p>{escape(text)}</p></div>' * bool(text)


def _foot(booklet: Booklet) -> bytes:
    def run(text: str) -> str:
        small = '<w:rPr><w:sz w:val="16"/></w:rPr>'
        return f'<w:r>{small}<w:t xml:space="preserve">{escape(text)}</w:t></w:r>'

    page, pages = (
        f'<w:fldSimple w:instr="{f}">{run("1")}</w:fldSimple>' for f in ("PAGE", "NUMPAGES")
    )
    name = re.sub(r"[\x00-\x1f\ufffe\uffff]", " ", booklet.header.running)  # XML forbids these
    line = run(f"{name} · " * bool(name)) + page + run(" of ") + pages
    root = f'w:ftr xmlns:w="{_SCHEMAS}/wordprocessingml/2006/main"'
    return f"<{root}><w:p>{line}</w:p></w:ftr>".encode(errors="replace")


def _restyled(docx: bytes, booklet: Booklet) -> bytes:
    across, down = sorted(_PAPERS[booklet.paper], reverse=booklet.landscape)
    page = (
        f'<w:pgSz w:w="{across}" w:h="{down}"/>'
        f'<w:pgMar{_MARGINS} w:header="567" w:footer="567" w:gutter="0"/>'
    )
    source = zipfile.ZipFile(io.BytesIO(docx))
    with zipfile.ZipFile(out := io.BytesIO(), "w") as result:
        for entry in source.infolist():
            data = source.read(entry)
            for pattern, replacement in _RESTYLING.get(entry.filename, []):
                data = re.sub(pattern, replacement, data.decode(), flags=re.DOTALL).encode()
            if entry.filename == "word/document.xml":
                data = data.replace(b"</w:sectPr>", f"{page}</w:sectPr>".encode())
            result.writestr(entry, data)
        result.writestr(zipfile.ZipInfo("word/foot.xml"), _foot(booklet))  # with no date
    return out.getvalue()
