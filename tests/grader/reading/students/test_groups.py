"""An exam in groups, from the exam file to the marks. Its students are made up."""

import json
import shutil
from itertools import pairwise

import pytest

import kolokvijum
from generator.record.storage import read_record
from grader.reading import read_overrides
from grader.submission import Collected, Submission
from tests.support.exams import DRAWN, generate, rows, run

HEAD = 'title = "Trial"\nseed = 7\nstudents = "students.csv"\ngroups = {}\n'
ROSTER = "id,name,group\n1/2024,Mila Primer,B\n2/2024,Ivo Uzorak,B\n3/2024,Ana Proba,A\n"
TWO = HEAD.format(2)


def key(folder, group):
    return ",".join(row["value"] for row in rows(folder / "print/key.csv") if row["group"] == group)


def sheets(folder):
    return json.loads((folder / "print/exam.json").read_text(encoding="utf-8"))["variants"]


def grade(folder, *lines, head="student,group"):
    answers = folder / "typed.csv"
    answers.write_text("\n".join((f"{head},1a,1b,1c,1d", *lines)), encoding="utf-8")
    return kolokvijum.grade(folder / "print", answers, pdf="none")


def standing(graded):
    return {score.student: (score.status, score.total) for score in graded.scores}


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    folder = tmp_path_factory.mktemp("groups")
    generate(folder, head=HEAD.format(3) + "variants = 1\n", roster=ROSTER)
    return folder / "print"


@pytest.fixture
def exam(issued, tmp_path):
    """The printed folder alone, with no exam file or roster beside it."""
    shutil.copytree(issued, tmp_path / "print")
    return tmp_path


def test_there_is_a_master_for_each_group_and_a_row_for_each_student(exam):
    assert [(each.get("group"), each["student"]) for each in sheets(exam)] == [
        ("A", None), ("B", None), ("C", None), (None, None)
    ]  # fmt: skip
    table = [(row["student"], row["group"]) for row in rows(exam / "print/answers.csv")]
    assert table == [("1/2024", ""), ("2/2024", ""), ("3/2024", ""), ("", sheets(exam)[3]["variant"])]


@pytest.mark.parametrize("seed", range(4))
def test_no_number_is_right_for_two_groups(tmp_path, seed):
    generate(tmp_path, head=f'title = "Trial"\nseed = {seed}\ngroups = 8\n')
    keys = rows(tmp_path / "print/key.csv")
    for part in ("1a", "1b", "1c"):
        values = sorted(float(row["value"]) for row in keys if row["part"] == part)
        assert len(values) == 8
        assert all(low * 1.02 < high * 0.98 for low, high in pairwise(values))


@pytest.mark.parametrize(
    ("heading", "typed"),
    [
        ("group", "B"),
        ("Grupa", "b"),
        ("variant", "grupa B"),
        ("Група", "Б"),
        ("Which group did you sit?", "B"),
    ],
)
def test_a_student_is_graded_on_the_group_that_their_row_names(exam, heading, typed):
    graded = grade(exam, f"3/2024,{typed},{key(exam, 'B')}", head=f"student,{heading}")
    assert standing(graded) == {"1/2024": ("absent", 0), "2/2024": ("absent", 0), "3/2024": ("graded", 8)}
    assert not graded.review


@pytest.mark.parametrize("typed", ["", "В", "С", "D", "2", "A/B", "B?"])
def test_a_row_without_a_plain_group_waits_with_the_group_that_fits(exam, typed):
    graded = grade(exam, f"1/2024,{typed},{key(exam, 'B')}")
    assert standing(graded)["1/2024"] == ("review", 0)
    assert "fit group B best" in graded.review[0].reason
    (exam / "print/overrides.csv").write_text("student,variant\n1/2024,b\n")
    assert standing(grade(exam, f"1/2024,{typed},{key(exam, 'B')}"))["1/2024"] == ("graded", 8)


def test_a_code_and_a_letter_that_disagree_wait(exam):
    code = sheets(exam)[0]["variant"]
    lines = f"1/2024,{code},B,{key(exam, 'B')}", f"2/2024,{code},A,{key(exam, 'A')}"
    found = standing(grade(exam, *lines, head="student,variant,group"))
    assert (found["1/2024"], found["2/2024"]) == (("review", 0), ("graded", 8))


def test_answers_of_another_group_are_pointed_out_and_earn_nothing(exam):
    graded = grade(exam, f"1/2024,A,{key(exam, 'B')}", f"2/2024,B,{key(exam, 'B')}")
    assert standing(graded)["1/2024"][1] == 0
    assert [each for each in graded.warnings if "1/2024 fit group B better than A" in each]
    assert [(row["student"], row["source"]) for row in rows(exam / "print/results/copying.csv")] == [
        ("1/2024", "B")
    ]


def test_equal_papers_within_a_group_are_no_sign_of_copying(exam):
    grade(exam, *(f"{n}/2024,A,1234,56789,432.1,M12" for n in (1, 2, 3)))
    assert rows(exam / "print/results/copying.csv") == []


def test_an_id_outside_the_roster_waits_until_it_is_added(tmp_path):
    generate(tmp_path, head=TWO, roster=ROSTER)
    before, line = sheets(tmp_path), f"9/2024,A,{key(tmp_path, 'A')}"
    assert [item.student for item in grade(tmp_path, line).review] == ["9/2024"]
    generate(tmp_path, head=TWO, roster=ROSTER + "9/2024,Kasni Student,\n")
    assert sheets(tmp_path) == before
    assert standing(grade(tmp_path, line))["9/2024"] == ("graded", 8)


