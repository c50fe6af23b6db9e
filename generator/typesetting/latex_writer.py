"""Blocks as LaTeX."""

from collections.abc import Iterable
from itertools import groupby

from engine.drawing.scene import GREY, PENS, Scene, Stroke
from engine.language import Language
from generator.typesetting.latex_text import latex_maths, latex_text
from generator.typesetting.maths import check
from generator.typesetting.measures import LONGEST_WORD
from generator.typesetting.writer import Writer

_GREYS = {"white": 1, "grey": GREY, "black": 0}
_OPERATORS = {1: "%.2f %.2f l", 3: "%.2f %.2f %.2f %.2f %.2f %.2f c"}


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

    def _strokes(self, scene: Scene, language: Language) -> list[str]:
        """Lines of PDF operators, in millimetres."""
        lines = []
        for (pen, fill), alike in groupby(scene.strokes, lambda stroke: (stroke.pen, stroke.fill)):
            width, dashes = PENS[pen]
            lines.append(f"{width:g} w [{' '.join(f'{dash:g}' for dash in dashes)}] 0 d")
            if fill == "none":
                lines += [_paths(alike, ""), "S" if width else "n"]
            else:
                lines[-1] += f" {_GREYS[fill]:g} g"
                lines.append(_paths(alike, " B" if width else " f"))
        return lines


def _paths(strokes: Iterable[Stroke], painting: str) -> str:
    """A line for each stroke. The numbers are formatted all at once, which is much the fastest."""
    forms: list[str] = []
    numbers: list[float] = []
    for stroke in strokes:
        numbers += stroke.start
        form = "%.2f %.2f m"
        for count, segment in enumerate(stroke.segments, 1):
            form += (" " if count % 12 else "\n") + _OPERATORS[len(segment)]
            for point in segment:
                numbers += point
        forms.append(form + " h" * stroke.closed + painting)
    return "\n".join(forms) % tuple(numbers)
