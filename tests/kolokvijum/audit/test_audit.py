import re
from dataclasses import replace
from html.parser import HTMLParser

import pytest

from engine.language.languages import find_language
from generator.exam.loading import Candidate
from generator.record.problem_files import load_problem_file
from kolokvijum.audit import auditing, pages
from tests.support.exams import DRAWN, HEAD, run, write_exam
from tests.support.own_problems import lever
from tests.support.pdf import ENGINES

FIGURE = "d = Drawing(); d.line((0, 0), (40, 0))"
COIN = (
    'between(100, 9000), "N", "Force")\n    a = p.given("a", between(10, 900)',
    'one_of(100, 300), "N", "Force")\n    a = p.given("a", 50',
)


def check(*words, status=0, draws=40):
    return run("check", "--draws", draws, "--pdf", "none", *words, status=status).stdout


def findings(output, severity):
    return "\n".join(re.findall(rf"{severity}: (.*)", output))


def measured(output, pattern):
    return [float(number) for number in re.search(pattern, output).groups()]


def test_a_sound_problem_in_one_language_has_no_finding(tmp_path):
    output = check(lever(tmp_path, swap=('"Lever"', '"Полуга", language="sr-Cyrl"')))
    assert "100.0% of 40 draws" in output
    assert "Checked 1 problem: no faults, no warnings." in output


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (['p.step("x", F + a, "N", "X")'], "line 9: N and mm cannot be added"),
        (['p.mistake(M, F / a, "Divided.")'], "line 9: in the mistake for 'M', the formula gives N*mm^-1"),
        (['b = p.given("b", 3, "", "B")', 'p.step("x", b * F, "N", "X")'], "line 9: the given 'b' is used"),
        (['b = p.given("b", 3, "", "B")', 'p.step("x", b.value * F, "N", "X")'], "the given 'b' is used"),
        (
            ['b = p.given("b", one_of(True, False), "", "B")', 'p.step("x", F if b else F / 2, "N", "X")'],
            "'b' is used",
        ),
        (
            ['b = p.given("b", 3, "", "B")', 'p.say("{b:symbol}")', 'p.step("x", b * F, "N", "X")'],
            "'b' is used",
        ),
        (['p.say("It comes to {M}.")'], "'M' is asked, but the sheet prints its value"),
        (['p.say("It comes to {moment}.", moment=M)'], "'M' is asked, but the sheet prints its value"),
        (['if F > 5000: p.step("x", F / 2, "N", "X")'], "Some variants lack 'x'"),
        (['p.step("x", F, "N" if F > 5000 else "kN", "X")'], "another unit"),
        (
            [
                "lever.__dict__.setdefault('runs', itertools.count(10**6))",
                'p.step("x", F * next(lever.runs), "N", "X")',
            ],
            "'x' changes from one run to the next",
        ),
        (['p.step("x", F / 2, "N", "", ask=1)'], "line 9: 'x' is asked, but has no description"),
        (
            ['p.prefer(F < 0, "the force pushes")'],
            "none of 2000 draws is sound; in 2000 of them the force pushes",
        ),
        (['p.prefer(F < 115, "the force is large")'], "may find no variant for some student"),
        (
            [f"def figure(F): {FIGURE}; 1 / (F < 8000); return d.scene()", "p.figure(figure, F)"],
            "line 9: ZeroDivisionError",
        ),
        (['p.figure("lever.png")'], "line 9: the image"),
        (
            ['if F > 8000: p.step("x", F, "N", "X", symbol="x^1^2")', 'else: p.step("x", F, "N", "Y")'],
            "line 9: the maths",
        ),
    ],
)
def test_a_fault_is_named_and_fails_the_audit(tmp_path, lines, message):
    assert message in findings(check(lever(tmp_path, *lines), status=1), "Fault")


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (['p.given("b", between(1, 9), "", "B")'], "line 9: nothing depends on the given 'b'"),
        (['p.step("x", F, "kN", "X", ask=1)'], "'x' is asked, and equals the given 'F' in 100%"),
        (['p.step("x", round_up(a, to=800), "mm", "X", ask=9)'], "'x' is 800 in"),
        (['p.step("x", round_up(a, to=800), "mm", "X", ask=9)'], "Copying pays well"),
        (['p.prefer(F < 300, "the force is large")'], "would deal faster"),
        ([f'def figure(): {FIGURE}; d.label((20, 0), "F"); return d.scene()', "p.figure(figure)"], "'F' at"),
        (['p.say("中")'], "U+4E2D"),
    ],
)
def test_a_warning_is_named_and_passes_the_audit(tmp_path, lines, message):
    assert message in findings(check(lever(tmp_path, *lines)), "Warning")


