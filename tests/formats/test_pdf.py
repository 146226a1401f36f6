"""The printed page: its length, its paper, its equations and its fonts."""

import io
import math
import re
import zipfile
from dataclasses import replace
from functools import cache

import pytest
from pypdf import PdfReader

from hxlib.base.errors import collect_warnings
from hxlib.catalog.case import Case
from hxlib.catalog.finding import BUILT_IN, Catalog, built_in
from hxlib.formats import fonts, pandoc, pdf, registry
from hxlib.formats.document import Booklet, Document, Header, unworked, worked
from hxlib.notation.blocks import Caution, Prose, Step, Table
from hxlib.worksheet.runner import run_shown

FIVE_RESISTANCES = """
s.U = 1 / (
    1 / s.h_o + s.D_o / (s.D_i * s.h_i) + s.D_o * log(s.D_o / s.D_i) / (2 * s.k)
    + s.D_o / (3 * s.D_i * s.h_i) + s.D_o * log(s.D_o / s.D_i) / (7 * s.k)
)
s.h_c = s.h_i * (s.D_i / s.D_o + s.h_o / s.h_i + s.k / (s.h_i * s.D_i) + s.h_i / s.h_o) ** 0.5
s.h_h = s.h_i * exp(-s.h_o * s.D_i / s.k - s.h_i * s.D_o / s.k - s.h_o * s.D_o / s.k)
"""
TUBE = {"h_i": "1234.5 W/(m2 K)", "h_o": "234.56 W/(m2 K)", "k": "237 W/(m K)"}
TUBE |= {"D_i": "13.8 mm", "D_o": "16.4 mm"}


def read(data):
    return PdfReader(io.BytesIO(data))


def text_of(*pages):
    return " ".join(" ".join(page.extract_text() for page in pages).split())


@cache
def solved(id):
    return worked(*run_shown(Case.of(built_in(id))), full=False)


@cache
def printed(id):
    """On US Letter, which is the shorter paper."""
    return read(pdf.single(solved(id), "letter"))


def equation_sizes(document):
    """The size of each equation's own line, in points. Its subscripts are smaller."""
    blocks = [block for block in document.blocks if isinstance(block, Step | Prose)]
    sizes = set()

    def note(text, transform, place, font, size):
        if "=" in text and "Math" in font["/BaseFont"]:
            sizes.add(round(size * math.hypot(*transform[:2]) * math.hypot(*place[:2]), 1))

    for page in read(pdf.single(replace(document, blocks=blocks))).pages:
        page.extract_text(visitor_text=note)
    return sizes


def test_the_question_is_on_the_first_of_at_most_five_pages_and_the_answers_follow(problem):
    pages = printed(problem.id).pages
    assert len(pages) <= 5
    ending = re.sub(r"\s", "", text_of(*pages)).rpartition("Answers")[2]
    answers = next(b for b in solved(problem.id).blocks if isinstance(b, Table) and b.boxed)
    assert "Schematic" in text_of(pages[0])
    for *_, value in answers.rows:
        assert re.match(r"[\d.−]+", value)[0] in ending


def test_the_twelve_take_at_most_forty_four_pages_of_a4():
    assert sum(len(read(pdf.single(solved(id))).pages) for id in Catalog(BUILT_IN).paths) <= 44


def test_no_equation_is_under_eight_points(problem):
    assert min(equation_sizes(solved(problem.id))) >= 8


@pytest.mark.parametrize("units", ["SI", "US"])
def test_a_long_equation_is_broken_and_not_shrunk(own, units):
    case = own(FIVE_RESISTANCES, givens=TUBE, answer="U")
    solution = worked(*run_shown(Case.of(case.problem.in_units(units))), full=False)
    assert equation_sizes(solution) == {9.5}


def test_what_cannot_be_broken_is_shrunk_and_not_clipped():
    assert min(equation_sizes(Document("T", "", [Prose(f"$$x = {'1' * 200}$$")]))) < 8


