"""Every format carries a booklet whole: its header once, then each document."""

import html
import io
import json
import re
import zipfile
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader

from hxlib.formats import registry
from hxlib.formats.document import Booklet, Document, Extras, Header
from hxlib.notation.blocks import Marked, Prose, Room, Table
from hxlib.notation.markup import plain

HEADER = Header(
    "ME 315", "Week nine", "Due Friday", "Show **all** work.", "Version A", ("Surname",)
)
FIRST = Document("One", "After a book", [Marked("Find it.", "4 marks"), Room(30), Room()])
SECOND = Document("Two", "", [Prose("Then this.")], [Prose("For the marker.")])


def written(booklet, format):
    return registry.write(booklet, format, "out/a")[f"out/a.{format}"]


def pages(booklet):
    return [page.extract_text() for page in PdfReader(io.BytesIO(written(booklet, "pdf"))).pages]


def word_xml(booklet):
    return zipfile.ZipFile(io.BytesIO(written(booklet, "docx"))).read("word/document.xml").decode()


def words(booklet, format):
    if format == "pdf":
        return " ".join(page.rpartition("\n")[0] for page in pages(booklet))  # less its foot
    if format == "ipynb":
        cells = json.loads(written(booklet, format))["cells"]
        return plain(" ".join("".join(cell["source"]) for cell in cells))
    if format == "tex":
        return written(booklet, format).decode().partition(r"\begin{document}")[2]
    source = word_xml(booklet) if format == "docx" else written(booklet, format).decode()
    return html.unescape(re.sub(r"(?s)<head>.*</head>|<[^>]*>", "", source))


@pytest.mark.parametrize("format", registry.FORMATS)
def test_the_header_stands_once_above_the_documents(format):
    text = words(Booklet([FIRST, SECOND], HEADER), format).replace("\u00a0", " ")
    header = ["ME 315", "Week nine", "Due Friday", "Version A", "Surname", "work."]
    rest = ["One", "After a book", "Find it.", "4 marks", "Two", "Instructor’s notes", "marker"]
    assert [text.count(part) for part in header + rest] == [1] * 13
    assert sorted(rest, key=text.index) == rest
    assert max(map(text.index, header)) < text.index("One")


@pytest.mark.parametrize("format", ["html", "pdf", "docx", "ipynb"])
def test_a_headers_text_stays_text(format):
    text = '<b>&amp; #x $y$ *z* \\"]'
    marked = Document(text, text, [Marked("Find it.", text)])
    booklet = Booklet([marked], Header(text, text, text, "", text, (text,)))
    assert words(booklet, format).replace("\u00a0", " ").count(text) == 8


def test_documents_and_notes_start_a_page_and_leave_none_blank():
    booklet = Booklet([FIRST, SECOND], HEADER)
    assert [page.rpartition("\n")[2].split() for page in pages(booklet)] == [
        f"Week nine · Version A {number} of 3".split() for number in (1, 2, 3)
    ]
    assert word_xml(booklet).count("<w:pageBreakBefore/>") == 2
    assert "NewPage" not in word_xml(booklet)


def test_word_numbers_its_pages_and_keeps_a_short_table_whole():
    tables = [Table(("a",), (("b",),) * rows) for rows in (3, 30)]
    booklet = Booklet([Document("T", "", tables)], Header(title="A & B"))
    foot = zipfile.ZipFile(io.BytesIO(written(booklet, "docx"))).read("word/foot.xml")
    assert "".join(ElementTree.fromstring(foot).itertext()) == "A & B · 1 of 1"
    assert "footerReference" in word_xml(booklet)
    assert word_xml(booklet).count("<w:keepNext") == 3


def test_room_to_work_runs_over_a_page():
    assert len(pages(Booklet([Document("T", "", [Room(400), Prose("End.")])]))) == 2


def test_a_dense_table_repeats_its_head():
    table = Table(("Step", "Marks"), (("$x$", "1"),) * 90, widths=(5, 1))
    assert [page.count("Step") for page in pages(Booklet([Document("T", "", [table])]))] == [1, 1]


def test_only_a_web_page_has_the_extras():
    booklet = Booklet([FIRST, SECOND], extras=Extras("<i>box</i>", "i {}", ["go()"]))
    page = written(booklet, "html").decode()
    assert re.search(r"(?s)i \{\}.*One.*Two.*<i>box</i>.*<script>go\(\)</script>", page)
    assert "box" not in words(booklet, "docx")
