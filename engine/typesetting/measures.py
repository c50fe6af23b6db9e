"""Sizes estimated from Computer Modern's letters.

With them both engines lay a table out alike in one pass, and measure only what might not fit.
"""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from engine.drawing.letter_widths import WIDTHS
from engine.drawing.scene import Scene
from engine.errors import AuthorError
from engine.language.maths import TEXT_COMMANDS, Node, check, parse, shape
from engine.language.text import Rich, Span
from engine.typesetting import document
from engine.typesetting.document import Block, TableBlock

TEXT_WIDTH = 170.0  # mm
PAGE_HEIGHT = 235.0  # mm of text on letter paper, the shorter
SAFETY = 1.15  # on an estimated width
BODY_EM = 3.7  # mm: 10.5 pt, which is ample for our 10 pt, and true of older copies of the layout
TABLE_POINTS = 9.5
CELL_PADDING = 1.8  # mm on each side
BOXES_IN_A_ROW = 5
FIGURE_GAP = 4.0  # mm between a figure and the text beside it
LABEL_WIDTH = 9.0  # mm before the text of an item
TALLEST_COLUMN = 100.0  # mm of text beside a figure, which no page break can part
LONGEST_WORD = 24  # letters; a longer word may break anywhere

_TABLE_EM = TABLE_POINTS * 25.4 / 72
_LEAST_WRAPPING_WIDTH = 24.0  # mm
_WIDEST_MATHS = 20.0  # ems; anything wider is shrunk by itself, and not with its whole table
_BOLD = 1.16
_SMALL_DESIGN = 1.03  # the widths are those of 9 pt, whose letters are this much wider than the body's
_FOREIGN = re.compile("[\u0250-\u02af\u0460-\u1dff\u2400-\U0010ffff]")
_LINE = 5.0  # mm
_TALL = re.compile(r"frac|binom|\\(?:sum|int|prod|sqrt|left|begin|boxed|over|under|displaystyle)|\\\\")
_MATHS_EMS = {
    r"\,": 0.17, r"\;": 0.28, r"\ ": 0.34, r"\quad": 1.0, r"\qquad": 2.0, r"\!": 0.0, r"\cdot": 0.73,
    r"\sum": 1.7, r"\max": 2.2, r"\min": 2.0, ",": 0.45, ";": 0.45, "0": 0.5, ".": 0.28, r"\circ": 0.5,
    **dict.fromkeys(("=", "<", ">", "+", "-", r"\le", r"\ge", r"\leq", r"\geq"), 1.34),
    **dict.fromkeys((r"\approx", r"\times", r"\pm", r"\ne", r"\ldots", r"\dots"), 1.34),
    **dict.fromkeys((r"\sin", r"\cos", r"\tan", r"\cot", r"\log", r"\exp"), 1.7),
    **dict.fromkeys((r"\lim", r"\to", r"\Rightarrow", r"\rightarrow"), 1.7),
    **dict.fromkeys((r"\arcsin", r"\arccos", r"\arctan"), 3.2),
}  # fmt: skip


@dataclass(frozen=True, slots=True)
class Columns:
    """`widths` are in mm with padding, before the whole table is shrunk by `scale`."""

    widths: tuple[float, ...]
    wraps: tuple[bool, ...]
    scale: float

    @property
    def width(self) -> float:
        return sum(self.widths) * self.scale


@lru_cache(maxsize=1024)
def _letter_ems(letter: str) -> float:
    if (letter, False) in WIDTHS:
        return WIDTHS[letter, False] / _SMALL_DESIGN
    if unicodedata.category(letter)[0] == "C" or _FOREIGN.match(letter):
        return 5.2  # its stand-in, such as [U+4E2D]
    if ord(letter) > 0x1FFF and unicodedata.category(letter)[0] not in "PZ":
        return 1.0
    return 0.78 if letter.isupper() else 0.56


