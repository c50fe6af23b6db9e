"""How much room a label takes when it is set in Computer Modern."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from engine.drawing.geometry import Box
from engine.drawing.letter_widths import WIDTHS
from engine.drawing.scene import MM_PER_POINT, Label
from engine.language.catalogues import language_codes
from engine.language.languages import Language, find_language
from engine.language.text import Rich, Span, Text, literal
from engine.numbers import number_latex

Content = str | Text | float  # LaTeX maths, words to translate, or a number

_DESCENDING = re.compile(r"[fgjpqyQ,;()\[\]/|%#_дђјруфцџДЦЏβγζημξρχψφ]")
_ACCENTED = re.compile("[ČĆŽŠŚŹ\u0304√]")
# TeX puts space round these, which the runs leave out.
_SPACED = re.compile(r"(?<!^)[−×·±]|:|,(?!\d)")
_SCRIPT = 0.8  # a script is 2/3 as high, but its design is wider
_UNTRANSLATED = 1.2  # room for a translation that no catalogue holds, such as a problem file's own
_ESCAPES = str.maketrans(
    {sign: rf"\{sign}" for sign in "&%#_${}"} | {"\\": r"\textbackslash{}", "^": r"\^{}", "~": r"\~{}"}
)


class Extent(NamedTuple):
    """The width of a line of lettering, and its reach above and below the baseline."""

    width: float
    ascent: float
    descent: float

    def scaled(self, factor: float) -> "Extent":
        return Extent(self.width * factor, self.ascent * factor, self.descent * factor)


def upright(name: str) -> str:
    """A name that is never translated, such as M10, 8.8 or HEA 300, as a label."""
    return rf"\text{{{name.translate(_ESCAPES)}}}"


def multiple(factor: float, symbol: str) -> str:
    """So many of a symbol as a label: l, 2l, -1.5M or 0."""
    number = number_latex(factor)
    return {"0": "0", "1": symbol, "-1": f"-{symbol}"}.get(number, f"{number} {symbol}")


def lettering(content: Content) -> str | Text:
    return content if isinstance(content, (str, Text)) else number_latex(content)


def label_text(content: str | Text, language: Language) -> Rich:
    """What a label says in this language."""
    if isinstance(content, Text):
        return language.rich(content)
    return (Span(language.maths(content), maths=True),)


def extent(content: Content, size: float, language: Language | None = None) -> Extent:
    """The room that a label takes in mm. With no `language`, it is the most that any language needs."""
    if language is not None:
        return measured(label_text(lettering(content), language)).scaled(size * MM_PER_POINT)
    # A text's fields may be givens, which cannot be compared as a cache would.
    return (_widest if isinstance(content, Text) and content.fields else _widest_remembered)(content, size)


def label_box(label: Label, language: Language | None = None) -> Box:
    """The label's box before it is turned, with its anchor at the origin."""
    width, ascent, descent = extent(label.content, label.size, language)
    left = -width * {"left": 0.0, "centre": 0.5, "right": 1.0}[label.align]
    return Box(left, -descent, left + width, ascent)


class _Yardstick(Language):
    """A language to measure by. It takes the longest plural, since its rule for choosing is slow to load."""

    def _plural(self, count: float, forms: list[str]) -> str:
        return max(forms, key=lambda form: measured(literal(form)).width)


def _languages() -> list[Language]:
    # Measuring must not count as a text missing from the exam's language.
    return [_Yardstick(**{**vars(find_language(code)), "missing": set()}) for code in language_codes()]


def _widest(content: Content, size: float) -> Extent:
    each_language = (measured(label_text(lettering(content), each)) for each in _languages())
    width, ascent, descent = map(max, zip(*each_language, strict=True))
    if isinstance(content, Text) and not any(content.source in each.texts for each in _languages()):
        width, descent = width * _UNTRANSLATED, max(descent, 0.25)
    return Extent(width, ascent, descent).scaled(size * MM_PER_POINT)


_widest_remembered = lru_cache(maxsize=8192)(_widest)


def measured(spans: Rich) -> Extent:
    """The room that translated text takes, in ems."""
    width, ascent, descent = 0.0, 0.72, 0.09
    for span in spans:
        runs = span.runs()
        for text, italic, level in runs:
            ems = sum(WIDTHS.get((letter, italic), 1) for letter in text if not unicodedata.combining(letter))
            width += ems * _SCRIPT + 0.06 if level else ems * (1.16 if span.bold else 1)
            hanging = 0.2 * bool(_DESCENDING.search(text))
            ascent = max(ascent, 0.92 if level > 0 or _ACCENTED.search(text) else 0)
            descent = max(descent, 0.18 + 0.7 * hanging if level < 0 else 1.25 * hanging)
        if span.maths:
            signs = "".join(run.text for run in runs).replace(":", ":" * ("{:}" not in span.content))
            width += 0.5 * len(_SPACED.findall(signs))
            if "frac" in span.content:
                ascent, descent = max(ascent, 1.0), max(descent, 0.5)
    return Extent(width, ascent, descent)
