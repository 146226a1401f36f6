"""Word files, with equations that Word can edit."""

import io
import re
import zipfile

from hxlib.publish import figures, html, markdown, pandoc
from hxlib.publish.document import Document
from hxlib.worksheet.blocks import Figure
from hxlib.worksheet.markup import escape

_SIDES = ("top", "left", "bottom", "right", "insideH")
_BORDERS = "".join(f'<w:{side} w:val="single" w:sz="4" w:color="999999"/>' for side in _SIDES)


def write(document: Document) -> bytes:
    def picture(figure: Figure) -> str:
        return html.image(figure, html.data_uri("image/png", figures.render(figure, "png")))

    opening = f"# {escape(document.title)}\n\n{escape(document.subtitle)}\n\n"
    text = opening + markdown.write(document.blocks, "plain", picture)
    return _restyled(pandoc.convert(text, "docx"))


def _restyled(docx: bytes) -> bytes:
    """Rule the tables, and keep each step's caption with its equation."""
    source = zipfile.ZipFile(io.BytesIO(docx))
    with zipfile.ZipFile(out := io.BytesIO(), "w") as result:
        for entry in source.infolist():
            data = source.read(entry)
            if entry.filename == "word/styles.xml":
                table_style = r'(?s)(w:styleId="Table".*?)(<w:tblCellMar>)'
                ruled = rf"\1<w:tblBorders>{_BORDERS}</w:tblBorders>\2"
                data = re.sub(table_style, ruled, data.decode(), count=1).encode()
            if entry.filename == "word/document.xml":
                equation = r"<w:p>\s*<w:pPr>[^\n]{0,80}?</w:pPr>\s*<m:oMathPara>"
                caption = rf"(?s)(</w:pPr>(?:(?!</w:p>).)*</w:p>\s*{equation})"
                data = re.sub(caption, r"<w:keepNext/>\1", data.decode()).encode()
            result.writestr(entry, data)
    return out.getvalue()