def text_ems(text: str) -> float:
    return sum(map(_letter_ems, text))


def maths_ems(latex: str) -> float:
    try:
        return _shape_ems(shape(latex))
    except AuthorError:
        check(latex)  # raises it again, with the author's own digits
        raise


def maths_width(latex: str) -> float:
    """A generous estimate in mm, at the size of the body text."""
    return maths_ems(latex) * BODY_EM * SAFETY


@lru_cache(maxsize=8192)
def _shape_ems(latex: str) -> float:
    return _sequence_ems(parse(latex))


def _sequence_ems(nodes: tuple[Node, ...]) -> float:
    return sum(map(_node_ems, nodes))


def _node_ems(node: Node) -> float:
    inner = [_sequence_ems(argument) for argument in node.arguments]
    if node.token in TEXT_COMMANDS or node.token == r"\operatorname":
        return text_ems(node.words[0]) * (_BOLD if node.token == r"\textbf" else 1)
    if node.token.endswith("frac"):
        return max(inner, default=0) + 0.3
    if node.token in ("^", "_"):
        return 0.8 * inner[0] + 0.05
    if inner:
        return sum(inner) + {r"\left": 1.5, r"\sqrt": 1.0}.get(node.token, 0)
    if node.token in _MATHS_EMS:
        return _MATHS_EMS[node.token]
    return _letter_ems(node.token) * 1.05 if len(node.token) == 1 else 0.75


@lru_cache(maxsize=8192)
def _span_ems(span: Span) -> tuple[tuple[float, ...], float]:
    """The widths of a span's lines, and of its widest piece that cannot break."""
    weight = (_BOLD if span.bold else 1.0) * (span.size / TABLE_POINTS or 1.0)
    if span.maths:
        width = maths_ems(span.content) * weight
        return (width,), min(width, _WIDEST_MATHS)
    words = (word for word in re.split("[ \n\t]", span.content) if len(word) <= LONGEST_WORD)
    lines = tuple(text_ems(line) * weight for line in span.content.split("\n"))
    return lines, max(map(text_ems, words), default=0) * weight


@lru_cache(maxsize=8192)
def _cell_ems(cell: Rich) -> tuple[float, float]:
    """The width of a cell's longest line, and of its widest piece that cannot break."""
    lines, widest = [0.0], 0.0
    for widths, piece in map(_span_ems, cell):
        lines[-1] += widths[0]
        lines += widths[1:]
        widest = max(widest, piece)
    return max(lines), widest


@lru_cache(maxsize=256)
def columns(table: TableBlock) -> Columns:
    """Columns at their natural widths. If those are too wide, words wrap; if still so, the table shrinks."""
    natural, least, least_for_body = [], [], []
    for place, align in enumerate(table.align):
        head, head_word = _cell_ems(table.head[place]) if table.head else (0.0, 0.0)
        cells = [_cell_ems(row[place]) for row in table.rows]
        body, word = max((c[0] for c in cells), default=0), max((c[1] for c in cells), default=0)
        natural.append(_millimetres(max(head, body)))
        wrapped = max(_millimetres(max(head_word, word)), _LEAST_WRAPPING_WIDTH)
        least.append(min(natural[-1], wrapped))
        least_for_body.append(least[-1] if align == "w" else _millimetres(max(head_word, body)))
    # What gives way first: the w columns, then the heads, and only then long text in any other column.
    heads_whole = [b if a == "w" else n for a, n, b in zip(table.align, natural, least_for_body, strict=True)]
    least = [min(pair) for pair in zip(least, least_for_body, strict=True)]
    widths = least
    for wide, narrow in ((natural, heads_whole), (heads_whole, least_for_body), (least_for_body, least)):
        if sum(narrow) <= TEXT_WIDTH:
            widths = _shared(wide, narrow)
            break
    if "w" in table.align and (spare := TEXT_WIDTH - sum(widths)) > 0:
        share = spare / table.align.count("w")
        widths = [width + share * (a == "w") for width, a in zip(widths, table.align, strict=True)]
    wraps = (
        width < wanted - 0.01
        or any("\n" in span.content for row in (table.head, *table.rows) if row for span in row[place])
        for place, (width, wanted) in enumerate(zip(widths, natural, strict=True))
    )
    return Columns(tuple(widths), tuple(wraps), min(1.0, TEXT_WIDTH / max(sum(widths), 1)))


