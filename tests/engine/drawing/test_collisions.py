import re
import shutil
import subprocess
from dataclasses import replace

import pytest

from engine.drawing.collisions import collisions
from engine.drawing.lettering import extent
from engine.drawing.scene import Label, Stroke
from engine.language.languages import find_language
from engine.language.text import Text
from tests.support.scenes import scene_of

ENGLISH = find_language("en")
LABEL = Label((20, 20), "1000")  # four digits of 9 pt: 6.5 mm wide and 2.1 mm high


def line(start, end, pen="thin"):
    return Stroke(start, ((end,),), pen=pen)


def square(left, right, fill):
    return Stroke((left, 10), (((right, 10),), ((right, 30),), ((left, 30),)), True, "none", fill)


def found(*strokes, labels=(LABEL,), words=ENGLISH):
    return collisions(scene_of(40, 40, strokes, labels), words)


def test_a_line_through_a_label_is_named():
    assert found(line((0, 21), (40, 21))) == ["'1000' at (20.0, 20.0) touches a thin line"]


@pytest.mark.parametrize(("x", "touches"), [(16.2, False), (17, True), (23, True), (23.8, False)])
def test_a_label_is_as_wide_as_its_digits(x, touches):
    assert bool(found(line((x, 0), (x, 40)))) == touches


def test_a_turned_label_is_checked_where_it_stands():
    upright = (LABEL._replace(angle=90),)
    assert found(line((0, 17.5), (40, 17.5)), labels=upright)
    assert not found(line((22, 0), (22, 40)), labels=upright)


def test_a_curve_counts_where_it_runs_and_not_where_its_handles_are():
    assert found(Stroke((0, 0), (((10, 28), (30, 28), (40, 0)),)))
    assert not found(Stroke((0, 0), (((20, 21), (20, 21), (40, 0)),)))


def test_the_closing_side_of_an_outline_counts():
    assert found(Stroke((0, 21), (((20, 39),), ((40, 21),)), closed=True))


def test_only_a_later_fill_that_covers_all_of_a_line_hides_it():
    through = line((0, 21), (40, 21))
    assert not found(through, square(10, 30, "white"))
    assert found(square(10, 30, "white"), through)
    assert found(through, square(10, 21, "white"))


def test_a_label_may_stand_on_grey_but_not_on_black():
    assert not found(square(10, 30, "grey"))
    assert "dark fill" in found(square(10, 30, "black"))[0]
    assert "dark fill" in found(square(18, 18.5, "black"))[0]
    assert not found(square(5, 35, "black"), square(10, 30, "white"))


def test_labels_that_meet_are_named_together():
    assert "touches the label 'F'" in found(labels=(LABEL, Label((23, 21), "F")))[0]
    assert found(labels=(LABEL, Label((21, 21), "123456789", angle=90)))
    assert not found(labels=(LABEL, Label((26, 20), "F")))


def test_a_translation_that_runs_off_the_figure_is_found():
    labels = (Label((25, 20), Text("Axis"), "left"),)
    assert not found(labels=labels)
    assert "edge" in found(labels=labels, words=replace(ENGLISH, texts={"Axis": "Оса превртања"}))[0]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_a_labels_box_holds_what_pdflatex_sets_with_little_to_spare(tmp_path):
    samples = [
        "1250", "12{,}5", "F", "-2.5 M", "M_b", r"\varnothing 2 D", r"\varnothing D,\ I_0", "F_p + F_z",
        r"\sigma_{\mathrm{allow}}", r"4 \times \varnothing 17", "l - l_B", "z = 6", "a^{2}", "1{:}5",
        r"\text{HEA 300}", r"\lambda_z", r"k_h \cdot a", r"\text{Tipping axis}", "W", r"\mathrm{a}5",
    ]  # fmt: skip
    boxes = "".join(rf"\setbox0\hbox{{${s}$}}\typeout{{BOX \the\wd0,\the\ht0,\the\dp0}}" for s in samples)
    preamble = r"\documentclass{article}\usepackage{amsmath,amssymb}\begin{document}\small"
    source = preamble + boxes + r"\end{document}"
    (tmp_path / "boxes.tex").write_text(source, encoding="utf-8")
    log = subprocess.run(["pdflatex", "-interaction=nonstopmode", "boxes"], cwd=tmp_path, capture_output=True)
    measured = re.findall(rb"BOX ([\d.]+)pt,([\d.]+)pt,([\d.]+)pt", log.stdout)
    for sample, sizes in zip(samples, measured, strict=True):
        width, height, depth = (float(size) * 25.4 / 72.27 for size in sizes)
        ours = extent(sample, 9, ENGLISH)
        assert width <= ours.width <= 1.2 * width + 0.3, sample
        assert height <= ours.ascent + 0.1, sample
        assert depth <= ours.descent + 0.1, sample
