"""What an instructor may overlook is pointed out."""

import pytest

from tests.support.exams import OWN, USES_OWN, generate, grade, run, sheets


def test_full_marks_for_everyone_can_be_kept_to_one_problem_of_a_pool(tmp_path):
    pool = '[[problem]]\npool = ["bolts.eye", "bolts.tension"]\nask = ["R_e", "A_req", "thread"]\n'
    generate(tmp_path, pool, roster="id,name\n" + "".join(f"{n}/2024,Made Up\n" for n in range(1, 11)))
    dealt = {student: sheet["problems"][0]["id"] for student, sheet in sheets(tmp_path).items()}
    answers, overrides = {student: {"1a": 7} for student in dealt}, tmp_path / "print/overrides.csv"
    overrides.write_text("student,part,points\n*,1a,all\n", encoding="utf-8")
    assert "differs among" in grade(tmp_path, answers)[0].stderr
    overrides.write_text("student,part,points,problem\n*,1a,all,bolts.eye\n", encoding="utf-8")
    details = grade(tmp_path, answers)[1]
    earned = {(problem, details[student, "1a"]["points"]) for student, problem in dealt.items()}
    assert earned == {("bolts.eye", "3.3333"), ("bolts.tension", "0")}


def test_an_empty_table_and_misplaced_overrides_are_pointed_out(tmp_path):
    generate(tmp_path)
    (tmp_path / "print/overrides.csv.txt").write_text("student,part,points\n", encoding="utf-8")
    warnings = grade(tmp_path, {"1/2024": {"1a": ""}})[0].stderr
    assert "holds no answers" in warnings
    assert "overrides.csv.txt is not read" in warnings


def test_a_corrected_problem_that_was_not_rekeyed_is_pointed_out(tmp_path):
    (tmp_path / "rod.py").write_text(OWN, encoding="utf-8")
    generate(tmp_path, USES_OWN)
    answers = {"1/2024": {"1a": 1, "1b": 1}}
    assert not grade(tmp_path, answers)[0].stderr
    (tmp_path / "rod.py").write_text(OWN.replace("2 * F", "F"), encoding="utf-8")
    assert "kolokvijum rekey" in grade(tmp_path, answers)[0].stderr


@pytest.mark.parametrize(("name", "what"), [("key.csv", "the key"), ("results/scores.csv", "the scores")])
def test_a_file_of_the_exam_given_for_the_answers_is_named_for_what_it_is(tmp_path, name, what):
    generate(tmp_path, roster="id,name\nID1,Made Up\n")  # a row of the key then looks like a header
    grade(tmp_path, {"ID1": {"1a": 1}})
    renamed = (tmp_path / "print" / name).rename(tmp_path / "table.csv")
    message = run("grade", tmp_path / "print", renamed, status=1).stderr
    assert f"holds {what}" in message
    assert "answers.xlsx" in message
