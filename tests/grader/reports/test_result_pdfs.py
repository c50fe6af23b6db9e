"""The feedback and the notice board's list, and what becomes of them at a regrade."""

import re
import shutil

import pytest

from tests.support.exams import FIXED, OWN, USES_OWN, generate, grade, rows, run
from tests.support.pdf import ENGINES, needs_poppler, past_margins, pdf_text

pytestmark = needs_poppler
TYPST = ("--pdf", "typst")


def pdfs(folder):
    return {path.name for path in folder.rglob("*.pdf")}


def test_each_student_who_sat_has_feedback_that_names_nobody_else(graded):
    students = {row["student"]: row for row in rows(graded / "scores.csv")}
    assert len(pdfs(graded / "feedback")) == 5
    for student in students.keys() - {"4/2024"}:
        text = pdf_text(graded / "feedback" / f"{student.replace('/', '-')}.pdf")
        assert set(re.findall(r"\d+/2024", text)) == {student}
        assert [id for id, row in students.items() if row["name"] in text or row["variant"] in text] == [
            student
        ]
        assert ".csv" not in text


def test_feedback_gives_verdicts_notes_and_the_follow_through_in_the_students_numbers(graded):
    text = pdf_text(graded / "feedback/9-2024.pdf")
    assert re.search(r"9722\.2 14583 ?N wrong 0 ?/ ?2", text)
    assert "Matches leaving out" in text
    assert "12 / 16" in text
    own, solution = text.split("with your own numbers")[1].split("Solution")[:2]
    assert "9722.2" in own
    assert "25.318" in own  # 9722.2 / (0.6 · 640)
    assert "37.977" in solution
    assert "rovisional" not in text
    assert past_margins(graded / "feedback/9-2024.pdf") == []


def test_a_result_under_review_is_provisional(graded):
    assert "Provisional grade" in pdf_text(graded / "feedback/2-2024.pdf")
    assert "2/2024 12 75.0 8 provisional" in pdf_text(graded / "results.pdf")


def test_the_notice_has_ids_in_natural_order_and_no_names(graded):
    text = pdf_text(graded / "results.pdf")
    assert re.findall(r"(\d+)/2024", text) == ["2", "4", "9", "10", "30", "100"]
    assert not any(row["name"].split()[1] in text for row in rows(graded / "scores.csv"))


@pytest.mark.parametrize("engine", ENGINES)
def test_text_that_looks_like_code_prints_as_typed(hostile, tmp_path, engine):
    folder, texts = hostile
    run(
        "grade", folder.parent, folder.parents[1] / "typed.csv", "--out", tmp_path, "--pdf", engine, "--names"
    )
    notice = pdf_text(tmp_path / "results.pdf").replace(" ", "")
    feedback = [pdf_text(path).replace(" ", "") for path in (tmp_path / "feedback").iterdir()]
    assert len(feedback) == len(texts)
    for text in texts:
        typed = text.replace(" ", "")
        assert notice.count(typed) == 2
        assert sum(page.count(typed) >= 3 for page in feedback) == 1


def test_a_size_accepted_for_rounding_says_so(tmp_path):
    generate(tmp_path, '[[problem]]\nid = "torsion.stepped"\npoints = 4\nask = ["D_req", "D", "k_theta"]\n')
    k_theta = rows(tmp_path / "print/key.csv")[2]["value"]
    grade(tmp_path, {"1/2024": {"1a": "135.0", "1b": "136", "1c": k_theta}}, options=TYPST)
    assert re.search(r"lead to 136 ?mm, so your 1b", pdf_text(tmp_path / "print/results/feedback/1-2024.pdf"))


