"""Blocks as Typst."""

import re
import unicodedata
from functools import cache, lru_cache

import typst

from engine.drawing.scene import Scene
from engine.drawing.svg import svg
from engine.language.languages import Language
from engine.typesetting import measures
from engine.typesetting.characters import normalised, stand_in, with_breaks
from engine.typesetting.document import Block, TableBlock, Together, Working
from engine.typesetting.measures import LONGEST_WORD, PAGE_HEIGHT, TEXT_WIDTH
from engine.typesetting.typst.maths import string, typst_maths
from engine.typesetting.writer import Writer

_WORKING_WIDTH = TEXT_WIDTH - 16  # mm, less the indent and the box round a result
# Anything outside these, which the bundled fonts are known to hold, is tried before it is trusted.
_UNCOMMON = re.compile("[^\n -~\u00a0-\u017fЁ-ЌЎ-яё-ќўџΑ-ΡΣ-Ωα-ω–—‘’‚“”„…−≈≤≥⁴]")


class TypstWriter(Writer):
    kind = "typst"

    def _document_values(self) -> dict[str, object]:
        values = super()._document_values()
        return values | {"pdf_title": string(self._printable(str(values["raw_title"])))}

    def _text(self, text: str, longest: int = LONGEST_WORD) -> str:
        text = re.sub(" +", " ", self._printable(normalised(text)))
        return with_breaks(text, longest, _literal, lambda word: f"#breakable({string(word)});")

    def _maths(self, latex: str) -> str:
        if not latex.isascii():
            latex = self._printable(normalised(latex))
        return typst_maths(latex)

    def _inline(self, maths: str, *, wide: bool) -> str:
        return f"#fit(${maths}$);" if wide else f"#box(${maths}$);"

    def _bold(self, source: str) -> str:
        return f"#heavy[{source}];"

    def _sized(self, source: str, size: int) -> str:
        return f"#text(size: {size}pt)[{source}];"

    def _counter(self, name: str) -> str:
        return f"#{name};"

    def _strokes(self, scene: Scene, language: Language) -> str:
        return _drawing(scene, language)

    def _hints(self, block: Block) -> dict[str, object]:
        match block:
            case Together():
                return {"fits": measures.most_height(block) < PAGE_HEIGHT}
            case Working():
                widths = [measures.maths_width(piece) for piece in block.maths if piece.strip()]
                wide = [width > _WORKING_WIDTH / 2 for width in widths]
                return {"fits": sum(widths) < _WORKING_WIDTH, "wide": wide}
            case TableBlock():
                wrapping = any(measures.columns(block).wraps)
                return {"flat": [not wrapping and all(map(measures.is_flat, row)) for row in block.rows]}
        return {}

    def _printable(self, text: str) -> str:
        def checked(match: re.Match[str]) -> str:
            character = match[0]
            if _has_glyph(character, system_fonts=False):
                return character
            if _has_glyph(character, system_fonts=True):
                self.system_fonts = True
                return character
            self.missing.add(character)
            return stand_in(character)

        return _UNCOMMON.sub(checked, text)


@lru_cache(maxsize=512)  # a sheet and its key share their figures
def _drawing(scene: Scene, language: Language) -> str:
    return string(svg(scene, language, labels=False))


def _literal(text: str) -> str:
    return f"#{string(text)};"


@cache
def _compiler(*, system_fonts: bool) -> typst.Compiler:
    return typst.Compiler(font_paths=typst.Fonts(include_system_fonts=system_fonts))


@cache
def _has_glyph(character: str, *, system_fonts: bool) -> bool:
    """Typst prints an empty box for a missing glyph without a word, except in PDF/A, where it refuses."""
    if unicodedata.category(character)[0] == "C":
        return False
    source = f"#set document(date: datetime(year: 2000, month: 1, day: 1))\n#{string('x' + character)}"
    try:
        _compiler(system_fonts=system_fonts).compile(source.encode(), format="pdf", pdf_standards="a-2b")
    except typst.TypstError:
        return False
    return True
