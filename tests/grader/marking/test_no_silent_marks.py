"""Ordinary input that must get its right mark, or a word. Each part of FIXED is worth 2 points."""

import json
import shutil
from dataclasses import replace
from xml.etree import ElementTree

import pytest

import kolokvijum
from generator.record.problem_files import copy_name
from generator.record.storage import read_record
from grader.reading.cells.answers import read_answer
from tests.support import exams
from tests.support.exams import FIXED, generate, run

MILA = "1/2024"


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    folder = tmp_path_factory.mktemp("exam")
    generate(folder, FIXED)
    return folder / "print"


@pytest.fixture
def graded(issued, tmp_path):
    def grade(answers, overrides="", **options):
        (tmp_path / "answers.csv").write_text(answers, encoding="utf-8")
        (issued / "overrides.csv").write_text(overrides or "student,part,points\n", encoding="utf-8")
        return kolokvijum.grade(issued, tmp_path / "answers.csv", pdf="none", **options)

    return grade


def verdicts(result):
    return {mark.part: mark.verdict for mark in result.scores[0].marks if mark.verdict != "blank"}


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("1b / kN", "14.58"),
        ("1b Preload/kN", "14.58"),
        ("1b kN", "14.58"),
        ("1b) Sila (u kN)", "14.58"),
        ("1b Preload [in kN]", "14.58"),
        ("1c cm2", "0.38"),
        ("2a Stress kN/cm²", "21.43"),
        ("3b deg", "-1.33"),
        ("3b °", "-1.33"),
        ("1b Preload F", "14583"),
        ("2a Stress in the bar", "214.3"),
        ("3b Twist in one turn", "-0.0232"),
        ("1b Force at the joint", "14583"),
    ],
)
def test_a_heading_gives_its_unit_however_it_is_written(graded, heading, cell):
    assert verdicts(graded(f"student,{heading}\n{MILA},{cell}\n")) == {heading[:2]: "correct"}


@pytest.mark.parametrize(
    "table",
    [
        "student,part,answer,unit\n{0},1a,1,kN\n{0},1b,14583 N,kN\n{0},1c,38,\n{0},1d,M10,mm\n",
        "student,1a,jedinica,1b,jedinica,1c,jedinica,1d\n{0},1,kN,14583,N,0.38,cm²,M10\n",
    ],
)
def test_a_column_of_units_gives_a_bare_number_its_unit(graded, table):
    assert verdicts(graded(table.format(MILA))) == dict.fromkeys(("1a", "1b", "1c", "1d"), "correct")


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [("Datum", "15.1.2027.", "12.2.2027."), ("Attempt", "1", "2"), ("Ispitni rok", "januar", "februar")],
)
def test_typed_rows_of_different_occasions_are_separate_attempts(graded, heading, first, second):
    table = f"{heading},student,1a,1d,2b\n{first},{MILA},1000,M10,\n{second},{MILA},,,4.6\n"
    assert "separate attempts" in graded(table).review[0].reason
    assert [graded(table, attempts=way).scores[0].total for way in ("best", "merge")] == [4, 6]
    one_sitting = graded(table.replace(f"\n{second},", f"\n{first},"))
    assert (one_sitting.scores[0].total, one_sitting.review) == (6, ())


@pytest.mark.parametrize(
    ("label", "cell", "verdict"),
    [
        ("1a", "F_s = 1 kN per bolt", "correct"),
        ("1a", "1000 N/bolt", "correct"),
        ("1a", "1000 N po vijku", "correct"),
        ("1a", "2 kN per bolt", "wrong"),
        ("1b", "14583.33… N", "correct"),
        ("1d", "usvajam M10", "correct"),
        ("1d", "Усвојено: М10", "correct"),
        ("1d", "M10 bolt", "correct"),
        ("1d", "adopt M12", "wrong"),
        ("1d", "use M10 or M12", "review"),
        ("3a", "minus 6.17", "correct"),
    ],
)
def test_everyday_words_beside_an_answer_are_read(graded, label, cell, verdict):
    assert verdicts(graded(f"student,{label}\n{MILA},{cell}\n")) == {label: verdict}


@pytest.mark.parametrize(
    "cell", ["1.625 in dia", "1 5/8 in. dia.", "1.625 in (elongation)", "41.275 mm izduženje"]
)
def test_a_word_that_says_what_a_length_is_changes_nothing(issued, cell):
    length = replace(read_record(issued).columns()["1c"][0], unit="in")
    assert float(read_answer(cell, length, ".").value) == pytest.approx(1.625)


# These are 6 February 2023 and 6 February 2043.
@pytest.mark.parametrize("days", [44963, 52268])
def test_a_count_of_days_has_the_same_readings_in_any_year(issued, days):
    part = read_record(issued).columns()["3a"][0]
    assert sorted(float(way.value) for way in read_answer(str(days), part, ".").ways()) == [2.6, 6.2, days]


@pytest.mark.parametrize(("answer", "verdict"), [("2000", "follow-through"), ("-", "wrong")])
def test_a_part_that_waits_for_a_dropped_one_names_a_cure_that_works(graded, answer, verdict):
    table, drop = f"student,1a,1b\n{MILA},2ooo,29167\n", "student,part,points,answer\n*,1a,drop,\n"
    (item,) = graded(table, drop).review
    assert item.part == "1b"
    assert "1a, which is dropped" in item.reason
    assert verdicts(graded(table, f"{drop}{MILA},1a,,{answer}\n")) == {"1a": "dropped", "1b": verdict}