def test_a_given_may_be_told_by_a_figure_or_by_a_printed_step(tmp_path):
    lines = [
        'b = p.given("b", 3, "", "B")',
        'c = p.given("c", 5, "", "C")',
        'x = p.step("x", b * F, "N", "X")',
    ]
    lines += ['p.say("{x}, on five bolts.", shows=[c])', 'p.step("y", x / c, "N", "Y", ask=1)']
    assert "no faults, no warnings" in check(lever(tmp_path, *lines))


@pytest.mark.parametrize("engine", ENGINES)
def test_an_unknown_command_is_found_in_a_rare_variant(tmp_path, engine):
    file = lever(tmp_path, r'if F > 8000: p.remark(r"Note $\nosuch{F}$.")')
    assert "line 9: the maths" in findings(check(file, "--pdf", engine, status=1), "Fault")


def test_rejections_are_counted_by_their_reason(tmp_path):
    output = check(lever(tmp_path, 'p.prefer(F <= 2325, "the force is large")'), draws=200)
    accepted, rejected = measured(output, r"accepted +(\S+)%.*\n +rejected +(\S+)%: the force is large")
    assert accepted == pytest.approx(25, abs=4)
    assert accepted + rejected == pytest.approx(100, abs=0.11)


@pytest.mark.parametrize("draws", [60, 200])
def test_two_possible_variants_are_two_in_a_class_and_copying_earns_half(tmp_path, draws):
    output = check(lever(tmp_path, swap=COIN), draws=draws)
    assert measured(output, r"distinct +(\S+)") == pytest.approx([2], abs=0.1)
    assert measured(output, r"earns (\S+)% .* off, (\S+)%") == pytest.approx([50, 50], abs=15)
    assert re.search(r"M +5 to 15 N·m", output)
    assert "distinct variants" in findings(output, "Warning")


def test_copying_earns_a_part_that_follows_from_the_copied_one_alone(tmp_path):
    output = check(lever(tmp_path, 'p.step("x", 2 * M, "N*m", "X", ask=1)'))
    assert measured(output, r"earns (\S+)% .* off, (\S+)%") == pytest.approx([0, 50], abs=6)


def test_a_declared_translation_must_be_whole(tmp_path):
    words = {"Lever": "Poluga", "Moment": "Moment", "Force": "Sila"}
    own = {"sr-Latn": words | {"The force {F} acts on the arm {a}.": "Sila {F}."}}
    faults = findings(
        check(lever(tmp_path, swap=('"Lever")', f'"Lever", translations={own})')), status=1), "Fault"
    )
    assert 'Not translated into sr-Latn: "Arm".' in faults
    assert "differ in {a}" in faults


def test_an_exam_in_another_language_than_its_problem_is_a_warning(tmp_path):
    lever(tmp_path, swap=('"Lever"', '"A crooked lever"'))
    exam = write_exam(tmp_path, '[[problem]]\nfile = "lever.py"\n', HEAD + 'language = "cnr"\n')
    assert 'Not translated into cnr: "A crooked lever"; ' in findings(check(exam), "Warning")


