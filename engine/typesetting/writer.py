"""Blocks as source text. What both engines share is here, and each has a subclass for its own syntax."""

import math
import re
from abc import ABC, abstractmethod
from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby
from operator import attrgetter
from typing import Any, ClassVar, NamedTuple

from engine.drawing.lettering import label_text
from engine.drawing.scene import Scene
from engine.errors import KolokvijumError
from engine.language.languages import Language
from engine.language.maths import split_sign
from engine.language.text import Rich, Span, Text, literal
from engine.typesetting import document, measures, templating
from engine.typesetting.arrangement import Arranged, answer_rows, arranged
from engine.typesetting.document import Block, Booklet, PageSetup
from engine.typesetting.images import ImageStore
from engine.typesetting.measures import FIGURE_GAP, LONGEST_WORD, PAGE_HEIGHT, SAFETY, TEXT_WIDTH

_BODY = "\0body\0"
_TALLEST_FIGURE = 200.0  # mm; leaves room for a heading on letter paper
_LOGO = (36.0, 17.0)  # mm
_CORNER = (6.0, 10.0)  # mm from the paper's right edge and its top
_PAPERS = {"a4": (210.0, 297.0), "letter": (215.9, 279.4)}  # mm
# These differ for each student, so they are not cached.
_SELDOM_REPEATED = (document.Working, document.Together, document.BesideFigure, document.Annotated)
_FIELD_GAP = 6.0  # mm
_PART_WIDTH = 8.5  # mm
_SEPARATED = re.compile(r"(?<!\\)[;,(\[](?:\s|\\[,; ]|\\q?quad)*$")
# The space between a number and its unit. Text that begins with it follows a formula.
_BEFORE_UNIT = re.compile(r"(?:^|(?<=\d)) (?=(?:[µmck]?m|[kM]?N|[kMG]Pa|kg|kW|rad|[мц]м)(?![^\W²³⁴])|%|°C)")


class WrittenCell(NamedTuple):
    text: str
    align: str
    width: float
    wraps: bool


class WrittenPiece(NamedTuple):
    """A piece of working. If it `continues` a sum, a leading minus subtracts; in a list it does not.

    Only the result has a `sign`, which stands before its box.
    """

    maths: str
    continues: bool
    sign: str = ""
    boxed: bool = False


