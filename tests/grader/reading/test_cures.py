"""Each cure that a review item, a warning or a refusal names is followed here, and works."""

import pytest

import kolokvijum
from tests.support.exams import DRAWN, FIXED, HEAD, OWN, USES_OWN, generate, rows, run, sheets

MILA = "1/2024"
ROSTER = "id,name,email\n1/2024,Mila Primer,mila@example.org\n2/2024,Ivo Primer,ivo@example.org\n"
DRAWING = '[[problem]]\nid = "torsion.stepped"\npoints = 4\nask = ["theta", "torque_diagram"]\n'
FORM = "Timestamp,Email Address,student,1a\n"
NOON = "2027-01-15 12:00"


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    """Every part is worth 2 points; 1a is 1000 N, 1b 14583 N and 1d M10."""
    folder = tmp_path_factory.mktemp("cures")
    generate(folder, FIXED, HEAD + "variants = 1\n", ROSTER)
    return folder


def graded(exam, answers, overrides="", **options):
    """`{own}`, `{other}` and `{spare}` stand for variant codes."""
    codes = dict(zip(("own", "other", "spare"), (s["variant"] for s in sheets(exam).values()), strict=False))
    (exam / "typed.csv").write_text(answers.format(**codes) + "\n", encoding="utf-8")
    text = "student,part,points,answer,note,variant\n" + overrides.format(**codes) + "\n"
    (exam / "print/overrides.csv").write_text(text, encoding="utf-8")
    return kolokvijum.grade(exam / "print", exam / "typed.csv", pdf="none", **options)


def assert_settled(result, total):
    assert result.review == ()
    assert (result.scores[0].status, result.scores[0].total) == ("graded", total)


@pytest.mark.parametrize(
    ("answers", "cure", "overrides", "total"),
    [
        ("student,1a\n1/2024,a lot", "give the answer in overrides", "1/2024,1a,,1000", 2),
        ("student,1a\n1/2024,1000 or 2000", "overrides.csv", "1/2024,1a,,1000", 2),
        ("student,1a\n1/2024,1000 zorks", "give the answer in overrides", "1/2024,1a,,1000", 2),
        ("student,1a\n1/2024," + "1 " * 300, "Give the one that counts", "1/2024,1a,,1000", 2),
        ("student,1d\n1/2024,M10 or M12", "give the answer in overrides", "1/2024,1d,,M10", 2),
        ("student,1b\n1/2024,14.583", "as it should be read", "1/2024,1b,,14583", 2),
        ("student,1b\n1/2024,14.583", "give its points", "1/2024,1b,0", 0),
        ("student,1a\n1/2024,1000\n1/2024,2000", "give the answer in overrides", "1/2024,1a,,1000", 2),
        ("student,1a,1b\n1/2024,2000 or 3000,29167", "Settle that first", "1/2024,1a,,2000", 2),
        ("student,1a,1b\n1/2024,2000 or 3000,29167", "Settle that first", "*,1a,drop\n1/2024,1a,,2000", 2),
        ("student,1c,1d\n1/2024,141,M16", "give the points in overrides", "1/2024,1d,1", 1),
        ("student,variant,1a\n1/2024,{other},1000", "student and variant", "1/2024,,,,,{other}", 2),
        (
            "student,variant,1a\n1/2024,{spare},1000\n2/2024,{spare},5",
            "student and variant",
            "1/2024,,,,,{spare}\n2/2024,,,,,{spare}",
            2,
        ),
        (
            f"{FORM}{NOON},mila@example.org,1/2024,1000\n{NOON},who@example.org,1/2024,5",
            "give the answer in overrides",
            "1/2024,1a,,1000",
            2,
        ),
    ],
)
def test_an_override_clears_the_review_item_that_names_it(exam, answers, cure, overrides, total):
    assert any(cure in item.reason for item in graded(exam, answers).review)
    assert_settled(graded(exam, answers, overrides), total)


@pytest.mark.parametrize(
    ("answers", "cure", "wrong", "right"),
    [
        ("student,1a\n7/2024,1000", "Type the right id", "7/", "1/"),
        ("student,1a\n,1000", "Type the id into it", "\n,", "\n1/2024,"),
        ("student,1a\n2.02E+11,1000", "type it again|Type the right id", "2.02E+11", "1/2024"),
        ("student,variant,1a\n1/2024,QQQQQQ,1000", "Copy it again", "QQQQQQ", "{own}"),
        ("student,variant,1a\n1/2024,{other},1000", "Correct the code", "{other}", "{own}"),
        (
            "student,variant,1a\n1/2024,{own},1000\n1/2024,{spare},1000",
            "Keep only the one",
            "{spare}",
            "{own}",
        ),
        ("student,name,1a\n1/2024,Ivo Primer,1000", "correct or delete the row", "Ivo", "Mila"),
        (f"{FORM}{NOON},ivo@example.org,1/2024,1000", "correct or delete the row", "ivo@", "mila@"),
        ("student,1a,1b\n1/2024,1000,5,5", "in quotes", "5,5", '"5,5"'),
        ("student,1a,1b,1c,1d\n1/2024,1000,5", "Add an empty cell", ",5", ",5,,"),
        ('student,1a\n1/2024,"1000', "Close it or remove it", '"', ""),
        ("student,part,answer\n1/2024,1a,1000\n1/2024,1e,5", "Correct the label", "1e", "1b"),
        ("student,1a\n1/2024,1000\n1/2024,absent", "clear the row that is wrong", "1/2024,absent", ","),
        ("student,1a\n1/2024,1000\n1/2024,2000", "Delete the wrong one", "\n1/2024,2000", ""),
    ],
)
def test_a_correction_of_the_answer_file_clears_the_item_that_names_it(exam, answers, cure, wrong, right):
    reasons = " ".join(item.reason for item in graded(exam, answers).review)
    assert any(words in reasons for words in cure.split("|")), reasons
    assert_settled(graded(exam, answers.replace(wrong, right)), 2)