def test_an_exam_with_fixed_givens_passes_with_a_warning(tmp_path):
    lever(tmp_path, 'p.prefer(F > 500, "the force is small")')
    exam = write_exam(tmp_path, '[[problem]]\nfile = "lever.py"\nset = { F = 200, a = 50 }\n')
    warnings = findings(check(exam), "Warning")
    assert "Every given is fixed" in warnings
    assert "the force is small" in warnings


def test_a_tight_tolerance_is_met_by_more_figures_and_one_that_none_meet_is_a_fault(tmp_path):
    lever(tmp_path)
    exam = write_exam(tmp_path, '[[problem]]\nfile = "lever.py"\ntolerance = { M = "0.01 N*m" }\n')
    assert "no faults" in check(exam)
    exam = write_exam(tmp_path, '[[problem]]\nfile = "lever.py"\ntolerance = { M = "0%" }\n')
    assert "The key's own 'M'" in findings(check(exam, status=1), "Fault")


def test_a_key_of_zero_is_a_fault(tmp_path):
    lever(tmp_path, 'p.step("x", F - constant(200, "N"), "N", "X", ask=1)')
    exam = write_exam(tmp_path, '[[problem]]\nfile = "lever.py"\nset = { F = 200 }\n')
    assert "the key of 'x' is 0" in findings(check(exam, status=1), "Fault")


def test_a_broken_problem_does_not_stop_the_audit_of_the_next(tmp_path):
    lever(tmp_path, "x = (")
    output = check(write_exam(tmp_path, '[[problem]]\nfile = "lever.py"\n' + DRAWN), status=1)
    assert re.search(
        r"Problem 1\n  Fault: .*line 9.*\n\nProblem 2, bolts.friction-size.*\n  accepted", output
    )
    assert "Checked 2 problems: 1 fault," in output


@pytest.mark.parametrize(
    ("target", "message"),
    [("bolts.eyes", "Did you mean 'bolts.eye'?"), ("none.toml", "none.toml"), (".", "this is a folder")],
)
def test_an_unknown_target_is_refused(target, message):
    assert message in run("check", target, "--pdf", "none", status=1).stderr


def test_the_bank_is_held_to_its_limits_and_to_every_language(tmp_path, monkeypatch):
    problem = load_problem_file(lever(tmp_path, swap=COIN))
    monkeypatch.setattr(auditing, "PROBLEM_IDS", ("first", "second"))
    monkeypatch.setattr(auditing, "find_problem", lambda _: problem)
    monkeypatch.setattr(Candidate, "is_own", False)
    monkeypatch.setattr(pages, "find_language", lambda code: replace(find_language(code), texts={}))
    faults = findings(check(status=1, draws=100), "Fault")
    for message in ("distinct variants", "limit is 12%", "limit is 25%", "into cnr", "into sr-Cyrl"):
        assert message in faults
    assert "into en" not in faults


def test_the_report_stands_alone_keeps_text_as_text_and_counts_every_variant(tmp_path):
    title = "<script>alert(1)</script>"
    file = lever(tmp_path, f'p.step("x", round_up(a, to=100), "mm", "{title}", ask=1)', swap=("Lever", title))
    check(file, "--report", tmp_path / "audit.html")
    tags, parser = [], HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append((tag, dict(attributes)))
    parser.feed(page := (tmp_path / "audit.html").read_text(encoding="utf-8"))
    assert page.count("&lt;script&gt;") == 2
    assert not [tag for tag, attributes in tags if tag in ("script", "link") or "src" in attributes]
    assert sum(int(attributes["height"]) for tag, attributes in tags if tag == "rect") == 2 * 40


def test_the_report_replaces_no_other_kind_of_file(tmp_path):
    file = lever(tmp_path)
    assert "HTML" in run("check", file, "--report", file, status=1).stderr
    assert load_problem_file(file).id == "lever"
