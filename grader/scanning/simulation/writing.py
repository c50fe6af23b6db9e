"""A simulated student, who fills in a printed page."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal, InvalidOperation
from itertools import pairwise
from random import Random

import cv2
import numpy as np

from engine.drawing.scene import PENS, Point, Scene
from generator.record.answer_page.geometry import Field, Rect
from grader.scanning.raster import PER_MM, resized
from grader.scanning.results import Grey
from grader.scanning.simulation.hands import Hand, sample_hands

_A4 = (210, 297)
_FINER = 3  # lines are drawn so many times larger, and then averaged


def printed(scene: Scene) -> Grey:
    """A scene's straight lines and fills on A4, at `PER_MM`. Its labels are left out."""
    scale = PER_MM * _FINER
    page = np.full((_A4[1] * scale, _A4[0] * scale), 255, np.uint8)
    for stroke in scene.strokes:
        points = np.array([stroke.start, *(segment[-1] for segment in stroke.segments)])
        path = np.round(((points * (1, -1) + (0, scene.height)) * scale - 0.5) * 16).astype(np.int32)
        if stroke.fill == "black":
            cv2.fillPoly(page, [path], (0,), shift=4)
        else:
            cv2.polylines(page, [path], stroke.closed, (0,), round(PENS[stroke.pen][0] * scale), shift=4)
    return resized(page, 1 / _FINER)


