"""A student's scanned handwriting beside what it was read as, for their feedback."""

from collections.abc import Iterator
from dataclasses import replace

from engine.language.languages import Language
from engine.language.text import Rich, Span, Text, literal
from engine.typesetting.document import Annotated, Block, Heading, Paragraph
from generator.record.kinds import kind_of
from grader.handwriting import stacked
from grader.reports.wording import NOTHING
from grader.results import Mark, Score
from grader.submission import Name

_PER_MM = 6  # pixels
_SCALE = 0.68  # which leaves room for the readings at the right
_ROWS = 6  # to a picture, since a page may break only between two
_TRIM = 1.6  # mm off each side of a row, where its neighbours show
_LONGEST = 18  # letters of a reading


def _reading(mark: Mark, language: Language) -> Rich:
    if mark.verdict == "review":
        return language.rich(Text("under review"))
    if isinstance(mark.reading, Name):
        return language.field(kind_of(mark.part).shown(mark.part, mark.reading.value))
    text = (mark.answer or NOTHING).replace(".", language.decimal)
    return literal(text if len(text) <= _LONGEST else f"{text[:_LONGEST]}…")


def own_handwriting(score: Score, language: Language) -> Iterator[Block]:
    """Nothing, unless the paper was scanned."""
    rows = [
        (mark, replace(clip, box=clip.box.grown(-_TRIM)))
        for mark in score.all_marks()
        if (clip := score.handwriting.get(mark.part.label)) and clip.box
    ]
    if not rows:
        return
    yield Heading(language.rich(Text("Your handwriting, and how it was read")), level=2)
    for start in range(0, len(rows), _ROWS):
        marks, clips = zip(*rows[start : start + _ROWS], strict=True)
        jpeg, width, feet = stacked(clips, _PER_MM)
        middles = ((top + foot) / 2 * _SCALE for top, foot in zip([0, *feet], feet, strict=False))
        notes = ((Span(f"{mark.part.label}: ", bold=True), *_reading(mark, language)) for mark in marks)
        placed = tuple((middle + 1.2, note) for middle, note in zip(middles, notes, strict=True))
        yield Annotated(jpeg, width * _SCALE, feet[-1] * _SCALE, placed)
    yield Paragraph(language.rich(Text("If an answer was misread, tell your instructor.")), small=True)