def _millimetres(ems: float) -> float:
    return ems * _SMALL_DESIGN * _TABLE_EM + 2 * CELL_PADDING + 0.2


def _shared(wide: list[float], narrow: list[float]) -> list[float]:
    """From `narrow` towards `wide` as far as the page allows, serving first the columns that need least."""
    widths, spare = list(narrow), TEXT_WIDTH - sum(narrow)
    order = sorted(range(len(wide)), key=lambda place: wide[place] - narrow[place])
    for served, place in enumerate(order):
        extra = min(wide[place] - narrow[place], spare / (len(order) - served))
        widths[place] += extra
        spare -= extra
    return widths


def line_width(rich: Rich) -> float:
    """In mm, at the size of the body text."""
    return _cell_ems(rich)[0] * BODY_EM


def unbroken_width(rich: Rich) -> float:
    """A generous estimate in mm of the widest word or formula, and infinite for a very wide formula."""
    ems = _cell_ems(rich)[1]
    return ems * BODY_EM * SAFETY if ems < _WIDEST_MATHS else math.inf


def is_flat(rich: Rich) -> bool:
    """Whether the text holds nothing that is taller than a line."""
    return not any(_TALL.search(s.content) if s.maths else s.size or "\n" in s.content for s in rich)


def _text_height(rich: Rich, room: float) -> float:
    lines = 1 + int(1.2 * line_width(rich) / room)
    if is_flat(rich):
        return lines * _LINE
    breaks = sum(span.content.count("\\\\" if span.maths else "\n") for span in rich)
    return lines * (1 + breaks) * _LINE * 1.5


def most_height(block: Block) -> float:
    """A generous estimate in mm, with the space round the block; infinite where there is no cheap one."""
    match block:
        case document.Together():
            return sum(map(most_height, block.blocks))
        case document.Paragraph():
            return _text_height(block.text, TEXT_WIDTH) + 3
        case document.Heading():
            return _text_height(block.text, TEXT_WIDTH / 2) + 10
        case document.Items():
            return sum(_text_height(text, TEXT_WIDTH / 2) + 1 for _, text, _ in block.items) + 3
        case document.Figure() if isinstance(block.content, Scene):
            return block.content.height + _text_height(block.caption, TEXT_WIDTH) + 4
        case document.BesideFigure():
            widening = TEXT_WIDTH / (TEXT_WIDTH - FIGURE_GAP - block.width)
            column = min(sum(map(most_height, block.blocks)) * widening, TALLEST_COLUMN * 1.3)
            return max(most_height(block.figure), column)
        case document.AnswerTable():
            return sum(17 * math.ceil(len(group) / BOXES_IN_A_ROW) for group in block.groups) + 3
        case document.Working():
            maths = tuple(Span(piece, maths=True) for piece in block.maths)
            return _text_height(block.description, TEXT_WIDTH) + 2 * _text_height(maths, TEXT_WIDTH / 1.5)
        case TableBlock():
            return _table_height(block)
    return math.inf


@lru_cache(maxsize=256)
def _table_height(table: TableBlock) -> float:
    layout = columns(table)
    laid_out = zip(layout.widths, layout.wraps, strict=True)
    rooms = [width - 2 * CELL_PADDING if wraps else math.inf for width, wraps in laid_out]
    rows = sum(max(map(_text_height, row, rooms), default=0) for row in (table.head, *table.rows))
    return rows + _text_height(table.caption, max(layout.width, 1)) + 10
