import datetime
import zipfile
from decimal import Decimal
from pathlib import Path

import openpyxl
import pytest

from engine.errors import KolokvijumError
from engine.files.table import read_tables

ODS_NAMESPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
)


def texts(path):
    (table,) = read_tables(path)
    return {row.number: [cell.text for cell in row.cells] for row in table.rows}


def saved(tmp_path, text):
    (tmp_path / "table.txt").write_text(text, encoding="utf-8", newline="")
    return tmp_path / "table.txt"


def xlsx(tmp_path, cells):
    workbook = openpyxl.Workbook()
    for reference, value in cells.items():
        workbook.active[reference] = value
    workbook.save(tmp_path / "book.csv")
    return tmp_path / "book.csv"


def ods(tmp_path, *rows):
    """Each row is how often it repeats, how often its cell repeats, and the cell's text."""
    body = ""
    for height, width, text in rows:
        content = f' office:value-type="string"><text:p>{text}</text:p></table:table-cell>' if text else "/>"
        body += (
            f'<table:table-row table:number-rows-repeated="{height}">'
            f'<table:table-cell table:number-columns-repeated="{width}"{content}</table:table-row>'
        )
    with zipfile.ZipFile(tmp_path / "book", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {ODS_NAMESPACES}><office:body><office:spreadsheet>"
            f'<table:table table:name="s">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return tmp_path / "book"


@pytest.mark.parametrize(
    "text",
    [
        'id,1a,1b\n1,"2,5","3,5"\n',
        "id;1a;1b\r\n1;2,5;3,5\r\n",
        "id\t1a\t1b\r1\t2,5\t3,5",
        '"id"\t"1a"\t"1b"\n"1"\t"2,5"\t"3,5"\n',
        "sep=|\nid|1a|1b\n1|2,5|3,5\n",
        'id, 1a, 1b\n1, "2,5" , "3,5"\n',
        '"id,1a,1b"\n"1,""2,5"",""3,5"""\n',
    ],
)
def test_the_delimiter_is_found_among_decimal_commas(tmp_path, text):
    assert texts(saved(tmp_path, text)) == {1: ["id", "1a", "1b"], 2: ["1", "2,5", "3,5"]}


def test_semicolons_inside_moodle_responses_are_no_delimiter(tmp_path):
    response = "part 1: 1; part 2: 2; part 3: 3; part 4: 4"
    assert texts(saved(tmp_path, f"id,Response 1\n1,{response}\n2,{response}\n"))[3] == ["2", response]


def test_rows_are_numbered_as_a_spreadsheet_shows_them(tmp_path):
    assert texts(saved(tmp_path, 'a,"b\nc"\n\n,\n1,2\n')) == {1: ["a", "b\nc"], 4: ["1", "2"]}


@pytest.mark.parametrize("last", ["4,5,6", '4,5",6'])
def test_a_stray_quotation_mark_swallows_no_rows(tmp_path, last):
    (table,) = read_tables(saved(tmp_path, f'a,b,c\n1,"2,3\nx,y,z\n{last}\n'))
    assert [row.cells[0].text for row in table.rows] == ["a", "1", "x", "4"]
    assert [row.number for row in table.rows if row.broken] == [2]


def test_a_workbook_is_known_by_content_and_keeps_its_numbers_and_dates(tmp_path):
    path = xlsx(tmp_path, {"B3": "007", "C3": 0.1 + 0.2, "D3": datetime.date(2026, 6, 5), "E3": 12.0})
    (row,) = read_tables(path)[0].rows
    assert row.number == 3
    assert row.cells == (
        ("", None),
        ("007", None),
        ("0.3", Decimal("0.3")),
        ("2026-06-05", datetime.date(2026, 6, 5)),
        ("12", 12),
    )


def test_errors_and_uncomputed_formulas_do_not_pass_for_empty_cells(tmp_path):
    assert texts(xlsx(tmp_path, {"A1": "x", "B1": "#NAME?", "C1": "=2*3"})) == {1: ["x", "#NAME?", "=2*3"]}


def test_an_excel_97_workbook_is_read():
    path = Path(__file__).with_name("fixtures") / "excel-97.xls"
    assert texts(path) == {2: ["student", "1a", "2b"], 3: ["003/2024", "12.5", "2026-06-05"]}


def test_the_empty_million_rows_that_end_an_ods_file_are_harmless(tmp_path):
    assert texts(ods(tmp_path, (1, 2, "x"), (1_048_575, 16_384, ""))) == {1: ["x", "x"]}


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([(1_000_000, 1_000, "x")], "cells"),
        ([(1, 16_384, "x")], "1,000 columns"),
        ([(1, 900, "x"), (1_000_000, 1, ""), (1, 1, "x")], "nearly empty"),
        ([(1, 1, "x"), (1_000_000, 1, ""), (1, 1, "x")], "nearly empty"),
        ([(1, 1, "x"), *[(1, 1, "")] * 110_000], "100,000 empty rows"),
    ],
)
def test_repeats_cannot_blow_up_an_ods_file(tmp_path, rows, cause):
    with pytest.raises(KolokvijumError, match=cause):
        read_tables(ods(tmp_path, *rows))


