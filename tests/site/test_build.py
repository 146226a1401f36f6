"""What `hxlib build` writes, in each format."""

import io
import json
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from pypdf import PdfReader

from hxlib import solve
from hxlib.catalog.case import Case
from hxlib.formats.document import unworked
from hxlib.formats.drawing import rendering
from hxlib.formats.terminal import render
from hxlib.site import build as site


def tree(folder):
    return {
        p.relative_to(folder).as_posix(): p.read_bytes()
        for p in Path(folder).rglob("*")
        if p.is_file()
    }


def pdf_text(data):
    return " ".join(
        " ".join(page.extract_text() for page in PdfReader(io.BytesIO(data)).pages).split()
    )


def outputs(notebook):
    return [
        o["data"].get("text/markdown") or o["data"]["text/plain"]
        for c in notebook.cells
        for o in c.get("outputs", [])
    ]


def test_every_format_holds_the_solution_and_its_warning_and_repeats_exactly(hx):
    command = ("build", "11.83", "--set", "m_h=3 kg/s", "--no-practice")
    assert "from 1000 to 10000" in hx(*command).stderr
    files, T_ho = tree("site"), solve("11.83", m_h="3 kg/s").T_ho - 273.15
    word = zipfile.ZipFile(io.BytesIO(files["11.83.docx"])).read("word/document.xml").decode()
    texts = [files["11.83.html"].decode(), word, files["11.83.ipynb"].decode()]
    for text in [*texts, pdf_text(files["11.83.pdf"]), pdf_text(files["solutions.pdf"])]:
        assert f"{T_ho:.1f}" in text
        assert "from 1000 to 10000" in text
    assert texts[0].count("<math") > 100
    assert word.count("<m:oMathPara>") == word.count("<w:keepNext/>") >= 20  # its steps
    assert "<m:eqArr>" not in word  # LibreOffice garbles these
    assert "Contents" in pdf_text(files["solutions.pdf"])

    notebook = nbformat.reads(files["11.83.ipynb"].decode(), 4)
    nbformat.validate(notebook)
    ours = outputs(notebook)
    assert outputs(NotebookClient(notebook, timeout=120).execute()) == ours  # by a real kernel

    rendering.drawn.cache_clear()
    hx(*command, "--out", "again")
    assert tree("again") == files


def test_us_units_reach_the_terminal_and_the_script_that_is_handed_out(hx):
    shown = re.search(r"Answers\n.*?╝", hx("solve", "11.79", "--units", "US").stdout, re.DOTALL)[0]
    assert "Btu/(h·ft²·°F)" in shown
    in_us = json.loads(hx("solve", "11.79", "--units", "US", "--json").stdout)
    assert in_us["values"] == solve("11.79").to_dict()["values"]  # only its sentences are in US
    hx("build", "11.79", "--units", "us", "--format", "html,pdf", "--no-practice")
    assert "Btu/(h·ft²·°F)" in pdf_text(Path("site/11.79.pdf").read_bytes())
    run = subprocess.run([sys.executable, "site/11.79.py"], capture_output=True, check=True)
    assert shown.partition("╔")[2] in run.stdout.decode()


def test_a_statement_gives_away_no_answer(problem):
    text, solution = render(unworked(Case.of(problem)).blocks), solve(problem.id)
    statement = text.partition("\nData\n")[0]  # the tables of data have unrelated numbers
    for name in filter(solution.values.get, problem.answers):  # a 0 is part of any number
        symbol = problem.symbol(name)
        if symbol.allowed != "whole":
            assert symbol.show(solution[name], 3).replace("\u00a0", " ") not in statement
            assert symbol.figure(solution[name]) not in re.findall(r"[\d.]+", text)
    if "T_hm" in solution.values and "T_ho" not in problem.givens:  # it would give T_ho away
        assert f"{solution.T_hm:.1f}" not in text


def test_statements_only_replaces_the_solutions_in_a_folder(hx):
    hx("build", "11.82", "--format", "html,ipynb", "--no-practice")
    hx("build", "11.82", "--statements-only")
    files = tree("site")
    assert "11.82.py" not in files
    for text in (
        files["11.82.html"].decode(),
        files["11.82.ipynb"].decode(),
        pdf_text(files["problems.pdf"]),
    ):
        assert "Hand in" in text
        assert "Analysis" not in text
        assert "operating point" not in text


def test_a_build_keeps_what_is_not_its_own(hx):
    hx("build", "11.79", "11.80", "--format", "ipynb")
    Path("site/notes.txt").write_text("mine")
    Path("site/11.79.ipynb").write_text("edited")
    before = tree("site")
    assert "has been edited" in hx("build", "11.79", "--format", "ipynb", exit=2).stderr
    assert tree("site") == before
    hx("build", "11.30", "--format", "ipynb")
    assert {"notes.txt", "11.79.ipynb", "11.30.ipynb"} == {n for n in tree("site") if n[0] != "."}
    assert "not written by hxlib" in hx("build", "11.79", "--format", "ipynb", exit=2).stderr
    hx("build", "11.79", "--format", "ipynb", "--force")
    nbformat.validate(nbformat.read("site/11.79.ipynb", 4))


@pytest.mark.parametrize("when", ["making", "moving"])
def test_a_failed_or_interrupted_build_leaves_the_earlier_one_whole(hx, monkeypatch, when):
    hx("build", "11.80", "--format", "ipynb")
    before, real_replace, real_publish, calls = tree("."), Path.replace, site._publish, []

    def publish(job):
        calls.append(job)
        if len(calls) == 2:
            raise KeyboardInterrupt
        return real_publish(job)

    def replace(self, target):
        if Path(target) == Path("site/11.83.ipynb").resolve():
            raise PermissionError(13, "Permission denied", str(target))
        return real_replace(self, target)

    monkeypatch.setattr(
        *((site, "_publish", publish) if when == "making" else (Path, "replace", replace))
    )
    hx("build", "11.83", "11.85", "--format", "ipynb", exit=1 if when == "making" else 2)
    assert tree(".") == before


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--format", "pfd"], "Did you mean pdf"),
        (["--set", "mh=2 kg/s"], "Did you mean m_h"),
        (["11.83", "--set", "D_i=2 cm"], "Problem 11.83: The bore"),
        (["11.83", "--out", __file__], "is a file"),
    ],
)
def test_bad_input_writes_nothing(hx, arguments, message):
    assert message in hx("build", *arguments, exit=2).stderr
    assert not list(Path().iterdir())
