"""An answer page with every kind of field, typeset with words as a real one is."""

from functools import cache

import numpy as np
import pypdfium2
import typst

from engine.drawing.svg import svg
from engine.language.languages import find_language
from generator.record.answer_page import geometry
from generator.record.answer_page.code import PageCode
from generator.record.answer_page.layout import Comb, FreeBox, Ticks, lay_out
from generator.record.answer_page.lines import page_scene
from grader.scanning.locating import locate
from grader.scanning.raster import PER_MM
from grader.scanning.reading import read_page
from grader.scanning.simulation.capture import captured

CODE = PageCode("0A1B2C3D", "KMJNXH", 1)
THREADS = tuple(
    f"M{size}" for size in (3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 42, 48)
)
REQUESTS = (
    *(Comb(f"1{letter}", 3, -2, room=8) for letter in "abcdefghijk"),
    Comb("mega", 8, 3, exponent=6, room=8),
    Comb("count", 2, 0),
    Ticks("thread", THREADS),
    Ticks("safe", ("yes", "no")),
    Ticks("which", tuple("ABCD"), several=True),
    FreeBox("why"),
    FreeBox("how"),
)
FIELDS = lay_out(REQUESTS, index="###/####")
FIELD = {field.part: field for field in FIELDS}


@cache
def pdf(paper="a4"):
    words = [(geometry.TITLE, "Machine elements"), (geometry.FOOTER, "Sheet KMJNXH")]
    words += [(box, "One digit to a cell") for box in geometry.EXAMPLE_WORDS]
    for field in FIELDS[1:]:
        words += [(field.label, field.part[:2]), (field.symbol, "#h(1fr) $F_p =$")]
        words += [(field.unit, "MPa")] if field.unit else []
        words += [(box, cell.value) for box, cell in zip(field.captions, field.cells, strict=False)]
    drawing = svg(page_scene(CODE, FIELDS, ","), find_language("en")).replace('"', '\\"')
    source = f'#set page("{paper}", margin: 0pt)\n#set text(8pt)\n#place(image(bytes("{drawing}")))\n'
    for box, text in words:
        source += (
            f"#place(dx: {box.x}mm, dy: {box.y}mm, box(width: {box.width + 0.5}mm, height: {box.height}mm, "
            f"align(horizon)[{text}]))\n"
        )
    return typst.compile(source.encode())


@cache
def blank(paper="a4"):
    page = pypdfium2.PdfDocument(pdf(paper))[0]
    return np.array(page.render(PER_MM * 25.4 / 72, grayscale=True).to_pil().convert("L"))


def readings(image, how="scan", seed=1):
    """By part, after the page has been through a scanner or a camera."""
    page = locate(captured(image, how, seed) if how else image)
    return {reading.part: reading for reading in read_page(page, FIELDS).readings}
