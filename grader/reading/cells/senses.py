"""What stands beside a number in place of its sign: tension and compression, or a direction."""

import re
from typing import Literal

from engine.files.spelling import by_shape, folded
from engine.formulas.units import unit
from engine.problems.declarations import OPPOSITES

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
_DIRECTIONS = {
    "up": "[↑⬆]|up|upwards?|(?:na)?gore|navise|uvis",
    "down": "[↓⬇]|down|downwards?|(?:na)?dolj?e|nanize",
    "right": "[→➡]|->|right|rightwards?|(?:u|na)?desno",
    "left": "[←⬅]|<-|left|leftwards?|(?:u|na)?l(?:ij)?evo",
    "anticlockwise": "[↺⟲↶]|ccw|(?:anti|counter)-?clockwise",
    "clockwise": "[↻⟳↷]|cw|clockwise",
    "sagging": "sag|sagging",
    "hogging": "hog|hogging",
}
_ARROW = "[↑⬆↓⬇→➡←⬅↺⟲↶↻⟳↷]"
_DIRECTION_PLACES = tuple(
    re.compile(place, re.IGNORECASE)
    for place in (
        rf",? ?\(?({_ARROW}|->|<-)\ufe0f?\)?$",
        r",?(?: | ?\()(?:to the |na |на )?([^\W\d_]+(?:-[^\W\d_]+)?)\)?\.?$",
        r"^([↑⬆↓⬇←⬅↺⟲↶↻⟳↷])\ufe0f? ?",  # an arrow to the right, before a number, may only say "hence"
    )
)


def split_direction(text: str, positive: str) -> tuple[str, int]:
    """Where up is `positive`, `12 kN ↓` is 12 kN and −1. With no direction along that line, the sign is 0."""
    if positive not in OPPOSITES:
        return text, 0
    for match in filter(None, (place.search(text) for place in _DIRECTION_PLACES)):
        for direction, sign in ((positive, 1), (OPPOSITES[positive], -1)):
            if re.fullmatch(_DIRECTIONS[direction], folded(match[1])):
                return (text[: match.start()] + text[match.end() :]).strip(), sign
    return text, 0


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
