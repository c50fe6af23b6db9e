"""Verdicts on an exam whose key is that of the course notes; see FIXED."""

import pytest

from tests.support.exams import FIXED, USES_OWN, generate, grade, rows, run

ONE_PERCENT = '[grading]\ntolerance = "1%"\n'
RIGHT = {
    "1a": 1000,
    "1b": 14583,
    "1c": 37.98,
    "1d": "M10",
    "2a": 214.3,
    "2b": 4.6,
    "3a": "-37/6",
    "3b": -0.0232,
}


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    folder = tmp_path_factory.mktemp("exam")
    generate(folder, ONE_PERCENT + FIXED)
    return folder


def marks(folder, cells):
    details = grade(folder, {"1/2024": cells})[1]
    return {label: details["1/2024", label] for label in cells}


def verdicts(folder, cells):
    return [mark["verdict"] for mark in marks(folder, cells).values()]


def score(folder):
    return rows(folder / "print/results/scores.csv")[0]


@pytest.mark.parametrize(
    ("cell", "verdict"),
    [
        ("1010", "correct"),
        ("990", "correct"),
        ("1,01 kN", "correct"),
        ("1010.01", "wrong"),
        ("989.99", "wrong"),
    ],
)
def test_the_edge_of_the_tolerance_is_inside(exam, cell, verdict):
    assert verdicts(exam, {"1a": cell}) == [verdict]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        # Forgetting z doubles everything, and 75.95 mm² needs M12.
        (
            {"1a": 2000, "1b": 29166.7, "1c": 75.95, "1d": "M12"},
            "wrong follow-through follow-through follow-through",
        ),
        ({"1a": 2000, "1b": 14583, "1c": 37.98}, "wrong correct correct"),
        ({"1a": 2000, "1b": "", "1c": 75.95}, "wrong blank follow-through"),
        ({"1a": 2000, "1b": 20000}, "wrong wrong"),
        ({"1a": 0, "1b": 0, "1c": 0, "1d": "M3"}, "wrong wrong wrong wrong"),
        ({"1a": -1000, "1b": -14583}, "wrong wrong"),
        ({"3a": 6.17, "3b": 0.0232}, "wrong follow-through"),
        # No thread carries this, which spoils the thread alone.
        ({"1a": 1e6, "1b": 14583333, "1d": "M36"}, "wrong follow-through wrong"),
        # Invented numbers do not pay, unless the slip is known or another part shows real work.
        ({"1c": 1, "1d": "M3"}, "wrong review"),
        ({"1a": 1000, "1c": 1, "1d": "M3"}, "correct wrong follow-through"),
        ({"1c": 379.8, "1d": "M27"}, "wrong follow-through"),
        # 58.3 mm² is within the allowance of M10, and 84 may be up to 84.5, past M12.
        ({"1a": 1000, "1c": 58.3, "1d": "M12"}, "correct wrong follow-through"),
        ({"1a": 1000, "1c": 84, "1d": "M14"}, "correct wrong follow-through"),
        ({"1a": 1000, "1c": "84.0", "1d": "M14"}, "correct wrong wrong"),
        ({"1a": "2000 or 3000", "1b": 29167, "2a": 5}, "review review wrong"),
        ({"1a": "2000 or 3000", "1b": 14583}, "review correct"),
        ({"1a": "2000 mm", "1b": 29167}, "wrong wrong"),
        ({"1b": "14.583", "1c": "37.98"}, "review correct"),
        ({"1b": "14.583", "1c": "37,98"}, "correct correct"),
        ({"1a": "2.000", "1b": "29166.7"}, "wrong follow-through"),
        ({"1a": "1e999", "1b": "1e-999", "1d": "M7"}, None),
    ],
)
def test_follow_through(exam, cells, expected):
    found = verdicts(exam, cells)
    assert found == expected.split() if expected else set(found) <= {"wrong", "review"}


