"""Placing a sheet's fields on its answer pages. The same requests always give the same cells."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from generator.record.answer_page.geometry import (
    ANSWERS,
    CAPTION_GAP,
    CELLS_LEFT,
    CLEARANCE,
    DECIMAL_GAP,
    IDENTITY,
    INDEX,
    Field,
    PageCell,
    Rect,
)

MOST_ANSWERS = 18  # on a page
MOST_DIGITS = 15
MOST_TICKS = 40
MOST_INDEX_CELLS = 12

_WIDTH, _HEIGHT = 7.5, 8.0  # of a digit's cell
_SIGN_WIDTH, _SIGN_GAP = 6.5, 1.5
_TICK, _TICK_PITCH = 4.5, 6.2
_AFTER_CAPTION = 1.8
_LETTER_WIDTH = 1.9  # of a caption at 8 pt, which is mostly capitals and digits
_LEAST_GAP, _MOST_GAP = 2.2, 6.0  # between rows; ink may stray 1 mm from each
_INDEX_BOX_WIDTH = 50.0


@dataclass(frozen=True, slots=True)
class Comb:
    """A number, with a cell for each power of ten from `highest` down to `lowest`, in the part's unit.

    The decimal mark follows the place `exponent`. `room` is the width of the printed unit, in mm.
    """

    part: str
    highest: int
    lowest: int
    exponent: int = 0
    room: float = 0.0


@dataclass(frozen=True, slots=True)
class Ticks:
    """A choice among `values`. `room` is the width of the widest caption, if that is not the value itself."""

    part: str
    values: tuple[str, ...]
    several: bool = False
    room: float = 0.0


@dataclass(frozen=True, slots=True)
class FreeBox:
    """Anything that a person must read. `room` is the width of the printed unit, in mm."""

    part: str
    room: float = 0.0


Request = Comb | Ticks | FreeBox


def lay_out(requests: Sequence[Request], index: str | None = None) -> tuple[Field, ...]:
    """A row for each request, in order, on as many pages as they need.

    With an `index`, each page starts with a field for the index number. It is a pattern such as "###/####",
    with a cell for each "#" and a gap for anything else; one with no "#", or too many, gives a free box.
    A request that no row could hold becomes a free box too.
    """
    fields: list[Field] = []
    for page, rows in enumerate(_pages([_row(request) for request in requests]), 1):
        if index is not None:
            fields.append(Field(INDEX, page, _index_cells(index)))
        spare = ANSWERS.height - sum(row.bounds.height for row in rows)
        gap, top = min(spare / max(len(rows) - 1, 1), _MOST_GAP), ANSWERS.y
        for row in rows:
            cells = tuple(replace(cell, box=_lowered(cell.box, top)) for cell in row.cells)
            fields.append(replace(row, page=page, cells=cells))
            top += row.bounds.height + gap
    return tuple(fields)


def name_box(fields: Sequence[Field]) -> Rect:
    """Where the student's name stands, beside the index number if the page has one."""
    index = next((field for field in fields if field.part == INDEX), None)
    return IDENTITY._replace(width=index.bounds.x - 4 - IDENTITY.x) if index else IDENTITY


def _lowered(box: Rect, top: float) -> Rect:
    return Rect(round(box.x, 2), round(box.y + top, 2), round(box.width, 2), box.height)


def _pages(rows: list[Field]) -> Iterator[list[Field]]:
    page: list[Field] = []
    for row in rows:
        height = sum(each.bounds.height + _LEAST_GAP for each in page) + row.bounds.height
        if len(page) == MOST_ANSWERS or height > ANSWERS.height:
            yield page
            page = []
        page.append(row)
    yield page


def _row(request: Request) -> Field:
    """The field as it would stand at the paper's very top."""
    if isinstance(request, Ticks):
        return _ticks(request) or _free_box(request.part, 0)
    return (_comb(request) if isinstance(request, Comb) else None) or _free_box(request.part, request.room)


def _free_box(part: str, room: float) -> Field:
    width = ANSWERS.right - CELLS_LEFT
    room = min(room, width / 2)
    box = Rect(CELLS_LEFT, 0, width - (room and room + CLEARANCE), _HEIGHT)
    return Field(part, 0, (PageCell("box", box),), room=room)


def _comb(comb: Comb) -> Field | None:
    if not comb.lowest <= comb.exponent <= comb.highest:
        raise ValueError(f"the decimal mark of {comb} is outside it")
    cells = [PageCell("sign", Rect(CELLS_LEFT, 0, _SIGN_WIDTH, _HEIGHT))]
    x = CELLS_LEFT + _SIGN_WIDTH + _SIGN_GAP
    for place in range(comb.highest, comb.lowest - 1, -1):
        cells.append(PageCell("digit", Rect(x, 0, _WIDTH, _HEIGHT), place))
        x += _WIDTH + DECIMAL_GAP * (place == comb.exponent)
    fits = len(cells) - 1 <= MOST_DIGITS and x + CLEARANCE + comb.room <= ANSWERS.right
    return Field(comb.part, 0, tuple(cells), comb.exponent, room=comb.room) if fits else None


def _ticks(ticks: Ticks) -> Field | None:
    if not 0 < len(ticks.values) <= MOST_TICKS:
        return None
    room = ticks.room or round(_LETTER_WIDTH * max(2, *map(len, ticks.values)), 1)
    width, pitch = ANSWERS.right - CELLS_LEFT + _AFTER_CAPTION, _TICK + CAPTION_GAP + room + _AFTER_CAPTION
    if pitch > width / 2:
        return None
    lines = math.ceil(len(ticks.values) / (width // pitch))
    across = math.ceil(len(ticks.values) / lines)
    pitch = min(pitch + 4, width / across)
    cells = []
    for at, value in enumerate(ticks.values):
        line, column = divmod(at, across)
        box = Rect(CELLS_LEFT + column * pitch, line * _TICK_PITCH, _TICK, _TICK)
        cells.append(PageCell("tick", box, value=value))
    return Field(ticks.part, 0, tuple(cells), several=ticks.several, room=room)


def _index_cells(pattern: str) -> tuple[PageCell, ...]:
    widths = [_WIDTH if letter == "#" else DECIMAL_GAP for letter in pattern]
    if "#" not in pattern or sum(widths) > MOST_INDEX_CELLS * _WIDTH + 2 * DECIMAL_GAP:
        box = IDENTITY._replace(x=IDENTITY.right - _INDEX_BOX_WIDTH, width=_INDEX_BOX_WIDTH)
        return (PageCell("box", box),)
    return tuple(
        PageCell("index", Rect(IDENTITY.right - sum(widths[at:]), IDENTITY.y, _WIDTH, _HEIGHT))
        for at, letter in enumerate(pattern)
        if letter == "#"
    )
