"""Work that comes after the due date: what it costs, and what the instructor can do about it."""

from datetime import timedelta
from pathlib import Path

import pytest
from pypdf import PdfReader

from hxlib import InputError
from hxlib.base.errors import collect_warnings
from hxlib.classroom.due import read_due
from hxlib.classroom.grading.lateness import Rule, Ruling
from hxlib.classroom.grading.reading.timestamps import Stamp, is_day_first, moments

DUE = "2027-03-12 17:00 America/New_York"


def hand_in(course, *times):
    rows = ([time, id, *course.values(id)] for id, time in zip(("007", "008"), times, strict=True))
    course.write([["Timestamp", "student", *course.questions()], *rows])


def test_late_work_costs_nothing_without_a_rule_and_an_override_has_the_last_word(course):
    def bo(*options, ruling=""):
        Path("hw/overrides.csv").write_text(f"student,problem,name,mark\n008,,late,{ruling}\n")
        ann, row = course.grade("in.csv", *options).values()
        assert (ann["percent"], ann["late"]) == ("100", "")
        return row["percent"], row["late"], row["penalty"]

    course.assign("--due", DUE)
    hand_in(course, "2027-03-12 17:00:59", "2027-03-13 17:01")
    assert bo() == ("100", "1 day 1 minute", "0")
    assert "taken to be in America/New_York" in " ".join(course.said.split())
    assert bo("--late", "10 %/day") == bo() == ("80", "1 day 1 minute", "0.6")
    assert "20 % of the full marks, so 0.6 is taken from the 3" in course.feedback("008")
    assert bo(ruling="ok") == ("100", "1 day 1 minute", "0")
    assert "waived the penalty" in course.feedback("008")
    assert bo(ruling="2027-03-13 17:00") == ("90", "1 minute", "0.3")
    assert "moved your due date to Saturday 13 March 2027, 17:00" in course.feedback("008")
    assert bo(ruling="2 days") == ("100", "", "0")
    assert bo("--late", "none") == ("100", "1 day 1 minute", "0")


@pytest.mark.parametrize(
    ("times", "sentence"),
    [
        (("", "2027-03-01 09:00"), "Nothing says when student 007 handed in, so their work is not"),
        (("", ""), "Nothing says when 2 students (007 and 008) handed in, so their work is not"),
        (("2027-03-01 09:00", "2027-04-01 09:00"), "1 student handed in late."),
        (("2027-04-01 09:00", "2027-04-01 09:00"), "2 students handed in late."),
    ],
)
def test_a_note_is_a_whole_sentence_for_one_student_and_for_several(course, times, sentence):
    course.assign("--due", DUE)
    hand_in(course, *times)
    course.grade()
    assert sentence in course.said


def test_the_class_report_says_when_its_marks_are_after_a_penalty(course):
    def report(*options):
        course.grade("in.csv", *options)
        return " ".join(PdfReader("hw/marks-report.pdf").pages[0].extract_text().split())

    course.assign("--due", DUE)
    hand_in(course, "2027-03-12 17:00", "2027-03-13 17:01")
    assert "mean 100 %" in (text := report()) and "late" not in text
    assert "mean 90 %" in (text := report("--late", "10 %/day")) and "after late penalties" in text


def test_a_rule_needs_a_due_date_and_a_time_that_can_be_read(course, hx):
    course.assign()
    hand_in(course, "2027-04-30 09:00", "after lunch")
    course.grade("in.csv", "--late", "10%/day", exit=2)
    assert "--late needs a due date" in course.said
    hx("assign", "--due", DUE, "--out", "hw")
    ann, bo = course.grade("in.csv", "--late", "10%/day", exit=1).values()
    assert (ann["marks"], ann["penalty"], bo["note"]) == ("0", "3", "provisional: see row 3")
    assert "'after lunch', cannot be read, so it may be late" in course.said


@pytest.mark.parametrize(
    ("text", "percent"), [("10 %/day", 20), ("2,5% per hour", 62.5), ("30 %", 30), ("60%/d", 100)]
)
def test_each_period_that_is_begun_is_charged(text, percent):
    assert Rule.read(text).cost(timedelta(hours=24, minutes=1)) == percent


@pytest.mark.parametrize("text", ["10", "10/day", "110 %", "10 %/fortnight", ""])
def test_an_unclear_rule_is_refused(text):
    with pytest.raises(InputError, match="is not a rule"):
        Rule.read(text)


@pytest.mark.parametrize(
    ("text", "late_by"),
    [
        ("2027-03-12 18:00", 1),
        ("2027/03/12 11:00:00 PM GMT+1", 0),
        ("2027/03/12 3:00:00 PM PST", 1),
        ("2027-03-12T23:00:00Z", 1),
        ("2027-03-12T17:00:00-08:00", 3),
        ("12/03/2027 18:00", 1),
        ("46458.7083333333", 0),
        ("03/12/2027 6:00 PM", 1),
        ("viernes, 12 de marzo de 2027, 19:00", 2),
    ],
)
def test_a_time_is_in_the_due_dates_zone_unless_it_names_another(text, late_by):
    collect_warnings([])
    due = read_due(DUE)
    (moment,) = moments(Stamp(text, is_day_first([text], due)), due.tzinfo)
    assert moment - due == timedelta(hours=late_by)


@pytest.mark.parametrize(
    "text", ["2027-03-14", "2027-03-14 00:00:00", "3/14/2027", "14.03.2027", "46460"]
)
def test_an_extension_survives_a_spreadsheet(text):
    assert Ruling.read(text, read_due(DUE)).due == read_due("2027-03-14 23:59 America/New_York")


def test_answers_that_are_only_sent_again_are_not_late(course):
    course.assign("--due", DUE, roster="id\n1\n2\n3\n")

    def row(id, time, is_right=True):
        *others, last = course.values(id)
        return [f"2027-03-{time}", id, *others, last if is_right else "1"]

    again = row("1", "14 09:00"), row("1", "11 09:00"), row("1", "13 09:00")
    mended = row("2", "12 09:00", False), row("2", "13 09:00"), row("2", "15 09:00")
    restored = row("3", "11 09:00"), row("3", "12 09:00", False), row("3", "14 09:00")
    course.write([["Timestamp", "student", *course.questions()], *again, *mended, *restored])
    assert course.percents("in.csv", "--late", "10 %/day") == {"1": 100, "2": 90, "3": 80}
