"""How much paper a sheet takes, and how large its words are."""

import re

import pypdfium2 as pdfium
import pytest

from engine.language.catalogues import language_codes
from tests.support.exams import generate, sheets
from tests.support.pdf import ENGINES, needs_poppler, pages_text, pdf_text

pytestmark = needs_poppler
ONE_LEAF = ("torsion.stepped", "bolts.friction-size", "bolts.flange-bending")
FIRST_SEVENTEEN = (
    "torsion.stepped", "torsion.fixed-ends", "torsion.hollow", "torsion.bending", "bolts.eye",
    "bolts.tension", "bolts.friction-size", "bolts.friction-class", "bolts.friction-load",
    "bolts.friction-ring", "bolts.friction-count", "bolts.flange-bending", "bolts.flange-torsion",
    "bolts.separation", "weld.cantilever", "weld.clamp-lever", "splice.beam",
)  # fmt: skip
HEAD = """
title = "First colloquium"
institution = "Faculty of Mechanical Engineering"
course = "Machine Elements"
date = 2027-01-15
duration = 90
seed = 11
students = "students.csv"
variants = {count}
language = "{code}"

[print]
duplex = false
keys = "short"
"""


def page_counts(folder, problem_ids, engine, *, code="en", count=1):
    """The pages of each of three named sheets, and of `count` unnamed ones."""
    body = "".join(f'[[problem]]\nid = "{problem_id}"\n' for problem_id in problem_ids)
    generate(folder, body, HEAD.format(code=code, count=count), options=["--pdf", engine])
    pages = pages_text(folder / "print/sheets.pdf")
    return [sum(sheet["variant"] in page for page in pages) for sheet in sheets(folder).values()]


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("code", language_codes())
def test_three_short_problems_and_their_tables_fit_one_leaf(tmp_path, engine, code):
    assert page_counts(tmp_path, ONE_LEAF, engine, code=code, count=27) == [2] * 30


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("code", ["en", "sr-Cyrl"])
def test_the_first_seventeen_problems_take_at_most_thirteen_pages(tmp_path, engine, code):
    counts = page_counts(tmp_path, FIRST_SEVENTEEN, engine, code=code)
    assert 0 < min(counts) <= max(counts) <= 13


@pytest.mark.parametrize("engine", ENGINES)
def test_statements_and_parts_are_set_in_ten_points(tmp_path, engine):
    page_counts(tmp_path, ONE_LEAF, engine)
    with pdfium.PdfDocument(tmp_path / "print/sheets.pdf") as document:
        pages = [document[number].get_textpage() for number in range(2)]
        for words in ("clamped at A", "coefficient", "Adopt", "Determine", "Preload of", "Write each"):
            found = [(page, hit[0]) for page in pages if (hit := page.search(words).get_next())]
            assert found, words
            # TeX's point is 1/72.27 inch, and so its 10 pt are 9.96 of a PDF's.
            assert all(pdfium.raw.FPDFText_GetFontSize(page, index) > 9.95 for page, index in found), words


@pytest.mark.parametrize("engine", ENGINES)
def test_the_number_of_a_segment_is_not_left_alone_beside_the_points(tmp_path, engine):
    page_counts(tmp_path, ["torsion.fixed-ends"], engine, code="sr-Cyrl")
    assert "сегменту 2" in pdf_text(tmp_path / "print/sheets.pdf")
    for page in pages_text(tmp_path / "print/sheets.pdf", layout=True):
        assert not re.search(r"^ *[12AB] +\d+ поен", page, re.MULTILINE)


def test_a_short_problem_with_many_parts_keeps_them_on_its_page(tmp_path):
    body = '[[problem]]\nid = "beam.overhang"\nmethod = 2\n' * 6
    generate(tmp_path, body, HEAD.format(code="en", count=1), options=["--pdf", "typst"])
    for page in pages_text(tmp_path / "print/sheets.pdf"):
        assert re.findall(r"Problem (\d)\.", page) == re.findall(r"(\d)h\)", page)
