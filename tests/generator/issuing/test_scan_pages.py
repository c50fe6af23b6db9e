"""The printed answer page, its cell map, and the combs that are frozen with an exam."""

import json
import math
import shutil

import numpy as np
import pypdfium2
import pytest

import kolokvijum
from engine.language.languages import find_language
from generator.issuing import scan_plan
from generator.record.sheet_fields import sheet_fields
from generator.record.storage import read_record
from grader.scanning.locating import locate
from tests.support.exams import DRAWN, HEAD, OWN, ROSTER, USES_OWN, generate, rows, run, write_exam
from tests.support.pdf import pages_text

SCAN = HEAD + "variants = 1\n[print]\nscan = true\n"
PER_MM = 10
ENGINES = [
    "typst",
    pytest.param("latex", marks=pytest.mark.skipif(not shutil.which("pdflatex"), reason="no TeX")),
]
RESTYLED = {
    "preamble.tex": r"\hoffset=9mm \voffset=7mm \renewcommand\rmdefault{lmss}"
    r"\AddToHook{shipout/background}{\put(0,-140mm){\rule{200mm}{60mm}}}",
    "preamble.typ": "#set page(margin: 35mm, fill: luma(100), header: [Draft])\n#set text(14pt)\n",
}


def rendered(pdf, number):
    page = pypdfium2.PdfDocument(pdf)[number - 1]
    return np.array(page.render(PER_MM * 25.4 / 72, grayscale=True).to_pil().convert("L"))


def cells(folder):
    record = read_record(folder / "print")
    return {each.variant: sheet_fields(record, each) for each in record.variants}


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(("paper", "restyled"), [("a4", False), ("letter", True)])
def test_every_cell_is_printed_where_the_map_says(tmp_path, engine, paper, restyled):
    head = f'paper = "{paper}"\n{SCAN}' + 'templates = "own"\n' * restyled
    (tmp_path / "own").mkdir()
    for name, text in RESTYLED.items():
        (tmp_path / "own" / name).write_text(text)
    kolokvijum.generate(write_exam(tmp_path, DRAWN, head), tmp_path / "print", pdf=engine)
    sheets = json.loads(kolokvijum.export(tmp_path / "print", "cell-map").file.read_text())["sheets"]
    assert [sheet["student"] for sheet in sheets] == ["1/2024", "2/2024", "3/2024", None]
    assert [field["part"] for field in sheets[-1]["fields"]] == ["index", "1a", "1b", "1c", "1d"]
    for sheet in (sheets[1], sheets[-1]):
        number = sheet["fields"][0]["page"]
        image = rendered(tmp_path / "print/sheets.pdf", number)
        assert number % 2 and locate(image).code.sheet == sheet["variant"]
        for cell in (cell for field in sheet["fields"] for cell in field["cells"]):
            x, y, width, height = (round(mm * PER_MM) for mm in cell["box"])
            assert image[y + 3 : y + height - 3, x + 3 : x + width - 3].min() > 240
            for edge in (x, x + width):
                assert image[y + height // 2, edge - 2 : edge + 2].min() < 128
            for edge in (y, y + height):
                assert image[edge - 2 : edge + 2, x + width // 2].min() < 128
    assert rendered(tmp_path / "print/sheets.pdf", number + 1).min() == 255
    if not restyled:
        other = locate(rendered(tmp_path / "print/sheets.pdf", number - 2)).code
        assert (other.sheet, other.page) == (sheets[-1]["variant"], 0)
        assert "Answers" not in pages_text(tmp_path / "print/sheets.pdf")[0]


@pytest.mark.parametrize("problem", ["torsion.stepped", "bolts.eye", "weld.cantilever"])
def test_all_sheets_have_the_same_combs_with_room_for_four_figures_and_ten_times_the_key(tmp_path, problem):
    head = 'title = "T"\nseed = 3\nvariants = {}\n[print]\nscan = true\n'
    for count in (1, 40):  # all but the first are late
        generate(tmp_path, f'[[problem]]\nid = "{problem}"\n', head.format(count))
    (fields,) = set(cells(tmp_path).values())
    places = {field.part: [c.place for c in field.cells if c.role == "digit"] for field in fields}
    for row in rows(tmp_path / "print/key.csv"):
        if places[row["part"]] and float(row["value"]):
            first = math.floor(math.log10(abs(float(row["value"]))))
            assert {first + 1, first - 3} <= set(places[row["part"]])


def test_no_late_student_rekey_or_new_rule_moves_a_cell(tmp_path, monkeypatch):
    (tmp_path / "rod.py").write_text(OWN)
    generate(tmp_path, USES_OWN, SCAN)
    issued = cells(tmp_path)
    assert json.loads((tmp_path / "print/exam.json").read_text())["format"] == 2
    monkeypatch.setattr(scan_plan, "_FEWEST_DIGITS", 12)
    (tmp_path / "rod.py").write_text(OWN.replace("2 * F / A", "2000 * F / A"))
    run("rekey", tmp_path / "print", "--pdf", "none")
    generate(tmp_path, USES_OWN, SCAN.replace("true", "false"))
    assert "FixedWords" not in (tmp_path / "print/sheets.tex").read_text()
    generate(tmp_path, USES_OWN, SCAN, ROSTER + "12345/2024,Late\n")
    now = cells(tmp_path)
    assert {code: now[code] for code in issued} == issued
    (key,) = (
        r for r in rows(tmp_path / "print/key.csv") if (r["student"], r["part"]) == ("12345/2024", "1a")
    )
    assert 10 ** (now[key["variant"]][0].cells[1].place + 1) > 10 * float(key["value"])


def test_a_huge_answer_gets_a_power_of_ten(tmp_path):
    (tmp_path / "rod.py").write_text(OWN.replace("2 * F / A", "2e12 * F / A"))
    generate(tmp_path, USES_OWN, SCAN)
    field = next(iter(cells(tmp_path).values()))[0]
    assert field.kind == "comb" and field.exponent in (9, 12)
    assert f"10^{{{field.exponent}}}" in (tmp_path / "print/sheets.tex").read_text()


@pytest.mark.parametrize(
    ("ids", "pattern"),
    [(["3/2025", "41/25"], "###/####"), (["20250012"], "########"), (["RA 3/2025", "4/2025"], "")],
)
def test_the_index_cells_fit_the_roster(ids, pattern):
    assert scan_plan.index_pattern(ids, find_language("en")) == pattern


def test_a_cell_map_needs_answer_pages_and_their_pdf(tmp_path):
    generate(tmp_path)
    assert "scan = true" in run("export", tmp_path / "print", "--to", "cell-map", status=1).output
    generate(tmp_path, head=SCAN)
    assert "--pdf none" in run("export", tmp_path / "print", "--to", "cell-map", status=1).output
