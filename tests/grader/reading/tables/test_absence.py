"""A row that only says that its student was absent."""

import pytest

from tests.support.exams import FIXED, generate, rows, run


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    folder = tmp_path_factory.mktemp("exam")
    generate(folder, FIXED)
    return folder


def graded(folder, *files):
    """The first student's status and total, and the review list."""
    paths = [folder / f"typed{number}.csv" for number in range(len(files))]
    for path, text in zip(paths, files, strict=True):
        path.write_text(text, encoding="utf-8")
    run("grade", folder / "print", *paths, "--pdf", "none")
    score = rows(folder / "print/results/scores.csv")[0]
    return score["status"], score["total"], rows(folder / "print/results/review.csv")


@pytest.mark.parametrize(
    "word",
    [
        *(
            "odsutan",
            "ODSUTNA",
            "odsutan/na",
            "odsutan(a)",
            "Одсутан",
            "ods.",
            "izostala",
            "absent",
            "No-show",
        ),
        *("nije izašao", "nije izasla na kolokvijum", "није изашао/ла", "nije se pojavio", "did not attend"),
    ],
)
def test_a_word_for_absence_is_no_answer(exam, word):
    assert graded(exam, f"student,1a,1b,1c\n1/2024,{word},,\n") == ("absent", "", [])


@pytest.mark.parametrize(
    "text",
    [
        "student,1a,1b,1c\n1/2024,odsutan,odsutan,odsutan\n",
        "student,1a,1b,1c\n1/2024,-,odsutan,/\n",
        "student,1a,1b,1c\n1/2024,odsutan\n",
        "student,status,1a,1b\n1/2024,odsutan,-,-\n",
        "student,variant,1a\n1/2024,odsutan,-\n",
        "student,part,answer\n1/2024,1a,odsutan\n1/2024,1b,-\n",
        "student,part,answer\n1/2024,,odsutan\n",
    ],
)
def test_absence_may_be_noted_anywhere_in_a_row_without_answers(exam, text):
    assert graded(exam, text) == ("absent", "", [])


@pytest.mark.parametrize("cell", ["nije radio", "odustao", "odsutan 1000"])
def test_other_remarks_wait_for_the_instructor(exam, cell):
    assert graded(exam, f"student,1a\n1/2024,{cell}\n")[0] == "review"


def test_a_student_who_answered_nothing_still_sat(exam):
    assert graded(exam, "student,status,1a\n1/2024,prisutan,-\n") == ("graded", "0", [])


def test_an_answer_beside_the_word_is_graded(exam):
    status, total, (doubt,) = graded(exam, "student,1a,1b\n1/2024,1000,odsutan\n")
    assert (status, total, doubt["part"]) == ("review", "2", "1b")


def test_answers_in_another_row_are_graded_and_the_contradiction_is_listed_once(exam):
    files = "student,1a,1b\n1/2024,odsutan,odsutan\n", "student,1a,1b\n1/2024,1000,14583\n"
    status, total, (doubt,) = graded(exam, *files)
    assert (status, total) == ("review", "4")
    assert doubt["reason"].startswith("typed0.csv, row 2: This row says that the student was absent")