@pytest.mark.parametrize("code", [OWN.replace("2 * F", "F"), "not Python"], ids=["changed", "broken"])
def test_without_code_that_gives_the_frozen_key_there_is_no_working(tmp_path, code):
    (tmp_path / "rod.py").write_text(OWN, encoding="utf-8")
    generate(tmp_path, USES_OWN + "set = { F = 1230, A = 20 }\n")
    for copy in tmp_path.rglob("rod*.py"):
        copy.write_text(code, encoding="utf-8")
    grade(tmp_path, {"1/2024": {"1a": "5"}}, options=TYPST)
    text = pdf_text(tmp_path / "print/results/feedback/1-2024.pdf")
    assert re.search(r"5 123 ?MPa wrong", text)
    assert "No worked solution" in text
    assert "61.5" not in text


@pytest.fixture
def regrade(graded, tmp_path):
    """Grades a copy of the class again, after one replacement in its answers."""
    shutil.copytree(graded.parents[1], tmp_path, dirs_exist_ok=True)

    def again(old="", new="", engine="none"):
        answers = tmp_path / "typed.csv"
        answers.write_text(answers.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
        return run("grade", tmp_path / "print", answers, "--pdf", engine)

    return again


def test_grading_without_pdfs_removes_only_those_whose_marks_changed(regrade, graded, tmp_path):
    regrade()
    assert pdfs(tmp_path / "print/results") == pdfs(graded)
    result = regrade("M10 or M12", "M10")
    assert pdfs(graded) - pdfs(tmp_path / "print/results") == {"results.pdf", "2-2024.pdf"}
    assert "Removed as outdated" in result.stderr
    regrade("30/2024,1000", "30/2024,7")
    assert "30-2024.pdf" not in pdfs(tmp_path / "print/results")


def test_the_feedback_of_a_student_now_absent_goes_and_the_instructors_own_file_stays(regrade, tmp_path):
    feedback = tmp_path / "print/results/feedback"
    (feedback / "4-2024.pdf").write_bytes(b"a scan")
    (tmp_path / "print/overrides.csv").unlink()
    regrade("30/2024,1000", "30/2024,", "typst")
    assert pdfs(feedback) == {"10-2024.pdf", "9-2024.pdf", "100-2024.pdf", "2-2024.pdf", "4-2024.pdf"}


def test_an_outdated_pdf_that_was_annotated_is_kept_with_a_warning(regrade, tmp_path):
    annotated = tmp_path / "print/results/feedback/2-2024.pdf"
    annotated.write_bytes(annotated.read_bytes() + b"% a remark")
    assert "edited since grading: feedback/2-2024.pdf" in " ".join(
        regrade("M10 or M12", "M10").stderr.split()
    )
    assert annotated.exists()


@pytest.mark.parametrize("damage", ["{", "[1]", '{"results.pdf": 3}'])
def test_a_damaged_register_removes_nothing(regrade, graded, tmp_path, damage):
    (tmp_path / "print/results/.pdfs.json").write_text(damage, encoding="utf-8")
    regrade("M10 or M12", "M10")
    assert pdfs(tmp_path / "print/results") == pdfs(graded)


def test_a_student_on_a_spare_sheet_is_named_on_their_feedback(tmp_path):
    generate(tmp_path, FIXED, 'title = "Trial"\nseed = 7\nvariants = 1\n')
    code = rows(tmp_path / "print/key.csv")[0]["variant"]
    grade(tmp_path, {"55/2024": {"variant": code, "1a": "1000"}}, options=TYPST)
    assert "55/2024" in pdf_text(tmp_path / "print/results/feedback/55-2024.pdf")


def test_answers_that_another_person_sent_under_the_students_id_are_not_shown(tmp_path):
    generate(tmp_path, FIXED)
    answers = tmp_path / "form.csv"
    answers.write_text(
        "student,email,1a,1b\n1/2024,own@example.org,1000,14583\n1/2024,other@example.org,7771,7772\n",
        encoding="utf-8",
    )
    (tmp_path / "print/overrides.csv").write_text("student,part,answer\n1/2024,1a,1000\n", encoding="utf-8")
    run("grade", tmp_path / "print", answers, *TYPST)
    text = pdf_text(tmp_path / "print/results/feedback/1-2024.pdf")
    assert "several answers" in text
    assert not re.search("7771|7772|example.org|form.csv", text)
