"""What was stored in format 2 opens, whole, in every later version. The fixture is never regenerated."""

import json
import shutil
from pathlib import Path

import pytest

import kolokvijum
from tests.support.exams import rows, run


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(Path(__file__).parent / "fixtures" / "format-2", tmp_path / "exam")


def record(folder):
    return json.loads((folder / "print/exam.json").read_text("utf-8"))


def test_it_grades_what_was_scanned_typed_and_entered(folder):
    assert record(folder)["format"] == 2
    assert not run("grade", folder / "print", folder / "typed.csv", "--pdf", "none", "--strict").stderr
    # The first has a wrong stress, confirmed. The second is 180° from the key, and ticks one of two options.
    assert [row["total"] for row in rows(folder / "print/results/scores.csv")] == ["17", "15", "4"]


def test_its_scanned_page_keeps_its_student_and_its_picture(folder):
    (page,) = kolokvijum.pages_of(folder / "print", "1/2026")
    assert kolokvijum.page_picture(folder / "print", page, "2a").startswith(b"\xff\xd8")


def test_it_takes_a_late_student_without_changing_a_sheet_or_a_cell(folder):
    issued = record(folder)
    with (folder / "students.csv").open("a", encoding="utf-8") as roster:
        roster.write("4/2026,Made-up Four,B2\n")
    run("generate", folder / "exam.toml", "--out", folder / "print", "--pdf", "none")
    now = record(folder)
    assert [now[key] for key in ("variants", "questions", "scan")] == [
        issued[key] for key in ("variants", "questions", "scan")
    ]
    assert now["roster"][:3] == issued["roster"] and now["roster"][3]["id"] == "4/2026"
