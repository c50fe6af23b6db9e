"""A problem's statement as blocks: paragraphs, a table of givens and a list of rules."""

from collections.abc import Sequence
from itertools import groupby, zip_longest

from engine.language.languages import Language
from engine.language.text import Rich, Text, joined
from engine.problems.solution import Sentence, Solution
from engine.typesetting.document import Block, Items, Paragraph, TableBlock

# A longer table of givens is folded into two halves, side by side.
_UNFOLDED_ROWS = 4


def statement_blocks(
    solution: Solution, passages: Sequence[Sequence[Sentence]], language: Language
) -> list[Block]:
    def words(passage: Sequence[Sentence]) -> Rich:
        return joined(*(language.rich(solution.text(sentence)) for sentence in passage), between=" ")

    blocks: list[Block] = []
    for form, alike in groupby(passages, lambda passage: passage[0].form):
        if form == "rule":
            blocks.append(Items(tuple((f"{n}.", words(rule), ()) for n, rule in enumerate(alike, 1))))
        elif form == "row":
            blocks += [_table_of_givens(rows, language) for rows in alike]
        else:
            blocks += [Paragraph(words(paragraph)) for paragraph in alike]
    return blocks


def _table_of_givens(rows: Sequence[Sentence], language: Language) -> TableBlock:
    cells = [tuple(language.field(row.fields[name]) for name in ("description", "given")) for row in rows]
    head = (language.rich(Text("Given")), language.rich(Text("Value")))
    if len(cells) <= _UNFOLDED_ROWS:
        return TableBlock("wl", head, tuple(cells))
    half = -(-len(cells) // 2)
    folded = zip_longest(cells[:half], cells[half:], fillvalue=((), ()))
    # An empty column keeps the left half's values apart from the right half's names.
    return TableBlock("wllwl", (*head, (), *head), tuple((*left, (), *right) for left, right in folded))
