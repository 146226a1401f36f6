"""Sheets and forms as they are exported: the right marks reach the right student."""

import zipfile
from pathlib import Path

import openpyxl
import pytest

from hxlib import InputError
from hxlib.classroom.grading.reading.timestamps import Stamp, is_day_first, is_later
from hxlib.inputs import tables

HEADER = ["student", "problem", "name", "value"]
FIVE = "id,name,email\n" + "".join(
    f"00{n},Student {c},{c}@x.example\n" for n, c in enumerate("abcde", 1)
)
CANVAS = (
    "Student,ID,SIS User ID,SIS Login ID,Section\n"
    '"Lee, Ann",101,202,alee,S1\n"Ek, Bo",202,303,bek,S1\n'
)
MICROSOFT = ["ID", "Start time", "Completion time", "Email", "Name"]
WHEN = ["3/2/26 9:00:00", "3/2/26 9:10:00"]


def credited(marks):
    return {id: row["percent"] for id, row in marks.items() if row["percent"] not in ("", "0")}


def wide(answers, title="{problem} {name}"):
    titles = [title.format(problem=p, name=n) for s, p, n, _ in answers if s == "007"]
    rows = [["today", id, *(v for s, *_, v in answers if s == id)] for id in ("007", "008")]
    return [["Timestamp", "Student ID", *titles], *rows]


LAYOUTS = {
    "long": lambda a: [HEADER, *a],
    "european": lambda a: [
        HEADER,
        *([s, p.replace(".", ","), n, v.replace(".", ",")] for s, p, n, v in a),
    ],
    "through excel": lambda a: [
        ["Student", "answers"],
        [],
        [h.upper() for h in HEADER],
        *([int(s), float(p), n, v] for s, p, n, v in a),
    ],
    "by email or name": lambda a: [
        HEADER,
        *([{"007": "A@x.example", "008": "Ek, Bo"}[s], p, n.lower(), v] for s, p, n, v in a),
    ],
    "wide": wide,
    "wide, bracketed": lambda a: wide(a, "{name} (Problem {problem})"),
    "wide, joined": lambda a: wide(a, "{problem}_{name}"),
    "wide, asked in words": lambda a: wide(a, "Problem {problem}: your value of {name}?"),
    "wide, by part": lambda a: wide(a, "Problem {problem} (b) {name}:"),
}


def test_every_layout_gives_the_same_marks(course):
    course.assign(ids=["11.30", "11.83"])
    answers = course.answers()
    answers[-1][3] = "1"
    for name, layout in LAYOUTS.items():
        course.write(layout(answers), "in.csv", *((";", "utf-16") if name == "european" else ()))
        assert course.percents() == {"007": 100, "008": 90}, name
        assert "q = 1 kW [0 of 1]" in course.feedback("008")


@pytest.mark.parametrize(
    "opening", [MICROSOFT, ["Id", "Aloitusaika", "Valmistumisaika", "Sähköposti", "Nimi"]]
)
def test_microsofts_count_of_responses_is_never_an_id(course, opening):
    course.assign(roster=FIVE)
    rows = [
        [count, *WHEN, "anonymous", "", id, *course.values(id)]
        for count, id in ((2, "005"), (3, "001"), (4, "002"))
    ]
    course.write([[*opening, "Student number", *course.questions()], *rows])
    assert credited(course.grade()) == {"001": "100", "002": "100", "005": "100"}
    assert "Student number" in course.said
    course.write([[*MICROSOFT, *course.questions()], *(row[:5] + row[6:] for row in rows)])
    assert credited(course.grade("in.csv", "--force", exit=1)) == {}
    assert "Row 2: No student is named" in course.said


@pytest.mark.parametrize(
    ("titles", "cells", "message"),
    [
        (["Email Address", "Student ID"], ["a@x.example", "002"], "The columns disagree"),
        (["Email Address", "Student ID"], ["z@x.example", "002"], "z@x.example is not the address"),
        (["First name", "Last name", "ID"], ["Student", "a", "002"], "The columns disagree"),
        (["Your name", "Student ID"], ["Student b", "092"], "092 is not on the roster, though"),
    ],
)
def test_a_row_whose_columns_disagree_is_held(course, titles, cells, message):
    course.assign(roster=FIVE)
    course.write([["Timestamp", *titles, *course.questions()], ["", *cells, *course.values("002")]])
    marks = course.grade(exit=1)
    assert (credited(marks), marks["002"]["note"]) == ({}, "provisional: see row 2")
    assert message in course.said


