"""Reading an answer page's fields. Nothing here knows the key."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from generator.record.answer_page.geometry import INDEX, Field
from grader.scanning.characters import read_box, read_comb, read_index, read_ticks
from grader.scanning.erasing import erased
from grader.scanning.network import MODEL
from grader.scanning.raster import ink_of, paper, window
from grader.scanning.results import AnswerPage, Doubt, FieldReading, PageReading
from grader.scanning.snapping import flattened
from grader.scanning.strokes import LEEWAY, Written, noise_floor, share_out

_NOISY = 0.15  # a noise floor under which pencil could hide
_SLIP = 0.003  # the chance that a digit of an index number is missing, added or wholly misread


def read_page(page: AnswerPage, fields: Sequence[Field], model: Path = MODEL) -> PageReading:
    """A reading for each of a sheet's `fields` that stands on this page, in their order."""
    fields = [field for field in fields if field.page == page.code.page]
    if not fields:
        return PageReading(page.image, ())
    image = flattened(page.image, fields)
    bare = paper(image)
    ink = ink_of(image, bare)
    floor, left = noise_floor(ink, bare), erased(ink, fields)
    written, noted = share_out(left, fields, floor)
    readings = [_read(own, model) for own in written]
    nothing = all(
        not reading.text and Doubt.FREE_BOX not in reading.doubts
        for reading in readings
        if reading.part != INDEX
    )
    # Where most of the writing can barely be seen, some may not be seen at all.
    pale = 2 * sum(Doubt.FAINT in each.doubts for each in readings) > sum(not each.empty for each in readings)

    def checked(own: Written, reading: FieldReading) -> FieldReading:
        field = own.field
        unless_written = {
            Doubt.EMPTY_PAGE: nothing,
            Doubt.BLACK_AND_WHITE: page.black_and_white,
            Doubt.NOTE: noted,
            Doubt.OUTSIDE: field.part in left.marked,
            Doubt.FAINT: pale or floor[window(field.bounds)].max() > _NOISY,
        }
        doubts = {doubt for doubt, raised in unless_written.items() if raised and reading.empty}
        # A 1 or a minus that lies along a line is erased with it. In black and white all lines are ragged.
        hidden = any(not own.reaches(line.grown(LEEWAY)) for line in left.overwritten[field.part])
        if hidden and reading.sure and not page.black_and_white:
            doubts.add(Doubt.STRAY)
        if reading.part in left.lost:
            doubts.add(Doubt.NOT_FOUND)
        return replace(reading, doubts=tuple(sorted({*reading.doubts, *doubts})))

    return PageReading(image, tuple(map(checked, written, readings)))


def likely_students(index: FieldReading, students: Iterable[str]) -> list[tuple[str, float]]:
    """The ids that an index number may be, each with its probability, likeliest first.

    Only an id's digits count. What the probabilities leave of 1 is the chance that it is none of these.
    """
    if not index.digits:
        return []
    odds = {
        student: _likelihood(index.digits, [int(c) for c in student if c in "0123456789"])
        for student in students
    }
    total = math.fsum(odds.values()) + _SLIP**2
    likely = [(student, each / total) for student, each in odds.items() if each > 0.01 * total]
    return sorted(likely, key=lambda pair: -pair[1])


def _likelihood(cells: Sequence[Sequence[float]], digits: list[int]) -> float:
    """Of the best way to pair the cells with the digits, as in an edit distance. A zero may be padding."""
    row = [1.0]
    for digit in digits:
        row.append(row[-1] * (0.1 if digit == 0 else _SLIP))
    for cell in cells:
        extra = max(_SLIP, 0.1 * cell[0])
        above, row = row, [row[0] * extra]
        for at, digit in enumerate(digits):
            missing = row[at] * (0.1 if digit == 0 else _SLIP)
            row.append(max(above[at] * max(cell[digit], _SLIP), above[at + 1] * extra, missing))
    return row[-1]


def _read(written: Written, model: Path) -> FieldReading:
    match written.field.kind:
        case "comb":
            return read_comb(written, model)
        case "index":
            return read_index(written, model)
        case "tick":
            return read_ticks(written)
        case "box":
            return read_box(written)
