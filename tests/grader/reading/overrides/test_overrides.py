from decimal import Decimal

import pytest

from engine.errors import KolokvijumError
from grader.reading import collect, read_overrides
from grader.submission import Name, PartOverride
from tests.support.records import STUDENTS, record

MILA, LJUBICA, TOM = (student[0] for student in STUDENTS)


@pytest.fixture
def overrides(tmp_path):
    def read(rows, header="student,part,points,answer,note\n", warn=pytest.fail):
        answers, path = tmp_path / "answers.csv", tmp_path / "overrides.csv"
        answers.write_text(f"id,1a\n{MILA},1\n{TOM},2\n", encoding="utf-8")
        if rows is not None:
            path.write_text(header + rows, encoding="utf-8")
        found = read_overrides(path, record(), collect([answers], record(), deadline=None, warn=len), warn)
        return {(student, label): each for student, own in found.items() for label, each in own.items()}

    return read


def test_a_missing_or_unfilled_file_overrides_nothing(overrides):
    assert [overrides(None), overrides(""), overrides("", header="")] == [{}, {}, {}]


def test_a_star_stands_for_all_who_sat_but_a_students_own_row_wins(overrides):
    assert overrides("3/24,1A,0.5,,copied\n*,1a,2,,misprint\n") == {
        (MILA, "1a"): PartOverride(Decimal("0.5"), None, "copied"),
        (TOM, "1a"): PartOverride(Decimal(2), None, "misprint"),
    }


def test_an_answer_is_read_like_any_other(overrides):
    found = overrides(f"{TOM};1a;;12,5 kN\n{TOM};1c;;m12\n", header="indeks;deo;poeni;odgovor\n")
    assert (found[TOM, "1a"].answer.reading.value, found[TOM, "1c"].answer.reading) == (12500, Name("M12"))


@pytest.mark.parametrize("points", ["8.33", "8.34", "8.333", '"8,3334"'])
def test_the_worth_may_be_given_as_it_is_printed(overrides, points):
    assert overrides(f"{TOM},2c,{points},,\n")[TOM, "2c"].points == Decimal(
        points.strip('"').replace(",", ".")
    )


def test_a_row_repeated_with_the_same_meaning_is_harmless(overrides):
    assert overrides(f"{TOM},1a,1,,\n{TOM},1a,1.0,,\n")[TOM, "1a"].points == 1


def test_a_row_for_a_student_without_answers_is_warned_about(overrides):
    warnings = []
    assert list(overrides(f"{LJUBICA},1a,1,,\n", warn=warnings.append)) == [(LJUBICA, "1a")]
    assert LJUBICA in warnings[0]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("251/2022,1a,1,,", "row 2: .*Did you mean '250/2022'"),
        (",1a,1,,", "row 2: the student is missing"),
        (f"{TOM},3a,1,,", "row 2: the exam has no part '3a'"),
        (f"{TOM},1a,2.01,,", "row 2: .*from 0 to 2"),
        ("*,1a,-1,,", "row 2: .*from 0 to 2"),
        (f"{TOM},2c,8.4,,", "row 2: .*from 0 to 8.333"),
        (f"{TOM},1a,01.maj,,", "row 2: .*date"),
        (f"{TOM},1a,1,5,", "row 2: .*both"),
        (f"{TOM},1a,,,why", "row 2: .*neither"),
        (f"{TOM},2c,,5,", "row 2: .*drawing"),
        (f"{TOM},1a,,12,5,note", "row 2: .*do not fit"),
        (f"{TOM},1a,1,,\n250/22,1a,2,,", "rows 2, 3: .*disagree"),
    ],
)
def test_a_bad_row_is_refused_with_its_number_and_the_cure(overrides, rows, message):
    with pytest.raises(KolokvijumError, match=message):
        overrides(rows)


def test_a_star_reaches_a_student_who_is_marked_through_overrides_alone(overrides):
    found = overrides(f"*,1b,all,,misprint\n{LJUBICA},1a,1,,\n", warn=len)
    assert found[LJUBICA, "1b"] == PartOverride(Decimal(2), None, "misprint")


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("indeks,zadatak,poeni", "1b"),
        ("indeks,zadatak,deo,poeni", "1,1b"),
        ("indeks,deo,zadatak,poeni", "b,1"),
        ("student,problem,part,points", "1,b"),
    ],
)
def test_a_part_may_be_named_as_in_a_long_answer_table(overrides, header, cells):
    assert list(overrides(f"{TOM},{cells},1\n", header=f"{header}\n")) == [(TOM, "1b")]
