"""Blocks as LaTeX."""

from functools import cache, lru_cache
from itertools import groupby
from operator import attrgetter

import numpy as np

from engine.drawing.scene import GREY, PENS, Fill, Pen, Scene
from engine.language import Language
from generator.document import Together
from generator.typesetting.latex_text import latex_maths, latex_text
from generator.typesetting.maths import check
from generator.typesetting.measures import LONGEST_WORD
from generator.typesetting.writer import Writer

_GREYS = {"white": 1, "grey": GREY, "black": 0}
_OPERATORS = {1: "%d %d l", 3: "%d %d %d %d %d %d c"}


class LatexWriter(Writer):
    kind = "latex"

    def _document_values(self) -> dict[str, object]:
        values = super()._document_values()
        title = str(values["raw_title"]).encode("utf-16-be", "replace")
        return values | {"pdf_title": f"<FEFF{title.hex().upper()}>"}

    def _text(self, text: str, longest: int = LONGEST_WORD) -> str:
        return latex_text(text, self.missing.add, longest)

    def _maths(self, latex: str) -> str:
        check(latex)
        return latex_maths(latex, self.missing.add)

    def _inline(self, maths: str, *, wide: bool) -> str:
        return rf"\Fit{{${maths}$}}" if wide else f"${maths}$"

    def _bold(self, source: str) -> str:
        return rf"\Bold{{\boldmath{{}}{source}}}" if "$" in source else rf"\Bold{{{source}}}"

    def _counter(self, name: str) -> str:
        return {"page": r"\BookletPage{}", "pages": r"\BookletPages{}"}[name]

    def _together(self, group: Together) -> object:
        """TeX measures a group itself at no cost, so it gets no estimate."""
        return self._macros.together(self._blocks(group.blocks))

    def _strokes(self, scene: Scene, language: Language) -> list[str]:
        """Lines of PDF operators, in hundredths of a millimetre: whole numbers are written much faster."""
        forms: list[str] = []
        numbers: list[float] = []
        for (pen, fill), alike in groupby(scene.strokes, attrgetter("pen", "fill")):
            setting, after_each, after_all = _painting(pen, fill)
            forms.append(setting)
            for start, segments, closed, _, _ in alike:
                numbers += start
                for segment in segments:
                    for point in segment:
                        numbers += point
                forms.append(_path_form(tuple(map(len, segments)), closed, after_each))
            forms.append(after_all)
        return (
            "".join(forms) % tuple(np.rint(np.array(numbers, float) * 100).astype(int).tolist())
        ).splitlines()


@lru_cache(maxsize=1024)
def _path_form(lengths: tuple[int, ...], closed: bool, painting: str) -> str:
    """A path of segments with so many points each, with gaps for its numbers."""
    segments = ((" " if place % 12 else "\n") + _OPERATORS[length] for place, length in enumerate(lengths, 1))
    return "\n%d %d m" + "".join(segments) + " h" * closed + painting


@cache
def _painting(pen: Pen, fill: Fill) -> tuple[str, str, str]:
    """The operators before a run of like strokes, after each of them, and after them all."""
    width, dashes = PENS[pen]
    setting = f"{width * 100:g} w [{' '.join(f'{dash * 100:g}' for dash in dashes)}] 0 d"
    if fill == "none":
        return setting, "", " S\n" if width else " n\n"
    return f"{setting} {_GREYS[fill]:g} g", " B" if width else " f", "\n"
