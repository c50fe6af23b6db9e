"""One student's sheet, worked key and model answers, typeset when they are asked for."""

import io
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Literal

from PIL import Image, ImageOps

from engine.errors import KolokvijumError
from engine.files.pdf_pages import page_count, page_picture
from engine.language.text import Text
from engine.problems.questions import Essay
from engine.problems.steps import Step
from engine.typesetting import typeset
from engine.typesetting.document import Block, Booklet, PageSetup, Paragraph
from generator.content.key import key_booklet, worked_steps
from generator.content.sheet import sheet_booklet
from generator.content.solved import SolvedProblem, solved_sheet
from generator.record.model import Part, Variant
from kolokvijum.api.marking.marks import Marking
from kolokvijum.api.marking.papers import sheet_parts

_DPI = 130
_FOOTER_INCHES = 0.92  # the page's bottom margin, which holds nothing else
_GAP = 16


def _solved(marking: Marking, student: str) -> tuple[Variant, list[SolvedProblem]]:
    sheet, problems = marking.score_of(student).variant, marking.marked.results.problems
    if sheet is None:
        cause = "it is not known which sheet this student sat"
        raise KolokvijumError(student, cause, "Give the sheet first.")
    if any(dealt.id not in pool for dealt, pool in zip(sheet.problems, problems, strict=True)):
        raise KolokvijumError(student, "a problem's code is missing", "Open sheets.pdf or keys.pdf instead.")
    return sheet, solved_sheet(marking.record, sheet, problems, marking.record.words)


def _pdf(marking: Marking, booklet: Booklet) -> bytes:
    record = marking.record
    with tempfile.TemporaryDirectory(prefix="kolokvijum-") as scratch:
        file, setup = Path(scratch, "one.pdf"), PageSetup(record.heading.title, record.words, record.paper)
        typeset([booklet], setup, "typst", pdf=file, tex=None, warn=lambda message: None)
        return file.read_bytes()


def student_pdf(marking: Marking, student: str, what: Literal["sheet", "key"]) -> bytes:
    """The sheet that a student sat or its worked key, in the usual layout and without the tables."""
    record, (sheet, solved) = marking.record, _solved(marking, student)
    if what == "key":
        return _pdf(marking, key_booklet(record, sheet, solved, record.words))
    return _pdf(marking, sheet_booklet(record, sheet, solved, record.words, tables=False))


def _model(solved: SolvedProblem, part: Part) -> Iterator[Block]:
    step = solved.solution.steps.get(part.step)
    if isinstance(step, Step) and isinstance(step.method, Essay):
        yield Paragraph(solved.language.rich(step.description))
        yield Paragraph(solved.language.rich(Text("Answer: {words}", words=step.method.answer)))
    elif part.step in solved.solution.drawings:
        yield solved.figure(solved.solution.drawings[part.step], part.label)
    else:
        yield from (solved.heading, *solved.illustrated(narrow=False), *worked_steps(solved))


def _pages(pdf: bytes) -> Iterator[Image.Image]:
    """Each page without its margins and its footer."""
    for number in range(1, page_count(pdf) + 1):
        page = Image.open(io.BytesIO(page_picture(pdf, number, _DPI))).convert("L")
        page = page.crop((0, 0, page.width, page.height - round(_FOOTER_INCHES * _DPI)))
        yield page.crop(ImageOps.invert(page).getbbox())


def model_answer(marking: Marking, student: str, part: str) -> bytes:
    """What to mark a part by, as a PNG: the written answer, the drawing, or the problem's whole working."""
    if part not in (parts := sheet_parts(marking, marking.score_of(student))):
        raise KolokvijumError("part", f"the sheet has no part '{part[:50]}'", "Give a label such as 1a.")
    index, asked = parts[part]
    pdf = _pdf(marking, Booklet(tuple(_model(_solved(marking, student)[1][index], asked)), ()))
    pages = list(_pages(pdf))
    size = (max(page.width for page in pages), sum(page.height + _GAP for page in pages))
    whole, top, png = Image.new("L", size, "white"), 0, io.BytesIO()
    for page in pages:
        whole.paste(page, (0, top))
        top += page.height + _GAP
    whole.save(png, "PNG")
    return png.getvalue()
