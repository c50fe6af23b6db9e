"""Telling ids apart, and rosters that leave doubt about them. The students are made up."""

import random

import pytest

from generator.exam.roster import Student, read_roster
from generator.record.student_ids import IdIndex, id_key
from tests.support.exams import FIXED, generate, rows, run, sheets

CANVAS = (
    "Student,ID,SIS User ID,SIS Login ID,Section,Quiz 1 (77)\n"
    ",,,,,Manual Posting\n"
    "    Points Possible,,,,,10\n"
    '"Ogledni, Ivo",801,20250031,ivo@example.org,A,\n'
    '"Uzorak, Una",802,20250032,una@example.org,A,\n'
    '"Student, Test",803,,f00d,A,\n'
)
# The numbers that are most easily taken for years, or for one another.
NUMBERS = [*range(1, 30), *range(2001, 2030), 112, 120, 200, 201, 1999]
FORMS = [
    "{number}/{year}",
    "{number:04}/{year}",
    "RA {number}/{year}",
    "{year}/{number:04}",
    "E1-{number}-{year}",
]


def read(tmp_path, text):
    (tmp_path / "students.csv").write_text(text, encoding="utf-8")
    warnings = []
    return read_roster(tmp_path / "students.csv", warnings.append), warnings


@pytest.mark.parametrize(
    ("roster", "typed", "found"),
    [
        (["12/2021"], "2012/2021", []),
        (["12/2021"], "2012/21", []),
        (["2012/2021"], "12/2021", []),
        (["12/21"], "2012/21", []),
        (["12/2021", "13/1999"], "2012/2021", []),
        (["12/2021", "13/345"], "2012/2021", []),
        (["12/2021", "2012/2021"], "2012/21", ["2012/2021"]),
        (["007/2021"], "7-21", ["007/2021"]),
        (["7/21"], "007/2021", ["7/21"]),
        (["12/2002"], "12.2", []),
        (["2021/0012"], "21/12", ["2021/0012"]),
        (["2021/0012"], "2021/2012", []),
        (["2021/12", "2021/13"], "2021/2012", []),
        (["2021/2012", "2021/0345"], "2021/12", []),
        (["2012"], "12", []),
        (["A١٢"], "A٣٤", []),
        (["a.b@example.org"], "a-b@example.org", []),
    ],
)
def test_only_the_year_of_an_id_may_be_shortened(roster, typed, found):
    assert IdIndex(roster).matching(typed) == found


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("seed", range(10))
def test_no_spelling_of_one_students_id_finds_another(form, seed):
    rng = random.Random(seed)
    people = [(number, year) for number in NUMBERS for year in (2012, 2020, 2021)]
    listed = {person: form.format(number=person[0], year=person[1]) for person in rng.sample(people, 60)}
    index, owners = IdIndex(listed.values()), {}
    for number, year in people:
        full = form.format(number=number, year=year)
        assert owners.setdefault(id_key(full), full) == full
        for spelling in (full, form.format(number=number, year=year % 100)):
            typed = rng.choice([str.lower, str.upper])(spelling.replace("/", rng.choice("/-. ")))
            assert index.matching(typed) == ([full] if (number, year) in listed else [])


def test_a_canvas_gradebook_is_a_roster_as_it_was_saved(tmp_path):
    students, (test_student, column) = read(tmp_path, CANVAS)
    assert students == (
        Student("20250031", "Ogledni, Ivo", "ivo@example.org"),
        Student("20250032", "Uzorak, Una", "una@example.org"),
    )
    assert "row 6: Canvas's test student" in test_student
    assert "from the column 'SIS User ID', not from 'ID'" in column


def test_deleting_the_column_that_was_taken_gives_way_to_the_other(tmp_path):
    students, (warning,) = read(tmp_path, "ID,Student,Index\n1,Una,3/2024\n")
    assert (students, "delete the column 'Index'" in warning) == ((Student("3/2024", "Una"),), True)
    assert read(tmp_path, "ID,Student\n1,Una\n") == ((Student("1", "Una"),), [])


def test_sheets_issued_under_canvass_own_numbers_keep_them_and_take_a_late_student(tmp_path):
    generate(tmp_path, FIXED, roster="id,name\n801,Ivo\n")
    issued = sheets(tmp_path)["801"]["variant"]
    generate(tmp_path, FIXED, roster=CANVAS)
    assert (list(sheets(tmp_path)), sheets(tmp_path)["801"]["variant"]) == (["801", "802"], issued)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("007/2021,", "7/21,"),
        ("RA 1/2021,", "РА-1-2021,"),
        ("012,", "12,"),
        ("1/2021,una@example.org", "9/2023,UNA@example.org"),
    ],
)
def test_a_student_who_is_listed_twice_is_warned_of_by_row(tmp_path, first, second):
    _, (warning,) = read(tmp_path, f"name,id,email\nUna,{first}\nIvo,2012/2021,\nUna,{second}\n")
    assert "rows 2, 4" in warning


def test_a_student_above_the_headings_is_warned_of(tmp_path):
    _, (warning,) = read(tmp_path, "Test 1,June\n3/2024,Una\nid,name\n4/2024,Ivo\n")
    assert "row 2: not read" in warning


def test_a_student_with_two_sheets_is_graded_once_it_is_known_which_she_sat(tmp_path):
    def scores(answers):
        (tmp_path / "typed.csv").write_text(answers, encoding="utf-8")
        run("grade", tmp_path / "print", tmp_path / "typed.csv", "--pdf", "none")
        return [(row["status"], row["total"]) for row in rows(tmp_path / "print/results/scores.csv")]

    generate(tmp_path, FIXED, roster="id,name\n007/2021,Una Uzorak\n7/21,Uzorak Una\n")
    own, other = (sheet["variant"] for sheet in sheets(tmp_path).values())
    assert scores("id,1a\n007/2021,1000\n") == [("review", ""), ("absent", "")]
    assert scores(f"id,variant,1a\n007/2021,{own},1000\n") == [("graded", "2"), ("absent", "")]
    (tmp_path / "print/overrides.csv").write_text(f"student,variant\n007/2021,{other}\n", encoding="utf-8")
    assert scores("id,1a\n007/2021,1000\n") == [("graded", "2"), ("absent", "")]
