"""A sheet fit to hand out: its header, its parts, its marks, and its binding."""

import html
import re
import zipfile
from pathlib import Path

import pytest
from pypdf import PdfReader

from hxlib.formats.registry import FORMATS

ONE = "id,name\n007,Ann Lee\n"
DUE = "2027-03-12 17:00 Europe/London"
HEADER = "--course", "ME 315", "--title", "Homework 9", "--due", DUE


def words(course, path):
    """A file's text, whatever its format."""
    if path.endswith(".pdf"):
        return course.text(path)
    if path.endswith(".docx"):
        text = zipfile.ZipFile(path).read("word/document.xml").decode()
    else:
        text = Path(path).read_text("utf-8")
    if path.endswith((".docx", ".html")):
        text = html.unescape(re.sub(r"(?s)<(script|style)\b.*?</\1>|<[^>]+>", "", text))
    return " ".join(text.split())


def marks_shown(course, path="hw/handouts/007.html"):
    return re.findall(r"\[([\d.]+|no) marks?\]", words(course, path))


def test_the_header_is_on_every_paper_in_every_format(course):
    Path("notes.md").write_text("Work *alone*.", "utf-8")
    course.assign(*HEADER, "--instructions", "notes.md", roster=ONE, formats=",".join(FORMATS))
    for path in (f"hw/{to}/007.{f}" for to in ("handouts", "solutions") for f in FORMATS):
        text = words(course, path)
        for wanted in (
            "ME 315",
            "Homework 9",
            "Friday 12 March 2027",
            "London",
            "alone",
            "Ann Lee",
        ):
            assert wanted in text, path


def test_the_header_is_remembered_and_can_change_with_the_numbers_as_they_were(course, hx):
    course.assign(*HEADER, roster=ONE, formats="html")
    key = Path("hw/key.csv").read_bytes()
    said = hx("assign", "--out", "hw", "--due", "2027-04-01 09:00", "--course", "").output
    assert "same numbers" in said
    assert Path("hw/key.csv").read_bytes() == key
    course.assign(roster=ONE + "008,Bo Ek\n")
    for id in ("007", "008"):
        text = words(course, f"hw/handouts/{id}.html")
        assert "Thursday 1 April 2027, 09:00 (Europe/London)" in text
        assert "Homework 9" in text
        assert "ME 315" not in text


def test_an_edited_handout_is_not_lost_to_a_new_header(course, hx):
    course.assign(roster=ONE, formats="html")
    Path("hw/handouts/007.html").write_text("my own words")
    assert "has been edited" in hx("assign", "--out", "hw", "--title", "T", exit=2).stderr
    assert Path("hw/handouts/007.html").read_text() == "my own words"
    assert "replaced-edits-1" in hx("assign", "--out", "hw", "--title", "T", "--force").stderr
    assert "Ann Lee" in words(course, "hw/handouts/007.html")
    kept = {"hw/replaced-edits-1/handouts/007.html": b"my own words"}
    assert course.files("hw/replaced-edits-1") == kept
    hx("assign", "--out", "hw", "--title", "U", "--force")
    assert course.files("hw/replaced-edits-1") == kept
    assert not Path("hw/replaced-edits-2").exists()


def test_the_header_stays_text(course):
    title = r"#set $x$ <b>*a*</b> & \input{y} ]]>"
    options = (
        "--title",
        title,
        "--course",
        title,
        "--instructions",
        "<script>x</script> #y costs $5 or $6",
    )
    course.assign(*options, roster=ONE, formats="pdf,html,docx,tex,moodle,canvas")
    for format in ("pdf", "html", "docx"):
        text = words(course, f"hw/handouts/007.{format}")
        assert text.count(title) >= 2
        assert "<script>x</script> #y costs $5 or $6" in text
    assert r"\input{y}" not in Path("hw/handouts/007.tex").read_text("utf-8")
    assert "<b>" not in Path("hw/moodle.xml").read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["11.76", "--due", "03/12/2027"], "--due"),
        (["11.76", "--title", "x" * 201], "limit is 200"),
        (["11.76", "--title", "a\x07"], "cannot be printed"),
        (["11.76", "--instructions", "notes.md"], "no file notes.md"),
        (["11.76", "--instructions", r"$\nonsense$"], "--instructions"),
        (["11.76:e"], "no part (e)"),
        (["11.76:"], "cannot be read"),
        (["11.76:c-a"], "cannot be read"),
        (["11.76:1"], "cannot be read"),
        (["11.76:d"], "no answers"),
        (["11.76:a", "11.76:b"], "twice"),
        (["11.76", "--points", "11.79=5"], "not one of the problems"),
        (["11.76", "--points", "11.76=-5"], "plain number"),
        (["11.76", "--points", "11.76=many"], "--points"),
        (["11.76", "--points", "11.76=0"], "no marks"),
        (["11.76", "--versions", "A,,B"], "cannot be read"),
        (["11.76", "--versions", "3"], "A,B,C"),
        (["11.76", "--versions", "A,../B"], "cannot be read"),
        (["11.76", "--versions", "A,a"], "twice"),
    ],
)
def test_what_cannot_be_read_is_refused_and_nothing_is_written(course, arguments, cause):
    assert cause in course.assign(*arguments, ids=[], exit=2).stderr
    assert list(Path().iterdir()) == [Path("roster.csv")]


