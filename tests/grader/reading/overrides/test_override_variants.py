"""`variant` in overrides.csv says which sheet a student sat."""

import pytest

from tests.support.exams import HEAD, generate, grade, rows, run, sheets

MILA, DJORDJE, THIRD = "1/2024", "2/2024", "3/2024"
STEPS = {"1a": "F_s", "1b": "F_p", "1c": "A_req", "1d": "thread"}


@pytest.fixture
def exam(tmp_path):
    generate(tmp_path, head=HEAD + "variants = 1\n")
    return tmp_path


def right(exam, sheet, *, code=True):
    """A row with the key of a student's sheet, or of a spare."""
    frozen = sheets(exam)[sheet]
    cells = {label: frozen["problems"][0]["steps"][step]["value"] for label, step in STEPS.items()}
    return {**cells, "variant": frozen["variant"] if code else ""}


def seat(exam, seats):
    lines = "".join(f"{student},{sheets(exam)[sheet]['variant']}\n" for student, sheet in seats.items())
    (exam / "print/overrides.csv").write_text("student,variant\n" + lines, encoding="utf-8")


def standings(exam):
    return {row["student"]: (row["status"], row["total"]) for row in rows(exam / "print/results/scores.csv")}


@pytest.mark.parametrize("code", [True, False])
def test_students_who_swapped_sheets_are_graded_on_those_that_they_sat(exam, code):
    seat(exam, {"1/24": DJORDJE, DJORDJE: MILA})
    answers = {MILA: right(exam, DJORDJE, code=code), DJORDJE: right(exam, MILA, code=code)}
    grade(exam, answers, options=["--strict"])
    assert standings(exam) == {MILA: ("graded", "8"), DJORDJE: ("graded", "8"), THIRD: ("absent", "")}
    assert rows(exam / "print/results/scores.csv")[0]["variant"] == sheets(exam)[DJORDJE]["variant"]


def test_a_photocopied_spare_is_cleared_for_each_student_who_is_named(exam):
    answers = {MILA: right(exam, 1), "99/2024": right(exam, 1)}
    grade(exam, answers, options=["--strict"], status=3)
    assert "columns student and variant" in rows(exam / "print/results/review.csv")[0]["reason"]
    seat(exam, {"099/24": 1})
    grade(exam, answers, options=["--strict"], status=3)
    assert (standings(exam)[MILA], standings(exam)["99/2024"]) == (("review", ""), ("graded", "8"))
    seat(exam, {"99/2024": 1, MILA: 1})
    grade(exam, answers, options=["--strict"])
    assert standings(exam)[MILA] == ("graded", "8")


def test_the_owner_of_a_copied_sheet_is_graded_on_it_with_a_warning(exam):
    seat(exam, {MILA: DJORDJE})
    result, _ = grade(exam, {MILA: right(exam, DJORDJE), DJORDJE: right(exam, DJORDJE)}, options=["--strict"])
    assert standings(exam)[MILA] == standings(exam)[DJORDJE] == ("graded", "8")
    assert "If they swapped" in result.output


def test_the_code_of_a_sheet_that_changed_hands_does_not_stand_for_a_missing_id(exam):
    seat(exam, {MILA: DJORDJE})
    grade(exam, {"": right(exam, DJORDJE)}, options=["--strict"], status=3)
    assert standings(exam)[DJORDJE] == ("absent", "")


def test_the_instructors_variant_beats_a_miscopied_code(exam):
    seat(exam, {MILA: 1})
    grade(exam, {MILA: {**right(exam, 1), "variant": "QQQQQQ"}}, options=["--strict"])
    assert standings(exam)[MILA] == ("graded", "8")


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("1/2024,QQQQQQ", "row 2: no sheet has the variant code"),
        ("*,{spare}", "row 2: a variant cannot be given for *"),
        (",{spare}", "row 2: the student is missing"),
        ("1/2024,{spare}\n1/24,{own}", "rows 2, 3: these rows give 1/2024 different sheets"),
    ],
)
def test_a_bad_variant_row_is_refused(exam, lines, message):
    lines = lines.format(spare=sheets(exam)[1]["variant"], own=sheets(exam)[MILA]["variant"])
    (exam / "print/overrides.csv").write_text(f"student,variant\n{lines}\n", encoding="utf-8")
    (exam / "typed.csv").write_text("student,1a\n1/2024,5\n", encoding="utf-8")
    assert message in run("grade", exam / "print", exam / "typed.csv", "--pdf", "none", status=1).output


def test_swapped_sheets_reach_the_gradebook(exam):
    seat(exam, {MILA: DJORDJE, DJORDJE: MILA})
    grade(exam, {MILA: right(exam, DJORDJE), DJORDJE: right(exam, MILA)})
    run("export", exam / "print", "--to", "moodle-grades")
    totals = [(row["ID number"], row["Trial"]) for row in rows(exam / "print/export/moodle-grades.csv")]
    assert totals == [(MILA, "8"), (DJORDJE, "8")]


def test_a_variant_for_a_mistyped_student_is_refused(exam):
    seat(exam, {"11/2024": 1})
    (exam / "typed.csv").write_text("student,1a\n1/2024,5\n", encoding="utf-8")
    result = run("grade", exam / "print", exam / "typed.csv", "--pdf", "none", status=1)
    assert "Did you mean '1/2024'" in result.output
