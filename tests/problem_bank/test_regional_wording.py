"""Serbian and Montenegrin sheets use the region's symbols and terms."""

import openpyxl
import pytest

from tests.support.exams import generate, run

LATIN = ["sr-Latn", "cnr"]


def worked(problem_id, code):
    return " ".join(run("solve", problem_id, "--language", code).stdout.split())


@pytest.mark.parametrize("code", [*LATIN, "sr-Cyrl"])
@pytest.mark.parametrize(
    ("problem_id", "english", "regional"),
    [
        ("bolts.friction-ring", "d_o", "d_s"),
        ("bolts.friction-count", "d_i", "d_u"),
        ("torsion.bending", "M_b", "M_f"),
        ("weld.cantilever", "σ_m ", "σ_sr"),
        ("weld.cantilever", "τ_m ", "τ_sr"),
        ("weld.clamp-lever", "σ_m)", "σ_sr"),
        ("weld.cantilever", "σ_allow", "σ_doz"),
        ("splice.beam", "σ_allow", "σ_dop"),
    ],
)
def test_a_subscript_is_the_regions_own(problem_id, english, regional, code):
    assert english in worked(problem_id, "en")
    text = worked(problem_id, code)
    assert regional in text and english not in text


@pytest.mark.parametrize("code", LATIN)
def test_the_splice_speaks_as_steelwork_does(code):
    text = worked("splice.beam", code).lower()
    assert "dopušteni" in text
    assert "dozvolj" not in text and "_doz" not in text


def test_montenegrin_is_ijekavian_in_sprjecava():
    assert "sprječava" in worked("bolts.friction-size", "cnr")


def test_the_table_to_fill_in_has_the_sheets_symbol(tmp_path):
    head = 'title = "T"\nseed = 1\nvariants = 1\nlanguage = "sr-Latn"\n'
    generate(tmp_path, '[[problem]]\nid = "torsion.bending"\n', head)
    assert "M_f" in openpyxl.load_workbook(tmp_path / "print/answers.xlsx").active["D1"].value
