"""Answer pages filled in with real handwritten digits and put through a simulated scanner."""

import io
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing
from pathlib import Path

import numpy as np
import pikepdf
import pypdfium2 as pdfium
from PIL import Image, ImageDraw, ImageFont

from engine.files.pdf_pages import PDFIUM
from engine.progress import Reporter
from generator.record.answer_page.code import PageCode
from generator.record.answer_page.geometry import FOOTER
from generator.record.answer_page.lines import page_scene
from generator.record.model import Record, Variant
from generator.record.sheet_fields import plan_of, sheet_fields
from grader.exports.cell_map import answer_page_numbers
from grader.scanning.raster import PER_MM
from grader.scanning.results import Grey
from grader.scanning.simulation.capture import captured
from grader.scanning.simulation.writing import Pen, fits, printed

_POINTS_PER_MM = 72 / 25.4
_A4 = (210 * _POINTS_PER_MM, 297 * _POINTS_PER_MM)


def simulated_pages(
    folder: Path, record: Record, papers: Iterable[tuple[Variant, Mapping[str, str]]], seed: int = 0
) -> Iterator[Grey]:
    """Each sheet's answer pages with these answers, by label. With no `sheets.pdf`, they have no words."""
    pdf, exam = folder / "sheets.pdf", plan_of(record, folder).exam
    numbers = answer_page_numbers(pdf, Reporter()) if pdf.is_file() else {}
    for writer, (sheet, answers) in enumerate(papers, seed):
        fields = sheet_fields(record, sheet)
        for number in range(1, fields[-1].page + 1):
            code = PageCode(exam, sheet.variant, number)
            if code in numbers:
                with PDFIUM, closing(pdfium.PdfDocument(pdf)) as document:
                    paper = document[numbers[code] - 1].render(PER_MM / _POINTS_PER_MM).to_pil().convert("L")
            else:
                paper = Image.fromarray(printed(page_scene(code, fields, record.words.decimal)))
            label_at = (FOOTER.centre[0] * PER_MM, (FOOTER.bottom + 4) * PER_MM)
            font = ImageFont.load_default(4 * PER_MM)
            ImageDraw.Draw(paper).text(label_at, "SIMULATED SCAN OF A MADE-UP STUDENT", 0, font, "mm")
            pen = Pen(np.array(paper), writer)
            for field in fields:
                if field.page != number or not (answer := answers.get(field.part)):
                    continue
                if field.kind == "comb" and not fits(field, answer):
                    pen.freely(field.correction or field.bounds, answer)
                else:
                    pen.write(field, answer)
            yield captured(pen.image, "scan", writer)


def write_stack(path: Path, pages: Iterable[Grey]) -> None:
    """One PDF with a JPEG on each page, as a copier makes it."""
    with pikepdf.new() as stack:
        for page in pages:
            Image.fromarray(page).save(jpeg := io.BytesIO(), "JPEG", quality=80)
            picture = stack.make_stream(
                jpeg.getvalue(),
                Subtype=pikepdf.Name.Image,
                Width=page.shape[1],
                Height=page.shape[0],
                ColorSpace=pikepdf.Name.DeviceGray,
                BitsPerComponent=8,
                Filter=pikepdf.Name.DCTDecode,
            )
            leaf = stack.add_blank_page(page_size=_A4)
            leaf.obj.Resources = pikepdf.Dictionary(XObject=pikepdf.Dictionary(Scan=picture))
            leaf.obj.Contents = stack.make_stream(b"%.2f 0 0 %.2f 0 0 cm /Scan Do" % _A4)
        with path.open("wb") as file:
            stack.save(file, deterministic_id=True)
