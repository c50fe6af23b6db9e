"""Marks near a limit, under a tight tolerance, and after a declared mistake."""

from fractions import Fraction

import pytest

from engine.authoring import problem, round_up
from engine.language.languages import find_language
from generator.exam.parts import parts_of
from generator.record.solving import frozen
from kolokvijum.simulation import marked
from problem_bank import bank_problem
from tests.support.exams import DRAWN, generate, grade, run, sheets, write_exam

ENGLISH = find_language("en")
# R is 0.17 % under its limit with four columns.
CLOSE_SPLICE = """
[[problem]]
id = "splice.beam"
ask = ["k", "R"]

[problem.set]
section = "HEB 320"
steel = "S355"
load_case = "I"
bolt_class = "8.8"
flange_bolt = "M20"
web_bolt = "M12"
N = 175
V = 305
M = 230
eccentricity = true
"""
OWN = """
from kolokvijum.authoring import between, problem

@problem("own", "Own")
def own(p):
    F = p.given("F", between(2000, 9000, step=10), "N", "Force")
    A = p.given("A", between(21, 90), "mm^2", "Area")
    p.say("A rod with {A} carries {F}.")
    sigma = p.step("sigma", F / A, "MPa", "Stress", ask=1)
"""


def marks(subject, givens, ask, *cells):
    parts = parts_of(subject, 1, Fraction(10), ENGLISH, ask)
    answers = {part.label: cell for part, cell in zip(parts, cells, strict=True)}
    return marked(subject, frozen(subject, subject.solve(givens)), parts, answers)


def notes(mark):
    return [ENGLISH.plain(note) for note in mark.diagnosis]


@problem("rivets", "Rivets")
def rivets(p):
    z_req = p.step("z_req", p.given("F", 21, "kN", "") / p.given("F_1", 3, "kN", ""), "", "")
    z = p.step("z", round_up(z_req), "", "")
    p.mistake(z, 2 * z, "Counts both sides.")


@pytest.mark.parametrize(
    ("force", "quotient", "adopted", "verdict"),
    [
        (21, "7", "8", "wrong"),
        (21, "7.00", "8", "wrong"),
        (20.9, "7.0", "8", "wrong"),  # 6.967
        (21.1, "7.0", "7", "follow-through"),  # 7.033, but the written value gives 7
        (21.1, "7.0", "8", "correct"),
        (20.7, "7.0", "8", "follow-through"),  # 6.9 does not round to 7.0, so this may have been 7.04
    ],
)
def test_after_the_key_as_rounded_only_two_sizes_are_right(force, quotient, adopted, verdict):
    assert marks(rivets, {"F": force}, ["z_req", "z"], quotient, adopted)[1].verdict == verdict


def test_the_neighbouring_size_on_a_close_sheet_waits_for_the_instructor(tmp_path):
    assert "'k' hangs on a rounding edge" in generate(tmp_path, CLOSE_SPLICE).output
    answers = {"1/2024": {"1a": 5}, "2/2024": {"1a": 3}, "3/2024": {"1a": 6}}
    details = grade(tmp_path, answers, status=None)[1]
    assert [details[student, "1a"]["verdict"] for student in answers] == ["review", "wrong", "wrong"]
    (tmp_path / "print/overrides.csv").write_text("student,part,points\n1/2024,1a,5\n", encoding="utf-8")
    assert grade(tmp_path, answers)[1]["1/2024", "1a"]["verdict"] == "override"


@pytest.mark.parametrize(("design", "verdict"), [("140", "correct"), ("281", "review"), ("143.5", "wrong")])
def test_the_other_branch_of_a_close_sheet_goes_to_review(design, verdict):
    @problem("branch", "Branch")
    def branch(p):
        x = p.step("x", p.given("a", 75, "", "") / 7, "", "")  # 10.714
        y = p.step("y", p.given("b", 170, "", "") / 13, "", "")  # 13.077, and with 13.1 the load is 140.36
        p.step("design", x * y * (2 if x * y > 140.2 else 1), "", "")

    assert marks(branch, {}, ["design"], design)[0].verdict == verdict


@pytest.mark.parametrize("earlier", [("1200", "800"), ("1200", ""), ("", "")])
def test_a_declared_mistake_is_named_whatever_was_answered_before(earlier):
    givens = {"F": 4, "l": 300, "e": 200, "sigma_allow": 100, "hypothesis": "tresca"}
    mark = marks(bank_problem("torsion.bending"), givens, ["M_b", "T", "M_eq"], *earlier, "2000")[2]
    assert notes(mark) == ["Matches adding the bending moment and the torque."]