def test_a_student_outside_the_roster_is_graded_once_their_spare_is_named(exam):
    assert "if they sat a spare" in graded(exam, "student,1a\nguest,1000").review[0].reason
    in_the_answers = graded(exam, "student,variant,1a\nguest,{spare},1000")
    in_the_overrides = graded(exam, "student,1a\nguest,1000", "guest,,,,,{spare}")
    for result in (in_the_answers, in_the_overrides):
        assert (result.review, result.scores[-1].student, result.scores[-1].total) == ((), "guest", 2)


def test_a_drawing_takes_its_points_from_the_table_or_from_overrides(tmp_path):
    generate(tmp_path, DRAWING, roster=ROSTER)
    assert "answer table or overrides.csv" in graded(tmp_path, "student,1b\n1/2024,5").review[0].reason
    assert_settled(graded(tmp_path, "student,1a,1b\n1/2024,1.5,5"), 1.5)
    form = f"Timestamp,student,1a,1b\n{NOON},1/2024,2,5"
    assert "not taken from a form" in graded(tmp_path, form).review[0].reason
    assert_settled(graded(tmp_path, form, "1/2024,1a,1"), 1)


def test_points_for_an_unreadable_answer_warn_of_the_follow_through_that_they_cut_off(exam):
    answers = "student,1a,1b\n1/2024,2000 or 3000,29167"
    assert "no follow-through from it was tried for 1b" in graded(exam, answers, "1/2024,1a,0").warnings[-1]
    result = graded(exam, answers, "1/2024,1a,0\n1/2024,1b,2")
    assert_settled(result, 2)
    assert not any("follow-through" in warning for warning in result.warnings)


def test_a_decimal_comma_that_spills_into_the_note_is_pointed_out(exam):
    answers = "student,1c\n1/2024,?!"
    assert 'write "37,98"' in graded(exam, answers, "1/2024,1c,,37,98").warnings[-1]
    assert_settled(graded(exam, answers, '1/2024,1c,,"37,98"'), 2)


def test_a_variant_typed_under_the_part_is_sent_to_its_own_column(exam):
    with pytest.raises(kolokvijum.KolokvijumError, match="a column headed 'variant'"):
        graded(exam, "student,1a\n1/2024,1000", "1/2024,{spare}")


@pytest.mark.parametrize(
    "edited",
    [
        FIXED.replace('["R_e_req", "bolt_class"]', "{ R_e_req = 1, bolt_class = 0 }"),
        FIXED.replace('["R_e_req", "bolt_class"]', '["R_e_req"]'),
        FIXED.replace('["R_e_req", "bolt_class"]', "[]"),
        FIXED.replace("points = 4", "points = 0", 1),
        FIXED[: FIXED.index('[[problem]]\nid = "torsion')],
    ],
    ids=["weight 0", "part removed", "all parts removed", "points 0", "problem removed"],
)
def test_every_way_to_strike_an_issued_part_leads_to_drop(tmp_path, edited):
    generate(tmp_path, FIXED, roster=ROSTER)
    assert "*,1b,drop to overrides.csv" in generate(tmp_path, edited, roster=ROSTER, status=1).output
    (tmp_path / "print/overrides.csv").write_text("student,part,points\n*,1b,drop\n", encoding="utf-8")
    (tmp_path / "typed.csv").write_text("student,1a\n1/2024,1000\n", encoding="utf-8")
    generate(tmp_path, FIXED, roster=ROSTER)
    assert kolokvijum.grade(tmp_path / "print", tmp_path / "typed.csv", pdf="none").max_points == 14


def test_a_mistyped_id_is_cured_by_the_rename_that_the_warning_names(tmp_path):
    generate(tmp_path, DRAWN, roster=ROSTER)
    issued, corrected = sheets(tmp_path)[MILA]["variant"], ROSTER.replace("1/2024", "11/2024")
    assert "--rename OLD=NEW" in generate(tmp_path, DRAWN, roster=corrected).output
    generate(tmp_path, DRAWN, roster=corrected, options=["--rename", "1/2024=11/2024"])
    assert sheets(tmp_path)["11/2024"]["variant"] == issued
    assert "No longer in the roster" not in generate(tmp_path, DRAWN, roster=corrected).output


@pytest.mark.parametrize("edited", ["original", "copy"])
def test_a_corrected_problem_takes_a_late_student_after_the_rekey_that_is_named(tmp_path, edited):
    original = tmp_path / "rod.py"
    original.write_text(OWN, encoding="utf-8")
    generate(tmp_path, USES_OWN, roster=ROSTER)
    file = original if edited == "original" else next((tmp_path / "print/problems").rglob("rod.py"))
    file.write_text(OWN.replace("2 * F / A", "F / A"), encoding="utf-8")
    late = ROSTER + "3/2024,Ana Primer,\n"
    assert "run `kolokvijum rekey`" in generate(tmp_path, USES_OWN, roster=late, status=1).output
    output = run("rekey", tmp_path / "print", "--pdf", "none").output
    if edited == "copy":
        assert "replace it with" in output
        original.write_bytes(file.read_bytes())
    generate(tmp_path, USES_OWN, roster=late)
    assert "3/2024" in {row["student"] for row in rows(tmp_path / "print/key.csv")}