def test_a_group_can_be_added_and_not_removed(tmp_path):
    generate(tmp_path, head=TWO, roster=ROSTER)
    before = sheets(tmp_path)
    generate(tmp_path, head=HEAD.format(3), roster=ROSTER)
    assert sheets(tmp_path)[:2] == before
    assert "not removed" in generate(tmp_path, head=TWO, roster=ROSTER, status=None).output
    assert [each["group"] for each in sheets(tmp_path)] == ["A", "B", "C"]


def test_what_was_typed_survives_generating_again(tmp_path):
    generate(tmp_path, head=TWO, roster=ROSTER)
    table = tmp_path / "print/answers.csv"
    text = table.read_text(encoding="utf-8")
    table.write_text(text.replace("Primer,,", "Primer,B,12").replace("Proba,", "Proba,a"), encoding="utf-8")
    generate(tmp_path, DRAWN, TWO, "id,name\n7/2024,Novi Student\n1/2024,Mila Primerić\n")
    assert [tuple(row.values())[:4] for row in rows(table)] == [
        ("7/2024", "Novi Student", "", ""),
        ("1/2024", "Mila Primerić", "B", "12"),
        ("3/2024", "Ana Proba", "a", ""),
    ]


def test_a_paper_is_marked_through_overrides_alone_and_reaches_the_gradebook(exam):
    (exam / "print/overrides.csv").write_text("student,part,points,variant\n2/2024,,,C\n2/2024,1a,2,\n")
    spare = sheets(exam)[3]["variant"]
    grade(exam, f"1/2024,A,{key(exam, 'A')}", f"3/2024,{spare},{key(exam, '')}")
    run("export", exam / "print", "--to", "moodle-grades")
    found = [(row["Full name"], row["Trial"]) for row in rows(exam / "print/export/moodle-grades.csv")]
    assert found == [("Mila Primer", "8"), ("Ivo Uzorak", "2"), ("Ana Proba", "8")]


def test_a_quiz_may_ask_for_the_group_first(exam):
    boxes = "; ".join(f"part {n}: {value}" for n, value in enumerate(key(exam, "B").split(","), 1))
    (exam / "quiz.csv").write_text(f"ID number,Group,Response 1,Response 2\n1/2024,A,B,{boxes}\n")
    assert standing(kolokvijum.grade(exam / "print", exam / "quiz.csv", pdf="none"))["1/2024"] == (
        "graded",
        8,
    )


def override(folder, text):
    (folder / "print/overrides.csv").write_text(text, encoding="utf-8")


@pytest.mark.parametrize("heading", ["group", "grupa", "variant"])
def test_an_override_for_everyone_of_one_group_leaves_the_other_groups_alone(exam, heading):
    override(exam, f"student,{heading},part,points\n*,A,1a,all\n*,,1a,1\n*,Б,1a,0\n")
    graded = grade(exam, "1/2024,A,-,,,", "2/2024,B,-,,,", "3/2024,C,-,,,")
    assert [score.total for score in graded.scores] == [2, 0, 1]


def test_a_comment_can_be_for_one_group(exam):
    override(exam, "student,group,note,comment\n*,B,,Your figure was misprinted\n")
    grade(exam, "1/2024,A,-,,,", "2/2024,B,-,,,")
    record = read_record(exam / "print")
    sat = tuple(Submission(letter, "", master, {}) for letter, master in record.groups.items())
    found = read_overrides(exam / "print/overrides.csv", record, Collected(sat, (), {}), pytest.fail)
    assert {student: list(own) for student, own in found.items()} == {"B": [""]}


@pytest.mark.parametrize(
    ("row", "cause"),
    [("*,A,1a,drop", "only be dropped for all groups"), ("*,В,1a,all", "plainly name a group")],
)
def test_an_override_for_a_group_is_never_widened_to_all(exam, row, cause):
    override(exam, f"student,group,part,points\n{row}\n")
    with pytest.raises(kolokvijum.KolokvijumError, match=cause):
        grade(exam, "1/2024,A,-,,,")


def test_overrides_may_give_a_missing_group_under_its_own_heading(exam):
    override(exam, "student,group\n1/2024,B\n")
    assert standing(grade(exam, f"1/2024,,{key(exam, 'B')}"))["1/2024"] == ("graded", 8)


def test_without_groups_an_override_s_group_is_ignored_and_a_variant_beside_a_star_is_warned_of(tmp_path):
    generate(tmp_path)
    override(
        tmp_path, f"student,group,variant,part,points\n*,A,,1a,1\n*,,{sheets(tmp_path)[0]['variant']},1b,2\n"
    )
    graded = grade(tmp_path, "2/2024,-,,,", head="student")
    assert standing(graded)["2/2024"] == ("graded", 3)
    assert ["row 3: * means everyone" in warning for warning in graded.warnings] == [True]


def test_a_group_may_be_copied_with_its_code_from_the_foot_of_the_page(exam):
    code, right = sheets(exam)[1]["variant"], key(exam, "B")
    found = standing(grade(exam, f"1/2024,Group B · Variant {code},{right}", f"2/2024,A {code},{right}"))
    assert (found["1/2024"], found["2/2024"][0]) == (("graded", 8), "review")
