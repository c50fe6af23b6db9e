"""Which blocks stand together, and which side by side."""

from collections.abc import Iterable, Iterator
from itertools import chain

from engine.typesetting.document import AnswerBox, AnswerTable, Block, Heading, TableBlock, Together
from engine.typesetting.measures import BOXES_IN_A_ROW, PAGE_HEIGHT, TEXT_WIDTH, columns, most_height

# A block, or tables side by side.
Arranged = Block | tuple[TableBlock, ...]

_TABLE_GAP = 8.0  # mm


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


def answer_rows(table: AnswerTable) -> list[tuple[AnswerBox, ...]]:
    """Each group starts a new row, unless that takes more rows than running on."""

    def rows(boxes: tuple[AnswerBox, ...]) -> list[tuple[AnswerBox, ...]]:
        return [boxes[start : start + BOXES_IN_A_ROW] for start in range(0, len(boxes), BOXES_IN_A_ROW)]

    apart = [row for group in table.groups for row in rows(group)]
    return min(apart, rows(tuple(chain(*table.groups))), key=len)


def _with_long_tables_ungrouped(blocks: Iterable[Block]) -> Iterator[Block]:
    """Undo each group whose table may fill a page, since only a table outside a group repeats its head."""
    for block in blocks:
        if not isinstance(block, Together):
            yield block
        elif any(
            isinstance(inner, TableBlock) and most_height(inner) > PAGE_HEIGHT for inner in block.blocks
        ):
            yield from _with_long_tables_ungrouped(block.blocks)
        elif block.blocks:
            yield block


def _fit_side_by_side(tables: tuple[TableBlock, ...]) -> bool:
    if any(most_height(table) > PAGE_HEIGHT * 0.7 for table in tables):
        return False
    return sum(columns(table).width + _TABLE_GAP for table in tables) <= TEXT_WIDTH