def test_a_declared_mistake_is_worked_from_the_students_own_wrong_answer():
    givens = {"F": 4, "l": 300, "e": 200, "sigma_allow": 100, "hypothesis": "tresca"}
    mark = marks(bank_problem("torsion.bending"), givens, ["M_b", "T", "M_eq"], "3170", "800", "3970")[2]
    assert notes(mark) == ["Matches adding the bending moment and the torque."]


def test_a_declared_mistake_of_a_count_is_named():
    assert notes(marks(rivets, {}, ["z_req", "z"], "7", "14")[1]) == ["Counts both sides."]


@pytest.mark.parametrize(
    ("name", "diameter", "note"),
    [("d", False, "Matches halving d."), ("b", True, "Matches taking the radius for the diameter b.")],
)
def test_a_diameter_is_known_by_its_declaration_and_not_by_its_name(name, diameter, note):
    @problem("cube", "Cube")
    def cube(p):
        p.step("W", p.given(name, 14, "mm", "", diameter=diameter) ** 3, "mm^3", "")

    assert notes(marks(cube, {}, ["W"], "343")[0]) == [note]


def sheet_text(folder, body):
    generate(folder, body)
    return " ".join(
        (folder / "print/sheets.tex")
        .read_text(encoding="utf-8")
        .replace("\\%", "%")
        .replace("~", " ")
        .split()
    )


@pytest.mark.parametrize(
    ("tolerance", "figures"), [("5%", 3), ("2%", 3), ("1%", 4), ("0.2%", 4), ("0.1%", 5)]
)
def test_a_sheet_asks_for_the_figures_that_its_tolerance_needs(tmp_path, tolerance, figures):
    assert f"least {figures} significant" in sheet_text(tmp_path, f'{DRAWN}tolerance = "{tolerance}"\n')


def test_a_sheet_states_the_general_tolerance_and_each_other_one(tmp_path):
    text = sheet_text(tmp_path, DRAWN + 'tolerance = { F_p = "5%", A_req = "0.01 mm^2" }\n')
    assert "within 2 % of the exact one" in text
    assert "For 1b, the tolerance is 5 %." in text
    assert "For 1c, the tolerance is " in text
    assert "least 3 significant" not in text


def own_exam(folder, lines, section=""):
    (folder / "own.py").write_text(OWN + "".join(f"    {line}\n" for line in lines), encoding="utf-8")
    return f'[[problem]]\nfile = "own.py"\n{section}\n'


def checked(folder, body):
    return " ".join(run("check", write_exam(folder, body), "--draws", 60, "--pdf", "none").stdout.split())


def test_draws_are_vetted_for_a_tight_tolerance(tmp_path):
    lines = ['p.step("rest", sigma - 0.9 * F / A, "MPa", "Rest", ask=1)']
    body = own_exam(tmp_path, lines, 'tolerance = "0.2%"')
    generate(tmp_path, body, head='title = "T"\nseed = 1\nvariants = 60\n')
    for sheet in sheets(tmp_path).values():
        exact = sheet["problems"][0]["steps"]["sigma"]["value"]
        assert float(f"{exact:.4g}") - 0.9 * exact == pytest.approx(0.1 * exact, rel=0.002)
    assert "no faults" in checked(tmp_path, body)


def test_fixed_givens_get_more_figures_where_the_usual_ones_are_too_few(tmp_path):
    # 2345 / 21 is 111.667. With four figures the rest is 1.150 for 1.117; with five, 1.120.
    lines = ['p.step("rest", sigma - 0.99 * F / A, "MPa", "Rest", ask=1)']
    body = own_exam(tmp_path, lines, 'tolerance = "1%"\nset = { F = 2345, A = 21 }')
    assert "least 5 significant" in sheet_text(tmp_path, body)


@pytest.mark.parametrize(("tolerance", "warned"), [("2%", True), ("0.5%", False)])
def test_check_warns_of_a_mistake_that_lands_inside_the_tolerance(tmp_path, tolerance, warned):
    body = own_exam(tmp_path, ['p.mistake(sigma, 1.01 * F / A, "Too much.")'], f'tolerance = "{tolerance}"')
    assert ("inside the tolerance of 'sigma' in 100% of the variants" in checked(tmp_path, body)) == warned


def test_an_authors_reason_is_reported_as_written(tmp_path):
    body = own_exam(tmp_path, ['p.prefer(sigma < 200, "the stress reaches the yield strength")'])
    assert "the stress reaches the yield strength" in checked(tmp_path, body)
