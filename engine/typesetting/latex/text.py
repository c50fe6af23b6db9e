"""Users' text as LaTeX that prints, and is copied out of the PDF, as it was typed."""

import re
import unicodedata
from collections.abc import Callable

from pylatex.utils import escape_latex

from engine.language.mathtext import GREEK
from engine.typesetting.characters import normalised, stand_in, with_breaks
from engine.typesetting.measures import LONGEST_WORD

_RESERVED = set("#$%&_{}\\~")
# pylatex sets ^ as an accent, ends a line with a comment, and leaves the rest of these alone.
_SPECIALS = {
    "^": r"\textasciicircum{}", "'": r"\textquotesingle{}", "`": r"\textasciigrave{}", "\n": r"\NewLine{}",
    "\u00a0": "~", "\u2009": r"\,", "\u202f": r"\,", "\u2002": r"\enspace{}", "\u2003": r"\quad{}",
    "\u2007": r"\enspace{}",
}  # fmt: skip
# Characters with a glyph of their own in the T1 and TS1 fonts.
_NATIVE = set(
    "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿ"
    "ĂăĄąĆćČčĎďĐđĘęĚěĞğİıĹĺĽľŁłŃńŇňŊŋŐőŒœŔŕŘřŚśŞşŠšŢţŤťŮůŰűŸŹźŻżŽž"
    "¡¿£§«»‹›‘’‚“”„–—¢¥©®°±µ¶·×÷ªº¼½¾†‡•‰€™¬¦"
)
_CYRILLIC = "ЁЂЄЅІЈЉЊЋЎЏА-яёђєѕіјљњћўџҐґ"
_SIGNS = {
    **{letter: rf"\{name}" for name, letter in GREEK.items()},
    "ε": r"\varepsilon", "ϵ": r"\epsilon", "φ": r"\varphi", "ϕ": r"\phi", "ϑ": r"\vartheta",
    "ς": r"\varsigma", "≡": r"\equiv",
    "ϱ": r"\varrho", "ο": "o", "−": "-", "≈": r"\approx", "≤": r"\le", "≥": r"\ge", "≠": r"\ne",
    "∞": r"\infty", "√": r"\surd", "∑": r"\Sigma", "∆": r"\Delta", "∂": r"\partial", "∫": r"\smallint",
    "→": r"\to", "←": r"\leftarrow", "↔": r"\leftrightarrow", "↑": r"\uparrow", "↓": r"\downarrow",
    "⇒": r"\Rightarrow", "⇔": r"\Leftrightarrow", "⋅": r"\cdot", "∙": r"\cdot", "∓": r"\mp", "∼": r"\sim",
    "≅": r"\cong", "∈": r"\in", "⊥": r"\perp", "∥": r"\parallel", "∠": r"\angle", "∅": r"\varnothing",
    "⌀": r"\varnothing", "ℓ": r"\ell", "′": "{}'", "″": "{}''", "⌈": r"\lceil", "⌉": r"\rceil", "∗": r"\ast",
    "⌊": r"\lfloor", "⌋": r"\rfloor", "✓": r"\checkmark", "⩽": r"\leqslant", "⩾": r"\geqslant",
    **{greek: rf"\mathrm{{{latin}}}" for greek, latin in zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True)},
}  # fmt: skip
_LOOKALIKES = {
    "…": r"\dots", "‐": "-", "‑": r"\mbox{-}", "‒": "–", "―": "—", "Ð": "Đ", "ʼ": "’", "´": r"\'{}",
    "№": r"\textnumero", "¹": "{¹}", "²": "{²}", "³": "{³}", "Ŀ": "L·", "ŀ": "l·",
    **{sign: rf"\textsuperscript{{{low}}}" for sign, low in zip("⁰⁴⁵⁶⁷⁸⁹⁺⁻ⁿ", "0456789+–n", strict=True)},
    **{sign: rf"\textsubscript{{{digit}}}" for digit, sign in enumerate("₀₁₂₃₄₅₆₇₈₉")},
}  # fmt: skip
_ACCENTS = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u", "\u0307": ".",
    "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0323": "d", "\u0327": "c", "\u0328": "k",
    "\u0326": "textcommabelow", "\u0331": "b",
}  # fmt: skip
_IS_CYRILLIC = re.compile(f"[{_CYRILLIC}]")
_LIGATURE = re.compile("(?<=[-–])(?=-)|(?<=<)(?=<)|(?<=>)(?=>)|(?<=,)(?=,)|(?<=[!?‘])(?=‘)|(?<=’)(?=’)")
_UNUSUAL = re.compile(
    rf"(.[\u0300-\u036f]+)|([{_CYRILLIC}](?:[{_CYRILLIC} ,.]*[{_CYRILLIC}])?(?![\u0300-\u036f]))"
    r"|[^ A-Za-z0-9!\"()*+,\-./:;<=>?@\[\]|]"
)
_LETTER = re.compile(".[\u0300-\u036f]*", re.DOTALL)
_MATHS_PART = re.compile(r"(\\(?:text[a-z]*|mbox)\s*\{(?:[^{}\\]|\\.|\{[^{}]*\})*\})|[^\0-\x7f]+")


