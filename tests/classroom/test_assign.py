"""Setting an assignment, and adding to it without losing anything."""

import csv
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pint
import pytest
from PIL import Image
from pypdf import PdfReader

from hxlib.classroom import sheets

LATE = "id,name\n009,Cy\n008,Bo Ek\n007,Ann Lee\n"


@pytest.mark.parametrize("units", ["SI", "US"])
def test_the_key_is_in_si_and_earns_full_marks(course, units):
    course.assign("--units", units, ids=["11.30", "11.83"])
    key, registry = course.table("hw/key.csv"), pint.get_application_registry()
    assert list(key[0]) == ["student", "problem", "role", "name", "value", "unit", "tolerance"]
    assert {round(registry.Quantity(1, row["unit"]).to_base_units().m, 9) for row in key} == {1}
    assert course.grade("hw/submissions.csv")["007"]["note"] == "nothing submitted"
    assert course.percents("hw/key.csv") == {"007": 100, "008": 100}
    course.hand_in(course.answers())
    assert course.percents() == {"007": 100, "008": 100}
    assert ("degF" in Path("hw/submissions.csv").read_text()) == (units == "US")


def test_a_late_student_and_a_new_order_change_nobody_else(course):
    course.assign(ids=["11.30", "11.79"])
    before = course.table("hw/key.csv")
    assert "New to the class: 009" in course.assign(ids=["11.79", "11.30"], roster=LATE).output
    assert all(row in course.table("hw/key.csv") for row in before)
    course.assign("--out", "alone", roster=LATE)
    assert all(row in course.table("hw/key.csv") for row in course.table("alone/key.csv"))


@pytest.mark.parametrize("force", [[], ["--force"]])
def test_a_late_student_leaves_the_filled_sheets_as_they_were(course, force):
    course.assign(ids=["11.76"])
    header = ["value", "student", "problem", "name", "seen by"]
    filled = [[v.replace(".", ","), int(s), p, n, "Zoë"] for s, p, n, v in course.answers()]
    course.write([header, *filled], "hw/submissions.csv", ";")
    course.write([sheets.OVERRIDES.columns, ["007", "11.76", "(d)", 1]], "hw/overrides.csv")
    before = {name: course.table(f"hw/{name}") for name in ("submissions.csv", "overrides.csv")}
    course.assign(*force, ids=["11.76"], roster=LATE)
    for name, rows in before.items():
        now = course.table(f"hw/{name}")
        assert now[: len(rows)] == rows
        assert "009" in str(now[len(rows) :])
    assert course.percents("hw/submissions.csv") == {"007": 100, "008": 80, "009": 0}


def test_another_format_keeps_the_handouts_and_a_late_student_gets_them_all(course, hx):
    course.assign("--paper", "letter", formats="pdf")
    Path("hw/handouts/008.pdf").write_bytes(b"annotated")
    before = course.files("hw/handouts")
    course.assign(formats="moodle")
    course.assign(formats="html")
    Path("roster.csv").write_text(LATE)
    hx("assign", "--roster", "roster.csv", "--out", "hw")
    assert course.files("hw/handouts").items() >= before.items()
    assert len(course.files("hw/handouts")) == len(course.files("hw/solutions")) == 6
    assert Path("hw/moodle.xml").exists()
    assert PdfReader("hw/handouts/009.pdf").pages[0].mediabox.width == 612


def test_a_full_solution_has_its_appendix(course):
    course.assign(roster="id\n7\n", formats="pdf")
    assert "Symbols" not in course.text("hw/solutions/7.pdf")
    course.assign("--full", roster="id\n7\n", formats="pdf")
    assert "Symbols" in course.text("hw/solutions/7.pdf")


