"""Statements that follow the parts asked, with a table of givens and a list of rules."""

import pytest

from tests.support.exams import generate, run
from tests.support.own_problems import lever

STRESS = (
    'W = p.given("W", between(1000, 9000), "mm^3", "Section modulus")',
    'p.say("Its section modulus is {W}.", apart=True, needed_for=["W"])',
    'p.say("It is made of steel.")',
    'p.rule("Neglect the shear.", needed_for=["sigma"])',
    'p.rule("Work in newtons.")',
    'sigma = p.step("sigma", M / W, "MPa", "Stress")',
    'p.step("twice", 2 * sigma, "MPa", "Doubled stress")',
)


def pages(folder, lines, ask):
    lever(folder, *lines)
    generate(folder, f'[[problem]]\nfile = "lever.py"\nask = ["{ask}"]\n')
    return [(folder / f"print/{name}.tex").read_text(encoding="utf-8") for name in ("sheets", "keys")]


@pytest.mark.parametrize(("ask", "needed"), [("M", False), ("sigma", True), ("twice", True)])
def test_a_sheet_has_what_its_parts_need_and_the_key_has_all_that_it_works_out(tmp_path, ask, needed):
    sheet, key = pages(tmp_path, STRESS, ask)
    for words in ("Its section modulus", "Neglect the shear"):
        assert (words in sheet) == needed
        assert words in key
    assert f"{1 + needed}.}}}}{{Work in newtons.}}" in sheet
    # The paragraph still starts afresh when its first sentence is left out.
    assert (r"\Paragraph{It is made of steel.}" in sheet) == (not needed)


def test_a_sentence_that_tells_a_needed_given_is_never_left_out(tmp_path):
    lines = [line.replace('needed_for=["W"]', 'needed_for=["twice"]') for line in STRESS]
    assert "Its section modulus" in pages(tmp_path, lines, "sigma")[0]


@pytest.mark.parametrize("narrow", [False, True])
def test_a_table_of_givens_drops_a_row_only_if_it_is_narrowed(tmp_path, narrow):
    lines = (STRESS[0], f"p.tabulate(F, W, narrow={narrow})", *STRESS[5:])
    sheet, _ = pages(tmp_path, lines, "M")
    assert "{Force}" in sheet
    assert ("{Section modulus}" in sheet) == (not narrow)


def test_the_bolt_rules_narrow_only_where_they_are_told_to(tmp_path):
    lines = (
        "mu, S_mu, xi_p = given_grip(p)",
        "state_grip(p, xi_p)",
        "adopt_thread(p, p.step('A', F / constant(50, 'MPa'), 'mm^2', 'Area'))",
    )
    sheet, _ = pages(tmp_path, lines, "M")
    assert "coefficient of friction" in sheet and "Adopt the smallest" in sheet


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('p.say("Hm.", needed_for=["MM"])', "there is no step 'MM'"),
        ('p.rule("Hm.", needed_for=[M])', "in quotes"),
        ("p.tabulate(M)", "only givens"),
    ],
)
def test_a_wrong_name_is_refused_with_its_line(tmp_path, line, message):
    error = run("solve", lever(tmp_path, line), status=1).stderr
    assert message in error and "line 9" in error


def test_check_finds_a_given_that_acts_through_a_branch_and_may_be_left_out(tmp_path):
    lines = (
        'shock = p.given("shock", one_of(True, False), "", "Shock")',
        'p.say("It is a shock." if shock else "It is steady.", shows=[shock], needed_for=["shock"])',
        'p.step("M_d", 2 * M if shock else M, "N*m", "Design moment", ask=1)',
    )
    report = run("check", lever(tmp_path, *lines), "--draws", 20, status=1).stdout
    assert 'Add "M_d" to needed_for' in " ".join(report.split())


def test_a_run_of_look_ups_is_one_table_in_the_key(tmp_path):
    generate(tmp_path, '[[problem]]\nid = "splice.beam"\nset = { section = "HEA 300" }\n')
    rows = [
        line
        for line in (tmp_path / "print/keys.tex").read_text(encoding="utf-8").splitlines()
        if "\\Row" in line
    ]
    assert any("Depth of the section" in row and "290" in row and "HEA 300" in row for row in rows)
    assert any("Allowable shear stress of the bolts" in row for row in rows)


def test_a_moodle_question_has_the_table_of_givens_and_the_rules(tmp_path):
    pages(tmp_path, (*STRESS, "p.tabulate(a)"), "sigma")
    run("export", tmp_path / "print", "--to", "moodle-xml")
    (file,) = (tmp_path / "print/export").glob("*.xml")
    question = file.read_text(encoding="utf-8")
    assert "2. Work in newtons." in question and "Arm" in question


def test_a_questions_heading_is_not_boxed_alone_so_it_stays_with_the_question(tmp_path):
    generate(tmp_path, '[[problem]]\nquestion = "Why?"\nanswer = "Because."\n')
    key = (tmp_path / "print/keys.tex").read_text(encoding="utf-8")
    after = key[key.rindex("Problem 1") :]
    assert after.index("Why?") < after.index(r"\end{together}")
