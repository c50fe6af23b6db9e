"""Which of a problem's words stand beside its figure, so that the two take the least height."""

import math
from collections.abc import Sequence
from itertools import chain, combinations

from engine.drawing.scene import Scene
from engine.language.text import Rich
from engine.typesetting.document import BesideFigure, Block, Figure, Items, Paragraph
from engine.typesetting.measures import (
    FIGURE_GAP,
    LABEL_WIDTH,
    TALLEST_COLUMN,
    TEXT_WIDTH,
    line_width,
    unbroken_width,
)

# Blocks that are not to be parted, such as "Determine:" and the parts.
Passage = Sequence[Block]

_NARROWEST = 52.0  # mm; a column of text that is narrower reads badly
_LINE = 4.3  # mm
_TRUE_SIZE = 10 / 10.5  # of the body text, against its estimate
_RAGGED = 4.0  # mm that a line leaves empty, on average


def around_figures(
    before: Sequence[Passage], figures: Sequence[Figure], after: Sequence[Passage] = ()
) -> list[Block]:
    """The passages in their order. Some stand beside a lone figure; failing that, figures follow `before`."""
    passages = [*before, *after]
    scene = figures[0].content if len(figures) == 1 else None
    if isinstance(scene, Scene) and (run := _best_run(passages, scene)):
        beside = BesideFigure(tuple(chain(*passages[run])), figures[0], scene.width)
        return [*chain(*passages[: run.start]), beside, *chain(*passages[run.stop :])]
    return [*chain(*before), *figures, *chain(*after)]


def _best_run(passages: Sequence[Passage], scene: Scene) -> slice | None:
    """The run of passages that saves most by standing beside the scene, if any does."""
    room = TEXT_WIDTH - FIGURE_GAP - scene.width
    if room < _NARROWEST:
        return None
    wide, narrow = (
        [sum(_height(block, width) for block in passage) for passage in passages]
        for width in (TEXT_WIDTH, room)
    )
    best, most_saved = None, 0.0
    for start, stop in combinations(range(len(passages) + 1), 2):
        column = sum(narrow[start:stop])
        saved = sum(wide[start:stop]) - max(0.0, column - scene.height)
        if column < TALLEST_COLUMN and saved > most_saved:
            best, most_saved = slice(start, stop), saved
    return best


def _height(block: Block, room: float) -> float:
    """A likely height in mm, which is infinite for a block that cannot be set so narrow."""
    if isinstance(block, Paragraph):
        return _lines(block.text, room) * _LINE + 1.5
    if isinstance(block, Items):
        return sum(_lines((*text, *aside), room - LABEL_WIDTH) for _, text, aside in block.items) * _LINE
    return math.inf


def _lines(text: Rich, room: float) -> float:
    if room < TEXT_WIDTH - LABEL_WIDTH and unbroken_width(text) > room:
        return math.inf
    return math.ceil((line_width(text) * _TRUE_SIZE - _RAGGED) / (room - _RAGGED)) or 1