def test_the_instructor_can_say_which_column_to_believe(course):
    course.assign(roster=FIVE)
    course.write([["Wer", "ID", *course.questions()], ["a@x.example", 2, *course.values("001")]])
    assert credited(course.grade("in.csv", "--id-column", "wer")) == {"001": "100"}


def test_an_id_that_two_students_have_in_different_columns_is_held(course):
    course.assign(roster=CANVAS)
    for titles, cells, whose in [
        (["Student ID"], ["202"], None),
        (["Student ID"], ["id:202"], "202"),
        (["SIS User ID"], ["202"], "101"),
        (["Student ID", "Name"], ["202", "Ann Lee"], "101"),
        (["Student ID", "Email"], ["303", "alee@x.example"], None),
    ]:
        course.write([[*titles, *course.questions()], [*cells, *course.values(whose or "202")]])
        marks = course.grade("in.csv", "--force", exit=0 if whose else 1)
        assert credited(marks) == ({whose: "100"} if whose else {})
    assert {row["student"] for row in course.table("hw/submissions.csv")} == {"101", "id:202"}
    assert credited(course.grade("hw/key.csv")) == {"101": "100", "202": "100"}


def test_an_id_that_may_have_lost_its_zeros_is_held(course):
    course.assign(roster="id\n7\n007\n")
    course.hand_in(course.answers())
    assert credited(course.grade(exit=1)) == {"007": "100"}
    assert "7 could be student 007 or student 7" in course.said


def test_every_id_of_a_d2l_roster_names_the_student(course):
    header = "OrgDefinedId,Username,Last Name,First Name,Email,End-of-Line Indicator\n"
    course.assign(roster=header + "#900001,#alee,Lee,Ann,a@x.example,#\n")
    for typed in ("900001", "#900001", "alee", "a@x.example"):
        course.hand_in([typed, *row[1:]] for row in course.answers())
        assert credited(course.grade()) == {"alee": "100"}


@pytest.mark.parametrize(
    ("opening", "cells", "extras"),
    [
        (
            ["Timestamp", "Username", "Total score"],
            ["", "a@x.example", "0.00 / 3"],
            "{} [Score]|{} [Feedback]",
        ),
        (
            [*MICROSOFT, "Total points", "Quiz feedback", "Last modified time"],
            [1, *WHEN, "a@x.example", "Ann Lee", 0, "Good", ""],
            "Points - {}|Feedback - {}",
        ),
    ],
)
def test_a_quizs_own_scores_are_passed_over(course, opening, cells, extras):
    course.assign()
    questions, values = ["Student ID", *course.questions()], ["007", *course.values("007")]
    titles = [title for q in questions for title in (q, *extras.format(q, q).split("|"))]
    course.write([opening + titles, cells + [c for v in values for c in (v, "0.00 / 1", "No")]])
    assert credited(course.grade()) == {"007": "100"}


def test_the_latest_of_a_students_responses_counts(course):
    course.assign()
    top, right = ["Timestamp", "Email", "Student ID", *course.questions()], course.values("007")
    late = ["2026/03/02 1:05:00 PM GMT+1", "a@x.example", "007", *right]
    early = ["2026/03/02 11:00:00 AM GMT+1", "a@x.example", "007", "oops", *right[:0:-1]]
    course.write([top, late, early])
    ann = course.grade()["007"]
    assert (ann["percent"], ann["note"]) == (
        "100",
        "handed in more than once; the latest counts (row 2)",
    )
    course.write([top, early], "early.csv")
    assert course.percents("in.csv", "early.csv")["007"] == 100


def test_a_mistyped_id_does_not_replace_a_classmates_work(course):
    course.assign()
    course.write(
        [
            ["Timestamp", "Email", "Student ID", *course.questions()],
            ["2026-03-02 09:00", "ann@home.example", "007", *course.values("007")],
            ["2026-03-02 10:00", "bo@home.example", "007", *course.values("008")],
        ]
    )
    assert course.grade(exit=1)["007"]["held"] == str(len(course.questions()))
    assert "name their senders differently" in course.said
    assert course.values("008")[-1] not in course.feedback("007")


