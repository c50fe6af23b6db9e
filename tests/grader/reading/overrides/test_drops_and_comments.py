"""`drop` and `comment` in overrides.csv. Each part of FIXED is worth 2 of its 16 points."""

from fractions import Fraction

import openpyxl
import pytest

import kolokvijum
from tests.support.exams import FIXED, HEAD, generate, grade, rows, run, sheets
from tests.support.pdf import needs_poppler, pdf_text

MILA, DJORDJE, THIRD = "1/2024", "2/2024", "3/2024"
RIGHT = {"1a": "1000", "1b": "14583", "1c": "37.98", "1d": "M10"}
POOL = '[[problem]]\npool = ["bolts.friction-size", "bolts.friction-class"]\npoints = 12\n'


@pytest.fixture
def exam(tmp_path):
    generate(tmp_path, FIXED)
    return tmp_path


def override(exam, lines, header="student,part,points,answer,note,comment"):
    (exam / "print/overrides.csv").write_text(f"{header}\n{lines}\n", encoding="utf-8")


def scores(exam, *columns):
    return [tuple(row[name] for name in columns) for row in rows(exam / "print/results/scores.csv")]


def graded(exam, pdf="none"):
    return kolokvijum.grade(exam / "print", exam / "typed.csv", pdf=pdf)


def test_a_dropped_part_leaves_every_total_and_the_maximum(exam):
    override(exam, "*,1d,drop,,misprint\n*,3A,Drop")
    _, details = grade(exam, {MILA: {**RIGHT, "2a": "214.3"}, DJORDJE: {"1d": "M10"}})
    assert scores(exam, "total", "max", "percent", "grade", "problem_1") == [
        ("8", "12", "66.6", "7", "6"),
        ("0", "12", "0", "5", "0"),
        ("", "12", "", "", ""),
    ]
    assert (details[MILA, "1d"]["verdict"], details[MILA, "1d"]["points"]) == ("dropped", "0")
    worksheet = openpyxl.load_workbook(exam / "print/results/scores.xlsx").worksheets[0]
    assert [cell.value for cell in worksheet[2][4:7]] == [8, 12, 66.6]
    report = (exam / "print/results/report.html").read_text(encoding="utf-8")
    assert "out of 12" in report
    assert "Dropped from the total and the maximum: 1d, 3a." in report
    assert "16 points" not in report
    result = graded(exam)
    assert (result.max_points, result.scores[0].percent) == (12, Fraction(200, 3))
    assert "maximum to 12" in run("export", exam / "print", "--to", "canvas-grades").output
    assert [row["Trial"] for row in rows(exam / "print/export/canvas-grades.csv")] == ["12", "8", "0"]


def test_a_dropped_part_needs_no_review_and_still_feeds_follow_through(exam):
    override(exam, "*,1a,drop\n*,2b,drop")
    _, details = grade(exam, {MILA: {"1a": "2000", "1b": "29167", "2b": "4.6 or 5.6"}}, options=["--strict"])
    assert details[MILA, "1b"]["verdict"] == "follow-through"
    assert scores(exam, "status", "total", "max")[0] == ("graded", "2", "12")


def test_a_students_own_points_do_not_bring_a_dropped_part_back(exam):
    override(exam, f"{MILA},1a,2\n*,1a,drop")
    result, _ = grade(exam, {MILA: RIGHT})
    assert scores(exam, "total", "max")[0] == ("6", "14")
    assert "row 2: part 1a is dropped" in result.output


def test_scores_from_before_a_drop_are_not_exported(exam):
    grade(exam, {MILA: RIGHT})
    override(exam, "*,1a,drop")
    assert "grade` again" in run("export", exam / "print", "--to", "moodle-grades", status=1).output


