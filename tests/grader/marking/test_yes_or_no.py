"""A yes/no part, from the problem's file to the marks."""

import json

import pytest

import kolokvijum
from engine.problems.fairness.draws import draw
from generator.record.problem_files import load_problem_file
from grader.reading import read_answer
from grader.submission import Name, Unreadable
from tests.support.exams import HEAD, generate, grade, rows, run
from tests.support.own_problems import lever
from tests.support.records import part

TIE = """
from kolokvijum.authoring import between, problem

@problem("own.tie", "Tie")
def tie(p):
    F = p.given("F", between(5000, 30000, step=10), "N", "Force")
    A = p.given("A", between(70, 130), "mm^2", "Area")
    R_e = p.given("R_e", 240, "MPa", "Yield strength")
    S_req = p.given("S_req", 1.5, "", "Required safety")
    p.say("A tie with {A} and {R_e} carries {F}. It needs {S_req}.")
    sigma = p.step("sigma", F / A, "MPa", "Stress", ask=1)
    S = p.step("S", R_e / sigma, "", "Safety", ask=1)
    p.step("safe", S >= S_req, "", "Is it safe?", ask=1)
"""
# 200 MPa, so S = 1.2, which is not safe.
UNSAFE = '[[problem]]\nfile = "tie.py"\npoints = 3\nset = { F = 20000, A = 100 }\n'


@pytest.fixture
def tie(tmp_path):
    (tmp_path / "tie.py").write_text(TIE, encoding="utf-8")
    return tmp_path / "tie.py"


@pytest.mark.parametrize(
    ("typed", "meaning"),
    [
        *((text, "yes") for text in ("yes", "Yes.", "Y", "DA", "да", "TRUE", "jeste", "Yes, it is safe")),
        *((text, "no") for text in ("no", "Ne", "не", "НЕ!", "nije", "No (S < 1.5)", "Ne, nije bezbedno")),
        *((text, None) for text in ("maybe", "no idea", "ne znam", "da/ne", "yes, no", "1", "n/a", "safe")),
        *((text, None) for text in ("Yes, it isn't", "yes or no", "no, but maybe")),
    ],
)
def test_only_a_plain_yes_or_no_is_read(typed, meaning):
    reading = read_answer(typed, part(kind="yes-no", unit="", choices=("yes", "no")), ".")
    assert reading == Name(meaning) if meaning else isinstance(reading, Unreadable)


def test_the_key_shows_the_comparison_with_its_numbers(tie):
    words = ("solve", tie, "--set", "F=20000", "--set", "A=100")
    assert json.loads(run(*words, "--json").stdout)["steps"]["safe"]["value"] is False
    assert "S = 1.2 < S_req = 1.5 ⇒ no" in run(*words).stdout


def test_a_verdict_follows_from_the_students_own_figures(tie, tmp_path):
    generate(tmp_path, UNSAFE, HEAD + 'language = "sr-Cyrl"\n')
    assert {row["value"] for row in rows(tmp_path / "print/key.csv") if row["part"] == "1c"} == {"no"}
    assert json.loads((tmp_path / "print/exam.json").read_text(encoding="utf-8"))["format"] == 2
    answers = {
        "1/2024": {"1a": "200", "1b": "1.2", "1c": "не"},
        "2/2024": {"1a": "100", "1b": "2.4", "1c": "da"},
        "3/2024": {"1a": "200", "1b": "1.2", "1c": "yes"},
    }
    _, marks = grade(tmp_path, answers)
    assert [marks[student, "1c"]["verdict"] for student in answers] == ["correct", "follow-through", "wrong"]
    assert marks["1/2024", "1c"]["expected"] == "no"


def test_an_exam_with_nothing_new_keeps_the_first_format(tmp_path):
    generate(tmp_path)
    assert json.loads((tmp_path / "print/exam.json").read_text(encoding="utf-8"))["format"] == 1


def test_both_verdicts_are_dealt_and_none_is_within_the_tolerance_of_its_limit(tie):
    problem = load_problem_file(tie)
    safeties = [240 * each["A"] / each["F"] for each, _ in (draw(problem, str(n), {}) for n in range(150))]
    assert 50 < sum(safety >= 1.5 for safety in safeties) < 100
    assert min(abs(safety / 1.5 - 1) for safety in safeties) >= 0.02


@pytest.mark.parametrize(
    ("comparison", "printed"),
    [
        ("M <= 250", "M = 200 N·m ≤ 250 N·m ⇒ yes"),
        ('F * a > constant(0.3, "kN*m")', "0.2 kN·m ≤ 0.3 kN·m ⇒ no"),
        ("(M > 100) & (a < 50)", "M = 200 N·m > 100 N·m; a = 100 mm ≥ 50 mm ⇒ no"),
    ],
)
def test_any_comparison_is_printed_with_the_relation_that_holds(tmp_path, comparison, printed):
    file = lever(tmp_path, f'p.step("ok", {comparison}, "", "Will it do?", ask=1)')
    assert printed in run("solve", file, "--set", "F=2000", "--set", "a=100").stdout


@pytest.mark.parametrize(
    ("line", "words"), [('M.value > 1, ""', "without .value"), ('M > 1, "mm"', "cannot be in mm")]
)
def test_a_malformed_verdict_is_refused_with_its_line(tmp_path, line, words):
    with pytest.raises(kolokvijum.KolokvijumError, match=f"line 9.*{words}"):
        kolokvijum.solve(lever(tmp_path, f'p.step("ok", {line}, "Will it do?")'))


def test_the_audit_says_what_guessing_earns_and_finds_no_fault(tie):
    said = run("check", tie, "--draws", "40", "--pdf", "none").stdout
    assert "guessing earns" in said
    assert "no faults, no warnings" in said


def test_a_limit_that_is_just_met_on_paper_is_met(tie):
    assert kolokvijum.solve(tie, {"R_e": 0.3, "F": 20, "A": 100})["safe"] is True  # 0.3 / 0.2 = 1.5
