"""Tension and compression, said in words beside a number."""

import re
from typing import Literal

from engine.files.spelling import by_shape, folded
from engine.formulas.units import unit

Sense = Literal["tension", "compression"]

_WORDS: dict[Sense, str] = {
    "tension": r"tension|tensile|tens|zatezanj[eau]|zatezn[aio]|zategnut[ao]?|istezanj[eau]|vlak|vlacn[aio]",
    "compression": r"compression|compressive|compr?|pritis(?:ak|ka|ku)|pritisn[aio]|pritisnut[ao]?"
    r"|sabijanj[eau]|tlak|tlacn[aio]",
}
_LETTERS: dict[str, Sense] = {"t": "tension", "z": "tension", "c": "compression", "p": "compression"}
_WORD = r"(?:(?:in|na|на) )?([^\W\d_]+)\.?"
_PLACES = tuple(
    re.compile(place, re.IGNORECASE)
    for place in (
        rf",? ?[(\[] ?{_WORD} ?[)\]]$",
        rf"(?:,? (?:- )?|(?<=[0-9])){_WORD}$",
        rf"^{_WORD}[:,]? (?=[-+0-9])",
    )
)
# A force, a stress, a force per length and a strain: what is pulled or pressed.
_AXIAL = ("N", "MPa", "N/mm", "")


def split_sense(text: str, printed: str) -> tuple[str, Sense | None]:
    """`66.86 kN (C)` is 66.86 kN and compression, where the `printed` unit is one that can be either."""
    if text[-1:].isdigit() and text[:1].isdigit():
        return text, None
    if unit(printed).angle or all(unit(printed).dimension != unit(name).dimension for name in _AXIAL):
        return text, None
    for place in _PLACES:
        if (match := place.search(text)) and (sense := _sense(match[1], match[0].endswith((")", "]")))):
            return (text[: match.start()] + text[match.end() :]).strip(), sense
    return text, None


def _sense(word: str, in_brackets: bool) -> Sense | None:
    if len(word) > 1:
        return next((sense for sense, words in _WORDS.items() if re.fullmatch(words, folded(word))), None)
    if not (in_brackets or by_shape(word) in ("T", "C")):  # a bare t is a tonne
        return None
    return _LETTERS.get(folded(word)) or _LETTERS.get(folded(by_shape(word)))