def latex_text(text: str, missing: Callable[[str], None], longest: int = LONGEST_WORD) -> str:
    """Escape a user's text. `missing` is told of each character that the fonts lack."""

    def escaped(part: str) -> str:
        return "{}".join(_UNUSUAL.sub(unusual, piece) for piece in _LIGATURE.split(part))

    def unusual(match: re.Match[str]) -> str:
        return rf"\Cyrillic{{{match[0]}}}" if match[2] else _letter(match[0], missing)

    def breakable(word: str) -> str:
        return r"\Break ".join(map(escaped, _LETTER.findall(word)))

    return with_breaks(normalised(text), longest, escaped, breakable)


def latex_maths(latex: str, missing: Callable[[str], None]) -> str:
    """Maths on one line, with the characters that pdflatex does not take there made safe."""
    latex = " ".join(re.split(r"[\r\n]+", latex))
    if latex.isascii():
        return latex

    def part(match: re.Match[str]) -> str:
        if match[1]:
            return re.sub(r"[^\0-\x7f]+", lambda run: latex_text(run[0], missing), match[1])
        if all(sign in _SIGNS for sign in match[0]):
            return "".join(_SIGNS[sign] + " " for sign in match[0])
        return rf"\text{{{latex_text(match[0], missing)}}}"

    return _MATHS_PART.sub(part, normalised(latex))


def _letter(letter: str, missing: Callable[[str], None]) -> str:
    if letter in _RESERVED:
        return str(escape_latex(letter))
    if letter in _SPECIALS:
        return _SPECIALS[letter]
    if (drawn := _drawn(letter)) == letter:
        return letter
    if drawn:
        return rf"\Glyph{{{letter.encode('utf-16-be').hex().upper()}}}{{{drawn}}}"
    if len(letter) > 1:
        return "".join(_letter(character, missing) for character in letter)
    if _IS_CYRILLIC.fullmatch(letter):
        return rf"\Cyrillic{{{letter}}}"
    if unicodedata.category(letter) == "Zs":
        return " "
    missing(letter)
    return stand_in(letter) + r"\Break{}"


def _drawn(letter: str) -> str:
    """LaTeX that draws a letter, or nothing if the fonts cannot."""
    is_ascii = len(letter) == 1 and " " <= letter <= "~"
    if letter in _NATIVE or (is_ascii and letter not in (*_RESERVED, *_SPECIALS)):
        return letter
    if letter in _SIGNS:
        return f"${{{_SIGNS[letter]}}}$"
    if letter in _LOOKALIKES:
        return _LOOKALIKES[letter]
    base, *marks = list(unicodedata.normalize("NFD", letter))
    if marks and base.isalpha() and all(mark in _ACCENTS for mark in marks):
        cyrillic = _IS_CYRILLIC.fullmatch(base)
        drawn = base if cyrillic else _drawn(base)
        if base == "i" and unicodedata.combining(marks[-1]) == 230:  # an accent above takes the dot's place
            drawn = r"\i"
        elif drawn == base and not base.isascii():
            drawn = rf"\relax {base}"  # or LaTeX would look for a ready-made letter, and trip on its bytes
        for mark in marks if drawn else ():
            stacked = mark != marks[0] or "$" in drawn
            command = r"\Above{\%s{}}" if stacked and unicodedata.combining(mark) == 230 else r"\%s"
            drawn = f"{command % _ACCENTS[mark]}{{{drawn}}}"
        return rf"\Cyrillic{{{drawn}}}" if cyrillic else drawn
    spelt = unicodedata.normalize("NFKC", letter)  # such as the digraph ǆ and the ligature ﬁ
    if len(letter) == 1 and spelt != letter and spelt.strip() and all(parts := [_drawn(c) for c in spelt]):
        return "{" + "".join(parts) + "}"
    return ""
