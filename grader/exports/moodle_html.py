"""Document blocks as HTML for a Moodle question, with maths for MathJax and pictures as attached files."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from html import escape
from pathlib import Path

from engine.drawing.svg import svg
from engine.language.maths import split_sign
from engine.language.text import Rich, Span, joined, plain
from engine.typesetting.document import (
    Block,
    Figure,
    Heading,
    Items,
    Paragraph,
    TableBlock,
    Together,
    Working,
)
from engine.typesetting.images import ImageStore

# Figures are lettered for paper; on a screen they need to be a little larger.
_PIXELS_PER_MM = 4.6
_ALIGNMENTS = {"l": "left", "c": "center", "r": "right", "w": "left"}
# Moodle takes {1: for the start of an answer field, and {#1} for the place of one.
_LIKE_CLOZE = re.compile(r"\{(?=[0-9]*:|#)")
# MathJax finds no delimiter that an element splits.
_INERT = str.maketrans({"{": "&#123;", "}": "&#125;", "\\": "<span>\\</span>", "$": "<span>$</span>"})


def _maths(latex: str) -> str:
    return rf"\({_LIKE_CLOZE.sub('{ ', escape(latex, quote=False))}\)"


def _span(span: Span) -> str:
    content = _maths(span.content) if span.maths else escape(span.content, quote=False).translate(_INERT)
    return f"<strong>{content}</strong>" if span.bold else content


def inline(rich: Rich) -> str:
    return "".join(map(_span, rich))


def table_row(cells: Sequence[str], align: str, *, tag: str = "td", ruled: bool = False) -> str:
    """`cells` are HTML, and `align` is as in a `TableBlock`."""
    rule = ";border:1px solid #999" if ruled else ""
    styled = (
        f'<{tag} style="padding:.2em .6em;text-align:{_ALIGNMENTS[letter]}{rule}">{cell}</{tag}>'
        for cell, letter in zip(cells, align, strict=True)
    )
    return f"<tr>{''.join(styled)}</tr>"


def table(rows: Iterable[str]) -> str:
    opening = '<div style="overflow-x:auto;margin-bottom:1em"><table style="border-collapse:collapse">'
    return f"{opening}{''.join(rows)}</table></div>"


def _data_table(block: TableBlock) -> str:
    rows = (
        table_row([inline(cell) for cell in row], block.align, tag="td" if index else "th", ruled=True)
        for index, row in enumerate((block.head, *block.rows))
        if row  # a table may have no head
    )
    caption = f"<div>{inline(block.caption)}</div>" if block.caption else ""
    return caption + table(rows)


def _working(block: Working) -> str:
    """Each piece is maths of its own, so that a long line can break between them."""
    pieces = list(block.maths)
    if block.label and pieces:
        sign, result = split_sign(pieces[-1])
        pieces[-1] = rf"{sign} \boxed{{{result}}}"
    label = inline((Span(f"{block.label}) ", bold=True),)) if block.label else ""
    line = " ".join(_maths(rf"\displaystyle {{}}{piece}") for piece in pieces)
    return f'<div>{label}{inline(block.description)}</div><div style="margin:.4em 0 1em 1.5em">{line}</div>'


@dataclass
class Passage:
    """One text of a question, and the files that it shows, by name."""

    images: ImageStore
    html: str = ""
    files: dict[str, bytes] = field(default_factory=dict)

    def add(self, blocks: Iterable[Block]) -> None:
        for block in blocks:
            if isinstance(block, Together):
                self.add(block.blocks)
            else:
                self.html += self._block(block) + "\n"

    def _block(self, block: Block) -> str:
        match block:
            case Heading():
                return f"<h{block.level + 3}>{inline(block.text)}</h{block.level + 3}>"
            case Paragraph():
                return f"<p>{inline(block.text)}</p>"
            case Items():
                lines = ((Span(f"{label} "), *joined(text, aside)) for label, text, aside in block.items)
                return "\n".join(f"<p>{inline(line)}</p>" for line in lines)
            case Figure():
                return self._figure(block)
            case TableBlock():
                return _data_table(block)
            case Working():
                return _working(block)
        raise TypeError(f"a question has no place for {type(block).__name__}")

    def _figure(self, figure: Figure) -> str:
        if isinstance(figure.content, Path):
            image = self.images.image(figure.content)
            suffix, width, content = Path(image.name).suffix, image.width, figure.content.read_bytes()
        else:
            suffix, width = ".svg", figure.content.width
            content = svg(figure.content, figure.language).encode()
        name = f"figure-{len(self.files) + 1}{suffix}"
        self.files[name] = content
        described = re.sub(r"[{}\\$]", "", escape(plain(figure.caption)))
        picture = (
            f'<img src="@@PLUGINFILE@@/{name}" alt="{described}" width="{width * _PIXELS_PER_MM:.0f}" '
            'style="max-width:100%;height:auto;background:#fff">'
        )
        caption = f"<br>{inline(figure.caption)}" if figure.caption else ""
        return f'<p style="text-align:center">{picture}{caption}</p>'
