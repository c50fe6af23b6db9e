"""Blocks as LaTeX."""

from functools import cache, lru_cache
from itertools import groupby
from operator import itemgetter

import numpy as np

from engine.drawing.scene import GREY, PENS, Pen, Scene
from engine.language.languages import Language
from engine.language.maths import check
from engine.typesetting.latex.text import latex_maths, latex_text
from engine.typesetting.measures import LONGEST_WORD
from engine.typesetting.writer import Writer

_GREYS = {"white": 1, "grey": GREY, "black": 0}
_OPERATORS = {"l": "%d %d l", "c": "%d %d %d %d %d %d c", "h": "h"}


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

    def _sized(self, source: str, size: int) -> str:
        strut = rf"\vrule width0pt height{0.8 * size:g}pt\relax"
        return rf"{{\fontsize{{{size}}}{{{size}}}\selectfont\leavevmode{strut}{{}}{source}}}"

    def _counter(self, name: str) -> str:
        return {"page": r"\BookletPage{}", "pages": r"\BookletPages{}"}[name]

    def _strokes(self, scene: Scene, language: Language) -> str:
        return _operators(scene)


@lru_cache(maxsize=512)  # a sheet and its key share their figures
def _operators(scene: Scene) -> str:
    """PDF operators, in hundredths of a millimetre: whole numbers are written much faster."""
    forms: list[str] = []
    for (pen, fill), alike in groupby(scene.paths, itemgetter(1, 2)):
        paths, stroked = [_path_form(joins) for joins, _, _ in alike], PENS[pen][0] > 0
        if fill == "none":
            forms += [_pen_setting(pen), *paths, " S\n" if stroked else " n\n"]
        else:
            filled = (path + (" B" if stroked else " f") for path in paths)
            forms += [_pen_setting(pen), f" {_GREYS[fill]:g} g", *filled, "\n"]
    return ("".join(forms) % tuple(np.rint(scene.points * 100).astype(int).ravel().tolist())).rstrip()


@lru_cache(maxsize=4096)
def _path_form(joins: str) -> str:
    """A path's operators, with gaps for its numbers."""
    form = "\n%d %d m"
    for place, join in enumerate(joins, 1):
        form += (" " if place % 12 or join == "h" else "\n") + _OPERATORS[join]
    return form


@cache
def _pen_setting(pen: Pen) -> str:
    width, dashes = PENS[pen]
    return f"{width * 100:g} w [{' '.join(f'{dash * 100:g}' for dash in dashes)}] 0 d"
