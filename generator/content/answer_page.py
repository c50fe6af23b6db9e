"""The words on a sheet's answer pages, and the code on its other pages."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Literal

from engine.drawing.lettering import label_text, measured
from engine.drawing.scene import MM_PER_POINT
from engine.formulas.units import unit_latex
from engine.language.languages import Language
from engine.language.text import Rich, Span, Text, joined, literal
from engine.typesetting.document import Booklet, FixedPage, Words
from generator.content.solved import SolvedProblem
from generator.record.answer_page import geometry
from generator.record.answer_page.code import PageCode
from generator.record.answer_page.geometry import FOOTER, INDEX, TITLE, Field, Rect
from generator.record.answer_page.layout import name_box
from generator.record.answer_page.lines import code_scene, page_scene
from generator.record.kinds import kind_of
from generator.record.model import Part, Record, Variant
from generator.record.sheet_fields import sheet_fields

SIZE, CAPTION_SIZE, _SMALL = 10.0, 8.0, 7.5  # points
_LONGEST = 90  # letters of a title or a name
_EXAMPLE = (
    (
        Text("Write one digit to a cell, on either side of the printed decimal mark."),
        Text("A minus goes in the first cell. To choose, cross the box before your choice."),
    ),
    (
        Text("To correct a number, strike it out and write the new one in the box at the right."),
        Text("To take a cross back, black its box out."),
    ),
)


def has_answer_pages(record: Record) -> bool:
    return bool(record.scan and record.scan.printed)


@lru_cache(maxsize=4096)
def width_of(text: Rich, size: float) -> float:
    """The width of text at `size` points, in mm, rounded up to a tenth."""
    return math.ceil(measured(text).width * size * MM_PER_POINT * 10) / 10


def beside_comb(part: Part, exponent: int) -> Rich:
    """The part's unit, after the comb's power of ten."""
    maths = [rf"{{\cdot}}\,10^{{{exponent}}}"] * bool(exponent) + [unit_latex(part.unit)] * bool(part.unit)
    return (Span(r"\;".join(maths), maths=True),) if maths else ()


def tick_caption(part: Part, value: str, language: Language) -> Rich:
    return language.field(kind_of(part).shown(part, value))


def with_answer_pages(
    booklet: Booklet, record: Record, variant: Variant, sheet: Sequence[SolvedProblem], language: Language
) -> Booklet:
    """The sheet with its answer pages at the end, if the exam has them."""
    if not (record.scan and record.scan.printed):
        return booklet
    fields, pages = sheet_fields(record, variant), []
    parts = {part.label: (part, solved) for solved in sheet for part in solved.parts}
    for number in range(1, fields[-1].page + 1):
        own = [field for field in fields if field.page == number]
        scene = page_scene(PageCode(record.scan.exam, variant.variant, number), own, language.decimal)
        count = Text("Answer page {page} of {pages}", page=number, pages=fields[-1].page)
        words = [
            *_margins(record, variant, language.rich(count), language),
            *_identity(variant, own, language),
            *(each for field in own if field.part != INDEX for each in _row(field, *parts[field.part])),
        ]
        for (x, y), content, align, _, size in scene.labels:
            words.append(Words(label_text(content, language), x, scene.height - y, size, align))
        if any(field.correction for field in own):
            heading = language.rich(Text("Correction"))
            words.append(_within(geometry.CORRECTION_HEADING, heading, _SMALL, "centre"))
        pages.append(FixedPage(scene, tuple(each for each in words if each.text)))
    corner = code_scene(PageCode(record.scan.exam, variant.variant, 0))
    return replace(booklet, corner=corner, fixed_pages=tuple(pages))


def _within(box: Rect, text: Rich, size: float, align: Literal["left", "centre", "right"] = "left") -> Words:
    """Set text in a box, and shrink it to fit, since print outside the box would be read as ink."""
    if (width := width_of(text, size)) > box.width + 0.05:
        size = max(math.floor(2 * size * box.width / width) / 2, 1)
    x = {"left": box.x, "centre": box.centre[0], "right": box.right}[align]
    return Words(text, x, box.centre[1] + 0.3 * size * MM_PER_POINT, size, align)


def _line(text: str, *, bold: bool = False) -> Rich:
    text = " ".join(text.split())
    return literal(text if len(text) <= _LONGEST else f"{text[:_LONGEST]}…", bold=bold)


def _margins(record: Record, variant: Variant, count: Rich, language: Language) -> Iterator[Words]:
    heading = record.heading
    code = language.rich(Text("Variant {code}", code=Span(variant.variant, bold=True)))
    if variant.group:
        code = language.rich(Text("Group {letter}", letter=Span(variant.group, bold=True)))
    stamp = TITLE._replace(x=TITLE.right - 50, width=50)
    yield _within(TITLE._replace(width=TITLE.width - 53), _line(heading.title, bold=True), 12)
    yield _within(stamp, code, 12, "right")
    for box, lines in zip(geometry.EXAMPLE_WORDS, _EXAMPLE, strict=True):
        for at, line in enumerate(lines):
            half = box._replace(y=box.y + at * box.height / 2, height=box.height / 2)
            yield _within(half, language.rich(line), _SMALL)
    footer = (
        language.rich(Text("Write in dark ink, and only in the cells. Hand this page in unfolded.")),
        joined(*map(_line, (heading.course, heading.date)), count, _line(variant.variant)),
    )
    for at, text in enumerate(footer):
        yield _within(FOOTER._replace(y=FOOTER.y + 3 + 5 * at, height=5), text, 8.5, "centre")


def _identity(variant: Variant, fields: Sequence[Field], language: Language) -> Iterator[Words]:
    box = name_box(fields)
    if index := next((field for field in fields if field.part == INDEX), None):
        above = index.bounds._replace(y=17.5, height=3, width=max(index.bounds.width, 22))
        above = above._replace(x=index.bounds.right - above.width)
        yield _within(above, language.rich(Text("Index number")), _SMALL, "right")
        yield _within(Rect(box.x + 1, box.y + 0.4, 30, 2.6), language.rich(Text("Name")), 6.5)
    else:
        student = (_line(each, bold=True) for each in (variant.name, variant.student or ""))
        yield _within(box, joined(*student, _line(variant.room)), 12)


def _row(field: Field, part: Part, solved: SolvedProblem) -> Iterator[Words]:
    box, language = solved.box(part), solved.language
    yield _within(field.label, literal(part.label, bold=True), SIZE)
    if kind_of(part).by_hand:
        yield _within(field.symbol, box.unit, CAPTION_SIZE, "right")
    elif box.symbol:
        sign = (Span(" ="),) if kind_of(part).numeric else ()
        yield _within(field.symbol, (*box.symbol, *sign), SIZE, "right")
    if field.unit:
        yield _within(field.unit, beside_comb(part, field.exponent), SIZE)
    for cell, caption in zip(field.cells, field.captions, strict=False):
        yield _within(caption, tick_caption(part, cell.value or "", language), CAPTION_SIZE)