def test_only_the_chosen_parts_are_asked_marked_and_banked(course):
    course.assign(ids=["11.76:a,c"], roster=ONE, formats="html,moodle,canvas")
    assert course.questions() == ["11.76 T_co", "11.76 x_cond"]
    assert "(b)" not in words(course, "hw/handouts/007.html")
    assert "length of each tube" in words(course, "hw/solutions/007.html").lower()  # (c) needs it
    assert Path("hw/moodle.xml").read_text("utf-8").count(":NUMERICAL:") == 2
    course.hand_in(course.answers())
    row = course.grade()["007"]
    assert (row["marks"], row["out_of"], row["to_mark_by_hand"]) == ("2", "2", "")
    assert "other parts (11.76:a,c)" in course.assign(ids=["11.76:a-c"], roster=ONE, exit=2).stderr
    course.assign(ids=["11.76:C,A"])
    assert len(course.answers("008")) == 2


def test_problems_are_numbered_in_the_order_set(course):
    course.assign(ids=["11.79", "11.30"], roster=ONE, formats="html")
    text = words(course, "hw/handouts/007.html")
    assert re.search(r"Problem 1: .*Problem 11\.79.*Problem 2: .*Problem 11\.30", text)


def test_points_go_into_the_weights_and_new_weights_onto_the_handouts(course, hx):
    said = course.assign("--points", "11.76=20", ids=["11.76"], roster=ONE, formats="html").output
    assert "11.76(d) has no marks" in said
    assert marks_shown(course) == ["5", "10", "5", "no"]
    course.assign(ids=["11.76"])  # a late student
    assert course.table("hw/weights.csv")[0] == {"problem": "11.76", "name": "", "marks": "20"}

    rows = [
        ["marks", "problem", "name", "why"],
        ["1,5", "11.76", "(d)", "Zoë"],
        ["0,5", "11.76", "Re"],
    ]
    course.write(rows, "hw/weights.csv", ";")
    course.hand_in(course.answers())
    course.grade()
    assert "weights.csv" in course.said
    hx("assign", "--out", "hw")
    assert (
        marks_shown(course)
        == marks_shown(course, "hw/solutions/007.html")
        == ["1", "2.5", "1", "1.5"]
    )
    assert "11.76 Re =" in words(course, "hw/handouts/007.html")

    hx("assign", "--out", "hw", "--points", "11.76=1.5")
    assert "1,5;11.76;(d);Zoë" in Path("hw/weights.csv").read_text("utf-8")
    hx("assign", "--out", "hw", "--points", "11.76=12")
    assert marks_shown(course) == ["2", "5", "2", "3"]
    assert course.grade()["007"]["marks"] == "8"  # with neither Re nor (d)


def test_points_for_several_problems_each_add_the_row_that_the_weights_lack(course, hx):
    course.assign(ids=["11.79", "11.30"], roster=ONE)
    Path("hw/weights.csv").write_text("problem,name,marks\n11.79,U,2\n")
    hx("assign", "--out", "hw", "--points", "11.79=3", "--points", "11.30=9")
    rows = [list(row.values()) for row in course.table("hw/weights.csv")]
    assert rows == [["11.79", "U", "2"], ["11.79", "", "3"], ["11.30", "", "9"]]


def test_the_banks_take_the_title_and_the_weights(course, hx):
    course.assign(*HEADER, "--points", "11.76=20", ids=["11.76"], roster=ONE)
    course.write(
        [["problem", "name", "marks"], ["11.76", "", 20], ["11.76", "L", 1.5]], "hw/weights.csv"
    )
    hx("assign", "--out", "hw", "--format", "moodle,canvas")
    bank = Path("hw/moodle.xml").read_text("utf-8")
    assert "hxlib/Homework 9/Problem 11.76" in bank
    assert re.findall(r"\{(\d+):NUMERICAL", bank) == ["2", "2", "3", "2"]
    package = zipfile.ZipFile("hw/canvas.zip")
    about = package.read(next(n for n in package.namelist() if "meta" in n)).decode()
    for wanted in (">Homework 9<", "<due_at>2027-03-12T17:00:00<", "<points_possible>20<"):
        assert wanted in about
    assert "--format canvas,moodle" in hx("assign", "--out", "hw", "--title", "Other").stderr


def test_a_bank_asks_for_nothing_that_has_no_box(course):
    course.assign(ids=["11.76", "11.77"], roster=ONE, formats="moodle")
    asked = "".join(
        re.findall(r"(?s)<questiontext.*?</text>", Path("hw/moodle.xml").read_text("utf-8"))
    )
    assert asked.count(":NUMERICAL:") == 8
    assert not re.search(r"(?i)\bplot\b|design it|state your choices", asked)


def test_bound_handouts_each_start_a_sheet_in_the_rosters_order(course):
    course.assign(roster="id,name\n9,Cy\n1,Ann\n", formats="print")
    course.assign(roster="id,name\n9,Cy\n5,Bo\n1,Ann\n")
    book = PdfReader("hw/handouts.pdf")
    starts = [book.get_destination_page_number(bookmark) for bookmark in book.outline]
    assert [bookmark.title for bookmark in book.outline] == ["Cy", "Bo", "Ann"]
    assert [page % 2 for page in (*starts, len(book.pages))] == [0, 0, 0, 0]
    assert all(
        f"Handout for {b.title}" in book.pages[n].extract_text()
        for b, n in zip(book.outline, starts, strict=True)
    )


def test_a_sheet_may_name_a_problem_by_its_number_on_the_handout(course, hx):
    course.assign(ids=["11.79", "11.30"], roster=ONE)
    numbers = {"11.79": "1", "11.30": "Problem 2"}
    course.hand_in([id, numbers[problem], *rest] for id, problem, *rest in course.answers())
    Path("hw/weights.csv").write_text("problem,name,marks\n1,,5\n2,,7\n")
    hx("assign", "--out", "hw", "--points", "11.30=9")
    (row,) = course.grade().values()
    assert (row["11.79"], row["11.30"], row["percent"]) == ("5", "9", "100")
