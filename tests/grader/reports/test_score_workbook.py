"""scores.xlsx, read by another library than wrote it."""

import openpyxl

from grader.reports import workbook
from tests.support.exams import run


def values(folder, sheet):
    return list(openpyxl.load_workbook(folder / "scores.xlsx")[sheet].iter_rows(min_row=2, values_only=True))


def test_scores_are_numbers_and_the_absent_have_none(graded):
    first, *_, absent = values(graded, "Scores")
    assert first[:2] + first[3:11] == ("10/2024", "Ana Prva", "graded", 14, 16, 87.5, 9, 8, 4, 2)
    assert absent[3:8] == ("absent", None, 16, None, None)


def test_details_keep_an_answer_and_a_class_as_text_and_a_key_as_a_number(graded):
    details = {(row[0], row[2]): row[4:9] for row in values(graded, "Details")}
    assert details["9/2024", "1c"] == ("25.32", 37.9774, "mm²", "follow-through", 2)
    assert details["9/2024", "2b"][1] == "4.6"
    assert [row[:4] for row in values(graded, "Review")] == [("2/2024", "Dara Četvrta", "1d", "M10 or M12")]


def test_text_that_looks_like_a_formula_or_markup_stays_text(hostile):
    folder, texts = hostile
    assert [(row[0], row[1], row[4]) for row in values(folder, "Details")[::8]] == [(t, t, t) for t in texts]
    book = openpyxl.load_workbook(folder / "scores.xlsx")
    assert {cell.data_type for sheet in book for row in sheet.iter_rows() for cell in row} == {"s", "n"}


def test_rows_that_a_worksheet_cannot_hold_go_on_in_the_next(graded, tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "_MOST_ROWS", 20)
    monkeypatch.setattr(workbook, "_ROWS_IN_MEMORY", 20)
    run("grade", graded.parent, graded.parents[1] / "typed.csv", "--out", tmp_path, "--pdf", "none")
    assert values(tmp_path, "Details") + values(tmp_path, "Details 2") == values(graded, "Details")