def test_a_different_assignment_needs_force_and_even_then_no_typing_is_lost(course):
    course.assign()
    course.hand_in(course.answers(), "hw/submissions.csv")
    before = course.files()
    assert "another seed" in course.assign("--seed", "t", exit=2).stderr
    assert "other problems" in course.assign(ids=["11.30"], exit=2).stderr
    assert "or settings" in course.assign("--set", "h_i=1400 W/m2K", exit=2).stderr
    assert "other units" in course.assign("--units", "US", exit=2).stderr
    assert "has student 008" in course.assign(roster="id\n007\n", exit=2).stderr
    assert "set work as 007" in course.assign("--id-column", "email", "--force", exit=2).stderr
    assert course.files() == before
    course.assign("--seed", "t", "--force")
    assert course.files()["hw/key.csv"] != before["hw/key.csv"]
    assert course.files()["hw/submissions-replaced-1.csv"] == before["hw/submissions.csv"]


def test_someone_can_be_left_out_afterwards(course):
    course.assign(formats="html")
    before = course.answers("008")
    course.assign("--leave-out", "a@x.example")
    assert (course.answers(), list(course.files("hw/handouts"))) == (
        before,
        ["hw/handouts/008.html"],
    )


def test_an_authors_problem_and_picture_are_kept_with_the_assignment(course, hx):
    hx("new", "mine")
    source = Path("problems/mine.toml")
    opening = next(q for q in ('statement = """', "statement = '''") if q in source.read_text())
    source.write_text(source.read_text().replace(opening, opening + "\n![The rig](rig.png)\n"))
    Image.new("RGB", (40, 30), "red").save("problems/rig.png")
    course.assign(ids=["mine"], formats="html")
    Image.new("RGB", (40, 30), "blue").save("problems/rig.png")
    assert "an earlier version of mine" in course.assign(ids=["mine"], exit=2).stderr
    shutil.rmtree("problems")
    course.assign(ids=["mine"], roster=LATE)
    pages = [Path(f"hw/handouts/{id}.html").read_text("utf-8") for id in ("007", "009")]
    first, late = (page.partition('class="picture"')[2].partition(">")[2][:400] for page in pages)
    assert first == late != ""


def test_an_interrupted_run_leaves_nothing(course, monkeypatch):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr(sheets, "keep", interrupt)
    course.assign("--out", "a/b", exit=1)
    assert list(Path().iterdir()) == [Path("roster.csv")]


def test_the_next_run_clears_up_after_a_killed_one(course):
    killed = (
        "import os, pathlib; from hxlib.base.output import Output\n"
        "with Output(pathlib.Path('other'), 'assignment') as output:\n"
        "    output.write({'solutions/007.pdf': b'answers'}); os._exit(9)"
    )
    subprocess.run([sys.executable, "-c", killed], check=False)
    assert list(Path().glob(".hxlib-unfinished-*/new/solutions/007.pdf"))
    course.assign()
    assert sorted(path.name for path in Path().iterdir()) == ["hw", "roster.csv"]


def test_a_name_serves_as_an_id_where_files_are_named_in_ascii(course):
    course.assign(ids=["11.76:a"], roster="Zoë Müller\n王小明\n")
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    commands = (
        "from hxlib.cli import cli, use_unicode, prefer_quick_start\n"
        "use_unicode(); prefer_quick_start()\n"
        "for line in 'assign --roster roster.csv --out hw --format html', 'grade hw hw/key.csv':\n"
        "    assert not cli(line.split(), standalone_mode=False)"
    )
    subprocess.run([sys.executable, "-c", commands], env=os.environ | ascii_only, check=True)
    assert Path("hw/handouts/王小明.html").exists()
    assert "(100 %)" in course.feedback("王小明")


def test_shared_variants_are_reported(course):
    course.assign(ids=["11.78"], roster="id\n1\n")
    givens = [row for row in course.table("hw/key.csv") if row["role"] == "given"]
    fixed = [f"--set={row['name']}={row['value']} {row['unit']}" for row in givens]
    result = course.assign(*fixed, "--force", ids=["11.78"])
    assert "2 students share a variant with another (007 and 008)" in result.stderr


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("assignment.json", '"format": 3', '"format": 9', "newer hxlib"),
        ("assignment.json", '"script"', '"x"', "damaged"),
        ("variants.jsonl", '"008"', '"009"', "damaged"),
    ],
)
def test_a_folder_that_cannot_be_trusted_is_refused(course, name, old, new, message):
    course.assign()
    path = Path("hw", name)
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")
    course.grade("hw/key.csv", exit=2)
    assert message in course.said
    assert message in course.assign(roster=LATE, exit=2).stderr