def test_a_drop_in_one_problem_of_a_pool_lowers_only_those_maxima(tmp_path):
    roster = "id\n" + "".join(f"{number}/2024\n" for number in range(1, 7))
    generate(tmp_path, POOL, roster=roster)
    key = rows(tmp_path / "print/key.csv")
    answers = {row["student"]: {} for row in key}
    for row in key:
        answers[row["student"]][row["part"]] = row["value"]
    override(tmp_path, "*,1a,drop,bolts.friction-size", "student,part,points,problem")
    grade(tmp_path, answers)
    dealt = {student: sheet["problems"][0]["id"] for student, sheet in sheets(tmp_path).items()}
    assert len(set(dealt.values())) == 2
    for student, total, most, percent in scores(tmp_path, "student", "total", "max", "percent"):
        assert (total, percent, most == "12") == (most, "100", dealt[student] == "bolts.friction-class")
    assert "scaled to 12" in run("export", tmp_path / "print", "--to", "moodle-grades").output
    assert {row["Trial"] for row in rows(tmp_path / "print/export/moodle-grades.csv")} == {"12"}


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (f"{MILA},1a,drop", "row 2: a part can only be dropped for everyone"),
        ("*,9a,drop", "row 2: the exam has no part '9a'"),
        ("*,,drop", "row 2: the part is missing"),
        ("*,1a,drop,5", "row 2: the row drops the part and gives an answer"),
        ("*,1a,drop\n*,1a,all", "rows 2, 3: these rows disagree"),
        ("\n".join(f"*,{part},drop" for part in (*RIGHT, "2a", "2b", "3a", "3b")), "row 9: .* last part"),
        ("9/2024,,,,,Well done", "row 2: neither the roster nor the answers"),
    ],
)
def test_a_bad_row_is_refused(exam, lines, message):
    (exam / "typed.csv").write_text(f"student,1a\n{MILA},1000\n", encoding="utf-8")
    override(exam, lines)
    with pytest.raises(kolokvijum.KolokvijumError, match=message):
        graded(exam)


@needs_poppler
def test_feedback_shows_comments_and_drops_but_never_notes(exam):
    grade(exam, {MILA: {**RIGHT, "2a": "1 or 2"}, DJORDJE: {"1a": "5"}})
    override(
        exam,
        f"*,1d,drop,,secret one,The table was misprinted\n{MILA},1a,1,,secret two,Half $for #this {{x}}\n"
        f"{MILA},2a,,,,Come and see me\n{MILA},,,,secret three,Neat work\n{THIRD},,,,,You were missed",
    )
    assert [score.status for score in graded(exam, "typst").scores] == ["review", "graded", "absent"]
    mila, djordje = (pdf_text(exam / f"print/results/feedback/{name}-2024.pdf") for name in "12")
    for words in ("misprinted", "Half $for #this {x}", "Come and see me", "Neat work", "5 / 14"):
        assert words in mila
    assert "joint5/6" in mila.replace(" ", "")
    assert "misprinted" in djordje
    assert "Neat work" not in djordje
    assert "secret" not in mila + djordje
    assert "14 points" in pdf_text(exam / "print/results/results.pdf")


def test_a_comment_alone_keeps_the_points_of_a_star_row(exam):
    override(exam, f"{MILA},1a,,,,See the board\n*,1a,all")
    _, details = grade(exam, {MILA: {"1a": "7"}})
    assert details[MILA, "1a"]["points"] == "2"
    assert "Instructor's comment: See the board" in details[MILA, "1a"]["note"]


@pytest.mark.parametrize(
    ("heading", "kind"), [("comments", "note"), ("komentar", "note"), ("comment", "comment")]
)
def test_a_lone_column_of_words_is_private_unless_it_is_headed_comment(exam, heading, kind):
    override(exam, f"{MILA},1a,1,copied", f"student,part,points,{heading}")
    result, details = grade(exam, {MILA: RIGHT})
    assert details[MILA, "1a"]["note"] == f"Instructor's {kind}: copied"
    assert ("students see the column" in result.output) == (kind == "comment")


def test_a_dropped_drawing_waits_for_nobody(tmp_path):
    generate(tmp_path, '[[problem]]\nid = "torsion.stepped"\nask = ["theta", "torque_diagram"]\n', HEAD)
    override(tmp_path, "*,1a,drop")
    grade(tmp_path, {MILA: {"1b": "1"}}, options=["--strict"])
