"""Printed matter as content. Sheets, keys and feedback are built of these blocks, and each writer sets them.

Everything here is already in the exam's language, except the labels inside a scene.
"""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from engine.drawing.scene import Scene
from engine.language.languages import Language
from engine.language.text import Rich

Paper = Literal["a4", "letter"]


@dataclass(frozen=True, slots=True)
class Letterhead:
    """The top of a first page. `details` are the date and duration; `stamp` is a caption and a boxed code."""

    institution: str
    course: str
    title: str
    details: Rich
    stamp: tuple[str, str] | None = None
    stamp_size: int = 0  # in points, where the template's own is too small


@dataclass(frozen=True, slots=True)
class Fields:
    """Captioned entries on one line, such as name and index number. An empty one is a line to write on."""

    entries: tuple[tuple[str, str], ...]


@dataclass(frozen=True, slots=True)
class Heading:
    """A heading stays on the page of what follows it. `aside` stands at the right margin."""

    text: Rich
    aside: Rich = ()
    level: Literal[1, 2] = 1


@dataclass(frozen=True, slots=True)
class Paragraph:
    text: Rich
    small: bool = False


@dataclass(frozen=True, slots=True)
class Figure:
    """A scene at its own size, or a PNG or JPEG file; either is shrunk if it is wider than the text."""

    content: Scene | Path
    language: Language
    caption: Rich = ()


@dataclass(frozen=True, slots=True)
class Items:
    """Lettered lines: a label, its text, and an aside at the right margin."""

    items: tuple[tuple[str, Rich, Rich], ...]


@dataclass(frozen=True, slots=True)
class TableBlock:
    """`align` has a letter for each column: l, c, r, or w for text that wraps in the width left over.

    A long table runs over pages and repeats its head.
    """

    align: str
    head: tuple[Rich, ...]
    rows: tuple[tuple[Rich, ...], ...]
    caption: Rich = ()


@dataclass(frozen=True, slots=True)
class Working:
    """One step of a solution: a few words, then LaTeX maths in display style.

    The line may break between any two of `maths`; each but the first begins with its own sign, such as
    `=` or `+`. `label` is the part that the step answers, and then the last piece, the result, is boxed.
    """

    description: Rich
    maths: tuple[str, ...]
    label: str = ""


@dataclass(frozen=True, slots=True)
class AnswerBox:
    label: str
    symbol: Rich
    unit: Rich


@dataclass(frozen=True, slots=True)
class AnswerTable:
    """Empty boxes to write in, read left to right. Each group (a problem) starts a row, if that is free."""

    groups: tuple[tuple[AnswerBox, ...], ...]


@dataclass(frozen=True, slots=True)
class Annotated:
    """A picture of `width` by `height` mm, with notes to its right, each at the depth of its baseline."""

    jpeg: bytes
    width: float
    height: float
    notes: tuple[tuple[float, Rich], ...]


@dataclass(frozen=True, slots=True)
class Together:
    """Blocks kept on one page, unless they are taller than a page."""

    blocks: tuple["Block", ...]


@dataclass(frozen=True, slots=True)
class BesideFigure:
    """Paragraphs and items in a column, to the left of a figure that is `width` mm wide."""

    blocks: tuple["Block", ...]
    figure: Figure
    width: float


Block = (
    BesideFigure
    | Letterhead
    | Fields
    | Heading
    | Paragraph
    | Figure
    | Items
    | TableBlock
    | Working
    | AnswerTable
    | Annotated
    | Together
)


@dataclass(frozen=True, slots=True)
class Words:
    """One line at `size` points, on the baseline through `x` and `y`, in mm from the paper's top left."""

    text: Rich
    x: float
    y: float
    size: float
    align: Literal["left", "centre", "right"] = "left"


@dataclass(frozen=True, slots=True)
class FixedPage:
    """A page that no template can change: a scene's paths at the paper's top left, and words over them."""

    scene: Scene
    words: tuple[Words, ...]


@dataclass(frozen=True, slots=True)
class Booklet:
    """One person's pages. They start on a new page, count from 1, and each carries `footer`.

    `corner` stands in the top right margin of each. `fixed_pages` follow them, and with duplex each has a
    blank back.
    """

    blocks: tuple[Block, ...]
    footer: Rich
    corner: Scene | None = None
    fixed_pages: tuple[FixedPage, ...] = ()


@dataclass(frozen=True, slots=True)
class PageSetup:
    """What all booklets of a document share. With `duplex`, each is padded to an even count of pages."""

    title: str
    language: Language
    paper: Paper = "a4"
    duplex: bool = False
    logo: Path | None = None
    templates: Path | None = None  # a folder whose templates replace ours, by name