def test_every_formula_has_alternative_text():
    def formulas(node):
        node = node.get_object()
        if isinstance(node, list):
            yield from (alt for child in node for alt in formulas(child))
        elif isinstance(node, dict):
            yield from [node.get("/Alt")] if node.get("/S") == "/Formula" else []
            yield from formulas(node["/K"]) if "/K" in node else []

    told = list(formulas(printed("11.83").trailer["/Root"]["/StructTreeRoot"]))
    assert len(told) > 40
    assert all(told)
    assert any(re.match(r"ε = 1 − exp\(−NTU\) = .* = 0\.39", alt) for alt in told)


@pytest.mark.parametrize(
    ("paper", "points", "twips"),
    [("A4", (595, 842), (11906, 16838)), ("letter", (612, 792), (12240, 15840))],
)
def test_paper_and_appendix(hx, tmp_path, paper, points, twips):
    full = ["--full"] * (paper == "letter")
    hx("build", "11.79", "--format", "pdf,docx", "--paper", paper, *full)
    alone, bound = (PdfReader(tmp_path / f"site/{name}.pdf") for name in ("11.79", "solutions"))
    word = zipfile.ZipFile(tmp_path / "site/11.79.docx").read("word/document.xml").decode()
    for page in (*alone.pages, *bound.pages):
        assert (round(page.mediabox.width), round(page.mediabox.height)) == points
    assert re.findall(r'<w:pgSz w:w="(\d+)" w:h="(\d+)"', word) == [tuple(map(str, twips))]
    assert "How sure" in text_of(*bound.pages)
    assert ("How sure" in text_of(*alone.pages)) == ("How sure" in word) == bool(full)


def test_a_link_goes_to_the_heading_in_its_own_chapter():
    blocks = [Prose("See [it](#The-Analysis) and [none](#nowhere)."), Prose("## The analysis")]
    book = read(pdf.files(Booklet([Document(t, "", blocks) for t in "AB"]), "T")["T.pdf"])
    for page in book.pages:
        (link,) = page["/Annots"]
        assert link.get_object()["/Dest"][0] == page.indirect_reference


def test_each_student_has_their_own_pages_and_no_run_of_pandoc(monkeypatch):
    """Typst reuses what it laid out for the student before."""

    def papers(whom, m_h):
        case = Case.of(built_in("11.83")).given({"m_h": m_h})
        documents = [unworked(case), worked(*run_shown(case), full=False)]
        booklet = Booklet(documents, Header(whom=whom))
        return registry.write(booklet, "pdf", "a") | registry.write(booklet, "html", "a")

    before = papers("Sample A", 1.25)
    monkeypatch.delattr(pandoc, "run")
    for name, data in papers("Sample B", 1.35).items():
        text = text_of(*read(data).pages) if name.endswith("pdf") else data.decode()
        assert re.search(r"1\.35\skg/s", text)
        assert not re.search(r"1\.25\skg/s|Sample A", text)
        assert "Sample B" in text
    assert papers("Sample A", 1.25) == before


@pytest.mark.parametrize("words", ["теплообменник", "εναλλάκτης", "熱交換器", "\U00013080"])
def test_another_script_has_its_glyphs_or_a_warning(words):
    earlier = collect_warnings(warnings := [])
    data = pdf.single(Document("An English title", "", [Caution(f"See {words}.")]))
    collect_warnings(earlier)
    if warnings:
        assert words[0] in warnings[0]
        assert ord(words[0]) > 0x52F  # Greek and Cyrillic need no font from the system
    else:
        assert words in text_of(*read(data).pages)
        assert b"LastResort" not in data


def test_a_computer_with_no_fonts_gives_a_warning(monkeypatch):
    ours = fonts.compiler(system=False)
    monkeypatch.setattr(fonts, "compiler", lambda system: ours)
    monkeypatch.setattr(fonts, "_has", fonts._has.__wrapped__)
    with pytest.warns(match="No font here has 交器換熱, so"):
        pdf.single(Document("An English title", "", [Prose("熱交換器")]))


def test_no_line_ends_inside_a_quantity():
    blocks = [Prose("i " * n + "1.25\u00a0kg/s flows.") for n in range(80, 110)]
    lines = read(pdf.single(Document("T", "", blocks))).pages[0].extract_text().splitlines()
    assert any(line.startswith("1.25") for line in lines)
    assert sum("kg/s" in line for line in lines) == len(blocks)