def test_moodle_does_not_ask_a_dropped_part(issued):
    drops = "student,part,points\n*,1b,drop\n*,2a,drop\n*,2b,drop\n"
    (issued / "overrides.csv").write_text(drops, encoding="utf-8")
    assert "drops 1b" in run("export", issued, "--to", "moodle-xml").stderr
    quiz = ElementTree.parse(issued / "export/moodle-questions.xml")
    asked = "".join(text.text for text in quiz.iterfind("question/questiontext/text"))
    assert [label for label in ("1a", "1b", "1c", "2a", "2b", "3a") if f"{label})" in asked] == [
        "1a",
        "1c",
        "3a",
    ]


@pytest.mark.parametrize(("headings", "kind"), [("note", "note"), ("comment,note", "comment")])
def test_both_cures_end_the_warning_of_a_lone_comment_column(graded, headings, kind):
    table, overrides = f"student,1a\n{MILA},1000\n", "student,part,points,{}\n" + f"{MILA},1a,0,copied\n"
    assert any("“copied”" in warning for warning in graded(table, overrides.format("comment")).warnings)
    cured = graded(table, overrides.format(headings))
    assert not any("students see" in warning for warning in cured.warnings)
    assert cured.scores[0].marks[0].note == f"Instructor's {kind}: copied"


RAMP = """from kolokvijum.authoring import atan, constant, problem

@problem("ramp", "Ramp")
def ramp(p):
    x = p.given("x", 3, "", "Slope")
    p.say("The slope is {x}.")
    p.require(atan(x) > constant(0.2, "rad"), "the ramp is too flat")
    a = p.step("a", 4 * x, "", "First", ask=1)
    p.step("b", a * x, "", "Second", ask=1)
"""


def test_an_issued_problem_that_is_now_refused_still_grades_and_names_its_cure(tmp_path):
    (tmp_path / "ramp.py").write_text(RAMP, encoding="utf-8")
    generate(tmp_path, '[[problem]]\nfile = "ramp.py"\n')
    folder, answers = tmp_path / "print", tmp_path / "answers.csv"
    record = json.dumps(json.loads((folder / "exam.json").read_text(encoding="utf-8")))
    (copy,) = folder.glob("problems/*/ramp.py")
    # The first release took this spelling, and froze the same key.
    (tmp_path / "ramp.py").write_text(RAMP.replace('constant(0.2, "rad")', "0.2"), encoding="utf-8")
    name = copy_name(tmp_path / "ramp.py")
    (folder / name).parent.mkdir()
    shutil.copyfile(tmp_path / "ramp.py", folder / name)
    (folder / "exam.json").write_text(
        record.replace(copy.relative_to(folder).as_posix(), name), encoding="utf-8"
    )
    shutil.rmtree(copy.parent)
    answers.write_text(f"student,1a,1b\n{MILA},10,30\n2/2024,12,36\n", encoding="utf-8")

    result = kolokvijum.grade(folder, answers, pdf="none")
    assert [score.total for score in result.scores[:2]] == [0, 10]
    (warning,) = result.warnings
    assert "line 7" in warning
    assert "Give the number its unit" in warning

    (tmp_path / "ramp.py").write_text(RAMP, encoding="utf-8")
    assert kolokvijum.rekey(folder, pdf="none").changes == ()
    assert [score.total for score in kolokvijum.grade(folder, answers, pdf="none").scores[:2]] == [5, 10]


@pytest.mark.parametrize(
    ("problem", "step", "heading", "factor"),
    [("torsion.hollow", "D_strength", "1a Diameter m", 1e-3), ("splice.beam", "N_f", "1a Flange force N", 1)],
)
def test_one_letter_is_a_unit_unless_it_is_the_parts_own_symbol(tmp_path, problem, step, heading, factor):
    exams.generate(tmp_path, f'[[problem]]\nid = "{problem}"\nask = ["{step}"]\n')
    key = float(exams.rows(tmp_path / "print/key.csv")[0]["value"])
    _, details = exams.grade(tmp_path, {"1/2024": {heading: f"{key * factor:.6f}"}})
    assert details["1/2024", "1a"]["verdict"] == "correct"


@pytest.mark.parametrize(
    ("heading", "cell"), [("1b", "14.58 kN (C)"), ("1b", "14583 (C)"), ("1b [kN]", "14.58 (C)")]
)
def test_compression_describes_a_magnitude_wherever_the_unit_stands(graded, heading, cell):
    assert verdicts(graded(f"student,{heading}\n{MILA},{cell}\n")) == {"1b": "correct"}


@pytest.mark.parametrize(
    ("heading", "cells", "verdict"),
    [
        ("1b", "14.58 < 20 kN", "review"),
        ("1b,unit", "14.58 < 20,kN", "review"),
        ("1b", "14583 < 20 kN", "correct"),
        ("1b", "14.58 N < 20 kN", "wrong"),
        ("1b", "12.5 < 20 kN", "wrong"),
    ],
)
def test_the_unit_after_a_limit_may_be_the_results_too(graded, heading, cells, verdict):
    assert verdicts(graded(f"student,{heading}\n{MILA},{cells}\n")) == {"1b": verdict}


@pytest.mark.parametrize(
    ("headings", "cells"), [("1b,unit", "F [N] = 14583,kN"), ("1b [kN]", "F [N] = 14583")]
)
def test_a_unit_beside_the_symbol_counts_before_that_of_the_column(graded, headings, cells):
    assert verdicts(graded(f"student,{headings}\n{MILA},{cells}\n")) == {"1b": "correct"}
