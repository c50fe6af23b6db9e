"""What was stored in format 1 opens, whole, in every later version. The fixture is never regenerated."""

import shutil
from pathlib import Path

import pytest

from tests.support.exams import rows, run, sheets


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(Path(__file__).parent / "fixtures" / "format-1", tmp_path / "exam")


def test_it_grades_with_follow_through_and_overrides(folder):
    (folder / "tie.py").unlink()
    assert not run("grade", folder / "print", folder / "typed.csv", "--pdf", "none", "--strict").stderr
    scores = rows(folder / "print/results/scores.csv")
    assert [(row["total"], row["grade"]) for row in scores] == [("19", "A"), ("7", "F"), ("", "")]


def test_its_exam_file_generates_again_without_changing_a_sheet(folder):
    issued = sheets(folder)
    run("generate", folder / "exam.toml", "--out", folder / "print", "--pdf", "none")
    assert sheets(folder) == issued


def test_its_seed_still_deals_its_own_problem_the_same_givens(folder):
    issued = sheets(folder)
    shutil.rmtree(folder / "print")
    run("generate", folder / "exam.toml", "--out", folder / "print", "--pdf", "none")
    for holder, sheet in sheets(folder).items():
        assert sheet["problems"][1]["givens"] == issued[holder]["problems"][1]["givens"]
