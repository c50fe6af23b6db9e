"""The bank's signed results may be answered with a direction, as its sheets define them."""

import pytest

from tests.support.exams import generate, grade, rows

UP, RIGHT, DOWN = ("↑", "↓"), ("to the right", "←"), ("down", "up")
BENDING = ("sagging", "hogging")


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        ("axial.heated-bar", {"u": RIGHT}),
        ("truss.joints", {"A_x": RIGHT, "A_y": UP, "B_y": UP}),
        ("stress.plane", {"phi": ("anticlockwise", "clockwise")}),
        ("beam.overhang", {"R_A": UP, "R_B": UP, "M_B": BENDING, "M_span": BENDING}),
        ("beam.propped", {"w_0": DOWN, "w_P": DOWN, "R_A": UP, "R_B": UP, "M_A": BENDING, "M_P": BENDING}),
    ],
)
def test_a_magnitude_with_its_direction_is_right_and_with_the_opposite_one_wrong(tmp_path, problem, words):
    generate(tmp_path, f'[[problem]]\nid = "{problem}"\nask = {list(words)}\n[grading]\nfollow_through = 0\n')
    answers = {"1/2024": {}, "2/2024": {}}
    for row in rows(tmp_path / "print/key.csv"):
        if row["student"] in answers:
            value, is_wrong = float(row["value"]), row["student"] == "2/2024"
            answers[row["student"]][row["part"]] = (
                f"{abs(value):.4g} {words[row['step']][(value < 0) ^ is_wrong]}"
            )
    _, marks = grade(tmp_path, answers)
    for student, verdict in zip(answers, ("correct", "wrong"), strict=True):
        assert [marks[student, label]["verdict"] for label in answers[student]] == [verdict] * len(words)
