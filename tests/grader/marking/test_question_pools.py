"""Typed questions in pools, and refusals that name their place."""

import pytest

import kolokvijum
from engine.errors import KolokvijumError
from engine.language.languages import find_language
from engine.language.text import Text
from engine.problems.calculation import Calculation
from tests.support.exams import rows

HEAD = 'title = "Trial"\nseed = 7\nvariants = 8\n[[problem]]\npoints = 4\n'
ENDS = '[[problem.pool]]\nquestion = "Which ends?"\nright = "Fixed"\nwrong = ["Pinned", "Free"]\n'
STEEL = '[[problem.pool]]\nquestion = "Which property?"\nright = "Modulus"\nwrong = ["Density"]\n'


def issue(folder, text, pdf="none"):
    (folder / "exam.toml").write_text(HEAD + text, encoding="utf-8")
    kolokvijum.generate(folder / "exam.toml", folder / "print", pdf=pdf)
    return rows(folder / "print/key.csv")


def test_each_student_is_marked_on_the_question_that_the_pool_dealt(tmp_path):
    key = issue(tmp_path, ENDS + STEEL)
    assert len({row["problem"] for row in key}) == 2
    words = {"Fixed": "Modulus", "Modulus": "Fixed"}
    for word in words:
        lines = [f"{n}/25,{row['variant']},{word}" for n, row in enumerate(key, 1)]
        (tmp_path / "a.csv").write_text("\n".join(["student,variant,1a", *lines]))
        kolokvijum.grade(tmp_path / "print", [tmp_path / "a.csv"], pdf="none")
        words[word] = [row["verdict"] for row in rows(tmp_path / "print/results/details.csv")]
    assert {*zip(*words.values(), strict=True)} == {("correct", "review"), ("review", "correct")}


def test_rekey_corrects_one_question_of_a_pool_whatever_their_order(tmp_path):
    before = issue(tmp_path, ENDS + STEEL)
    corrected = STEEL.replace('"Modulus"\nwrong = ["Density"]', '"Density"\nwrong = ["Modulus"]')
    (tmp_path / "exam.toml").write_text(HEAD + corrected + ENDS)
    kolokvijum.rekey(tmp_path / "print", pdf="none")
    pairs = list(zip(before, rows(tmp_path / "print/key.csv"), strict=True))
    changed = [(old["problem"], old["value"] + new["value"]) for old, new in pairs if old != new]
    (problem,) = {problem for problem, _ in changed}
    assert {letters for _, letters in changed} <= {"AB", "BA"}
    assert len(changed) == sum(row["problem"] == problem for row in before)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (ENDS + ENDS, "problem 1, pool entry 2: this question comes twice"),
        (ENDS + "[[problem.pool]]\n", "pool entry 2: it is empty"),
        (ENDS + STEEL + "points = 3\n", "pool entry 2: unknown key 'points'. Move it up"),
        (ENDS.replace('"Fixed"', "5"), "pool entry 1, right: 5 cannot be used"),
        (ENDS.replace('"Pinned"', '"fixed"'), "pool entry 1: the option 'fixed' comes twice"),
        ("pool = [5]", "problem 1, pool: 5 cannot be used"),
        ('question = "Why?"\noptions = ["a"]', "unknown key 'options'. Give the right option as right"),
    ],
)
def test_a_malformed_question_is_refused_with_its_place(tmp_path, text, message):
    with pytest.raises(KolokvijumError, match=message):
        issue(tmp_path, text)


def test_an_unknown_command_is_refused_with_its_place_in_the_exam_file(tmp_path):
    text = ENDS + "[[problem]]\nquestion = 'Which?'\nright = '$\\sigma$'\nwrong = ['$2.5 \\sigmaa$']"
    with pytest.raises(KolokvijumError, match=r"exam.toml, problem 2, wrong: the maths .*sigmaa"):
        issue(tmp_path, text, pdf="typst")


@pytest.mark.parametrize(
    ("code", "factor", "word"), [("en", 2, "yes"), ("en", 1, "no"), ("sr-Cyrl", 1, "не")]
)
def test_a_yes_or_no_in_a_sentence_is_a_word_of_the_language(code, factor, word):
    p = Calculation()
    safe = p.step("safe", p.given("S", factor, "", "Safety factor") >= 1.5, "", "Is it safe?")
    assert find_language(code).plain(Text("{safe}", safe=safe)) == word
