"""All that an answer page prints except its words, as a vector scene."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.drawing.scene import Fill, Label, Pen, Point, Scene
from generator.record.answer_page.code import PageCode, modules
from generator.record.answer_page.geometry import CODES, EXAMPLE_WORDS, INDEX, MARKS, PAGE, Field, Rect
from generator.record.answer_page.layout import name_box

# The inner 4 by 4 squares of ArUco marks 0 to 3, row by row; "#" is black.
_MARKS = (".#.. #.#. ##.. ##.#", "#### .... .##. .#.#", "##.. ##.. ##.# ..#.", ".##. .##. #.## #..#")
_OVERLAP = 0.02  # mm; squares that only meet show a seam in some viewers and printers
_EXAMPLE_CELL = 5.2
_LONE_CODE = Rect(0, 0, 12.0, 12.0)


class _Shape(NamedTuple):
    points: Sequence[Point]  # y points down
    pen: Pen = "thin"
    fill: Fill = "none"


def page_scene(code: PageCode, fields: Sequence[Field], decimal_mark: str = ".") -> Scene:
    """The page that `code` names, of a sheet with these fields. Set it at the paper's top left, unscaled."""
    fields = [field for field in fields if field.page == code.page]
    shapes: list[_Shape] = []
    for box, rows in zip(MARKS, _MARKS, strict=True):
        black = np.array([[square == "#" for square in row] for row in rows.split()])
        shapes += _squares(np.pad(black, 1, constant_values=True), box)
    for copy, box in enumerate(CODES):
        shapes += _squares(modules(code, copy), box)
    for field in fields:
        shapes += [_Shape(box.corners()) for box in field.boxes]
        if field.decimal_mark:
            shapes += _decimal_mark(field.decimal_mark, decimal_mark)
        if field.part == INDEX:
            shapes += [_Shape(name_box(fields).corners()), *_separators(field)]
    example, labels = _example(decimal_mark)
    return _scene(PAGE, shapes + example, labels)


def code_scene(code: PageCode) -> Scene:
    """The code alone, for a sheet's other pages. It needs 2 mm of bare paper all round."""
    return _scene(_LONE_CODE, list(_squares(modules(code), _LONE_CODE)), [])


def _scene(frame: Rect, shapes: list[_Shape], labels: list[Label]) -> Scene:
    paths = tuple(
        ("l" * (len(points) - 1) + "h" * (len(points) > 2), pen, fill) for points, pen, fill in shapes
    )
    points = np.array([(x, frame.height - y) for shape in shapes for x, y in shape.points], np.float64)
    upright = tuple(label._replace(at=(label.at[0], frame.height - label.at[1])) for label in labels)
    return Scene(frame.width, frame.height, paths, points, upright)


def _squares(black: NDArray[np.bool_], box: Rect) -> Iterator[_Shape]:
    """A rectangle for each run of black squares in a row."""
    side = box.width / len(black)
    for row, squares in enumerate(black.tolist()):
        column = 0
        for filled, run in groupby(squares):
            length = len(list(run))
            if filled:
                bar = Rect(box.x + column * side, box.y + row * side, length * side, side)
                yield _Shape(bar.grown(_OVERLAP).corners(), "none", "black")
            column += length


def _decimal_mark(gap: Rect, mark: str) -> Iterator[_Shape]:
    x, y = gap.centre[0], gap.bottom - 1.5
    turns = (step * math.pi / 6 for step in range(12))
    yield _Shape([(x + 0.55 * math.cos(turn), y + 0.55 * math.sin(turn)) for turn in turns], "none", "black")
    if mark == ",":
        tail = [(x + 0.55, y), (x + 0.35, y + 0.9), (x - 0.4, y + 1.6), (x, y + 0.8), (x, y)]
        yield _Shape(tail, "none", "black")


def _separators(index: Field) -> Iterator[_Shape]:
    """A slash in each gap between the index number's cells."""
    for before, after in pairwise(cell.box for cell in index.cells):
        if after.x > before.right:
            yield _Shape([(before.right + 0.9, before.bottom - 1.5), (after.x - 0.9, after.y + 1.5)])


def _example(mark: str) -> tuple[list[_Shape], list[Label]]:
    """Two small combs: −27.5 filled in, and 41.8 struck out, with 48.1 in the box for a correction."""
    shapes, labels = [], []
    for words, written in zip(EXAMPLE_WORDS, ("- 275 ", "  418 "), strict=True):
        lefts = [MARKS[0].x + n * _EXAMPLE_CELL + 1.2 * (n > 0) + 2.4 * (n > 3) for n in range(len(written))]
        boxes = [Rect(left, words.y, _EXAMPLE_CELL, words.height) for left in lefts]
        shapes += [_Shape(box.corners()) for box in boxes]
        shapes += _decimal_mark(Rect(boxes[3].right, words.y, 2.4, words.height), mark)
        baseline = words.bottom - 1.4
        labels += [
            Label((box.centre[0], baseline), character, size=11)
            for box, character in zip(boxes, written, strict=True)
            if character != " "
        ]
    middle, correction = words.centre[1], Rect(boxes[-1].right + 8, words.y, 30, words.height)
    shapes += [_Shape([(boxes[2].x - 1, middle + 0.4), (boxes[4].right + 1, middle - 0.4)], "thick")]
    shapes += [_Shape(correction.corners())]
    labels += [Label((correction.centre[0], baseline), "48.1", size=11)]
    return shapes, labels
