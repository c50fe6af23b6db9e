import csv
import datetime
import json

import openpyxl
import pytest
from openpyxl.comments import Comment

from generator.issuing.carry_over import write_answer_tables
from tests.support.records import BOLT, SHAFT, STUDENTS, code, part, record

HEADER = ["student", "name", "variant", "1a", "1b", "1c", "2a", "2b", "2c"]
MILA, LJUBICA, TOM = ([id, name, code(id)] for id, name, _ in STUDENTS)


@pytest.fixture
def folders(tmp_path):
    old, new = tmp_path / "old", tmp_path / "new"
    old.mkdir()
    new.mkdir()
    write_answer_tables(old, old, record(), pytest.fail)
    sheets = [{"variant": v.variant, "student": v.student, "name": v.name} for v in record().variants]
    (old / "exam.json").write_text(json.dumps({"variants": sheets}), encoding="utf-8")
    return old, new


def csv_rows(folder):
    with (folder / "answers.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def worksheet(folder):
    return openpyxl.load_workbook(folder / "answers.xlsx").active


def type_into(folder, **cells):
    sheet = worksheet(folder)
    for reference, value in cells.items():
        sheet[reference] = value
    sheet.parent.save(folder / "answers.xlsx")


def test_the_rows_follow_the_printed_stack(folders):
    rows = csv_rows(folders[0])
    assert rows[0] == HEADER
    assert [row[:3] for row in rows[1:]] == [MILA, LJUBICA, TOM, ["", "", code(1)], ["", "", code(2)]]
    assert {len(row) for row in rows} == {len(HEADER)}


def test_the_workbook_has_text_cells_under_a_frozen_header_with_symbols_and_units(folders):
    sheet = worksheet(folders[0])
    assert sheet.freeze_panes == "D2"
    assert [sheet[reference].value for reference in ("D1", "E1", "G1")] == [
        "1a\nF_p [N]",
        "1b\nA [mm²]",
        "2a\nθ [rad]",
    ]
    assert {cell.number_format for row in sheet.iter_rows(min_row=2) for cell in row} == {"@"}


@pytest.mark.parametrize("name", ["=1+1", "{=A1}", "<r>&<t></r>", "https://example.org"])
def test_a_name_stays_text_in_the_workbook(tmp_path, name):
    write_answer_tables(tmp_path, tmp_path, record([("7/2025", name, "")]), pytest.fail)
    assert (worksheet(tmp_path)["B2"].value, worksheet(tmp_path)["B2"].data_type) == (name, "s")


def test_what_was_typed_survives_a_late_student_and_a_corrected_name(folders):
    old, new = folders
    date = datetime.datetime(2026, 6, 5)
    type_into(old, D2="12,5", E2=48.25, H2=date, B3="Typed Over", A5="9/2020", J1="remark", J4="left", A9="x")
    students = [("1/2020", "Late Comer", ""), (MILA[0], "Mila Corrected", ""), *STUDENTS[1:]]
    write_answer_tables(old, new, record(students), pytest.fail)
    rows = [[value for value in row if value is not None] for row in worksheet(new).values]
    assert rows[0][-1] == "remark"
    assert rows[1:] == [
        ["1/2020", "Late Comer", code("1/2020")],
        [MILA[0], "Mila Corrected", MILA[2], "12,5", 48.25, date],
        [LJUBICA[0], "Typed Over", LJUBICA[2]],
        [*TOM, "left"],
        ["9/2020", code(1)],
        [code(2)],
        ["x"],
    ]


def test_a_removed_student_goes_unless_answers_were_typed(folders):
    old, new = folders
    rows = [HEADER, [*MILA, "1", *[""] * 5], [*LJUBICA, *[""] * 6]]
    (old / "answers.csv").write_text("\n".join(map(";".join, rows)), encoding="utf-16")
    warnings = []
    write_answer_tables(old, new, record(STUDENTS[2:], spares=0), warnings.append)
    assert [row[:4] for row in csv_rows(new)[1:]] == [[*TOM, ""], [*MILA, "1"]]
    assert MILA[0] in warnings[0]


def test_answers_to_a_part_that_was_dropped_are_kept(folders):
    old, new = folders
    type_into(old, F2="M12")
    warnings = []
    write_answer_tables(old, new, record(parts=(BOLT[:2], SHAFT)), warnings.append)
    assert [cell.value for cell in worksheet(new)["I"][:2]] == ["1c\nthread", "M12"]
    assert "1c" in warnings[0]


def test_answers_under_a_label_that_now_asks_something_else_are_warned_about(folders):
    old, new = folders
    type_into(old, D2="5")
    warnings = []
    write_answer_tables(old, new, record(parts=((part("1a", symbol="T"), *BOLT[1:]), SHAFT)), warnings.append)
    assert worksheet(new)["D2"].value == "5"
    assert "headings of 1a have changed" in warnings[0]


@pytest.mark.parametrize("addition", ["formula", "comment", "worksheet", "damage"])
def test_a_workbook_that_cannot_be_copied_whole_is_not_rewritten(folders, addition):
    old, new = folders
    sheet = worksheet(old)
    if addition == "formula":
        sheet["D2"] = "=2*3"
    elif addition == "comment":
        sheet["D2"].comment = Comment("illegible", "")
    else:
        sheet.parent.create_sheet()["A1"] = "notes"
    sheet.parent.save(old / "answers.xlsx")
    if addition == "damage":
        (old / "answers.xlsx").write_bytes(b"PK\x03\x04 cut off")
    warnings = []
    write_answer_tables(old, new, record(), warnings.append)
    assert [path.name for path in new.iterdir()] == ["answers.csv"]
    assert "answers.xlsx is left as it was" in warnings[0]