def with_rows_added(path, rows, last_row):
    """The workbook with more rows in its markup, and a dimension that claims them."""
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name).decode() for name in archive.namelist()}
    worksheet = members["xl/worksheets/sheet1.xml"].replace('ref="A1:A1"', f'ref="A1:A{last_row}"')
    members["xl/worksheets/sheet1.xml"] = worksheet.replace("</sheetData>", f"{rows}</sheetData>")
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return path


@pytest.mark.parametrize(
    "row", ["<row/>", '<row ht="20"><c s="0"/></row>', '<row><c t="str"><v></v></c></row>']
)
def test_a_million_empty_rows_are_refused_before_the_workbook_is_loaded(tmp_path, monkeypatch, row):
    path = with_rows_added(xlsx(tmp_path, {"A1": "x"}), row * 1_000_000, 1_000_001)
    monkeypatch.delattr("engine.files.workbooks.reading._values")
    with pytest.raises(KolokvijumError, match=r"100,000 empty rows.*Delete the rows below the table"):
        read_tables(path)


def test_a_formatted_last_row_as_libreoffice_leaves_it_is_harmless(tmp_path):
    path = with_rows_added(xlsx(tmp_path, {"A1": "x"}), '<row r="1048576" ht="12.8"/>', 1_048_576)
    assert texts(path) == {1: ["x"]}


def test_more_filled_rows_than_may_be_empty_are_read(tmp_path):
    path = with_rows_added(xlsx(tmp_path, {"A1": "x"}), "<row><c><v>7</v></c></row>" * 101_000, 101_001)
    assert texts(path)[101_001] == ["7"]


@pytest.mark.parametrize(
    ("far", "cause"),
    [("XFD1048576", "1,000 columns"), ("Z1000000", "row 1,000,000"), ("A1000000", "row 1,000,000")],
)
def test_a_far_off_cell_is_refused(tmp_path, far, cause):
    with pytest.raises(KolokvijumError, match=cause):
        read_tables(xlsx(tmp_path, {"A1": "x", far: "y"}))


def test_a_workbook_that_unpacks_past_the_limit_is_refused(tmp_path):
    path = xlsx(tmp_path, {"A1": "x"})
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("xl/padding.xml", "x")
        archive.getinfo("xl/padding.xml").file_size = 3 * 1024**3
    with pytest.raises(KolokvijumError, match="500 MB"):
        read_tables(path)


def test_text_with_too_many_columns_is_refused(tmp_path):
    with pytest.raises(KolokvijumError, match="1,000 columns"):
        read_tables(saved(tmp_path, "a," * 1000 + "a\n"))


def test_cut_off_workbooks_are_refused(tmp_path):
    for whole in (xlsx(tmp_path, {"A1": "x"}), Path(__file__).with_name("fixtures") / "excel-97.xls"):
        (tmp_path / "cut").write_bytes(whole.read_bytes()[:900])
        with pytest.raises(KolokvijumError, match="damaged"):
            read_tables(tmp_path / "cut")


def test_a_web_page_is_refused_with_the_cure(tmp_path):
    with pytest.raises(KolokvijumError, match="as CSV"):
        read_tables(saved(tmp_path, "<html><table><tr><td>1</td></tr></table></html>"))


@pytest.mark.parametrize(
    "rows",
    [
        "<row r='900000'><c t='n'><v>1</v></c></row>",
        '<row r="2"><!-- <c r="A2"/> --><c\n r = "A900000"><v>1</v></c></row>',
    ],
)
def test_a_far_off_cell_is_found_however_its_xml_is_spelt(tmp_path, rows):
    with pytest.raises(KolokvijumError, match="reaches row 900,000"):
        read_tables(with_rows_added(xlsx(tmp_path, {"A1": "x"}), rows, 900_000))


@pytest.mark.parametrize("rows", ["<a>" * 200_000, f'<row a="{"x" * 6_000_000}"/>'], ids=["deep", "long"])
def test_xml_that_no_spreadsheet_writes_is_refused(tmp_path, rows):
    with pytest.raises(KolokvijumError, match="damaged"):
        read_tables(with_rows_added(xlsx(tmp_path, {"A1": "x"}), rows, 1))
