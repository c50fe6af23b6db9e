"""What is seen on a page. All of it is plain data, which can pass between processes."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np
from numpy.typing import NDArray

from generator.record.answer_page.code import PageCode

Grey = NDArray[np.uint8]  # a picture, row by row; 0 is black and 255 is white


class Doubt(StrEnum):
    """Why a person must look at a field, whatever the key says."""

    UNSURE = "unsure"  # a character was not read with confidence
    CORRECTED = "corrected"  # something is struck out, written over, or in the box for a correction
    OUTSIDE = "outside"  # there is ink more than 1 mm outside the cells
    NOTE = "note"  # the field is empty, but something is written under the page's last row
    GAP = "gap"  # a cell is blank between the digits, or between them and the decimal mark
    STRAY = "stray"  # a mark is no part of a number or a tick, such as a handwritten comma
    FAINT = "faint"  # there is ink too pale to read
    SEVERAL_TICKS = "several-ticks"
    FREE_BOX = "free-box"  # there is ink in a box that only a person can read
    EMPTY_PAGE = "empty-page"
    BLACK_AND_WHITE = "black-and-white"  # the field looks empty, but such a scan drops pale ink
    NOT_FOUND = "not-found"  # its printed lines are torn off, hidden or out of the picture


@dataclass(frozen=True, slots=True)
class FieldReading:
    """One field. `text` is the best guess as a student would type it, in the part's unit.

    `digits` is for an index number: for each cell with ink, the probabilities of 0 to 9.
    """

    part: str
    text: str
    confidence: float
    doubts: tuple[Doubt, ...] = ()
    digits: tuple[tuple[float, ...], ...] = ()

    @property
    def sure(self) -> bool:
        """Whether it may count unseen, if it is also right or empty."""
        return not self.doubts

    @property
    def empty(self) -> bool:
        """Whether the field is plainly empty."""
        return self.sure and not self.text


@dataclass(frozen=True, slots=True, eq=False)
class AnswerPage:
    """An answer page, upright and at the scale of `raster.PER_MM`."""

    code: PageCode
    image: Grey
    black_and_white: bool


@dataclass(frozen=True, slots=True)
class OtherPage:
    """A page that bears no corner marks. It has a `code` if it is one of a sheet's other pages."""

    code: PageCode | None = None


@dataclass(frozen=True, slots=True)
class BlankPage:
    """Bare paper, such as the back of a sheet."""


@dataclass(frozen=True, slots=True)
class UnplacedPage:
    """What seems to be an answer page, and cannot be read. `cause` and `cure` are for the terminal."""

    cause: str
    cure: str
    code: PageCode | None = None


@dataclass(frozen=True, slots=True, eq=False)
class PageReading:
    """`image` is the page with its curl taken out, so that each field stands where it was printed."""

    image: Grey
    readings: tuple[FieldReading, ...]