def test_names_stay_text_everywhere(course):
    names = ["=1+1", "../x", "<u>", "#let x = $y$", "Иван ]]> &amp;"]
    course.write([["id", "name"], *([name, name] for name in names)], "names.csv")
    roster = Path("names.csv").read_text("utf-8")
    course.assign(ids=["11.76:a"], roster=roster, formats="pdf,html")
    assert sorted(path.name for path in Path().iterdir()) == ["hw", "names.csv", "roster.csv"]
    for folder in ("handouts", "solutions"):
        pdfs = "".join(map(course.text, Path("hw", folder).glob("*.pdf")))
        pages = "".join(path.read_text("utf-8") for path in Path("hw", folder).glob("*.html"))
        assert [name for name in names if name not in pdfs] == []
        assert "&lt;u&gt;" in pages
        assert "<u>" not in pages
    assert course.percents("hw/key.csv") == {name.replace("=1", "'=1"): 100 for name in names}
    for sheet in Path("hw").glob("*.csv"):
        rows = csv.reader(sheet.read_text("utf-8-sig").splitlines())
        assert not [cell for row in rows for cell in row if cell.startswith("=")]


def test_whoever_is_left_out_stays_out_and_the_roster_need_not_be_given_again(course, hx):
    course.assign("--leave-out", "a@x.example")
    assert "007 is left out, as before" in course.assign().output
    hx("assign", "--out", "hw", "--format", "html")
    assert list(course.files("hw/handouts")) == ["hw/handouts/008.html"]
    assert "New to the class: 007" in course.assign("--force").output


def test_leaving_out_needs_no_roster(course, hx):
    course.assign(ids=["11.76"], formats="tex")
    course.hand_in(course.answers())
    assert "not on the roster" in hx("assign", "--leave-out", "070", "--out", "hw", exit=2).stderr
    hx("assign", "--leave-out", "Lee, Ann", "--out", "hw")
    assert {Path(name).name[:3] for name in course.files("hw/handouts")} == {"008"}
    assert Path("hw/handouts/figures").is_dir()
    assert course.percents() == {"008": 100}
    hx("assign", "--leave-out", "007", "--out", "hw", "--force")  # which is now nothing new
    assert "nobody" in hx("assign", "--leave-out", "008", "--out", "hw", exit=2).stderr
    assert "007 is left out, as before" in course.assign(ids=["11.76"]).output


def test_a_new_seed_sets_the_old_marks_aside(course):
    course.assign()
    course.hand_in(course.answers())
    course.grade()
    Path("hw/marks-notes.txt").write_text("my own")
    marks = Path("hw/marks.csv").read_bytes()
    assert "replaced-marks-1" in course.assign("--seed", "t", "--force").stderr
    assert Path("hw/replaced-marks-1/marks.csv").read_bytes() == marks
    assert Path("hw/replaced-marks-1/marks-feedback/007.txt").exists()
    assert [path.name for path in Path("hw").glob("*marks-*") if path.is_file()] == [
        "marks-notes.txt"
    ]
    course.hand_in(course.answers("008"))
    assert course.percents() == {"007": 0, "008": 100}


def test_a_changed_companion_is_a_changed_script(course, hx):
    hx("new", "mine")
    companion = Path("solutions/companions/mine.py")
    course.assign(ids=["mine"])
    companion.parent.mkdir(exist_ok=True)
    with companion.open("a") as file:
        file.write("# Changed.\n")
    assert "an earlier version of mine" in course.assign(ids=["mine"], exit=2).stderr
    assert "as first set" in course.assign(ids=["mine"], roster=LATE).stderr
