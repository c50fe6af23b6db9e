"""Which blocks stand together, and which side by side: small tables, and words beside a figure."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, combinations

from engine.drawing.scene import Scene
from engine.language.text import Rich
from engine.typesetting import measures
from engine.typesetting.document import (
    AnswerBox,
    AnswerTable,
    BesideFigure,
    Block,
    Figure,
    Heading,
    Items,
    Paragraph,
    TableBlock,
    Together,
)
from engine.typesetting.measures import BOXES_IN_A_ROW, FIGURE_GAP, LABEL_WIDTH, PAGE_HEIGHT, TEXT_WIDTH
from engine.workers import chunks

# A block, or tables side by side.
Arranged = Block | tuple[TableBlock, ...]
# Blocks that are not to be parted, such as "Determine:" and the parts.
Passage = Sequence[Block]

_TABLE_GAP = 8.0  # mm
_NARROWEST = 52.0  # mm; a column of text that is narrower reads badly
_LINE = 4.3  # mm
_TRUE_SIZE = 10 / 10.5  # of the body text, against its estimate
_RAGGED = 4.0  # mm that a line leaves empty, on average


def arranged(blocks: Iterable[Block]) -> list[Arranged]:
    """Put small tables side by side, and move each heading into the group that follows it."""
    done: list[Arranged] = []
    for block in _with_long_tables_ungrouped(blocks):
        if isinstance(block, TableBlock) and done and isinstance(last := done[-1], TableBlock | tuple):
            row = (*last, block) if isinstance(last, tuple) else (last, block)
            if _fit_side_by_side(row):
                done[-1] = row
                continue
        while isinstance(block, Together) and done and isinstance(heading := done[-1], Heading):
            block = Together((heading, *block.blocks))
            done.pop()
        done.append(block)
    return done


def answer_rows(table: AnswerTable) -> list[Sequence[AnswerBox]]:
    """Each group starts a new row, unless that takes more rows than running on."""
    apart = [row for group in table.groups for row in chunks(group, BOXES_IN_A_ROW)]
    return min(apart, chunks(tuple(chain(*table.groups)), BOXES_IN_A_ROW), key=len)


def _with_long_tables_ungrouped(blocks: Iterable[Block]) -> Iterator[Block]:
    """Undo each group whose table may fill a page, since only a table outside a group repeats its head."""
    for block in blocks:
        if not isinstance(block, Together):
            yield block
        elif any(map(_may_fill_page, block.blocks)):
            yield from _with_long_tables_ungrouped(block.blocks)
        elif block.blocks:
            yield block


def _may_fill_page(block: Block) -> bool:
    return isinstance(block, TableBlock) and measures.most_height(block) > PAGE_HEIGHT


def _fit_side_by_side(tables: tuple[TableBlock, ...]) -> bool:
    if any(measures.most_height(table) > PAGE_HEIGHT * 0.7 for table in tables):
        return False
    return sum(measures.columns(table).width + _TABLE_GAP for table in tables) <= TEXT_WIDTH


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
        if column < measures.TALLEST_COLUMN and saved > most_saved:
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
    if room < TEXT_WIDTH - LABEL_WIDTH and measures.unbroken_width(text) > room:
        return math.inf
    return math.ceil((measures.line_width(text) * _TRUE_SIZE - _RAGGED) / (room - _RAGGED)) or 1