def test_a_diameter_follows_from_any_value_that_rounds_to_the_students(tmp_path):
    generate(tmp_path, FIXED.replace('["k_theta", "theta"]', '["M_A", "D_req", "D"]'))
    found = [verdicts(tmp_path, {"3a": 1000, "3b": "35.0", "3c": size})[2] for size in (34, 35, 36, 37)]
    assert found == ["wrong", "follow-through", "follow-through", "wrong"]


REACTIONS = """
from kolokvijum.authoring import between, problem

@problem("own.beam", "Beam")
def beam(p):
    F = p.given("F", between(1000, 20000, step=100), "N", "Load")
    p.say("A beam carries {F}.")
    A = p.step("A", F / 4, "N", "Left reaction", ask=1)
    p.step("B", F - A, "N", "Right reaction", ask=1)
"""


def test_a_difference_follows_from_more_digits_than_were_written(tmp_path):
    (tmp_path / "rod.py").write_text(REACTIONS, encoding="utf-8")
    generate(tmp_path, USES_OWN + "set = { F = 12400 }\n")
    # 11900 stands for 11850 to 11950, which leave 450 to 550.
    found = [verdicts(tmp_path, {"1a": 11900, "1b": rest})[1] for rest in (440, 455, 545, 560)]
    assert found == ["wrong", "follow-through", "follow-through", "wrong"]
    assert verdicts(tmp_path, {"1a": "11900.0", "1b": 455}) == ["wrong", "wrong"]


def test_an_impossible_answer_does_not_spoil_a_part_that_follows_from_a_later_one(tmp_path):
    steps = """    B = p.step("B", F - A, "N", "Right reaction")
    C = p.step("C", B / 2, "N", "Force on one bolt", ask=1)
    p.step("D", 3 * C, "N", "Preload", ask=1)
"""
    (tmp_path / "rod.py").write_text(REACTIONS.rpartition("    p.step")[0] + steps, encoding="utf-8")
    generate(tmp_path, USES_OWN + "set = { F = 12400 }\n")
    assert verdicts(tmp_path, {"1a": 31000, "1b": 700, "1c": 2100}) == ["wrong", "wrong", "follow-through"]


def test_rounding_does_not_widen_the_tolerance_of_a_product(exam):
    # 2000 N leads to 29166.7 N, and 1 % more is 29458.3.
    found = [verdicts(exam, {"1a": 2000, "1b": preload})[1] for preload in (29458, 29459, 29500)]
    assert found == ["follow-through", "wrong", "wrong"]


@pytest.mark.parametrize(("share", "verdict", "points"), [(0.5, "follow-through", "1"), (0, "wrong", "0")])
def test_follow_through_earns_its_share(tmp_path, share, verdict, points):
    generate(tmp_path, f"[grading]\nfollow_through = {share}\n{FIXED}")
    mark = marks(tmp_path, {"1a": 2000, "1b": 29167})["1b"]
    assert (mark["verdict"], mark["points"]) == (verdict, points)


@pytest.mark.parametrize(
    ("label", "cell", "note"),
    [
        ("1b", 9722.2, "leaving out S_μ"),
        ("1b", 14.58, "power of ten"),
        ("1c", 30.4, "tensile strength"),
        ("1d", "M8", "rounding the size down"),
        ("2a", 429, "leaving out i"),
        ("3b", 0.0232, "sign"),
        ("3b", -1.33, "degrees for radians"),
    ],
)
def test_a_known_slip_is_named(exam, label, cell, note):
    assert note in marks(exam, {label: cell})[label]["note"]


def test_a_number_that_only_comes_near_a_slip_gets_no_note(exam):
    assert marks(exam, {"1b": 9800})["1b"]["note"] == ""


def test_an_amount_replaces_the_percentage_or_stands_beside_it(tmp_path):
    tolerances = 'points = 8\ntolerance = { F_s = "0.005 kN", F_p = ["0.1%", "500 N"] }'
    generate(tmp_path, FIXED.replace("points = 8", tolerances))
    assert verdicts(tmp_path, {"1a": 1005, "1b": 15083, "1c": 38.7}) == ["correct"] * 3
    assert verdicts(tmp_path, {"1a": 1005.1, "1b": 15400}) == ["wrong"] * 2


