"""The answer page as plain data, in mm from the paper's top left corner, with y pointing down.

Papers that were printed must stay readable, so none of these figures may ever change.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple

CellRole = Literal["sign", "digit", "tick", "index", "box"]


class Rect(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height

    @property
    def centre(self) -> tuple[float, float]:
        return self.x + self.width / 2, self.y + self.height / 2

    def grown(self, margin: float) -> "Rect":
        return Rect(self.x - margin, self.y - margin, self.width + 2 * margin, self.height + 2 * margin)

    def corners(self) -> list[tuple[float, float]]:
        """Clockwise from the top left."""
        return [(self.x, self.y), (self.right, self.y), (self.right, self.bottom), (self.x, self.bottom)]


# What A4 and Letter have in common. The page stands at the top left of either.
PAGE = Rect(0, 0, 210, 279)
# Clockwise from the top left. Each is the ArUco mark of its number in the dictionary 4X4_50.
MARKS = (Rect(12, 10, 9, 9), Rect(189, 10, 9, 9), Rect(189, 260, 9, 9), Rect(12, 260, 9, 9))
# The page's code stands in two far corners, so that one stain or tear cannot take both.
CODES = (Rect(169.5, 10, 16, 16), Rect(24.5, 253, 16, 16))

# Room for words, which must stay inside it.
TITLE = Rect(24.5, 10, 141.5, 6.5)
EXAMPLE_WORDS = (Rect(92, 32, 106, 5.5), Rect(92, 38.5, 106, 5.5))
CORRECTION_HEADING = Rect(168, 44.2, 30, 3)
FOOTER = Rect(44, 255, 142, 14)

IDENTITY = Rect(12, 21.5, 154, 8)  # the name, and then the index number
ANSWERS = Rect(12, 48, 186, 202.5)
CELLS_LEFT = 46.0
CLEARANCE = 2.5  # between a comb and its unit
DECIMAL_GAP = 3.0
CAPTION_GAP = 1.8  # between a tick and its caption
INDEX = "index"  # what stands for a part's label in the index number's field

_LABEL_WIDTH = 9.0
_LINE_HEIGHT = 5.0
_CAPTION_HEIGHT = 3.6


@dataclass(frozen=True, slots=True)
class PageCell:
    """A digit's `place` is the power of ten that it stands for, in the part's unit."""

    role: CellRole
    box: Rect
    place: int | None = None
    value: str | None = None  # of a tick


@dataclass(frozen=True, slots=True)
class Field:
    """Where one answer is written. `page` counts the sheet's answer pages from 1.

    A comb's decimal mark follows the place `exponent`, and that power of ten is printed with the unit.
    `room` is the width kept for a comb's unit, or for each tick's caption.
    """

    part: str
    page: int
    cells: tuple[PageCell, ...]
    exponent: int = 0
    several: bool = False  # whether more than one tick may be right
    room: float = 0.0

    @property
    def kind(self) -> Literal["comb", "tick", "index", "box"]:
        role = self.cells[0].role
        return "comb" if role in ("sign", "digit") else role

    @property
    def bounds(self) -> Rect:
        """The least rectangle that holds the cells."""
        first, right = self.cells[0].box, max(cell.box.right for cell in self.cells)
        return Rect(first.x, first.y, right - first.x, self.cells[-1].box.bottom - first.y)

    @property
    def row(self) -> Rect:
        """What to show a person: the answer with its label and all that may be written round it."""
        across, bounds = IDENTITY if self.part == INDEX else ANSWERS, self.bounds
        return Rect(across.x, bounds.y, across.width, bounds.height).grown(3)

    @property
    def label(self) -> Rect:
        return self._line(ANSWERS.x, _LABEL_WIDTH)

    @property
    def symbol(self) -> Rect:
        left = ANSWERS.x + _LABEL_WIDTH
        return self._line(left, CELLS_LEFT - 4 - left)  # a minus may stray to the left of its cell

    @property
    def decimal_mark(self) -> Rect | None:
        """The gap in a comb in which the mark is printed."""
        before = next((cell.box for cell in self.cells if cell.place == self.exponent), None)
        return before and Rect(before.right, before.y, DECIMAL_GAP, before.height)

    @property
    def unit(self) -> Rect | None:
        """After a comb or a free box."""
        if self.kind == "tick" or not self.room:
            return None
        end = max(self.bounds.right, (self.decimal_mark or self.bounds).right)
        return self._line(end + CLEARANCE, self.room)

    @property
    def captions(self) -> tuple[Rect, ...]:
        """To the right of each tick."""
        boxes = (cell.box for cell in self.cells if cell.role == "tick")
        return tuple(
            Rect(box.right + CAPTION_GAP, box.centre[1] - _CAPTION_HEIGHT / 2, self.room, _CAPTION_HEIGHT)
            for box in boxes
        )

    @property
    def correction(self) -> Rect | None:
        """The box for a new answer, at the end of a comb's row, if that has room for it."""
        box = Rect(CORRECTION_HEADING.x, self.bounds.y, CORRECTION_HEADING.width, self.bounds.height)
        end = (self.unit or self.bounds.grown(DECIMAL_GAP)).right
        return box if self.kind == "comb" and end + 1 <= box.x else None

    @property
    def boxes(self) -> list[Rect]:
        """Every rectangle that is printed for it."""
        return [cell.box for cell in self.cells] + ([self.correction] if self.correction else [])

    def _line(self, x: float, width: float) -> Rect:
        return Rect(x, self.cells[0].box.centre[1] - _LINE_HEIGHT / 2, width, _LINE_HEIGHT)