@pytest.mark.parametrize(
    ("one", "other", "column", "expected"),
    [
        ("2/3/2026 9:00", "2/3/2026 10:00", [], False),
        ("2/3/2026 9:00", "3/2/2026 9:00", [], None),
        ("2/3/2026 9:00", "3/2/2026 9:00", ["25/2/2026 9:00"], True),
        ("2/3/2026 9:00", "3/2/2026 9:00", ["2/25/2026 9:00"], False),
        ("02.03.2026 09:00", "03.02.2026 09:00", [], True),
        ("2026-03-02 09:00:00", "2026-02-03 09:00:00", [], True),
        ("2026/03/02 1:00:00 p. m. CET", "2026/03/02 11:00:00 a. m. CET", [], True),
        ("2 March 2026 9:00 AM", "46082.5", [], True),
        ("2026-03-02 09:00", "2026-03-02 09:00", [], None),
        ("Freitag, 12. März 2027, 17:05", "vendredi 12 février 2027, 18:00", [], True),
        ("2026-03-02 09:00 GMT+1", "2026-03-02 08:30 UTC", [], False),
        ("Monday", "Tuesday", [], None),
    ],
)
def test_which_is_later_is_said_only_where_it_is_sure(one, other, column, expected):
    day_first = is_day_first([one, other, *column])
    assert is_later(Stamp(one, day_first), Stamp(other, day_first)) is expected


def test_a_workbooks_cells_are_read_as_they_show(course):
    course.assign(ids=["11.79", "11.83"])
    right = {(p, n): float(v) for _, p, n, v in course.answers("007")}
    book = openpyxl.Workbook()
    book.active.append(["student", "11.79 eta_f", "11.83 q", "T_ho（K）", "11.79 U", "11.79 h_o"])
    eta_f, q, T_ho = right["11.79", "eta_f"], right["11.83", "q"], right["11.83", "T_ho"]
    book.active.append([7, 100 * eta_f, 1000 * q, f"{T_ho} °C", "=2*29", '=""'])
    book.active["B2"].number_format, book.active["C2"].number_format = r"0.0\%", '0" W"'
    book.save("made.xlsx")
    with zipfile.ZipFile("made.xlsx") as made, zipfile.ZipFile("in.xlsx", "w") as saved:
        for name in made.namelist():  # as a program that cannot calculate stores its formulas
            data = made.read(name).replace(b"<v />", b"<v></v>").replace(b"<v/>", b"<v></v>")
            data = data.replace(b"29</f><v></v>", b"29</f><v>0</v>")
            saved.writestr(name, data.replace(b'<c r="F2"', b'<c r="F2" t="str"'))
    ann = course.grade("in.xlsx", exit=1)["007"]
    assert (ann["marks"], ann["held"]) == ("3", "1")
    assert "U: The formula =2*29 has no result" in course.said
    assert "h_o [0 of 1] Not answered" in course.feedback("007")


def test_faulty_rows_are_reported_and_the_rest_marked(course):
    course.assign(ids=["11.30", "11.83"])
    answers = course.answers()
    answers[0][3], answers[1][3] = "about right", "80 kg"
    extra = [
        ["999", *answers[5][1:]],
        answers[2],
        [*answers[3][:3], "5"],
        ["008", "11.85", "q", "1"],
        ["008", "11.83", "qq", "1"],
        ["008", "11.83", "G", "1", "5"],
    ]
    course.hand_in([*answers, *extra])
    ann, bo = course.grade(exit=1).values()
    for phrase in (
        "Row 2, student 007: NTU",
        "Row 3, student 007: T_co",
        "Row 22: 999 is not on the roster",
        "Row 23, student 007: q repeats row 4",
        "Row 24, student 007: m_cond: It differs from the duplicate in row 5",
        "Row 25, student 008: 11.85 is not",
        "Did you mean q",
        "more cells than headings",
    ):
        assert phrase in course.said
    assert (ann["percent"], ann["held"], bo["percent"]) == ("70", "3", "100")
    assert ann["note"] == "provisional: see row 2, 3, 24"


@pytest.mark.parametrize(
    ("text", "message"),
    [("Kuka,U\n007,1\n", "Head one student"), ("student,colour\n007,red\n", "a column for each")],
)
def test_an_unknown_layout_is_refused_with_what_to_do(course, text, message):
    course.assign()
    Path("in.csv").write_text(text)
    course.grade(exit=2)
    assert message in course.said


def test_a_column_that_is_not_understood_holds_up_only_those_with_a_number_in_it(course):
    course.assign()
    top = ["student", *course.questions(), "How was it?", "Overall coefficient"]
    rows = [["007", *course.values("007"), "Fine", "58"], ["008", *course.values("008"), "", ""]]
    course.write([top, *rows])
    assert [row["note"] for row in course.grade(exit=1).values()] == ["provisional: see row 1", ""]
    assert "1 item to review" in course.said


