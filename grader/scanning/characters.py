"""From the ink in a field's cells to the number, the ticks or the index that it spells."""

from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path

import cv2
import numpy as np

from generator.record.answer_page.geometry import Field, PageCell
from grader.scanning.network import CLASSES, Ink, normalised, probabilities
from grader.scanning.raster import PER_MM, pixels, window
from grader.scanning.results import Doubt, FieldReading
from grader.scanning.strokes import InkStroke, Written, joined

CONFIDENT = 0.9  # the least probability that all of a field's characters are read rightly

_LEGIBLE = 0.1  # the darkness of the palest character that is trusted
_LEAST_DIGIT, _LEAST_DASH, _LEAST_TICK = 2.0, 1.2, 1.8  # mm
_LONGEST_BAR = 5.0  # mm, of a 4 or a 7 that stands alone
_OTHER = CLASSES.index("#")


def read_comb(written: Written, model: Path) -> FieldReading:
    field, doubts = written.field, set(written.doubts)
    filled: list[tuple[PageCell, InkStroke]] = []
    for cell, strokes in zip(field.cells, written.cells, strict=True):
        if not filled and (dash := _squeezed_minus(strokes)):
            filled.append((PageCell("sign", cell.box), dash))
            strokes = [stroke for stroke in strokes if stroke is not dash]
        if character := _character(strokes, doubts):
            filled.append((cell, character))
    digits: dict[int, int] = {}
    signs, confidence = "", 1.0
    for (cell, _), odds in zip(filled, _odds([each for _, each in filled], model), strict=True):
        best = int(odds.argmax())
        if best == _OTHER:
            doubts.add(Doubt.CORRECTED)
        if CLASSES[best] in "-+" and not digits:
            signs += CLASSES[best]
        elif cell.place is None:
            doubts.add(Doubt.UNSURE if best == _OTHER else Doubt.STRAY)
        else:
            digits[cell.place] = best = int(odds[:10].argmax())
        confidence *= float(odds[best])
    if len(signs) > 1 or (signs and not digits):
        doubts.add(Doubt.STRAY)
    if list(digits.values()) in ([4], [7]) and _has_long_bar(filled[-1][1]):
        doubts.add(Doubt.CORRECTED)
    number, whole = _number(digits, field.exponent)
    if not whole:
        doubts.add(Doubt.GAP)
    return _reading(field, "-" * ("-" in signs and bool(number)) + number, confidence, doubts)


def read_index(written: Written, model: Path) -> FieldReading:
    """Blank cells are passed over, since students start at either end."""
    field, doubts = written.field, set(written.doubts)
    characters = [character for strokes in written.cells if (character := _character(strokes, doubts))]
    odds = _odds(characters, model)[:, :10]
    text = "".join(map(str, odds.argmax(axis=1)))
    digits = tuple(tuple(round(each, 4) for each in row) for row in odds.tolist())
    return _reading(field, text, float(odds.max(axis=1).prod()), doubts, digits)


def read_ticks(written: Written) -> FieldReading:
    """A box that is filled in is a tick taken back, unless no other is ticked."""
    field, doubts = written.field, set(written.doubts)
    ticked: list[str] = []
    blotted: list[str] = []
    for cell, strokes in zip(field.cells, written.cells, strict=True):
        if not strokes:
            continue
        mark = joined(strokes)
        inside = _within(mark, cell)
        if mark.peak < _LEGIBLE:
            doubts.add(Doubt.FAINT)
        if mark.size < _LEAST_TICK or np.count_nonzero(inside) < 12:
            doubts.add(Doubt.STRAY)
        else:
            (blotted if _is_blot(inside) else ticked).append(cell.value or "")
    if blotted:
        doubts.add(Doubt.CORRECTED)
    values = ticked or blotted
    if len(values) > 1 and not field.several:
        doubts.add(Doubt.SEVERAL_TICKS)
    letters = field.several and all(len(value) == 1 for value in values)
    return _reading(field, ("" if letters else ", ").join(values), 1.0, doubts)


def read_box(written: Written) -> FieldReading:
    return _reading(
        written.field, "", 1.0, written.doubts | ({Doubt.FREE_BOX} if written.cells[0] else set())
    )


def _reading(
    field: Field, text: str, confidence: float, doubts: set[Doubt], digits: tuple[tuple[float, ...], ...] = ()
) -> FieldReading:
    if confidence < CONFIDENT:
        doubts = doubts | {Doubt.UNSURE}
    return FieldReading(field.part, text, round(confidence, 4), tuple(sorted(doubts)), digits)


