"""The figures of the class report, against values worked by hand."""

from dataclasses import replace
from fractions import Fraction

import pytest

from generator.record.model import FrozenProblem, Grading, Question, Source
from grader.reports.class_figures import distribution, problem_figures
from grader.results import Mark, Results, Score
from tests.support.records import part, record

PARTS = (part("1a", points=1), part("1b", points=9))
EXAM = replace(record(), questions=(Question(Fraction(10), {"x": Source(PARTS), "y": Source(PARTS)}),))


def score(first, second, problem="x", verdict="override"):
    sheet = replace(EXAM.variants[0], problems=(FrozenProblem(problem, {}, {}),))
    marks = (Mark(PARTS[0], verdict, Fraction(first)), Mark(PARTS[1], "override", Fraction(second)))
    total = Fraction(first) + Fraction(second)
    return Score("id", "", sheet, "graded", Fraction(10), (marks,), total, total * 10)


def first_parts(*scores):
    return [problem.parts[0] for problem in problem_figures(Results(EXAM, scores, (), problems=[{}]))]


def test_discrimination_correlates_a_part_with_the_rest_of_the_exam():
    # Σdx·dy = 3, Σdx² = 1.2 and Σdy² = 10, so r = 3/√12.
    (figures,) = first_parts(score(0, 1), score(0, 2), score(1, 3), score(1, 4), score(1, 5))
    assert figures.difficulty == 60
    assert figures.discrimination == pytest.approx(0.8660254)


def test_a_part_has_no_discrimination_if_the_rest_is_the_same_for_all():
    (figures,) = first_parts(*(score(Fraction(n, 7), Fraction(1, 3)) for n in range(7)))
    assert figures.discrimination is None


def test_answers_under_review_do_not_make_a_part_look_missed():
    (figures,) = first_parts(score(1, 0), *[score(0, 0, verdict="review")] * 9)
    assert (figures.difficulty, figures.nearly_all_missed) == (100, False)


def test_the_problems_of_a_pool_are_judged_apart():
    easy, hard = first_parts(*[score(1, 0, "x"), score(0, 0, "y")] * 3)
    assert (easy.nearly_all_missed, hard.nearly_all_missed) == (False, True)


def test_a_score_on_a_boundary_is_in_the_higher_grade_and_one_just_short_is_not():
    scale = (("fail", Fraction(0)), ("pass", Fraction(51)), ("perfect", Fraction(100)))
    scores = (score(0, 0), score(0, "5.099"), score(0, "5.1"), score(1, "8.99"), score(1, 9))
    bands = distribution(Results(replace(EXAM, grading=Grading(scale=scale)), scores, ()))
    assert [(band.students, band.failing) for band in bands] == [(2, True), (2, False), (1, False)]
