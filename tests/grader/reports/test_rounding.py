"""No printed figure stands on the other side of a grade's boundary."""

import random
from fractions import Fraction

import openpyxl
import pytest

from engine.numbers import points_text
from generator.record.model import Grading
from grader.rounding import percent_text, shown_points
from tests.support.exams import FIXED, generate, grade, rows, run
from tests.support.pdf import needs_poppler, pdf_text

BOUNDS = [Fraction(bound) for bound in ("0", "51", "61", "66.67", "81", "91", "100")]
GRADING = Grading(scale=tuple((str(bound), bound) for bound in BOUNDS))


@pytest.mark.parametrize(
    ("points", "maximum", "printed"),
    [
        ("50.9967", 100, "50.99"),
        ("90.995", 100, "90.99"),
        ("99.999", 100, "99.99"),
        ("51", 100, "51"),
        ("54.9967", 100, "55"),
        ("6.373", "12.49", "6.37"),
        ("6.3745", "12.497", "6.38"),  # 51 % is 6.3735
        ("275/3", "275/3", "91.67"),
    ],
)
def test_points_round_to_the_nearest_figure_of_the_same_grade(points, maximum, printed):
    assert points_text(shown_points(Fraction(points), Fraction(maximum), GRADING)) == printed


@pytest.mark.parametrize(("percent", "printed"), [("50.9967", "50.9"), ("66.68", "66.68"), ("200/3", "66.6")])
def test_a_percentage_takes_another_place_only_to_keep_its_grade(percent, printed):
    assert percent_text(Fraction(percent), GRADING) == printed


def test_whoever_divides_the_printed_figures_finds_the_grade_that_was_earned():
    draw = random.Random(1)
    for _ in range(1500):
        maximum, bound = Fraction(draw.randint(30, 600), draw.choice((1, 3, 7))), draw.choice(BOUNDS[1:])
        points = min(maximum, maximum * bound / 100 + Fraction(draw.randint(-30, 30), 3000))
        total, most = (Fraction(points_text(n)) for n in (shown_points(points, maximum, GRADING), maximum))
        reached = 100 * points / maximum >= bound
        assert (100 * total / most >= bound) == reached
        assert (Fraction(percent_text(100 * points / maximum, GRADING)) >= bound) == reached
        assert abs(total - points) <= Fraction(1, 40)


@needs_poppler
def test_a_total_just_under_the_pass_mark_is_under_it_in_every_file(tmp_path):
    generate(tmp_path, FIXED.replace("points = 8", "points = 92"))
    grade(tmp_path, {"1/2024": {"1a": "1000", "1b": "14583"}})
    folder, results = tmp_path / "print", tmp_path / "print/results"
    (folder / "overrides.csv").write_text("student,part,points\n1/2024,1c,4.9967\n", encoding="utf-8")
    assert "-> 50.99 (grade 5)" in run("grade", folder, tmp_path / "typed.csv", "--pdf", "typst").output
    first = rows(results / "scores.csv")[0]
    assert (first["total"], first["percent"], first["problem_1"]) == ("50.99", "50.9", "50.99")
    cells = [cell.value for cell in openpyxl.load_workbook(results / "scores.xlsx").worksheets[0][2]]
    assert cells[4:9] == [50.99, 100, 50.9, 5, 50.99]
    assert (results / "report.html").read_text(encoding="utf-8").count(">50.99<") == 4  # with mean and median
    assert "50.99 50.9 5" in pdf_text(results / "results.pdf")
    feedback = pdf_text(results / "feedback/1-2024.pdf")
    assert ("50.99 / 100" in feedback, "50.99 / 92" in feedback, "51 /" in feedback) == (True, True, False)
    for platform in ("moodle-grades", "canvas-grades"):
        run("export", folder, "--to", platform)
        assert rows(folder / f"export/{platform}.csv")[-1]["Trial"] == "50.99"