def test_a_complete_second_response_is_not_judged_by_the_readings_of_the_first(course):
    course.assign()
    top, right = ["Timestamp", "Student ID", "j", *course.questions()], course.values("007")
    early = ["2026-03-02 11:00", "007", "0.02", "1", "1", "1"]
    course.write([top, early])
    course.grade()
    course.write([top, early, ["2026-03-02 12:00", "007", "", *right]])
    assert course.percents()["007"] == 100
    assert "j = 0.02" not in course.feedback("007")


def test_a_symbol_is_not_taken_for_a_name_that_differs_only_in_case(course):
    course.assign(ids=("11.82",))
    course.hand_in([[s, p, n.replace("rows", "n_L"), x] for s, p, n, x in course.answers()])
    assert set(course.percents().values()) == {100}


def test_each_students_decimal_mark_is_their_own(course):
    course.assign(ids=["11.83"], roster="id\n001234\n20260017\n")

    def marks(*cells, exit=0):
        rows = [[("001234", "20260017")[n], "11.83", name, value] for n, name, value in cells]
        course.write([HEADER, *rows], delimiter=";")
        return [row["marks"] for row in course.grade("in.csv", "--force", exit=exit).values()]

    assert marks((0, "q", "40,6"), (1, "q", "22.228")) == ["1", "1"]
    assert "is read as" not in course.said
    assert marks((0, "q", "40.6"), (1, "q", "22,228")) == ["1", "1"]
    assert "'22,228' is read as 22.228" in course.said
    for other in ([], [(1, "q", "22.2")]):
        assert marks((0, "Re", "4.815"), *other)[0] == "1"
        assert "'4.815' is read as 4815" in course.said
    assert marks((0, "Re", "4.815"), (0, "q", "40,6"))[0] == "2"
    assert marks((0, "Re", "4.815"), (0, "q", "40.6"), exit=1)[0] == "1"
    assert "They may have meant 4815" in course.said


def test_every_sheet_of_answers_in_a_workbook_is_read(course):
    course.assign(roster=FIVE)
    book = openpyxl.Workbook()
    book.active.append(["Marked by", "the assistants"])
    for name, rows in {
        "A": [HEADER, *course.answers("001")],
        "B": [HEADER, *course.answers("002"), ["002", "11.79", "j", "some"]],
        "C": course.answers("003"),
    }.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save("in.xlsx")
    marks = course.grade("in.xlsx", exit=1)
    assert credited(marks) == {"001": "100", "002": "100"}
    assert marks["003"]["note"] == "provisional: see sheet C"
    assert "Sheet B, row 5, student 002: j" in course.said


def test_a_moodle_quizs_responses_are_read_or_the_cause_is_named(course):
    course.assign()
    top = ["Last name", "First name", "Email address", "Status", "Started", "Completed"]
    top += ["Duration", "Grade/10.00"]
    ann = ["Lee", "Ann", "a@x.example", "Finished", "2 March 2027 9:00 AM", "2 March 2027 9:09 AM"]
    ann += ["9 mins", "0.00"]
    bo = ["Ek", "Bo", "b@x.example", "In progress", "2 March 2027 9:00 AM", "-", "-", "-", "-"]
    value = course.values("007")[-1]
    course.write([[*top, "Response 1"], [*ann, value], bo])
    course.grade(exit=2)
    assert "does not say which quantity a response is" in course.said
    course.write([[*top, "Question 1", "Response 1"], [*ann, "Find U.", value], [*bo, "-"]])
    assert credited(course.grade()) == {"007": "33.3"}
    text = "\n".join(f"{p} {n} = {v}" for _, p, n, v in course.answers("007"))
    course.write([[*top, "Response 1"], [*ann, f"student = 007\n{text}"], bo])
    assert credited(course.grade()) == {"007": "100"}


def test_a_word_that_may_change_the_question_is_not_passed_over(course):
    course.assign()
    course.write([["student", "11.79 uncertainty of U"], ["007", "2"]])
    course.grade(exit=2)


def test_too_many_rows_are_refused_before_any_is_parsed(tmp_path, monkeypatch):
    (path := tmp_path / "in.csv").write_text('a,"two\nlines"\n' * 10 + ",,\n" * 10)
    assert len(tables.read_table(path, 10).rows) == 10
    monkeypatch.delattr(tables, "_records")
    with pytest.raises(InputError, match="past the limit of 9 rows"):
        tables.read_table(path, 9)