class Writer(ABC):
    """Writes the booklets of one document. `missing` collects the characters that got a stand-in."""

    kind: ClassVar[str]

    def __init__(self, setup: PageSetup, images: ImageStore) -> None:
        self.setup, self.images = setup, images
        self.missing: set[str] = set()
        self.system_fonts = False  # whether any character so far needs the fonts of this computer
        self.text = lru_cache(maxsize=4096)(self._text)
        self.maths = lru_cache(maxsize=8192)(self._maths)
        self.rich = lru_cache(maxsize=4096)(self._rich)
        self._cached_block = lru_cache(maxsize=1024)(self._block)
        self._narrow_items = lru_cache(maxsize=256)(self._items_with_trailing_asides)
        suffix = templating.SUFFIXES[self.kind]
        with templating.reporting(setup.templates, self.kind):
            environment = templating.environment(setup.templates, self.kind)
            self._macros: Any = environment.get_template(f"blocks{suffix}").module
            self._columns: Any = environment.get_template(f"columns{suffix}").module
            self._letterhead = environment.get_template(f"letterhead{suffix}")
            whole = environment.get_template(f"document{suffix}").render(self._document_values())
        if whole.count(_BODY) != 1:
            place = templating.own(setup.templates, self.kind)[f"document{suffix}"]
            raise KolokvijumError(
                str(place), "the template must hold <<body>> once", "Put it where the pages go."
            )
        self.opening, self.closing = whole.split(_BODY)

    @abstractmethod
    def _text(self, text: str, longest: int = LONGEST_WORD) -> str:
        """Literal text, escaped. A word of more than `longest` letters may break anywhere."""

    @abstractmethod
    def _maths(self, latex: str) -> str:
        """LaTeX maths in the engine's own notation, without its dollars."""

    @abstractmethod
    def _inline(self, maths: str, *, wide: bool) -> str:
        """Put maths into running text. If it is `wide`, it must shrink to fit the line."""

    @abstractmethod
    def _bold(self, source: str) -> str: ...

    @abstractmethod
    def _sized(self, source: str, size: int) -> str:
        """Text at `size` points, which makes its line tall enough. It must need nothing of a template."""

    @abstractmethod
    def _counter(self, name: str) -> str:
        """The source that prints the counter `page` or `pages`."""

    @abstractmethod
    def _strokes(self, scene: Scene, language: Language) -> str:
        """A scene without its labels, as the template for a scene takes it."""

    def _hints(self, block: Block) -> dict[str, object]:
        """Further arguments for a block's template: estimates of what the engine is slow to measure."""
        return {}

    def booklet(self, booklet: Booklet) -> str:
        with templating.reporting(self.setup.templates, self.kind):
            source = str(self._macros.booklet(self._blocks(booklet.blocks), self.rich(booklet.footer)))
        if corner := booklet.corner:
            strokes = self._strokes(corner, self.setup.language)
            fixed = templating.fixed_macros(self.kind)
            source = str(fixed.cornered(source, *_CORNER, corner.width, corner.height, strokes))
        return source + "".join(map(self._fixed_page, booklet.fixed_pages))

    def _fixed_page(self, page: document.FixedPage) -> str:
        setup, scene = self.setup, page.scene
        words = [
            (each.x, each.y, each.align, each.size, self.rich(each.text, math.inf)) for each in page.words
        ]
        strokes, fixed = self._strokes(scene, setup.language), templating.fixed_macros(self.kind)
        return str(fixed.page(_PAPERS[setup.paper], scene.width, scene.height, strokes, words, setup.duplex))

    def _annotated(self, block: document.Annotated) -> object:
        notes = [(depth, self.rich(note, math.inf)) for depth, note in block.notes]
        name = self.images.jpeg(block.jpeg)
        return templating.fixed_macros(self.kind).annotated(name, block.width, block.height, notes)

    def _document_values(self) -> dict[str, object]:
        setup, counters = self.setup, ("page", "pages")
        page_text = Text("Page {page} of {pages}", page=Span("page", True), pages=Span("pages", True))
        return {
            "body": _BODY,
            "title": self.text(" ".join(setup.title.split())),
            "raw_title": " ".join(setup.title.split()),
            "language": setup.language.locale.language,
            "paper": setup.paper,
            "duplex": setup.duplex,
            "blank_page": self.rich(setup.language.rich(Text("This page is left blank."))),
            "page_number": "".join(
                self._counter(span.content) if span.maths and span.content in counters else self.rich((span,))
                for span in setup.language.rich(page_text)
            ),
        }

    def _rich(self, rich: Rich, room: float = 100.0) -> str:
        """Write text and maths. Maths that is wider than `room` mm is told to shrink to the line."""
        parts = []
        for (maths, bold, size), alike in groupby(rich, attrgetter("maths", "bold", "size")):
            contents = [span.content for span in alike]
            if maths:
                source = "".join(
                    self._inline(
                        self.maths(latex), wide=room < math.inf and measures.maths_width(latex) > room
                    )
                    for latex in contents
                    if latex.strip()
                )
            else:
                words = "".join(contents)  # joined first, or a ligature could form between spans
                source = self.text(_BEFORE_UNIT.sub("\u00a0", words))
            source = self._bold(source) if bold else source
            parts.append(self._sized(source, size) if size else source)
        return "".join(parts)

    def _line(self, rich: Rich, room: float) -> str:
        """Text on one line, which shrinks if it is wider than `room` mm."""
        source = self.rich(rich, math.inf)
        if measures.line_width(rich) * SAFETY < room:
            return source
        return str(self._macros.shrunk(source, room)).strip()

    def _part(self, label: str) -> str:
        return self._line(literal(label, bold=True), _PART_WIDTH)

    def _blocks(self, blocks: Iterable[Block]) -> list[str]:
        return [
            (self._block if isinstance(block, _SELDOM_REPEATED) else self._cached_block)(block)
            for block in arranged(blocks)
        ]

    def _block(self, block: Arranged) -> str:
        return str(self._written(block)).strip()

    def _written(self, block: Arranged) -> object:
        macros, rich = self._macros, self.rich
        match block:
            case document.Working():
                return self._working(block)
            case document.Paragraph():
                return macros.paragraph(rich(block.text), block.small)
            case document.Heading():
                return macros.heading(rich(block.text), self._line(block.aside, 70), block.level)
            case document.Together():
                return macros.together(self._blocks(block.blocks), **self._hints(block))
            case document.Items():
                return macros.items([(self._part(a), rich(b), self._line(c, 70)) for a, b, c in block.items])
            case document.Figure():
                return macros.figure(self._picture(block), rich(block.caption))
            case document.BesideFigure():
                return self._beside_figure(block)
            case document.Fields():
                return self._fields(block)
            case document.Letterhead():
                return self._letterhead.render(self._letterhead_values(block))
            case document.AnswerTable():
                return self._answers(block)
            case document.Annotated():
                return self._annotated(block)
            case document.TableBlock():
                return self._table(block)
            case tuple():
                return macros.beside([(measures.columns(t).width, self._block(t)) for t in block])

    def _beside_figure(self, beside: document.BesideFigure) -> object:
        blocks = [
            self._narrow_items(block) if isinstance(block, document.Items) else self._cached_block(block)
            for block in beside.blocks
        ]
        width = math.ceil(beside.width)  # so that more booklets can share the column
        return self._columns.beside_figure(blocks, self._cached_block(beside.figure), width, FIGURE_GAP)

    def _items_with_trailing_asides(self, items: document.Items) -> str:
        """A narrow column has no room for a margin of asides."""

        def words(text: Rich, aside: Rich) -> str:
            source = self.rich(text)
            return str(self._columns.trailed(source, self._line(aside, 40))).strip() if aside else source

        return str(self._macros.items([(self._part(a), words(b, c), "") for a, b, c in items.items])).strip()

    def _letterhead_values(self, head: document.Letterhead) -> dict[str, object]:
        logo = None
        if self.setup.logo:
            image = self.images.image(self.setup.logo)
            scale = min(_LOGO[0] / image.width, _LOGO[1] / image.height)
            logo = {"name": image.name, "width": image.width * scale, "height": image.height * scale}
        return {
            "institution": self.text(head.institution),
            "course": self.text(head.course),
            "title": self.text(head.title),
            "details": self.rich(head.details),
            "stamp": head.stamp
            and {
                "caption": self._line(literal(head.stamp[0]), 45),
                "code": self._line((Span(head.stamp[1], bold=True, size=head.stamp_size),), 45),
            },
            "logo": logo,
        }

    def _fields(self, fields: document.Fields) -> object:
        room = TEXT_WIDTH / (len(fields.entries) + 0.5) - _FIELD_GAP

        def written(text: str) -> str:
            too_wide = [w for w in text.split(" ") if measures.line_width(literal(w, bold=True)) > room]
            return self.text(text, min([LONGEST_WORD, *(len(word) - 1 for word in too_wide)]))

        return self._macros.fields([(written(caption), written(entry)) for caption, entry in fields.entries])

    def _working(self, working: document.Working) -> object:
        sources = [piece for piece in working.maths if piece.strip()]
        pieces = [
            WrittenPiece(self.maths(piece), place > 0 and not _SEPARATED.search(sources[place - 1][-10:]))
            for place, piece in enumerate(sources[: -1 if working.label else None])
        ]
        if working.label and sources:
            sign, result = split_sign(sources[-1])
            pieces.append(WrittenPiece(self.maths(result), True, self.maths(sign), boxed=True))
        description, label = self.rich(working.description), self._part(working.label)
        return self._macros.working(description, pieces, label, **self._hints(working))

    def _picture(self, figure: document.Figure) -> str:
        scene = figure.content
        if not isinstance(scene, Scene):
            image = self.images.image(scene)
            scale = _figure_scale(image.width, image.height)
            return str(self._macros.image(image.name, image.width * scale, image.height * scale)).strip()
        labels = [
            (at, side, angle, size, self.rich(label_text(content, figure.language), math.inf))
            for at, content, side, angle, size in scene.labels
        ]
        strokes, scale = self._strokes(scene, figure.language), _figure_scale(scene.width, scene.height)
        return str(self._macros.scene(scene.width, scene.height, strokes, labels, scale)).strip()

    def _table(self, table: document.TableBlock) -> object:
        columns = measures.columns(table)
        layout = (table.align.replace("w", "l"), columns.widths, columns.wraps)

        def cells(row: tuple[Rich, ...]) -> list[WrittenCell]:
            return [
                WrittenCell(self.rich(cell, width if wraps else math.inf), align, width, wraps)
                for cell, align, width, wraps in zip(row, *layout, strict=True)
            ]

        head, rows = cells(table.head) if table.head else [], [cells(row) for row in table.rows]
        short = measures.most_height(table) < PAGE_HEIGHT / 2
        return self._macros.table(
            columns, head, rows, self.rich(table.caption, 30), short, **self._hints(table)
        )

    def _answers(self, table: document.AnswerTable) -> object:
        rows = answer_rows(table)
        width = TEXT_WIDTH / max([3, *map(len, rows)])

        def written(box: document.AnswerBox) -> tuple[str, str]:
            name = (*literal(box.label, bold=True), Span("\u2002"), *box.symbol)
            return self._line(name, width - 3), self._line(box.unit, width - 3)

        return self._macros.answers([[written(box) for box in row] for row in rows], width)


def _figure_scale(width: float, height: float) -> float:
    return min(1.0, TEXT_WIDTH / max(width, 1), _TALLEST_FIGURE / max(height, 1))