def test_scores_list_the_absent_without_failing_them(exam):
    grade(exam, {"1/2024": RIGHT, "2/2024": {"1a": "what"}}, options=["--strict"], status=3)
    scores = rows(exam / "print/results/scores.csv")
    assert [(row["status"], row["total"], row["percent"], row["grade"]) for row in scores] == [
        ("graded", "16", "100", "10"),
        ("review", "0", "0", "5"),
        ("absent", "", "", ""),
    ]
    (doubt,) = rows(exam / "print/results/review.csv")
    assert (doubt["student"], doubt["part"], doubt["answer"]) == ("2/2024", "1a", "what")
    assert "row 3" in doubt["reason"]


def overridden(folder, text, cells):
    (folder / "print/overrides.csv").write_text("student,part,points,answer,note\n" + text, encoding="utf-8")
    return marks(folder, cells)


def test_points_add_up_exactly_and_the_percentage_is_rounded_down(tmp_path):
    one = '[[problem]]\nid = "bolts.friction-size"\npoints = 10\nask = { F_s = 1, F_p = 6, A_req = 3 }\n'
    generate(tmp_path, "[grading]\nscale = { fail = 0, pass = 50, merit = 51 }\n" + one)
    overridden(tmp_path, "1/2024,1a,0.1,,\n1/2024,1b,4.1,,\n1/2024,1c,0.8,,\n", {"1a": 1})
    assert (score(tmp_path)["total"], score(tmp_path)["grade"]) == ("5", "pass")
    overridden(tmp_path, "1/2024,1b,5.096,,\n", {"1a": 1})
    assert (score(tmp_path)["percent"], score(tmp_path)["grade"]) == ("50.9", "pass")


def test_an_answer_read_by_the_instructor_is_graded_and_followed_like_any_other(tmp_path):
    generate(tmp_path, FIXED)
    found = overridden(tmp_path, "1/2024,1a,,2000,\n*,2a,2,,misprint\n", {"1a": "2OOO", "1b": 29167, "2a": 1})
    assert [mark["verdict"] for mark in found.values()] == ["wrong", "follow-through", "override"]
    assert "misprint" in found["2a"]["note"]
    assert score(tmp_path)["total"] == "4"


def test_a_drawing_waits_for_the_instructors_points(tmp_path):
    generate(tmp_path, FIXED.replace('["k_theta", "theta"]', '["torque_diagram", "M_A", "theta"]'))
    assert verdicts(tmp_path, {"3a": 1000, "3b": ""}) == ["correct", "review"]
    assert verdicts(tmp_path, {"3b": 2}) == ["review"]
    assert verdicts(tmp_path, {"3a": 1000, "3b": 1.33, "3c": -0.0232}) == ["correct", "manual", "correct"]
    assert score(tmp_path)["problem_3"] == "4"


def test_an_ambiguous_number_under_another_unit_is_not_marked_wrong(exam):
    # 1c shows a decimal point, but the key of 14583 N is 1458 daN.
    (exam / "form.csv").write_text("student;1c;1b [daN]\n1/2024;37.98;1.458\n", encoding="utf-8")
    run("grade", exam / "print", exam / "form.csv", "--pdf", "none")
    assert rows(exam / "print/results/details.csv")[1]["verdict"] == "review"


@pytest.mark.parametrize(
    ("thread", "verdict"), [("M12", "wrong"), ("M14", "follow-through"), ("M16", "wrong")]
)
def test_an_ambiguous_area_leads_only_to_the_thread_of_one_of_its_readings(exam, thread, verdict):
    # 100500 mm² is past the table. 100.5 mm² lies well between the areas of M12 and M14.
    assert verdicts(exam, {"1a": 1000, "1c": "100,500", "1d": thread})[2] == verdict
