"""Steps that may be zero, have a tolerance of their own, repeat with a period, or are temperatures."""

import pytest

import kolokvijum
from engine.authoring import atan2, problem
from tests.support.exams import generate, grade, run

JOINT = """
from kolokvijum.authoring import atan2, constant, cos, problem

@problem("own.joint", "Joint")
def joint(p):
    F = p.given("F", 40, "kN", "Force")
    H = p.given("H", -30000, "N", "Pull", signed=True)
    T_0 = p.given("T_0", -20, "degC", "Cold", signed=True)
    dT = p.given("dT", 20, "K", "Warming")
    p.say("{F}, {H}, {T_0}, {dT}.")
    N = p.step("N", F * cos(constant(90, "deg")), "kN", "Post", ask=1, zero=True, tolerance="0.05 kN")
    p.step("M", 2 * N, "kN", "Twice that", ask=1, zero=True)
    R = p.step("R", F + N, "kN", "Reaction", ask=1, zero=True, tolerance=["2%", "0.05 kN"])
    p.step("Q", R / 2, "kN", "Half", ask=1, zero=True)
    p.step("phi", atan2(F, H) / 2, "deg", "Angle", ask=1, signed=True, tolerance="1 deg", period="180 deg")
    p.step("T", T_0 + dT, "degC", "Warm", ask=1, signed=True, zero=True, tolerance="0.5 K")
"""
USES = '[[problem]]\nfile = "joint.py"\npoints = 6\n'


def issued(folder, more=""):
    (folder / "joint.py").write_text(JOINT, encoding="utf-8")
    assert not generate(folder, USES + more).stderr
    return folder


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    return issued(tmp_path_factory.mktemp("joint"))


def verdicts(folder, **cells):
    _, details = grade(folder, {"1/2024": {f"1{letter}": cell for letter, cell in cells.items()}})
    return [details["1/2024", f"1{letter}"]["verdict"] for letter in cells]


# The point (-30, 40) lies at 126.87°, and half of that is 63.43°.
@pytest.mark.parametrize(
    ("letter", "right", "wrong"),
    [
        ("a", ["0", "-0", "0,05", "-40 N"], ["0.06", "1"]),
        ("b", ["0", "0.0"], ["0.1"]),
        ("c", ["40.8", "39.2"], ["40.9", "0"]),
        ("e", ["63.4", "64.4°", "243.4", "-116.6", "4.249 rad"], ["64.5", "153.4", "-63.4", "1e30"]),
        ("f", ["0", "0 °C", "-0.5", "273.15 K"], ["0.6", "40"]),
    ],
)
def test_an_answer_is_right_within_the_steps_own_tolerance(exam, letter, right, wrong):
    found = {cell: verdicts(exam, **{letter: cell})[0] for cell in right + wrong}
    assert found == dict.fromkeys(right, "correct") | dict.fromkeys(wrong, "wrong")


def test_a_wrong_force_is_followed_through_but_a_row_of_zeros_is_not(exam):
    assert verdicts(exam, a="5", b="10", c="45") == ["wrong", "follow-through", "follow-through"]
    assert verdicts(exam, c="0", d="0") == ["wrong", "wrong"]


def test_a_right_zero_is_what_the_next_part_follows_from(exam):
    assert verdicts(exam, a="0", c="45") == ["correct", "wrong"]


def test_the_exams_tolerance_for_a_part_goes_first_and_keeps_the_period(tmp_path):
    issued(tmp_path, 'tolerance = { N = "0.5 kN", phi = "3 deg" }\n')
    assert verdicts(tmp_path, a="0.4", e="246") == ["correct", "correct"]


def test_the_sheet_states_the_tolerances_and_the_period(exam):
    sheets = (exam / "print/sheets.tex").read_text(encoding="utf-8")
    assert "For 1a, the tolerance is" in sheets
    assert "For 1e, results that differ by a multiple of" in sheets


def test_moodle_takes_an_angle_a_period_away(exam):
    run("export", exam / "print", "--to", "moodle-xml")
    (file,) = (exam / "print/export").glob("*.xml")
    assert "~=-116.5650512:1" in file.read_text(encoding="utf-8")


def test_terms_that_cancel_give_a_true_zero(exam):
    assert kolokvijum.solve(exam / "joint.py")["N"] == 0


@pytest.mark.parametrize(("y", "x", "angle"), [(1, 1000, 45), (0, -5, 180), (-2, 0, -90), (0, 0, 0)])
def test_atan2_knows_the_quadrant_and_converts_its_sides(y, x, angle):
    @problem("own.angle", "Angle")
    def direction(p):
        down = p.given("down", -y, "m", "Down", signed=True, zero=True)
        across = p.given("across", x, "mm", "Across", signed=True, zero=True)
        p.step("phi", atan2(-down, across), "deg", "Angle", signed=True, zero=True)

    assert kolokvijum.solve(direction)["phi"] == pytest.approx(angle)


@pytest.mark.parametrize(
    ("right", "wrong", "words"),
    [
        ('"1 deg"', '"1 mm"', "line 15"),
        ('"180 deg"', '"0 deg"', "not positive"),
        ("atan2(F, H)", "atan2(F, dT)", "cannot be added or compared"),
    ],
)
def test_a_malformed_step_is_refused_with_its_place(tmp_path, right, wrong, words):
    (tmp_path / "joint.py").write_text(JOINT.replace(right, wrong), encoding="utf-8")
    assert words in generate(tmp_path, USES, status=1).stderr