def _odds(characters: Sequence[InkStroke], model: Path) -> Ink:
    if not characters:
        return np.zeros((0, len(CLASSES)), np.float32)
    return probabilities(np.stack([normalised(_sharpened(each.picture())) for each in characters]), model)


def _sharpened(ink: Ink) -> Ink:
    """A photo's blur closes the loops of a small character."""
    ink = np.pad(ink, 3)
    return np.asarray(np.maximum(2 * ink - cv2.GaussianBlur(ink, (0, 0), 1.5), 0), np.float32)


def _is_dash(stroke: InkStroke) -> bool:
    return stroke.box.width >= max(_LEAST_DASH, 1.6 * stroke.box.height)


def _has_long_bar(character: InkStroke) -> bool:
    """A lone 1 that is struck out looks like a 4 or a 7, but for the length of the level line."""
    dark = (character.picture() > 0.4 * character.peak).view(np.uint8)
    band = cv2.dilate(dark, np.ones((pixels(0.9), 1), np.uint8))  # the line may slope a little
    return bool(band.sum(axis=1).max() > _LONGEST_BAR * PER_MM)


def _character(strokes: list[InkStroke], doubts: set[Doubt]) -> InkStroke | None:
    """A cell's strokes as one character, without those that are no part of it, which add to `doubts`."""
    if not strokes:
        return None
    body = max(strokes, key=lambda stroke: float(stroke.darkness.sum()))
    box = body.box
    commas = [
        stroke
        for stroke in strokes
        if stroke.box.y > box.y + 0.7 * box.height
        and stroke.size < 0.5 * box.height
        and not box.x - 0.3 < stroke.box.centre[0] < box.right + 0.3
        and stroke.peak > 0.5 * body.peak
    ]
    character = joined([stroke for stroke in strokes if stroke not in commas])
    small = character.size < _LEAST_DIGIT and not _is_dash(character)
    if commas or small:
        doubts.add(Doubt.STRAY)
    if character.peak < _LEGIBLE:
        doubts.add(Doubt.FAINT)
    return None if small else character


def _squeezed_minus(strokes: list[InkStroke]) -> InkStroke | None:
    """A dash that shares the first digit's cell, and stands to its left, at half its height."""
    if len(strokes) < 2:
        return None
    dash = min(strokes, key=lambda stroke: stroke.box.x)
    digit = joined([stroke for stroke in strokes if stroke is not dash]).box
    level = abs(dash.box.centre[1] - digit.centre[1]) < 0.25 * digit.height
    return dash if _is_dash(dash) and level and dash.box.right < digit.x + 0.3 else None


def _number(digits: dict[int, int], exponent: int) -> tuple[str, bool]:
    """The digits by their places, and whether they join up with each other and with the decimal mark.

    If they do not, the best guess is that the student ignored the places, and minded only the mark.
    """
    if not digits:
        return "", True
    before = "".join(str(digit) for place, digit in digits.items() if place >= exponent)
    after = "".join(str(digit) for place, digit in digits.items() if place < exponent)
    whole = set(digits) == set(range(exponent - len(after), exponent + len(before)))
    return f"{Decimal(f'{before or 0}.{after}E{exponent}'):f}", whole


def _within(mark: InkStroke, cell: PageCell) -> Ink:
    """Where the mark is dark, inside the box and clear of its lines."""
    rows, columns = window(cell.box.grown(-0.5))
    inside = np.zeros((rows.stop - rows.start, columns.stop - columns.start), np.float32)
    ys, xs = mark.rows - rows.start, mark.columns - columns.start
    chosen = (ys >= 0) & (ys < inside.shape[0]) & (xs >= 0) & (xs < inside.shape[1])
    inside[ys[chosen], xs[chosen]] = mark.darkness[chosen] > 0.5 * mark.peak
    return inside


def _is_blot(inside: Ink) -> bool:
    """Whether a box is filled in, or holds more strokes side by side than a cross has."""
    starts = (np.diff(each, axis=1, prepend=0) > 0 for each in (inside, inside.T))
    crossed = max(np.count_nonzero(each.sum(axis=1) > 2) for each in starts)
    return bool(inside.mean() > 0.68 or crossed > 1.2 * PER_MM)