class Pen:
    """Writes on a copy of a page, which is `image`. The `seed` picks the hand, its size and its ink.

    `darkness` is 1 for black, and about 0.15 for faint pencil. `height` is that of a digit, in mm.
    """

    def __init__(
        self,
        page: Grey,
        seed: int,
        *,
        per_mm: float = PER_MM,
        hand: Hand | None = None,
        darkness: float | None = None,
        height: float | None = None,
    ) -> None:
        self.image, self._per_mm, self._chance = page.copy(), per_mm, Random(seed)
        self._hand = hand or self._chance.choice(sample_hands())
        self._darkness = darkness or self._chance.uniform(0.55, 0.95)
        self._height = height or self._chance.uniform(4.2, 6.2)

    def fill_in(self, fields: Sequence[Field], answers: Mapping[str, str]) -> Grey:
        """Write the answers, by part, in those of the `fields` that have one. They must be of one page."""
        for field in fields:
            if answer := answers.get(field.part):
                self.write(field, answer)
        return self.image

    def write(self, field: Field, answer: str) -> None:
        """Write an answer that is spelt as `FieldReading.text` is. A number must fit its comb."""
        if field.kind == "comb":
            for box, character in _placed(field, answer):
                self.character(box, character)
        elif field.kind == "tick":
            values = [cell.value for cell in field.cells]
            chosen = [answer] if answer in values else answer.split(", ") if ", " in answer else list(answer)
            for value in chosen:
                self.tick(field.cells[values.index(value)].box)
        elif field.kind == "index":
            for cell, digit in zip(field.cells, _index_digits(field, answer), strict=False):
                self.character(cell.box, digit)
        else:
            self.freely(field.bounds, answer)

    def freely(self, box: Rect, text: str) -> None:
        """Write along a box that has no cells. A letter is only a squiggle."""
        width = min(4.5, (box.width - 2) / max(len(text), 1))
        for at, character in enumerate(text):
            self.character(Rect(box.x + 1 + at * width, box.y, width, box.height), character)

    def character(self, box: Rect, character: str) -> None:
        chance, (x, y) = self._chance, box.centre
        x, y = x + chance.gauss(0, box.width / 15), y + chance.gauss(0, 0.45)
        if character in self._hand:
            self._digit(chance.choice(self._hand[character]), x, y, box.width)
        elif character == "-":
            reach = chance.uniform(0.15, 0.3) * box.width
            self.line(
                [(x - reach, y + chance.gauss(0, 0.15)), (x, y), (x + reach, y + chance.gauss(0, 0.15))]
            )
        elif character in ".,":
            self.line([(x, y + 2), (x - 0.3, y + (3.2 if character == "," else 2.2))])
        elif character != " ":
            self.line([(x + (n / 5 - 0.5) * box.width, y + chance.uniform(-2, 2)) for n in range(6)])

    def tick(self, box: Rect) -> None:
        """A cross or a check mark."""
        chance, (x, y) = self._chance, box.centre
        reach = chance.uniform(0.3, 0.5) * box.width
        cross = [[(-1, -1), (1, 1)], [(1, -1), (-1, 1)]]
        for stroke in cross if chance.random() < 0.6 else [[(-0.9, 0.0), (-0.3, 0.9), (1.0, -1.0)]]:
            self.line(
                [
                    (x + a * reach + chance.gauss(0, 0.2), y + b * reach + chance.gauss(0, 0.2))
                    for a, b in stroke
                ]
            )

    def line(self, points: Sequence[Point], width: float = 0.35) -> None:
        """Through points in mm from the page's top left corner."""
        path = np.array(points) * self._per_mm
        corner = np.floor(path.min(axis=0) - width * self._per_mm - 2)
        across, down = (np.ceil(path.max(axis=0) + width * self._per_mm + 2) - corner).astype(int)
        canvas = np.zeros((down * _FINER, across * _FINER), np.uint8)
        for start, end in pairwise(np.round((path - corner) * _FINER).astype(int).tolist()):
            cv2.line(canvas, start, end, (255,), max(round(width * self._per_mm * _FINER), 1))
        self._lay(resized(canvas, 1 / _FINER), int(corner[0]), int(corner[1]))

    def _digit(self, tile: Grey, x: float, y: float, room: float) -> None:
        left, top, width, height = cv2.boundingRect((tile > tile.max() // 5).view(np.uint8))
        cut = tile[max(top - 1, 0) : top + height + 1, max(left - 1, 0) : left + width + 1]
        scale = min(self._height * self._chance.uniform(0.9, 1.1) / height, 0.9 * room / width)
        ink = resized(cut, scale * self._per_mm)
        ink = np.asarray(cv2.convertScaleAbs(ink, alpha=255 / max(int(ink.max()), 1)))
        self._lay(ink, round(x * self._per_mm - ink.shape[1] / 2), round(y * self._per_mm - ink.shape[0] / 2))

    def _lay(self, ink: Grey, left: int, top: int) -> None:
        under = self.image[top : top + ink.shape[0], left : left + ink.shape[1]]
        under[:] = under * (1 - ink[: under.shape[0], : under.shape[1]] * (self._darkness / 255))


def _index_digits(field: Field, index: str) -> str:
    """A character for each cell. Where the index has as many groups as the cells, each ends at its slash."""
    groups, boxes = re.findall("[0-9]+", index), [cell.box for cell in field.cells]
    starts = [0, *(at for at in range(1, len(boxes)) if boxes[at].x > boxes[at - 1].right), len(boxes)]
    if len(groups) != len(starts) - 1:
        return "".join(groups)
    return "".join(
        group.rjust(end - start) for group, (start, end) in zip(groups, pairwise(starts), strict=True)
    )


def fits(field: Field, answer: str) -> bool:
    """Whether a comb has a cell for every digit of a number."""
    try:
        return bool(_placed(field, answer))
    except (ValueError, InvalidOperation):
        return False


def _placed(field: Field, answer: str) -> list[tuple[Rect, str]]:
    """Each character of a number, with its cell. Zeros that end its decimals are left off if they must be."""
    sign, digits, exponent = Decimal(answer).as_tuple()
    boxes = {cell.place: cell.box for cell in field.cells if cell.place is not None}
    by_place = {int(exponent) + at: digit for at, digit in enumerate(reversed(digits))}
    if any(digit and place not in boxes for place, digit in by_place.items()):
        raise ValueError(f"{answer} does not fit the comb of part {field.part}")
    highest = max(field.exponent, *(place for place, digit in by_place.items() if digit), min(boxes))
    lowest = min(field.exponent, *by_place)
    if field.exponent > 0:  # the zeros of 25000 are not written after the mark of 25 · 10³
        lowest = min(
            field.exponent, *(place for place, digit in by_place.items() if digit or place < 0), highest
        )
    written = [
        (box, str(by_place.get(place, 0))) for place, box in boxes.items() if lowest <= place <= highest
    ]
    return [(field.cells[0].box, "-")] * sign + written
