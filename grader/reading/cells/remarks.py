"""What stands beside a result: a remark, or a word or an arrow in place of its sign."""

import re
from typing import Literal

from engine.files.spelling import by_shape, folded
from engine.formulas.units import unit
from engine.problems.checks import OPPOSITES

# A remark gives the method, a verdict, the limit that the result meets, or where it occurs.
_METHODS = r"(?:by |po |prema )?(?:euler|ojler|tetma[jy]er|(?:von )?mi[sz]es|tres[ck][ai]|wahl|hmh)(?:u|a)?"
_VERDICTS = r"o\.?k\.?|(?:not |un)?safe|(?:ne )?zadovoljava"
_HARMLESS = re.compile(f"{_METHODS}|{_VERDICTS}")
_LAST_WORDS = (
    re.compile(r",? ?\(([^()0-9]+)\)$"),
    re.compile(
        r"(?:[,;]| -| ?[→⇒]| ?[=-]>)? ((?:by |po |prema |по |према |not |ne |не )?[^\W\d_][^\s0-9]+)$"
    ),
)
_TICK = re.compile(r" ?[✓✔]\ufe0f?$")
_PLACE = r"[xz]_?[0-9a-z]? ?= ?[0-9][^()=<>≤≥]*"
_SECOND_NUMBER = tuple(
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        r"([^<>≤≥]*[0-9][^<>≤≥]*?) ?(?<![-=(])(?:[<>]=?|[≤≥]) ?([^<>≤≥]+)",
        r"([^<>≤≥]*[0-9][^<>≤≥]*?) ?\((?:[<>]=?|[≤≥]) ?([^<>≤≥()]+)\)",
        rf"(.+?),? (?:at|@|na|za|pri|на|за|при) ?({_PLACE})",
        rf"(.+?) ?\((?:(?:at|na|za|pri|на|за|при) )?({_PLACE})\)",
    )
)
Sense = Literal["tension", "compression"]

_SENSES: dict[Sense, str] = {
    "tension": r"tension|tensile|tens|zatezanj[eau]|zatezn[aio]|zategnut[ao]?|istezanj[eau]|vlak|vlacn[aio]",
    "compression": r"compression|compressive|compr?|pritis(?:ak|ka|ku)|pritisn[aio]|pritisnut[ao]?"
    r"|sabijanj[eau]|tlak|tlacn[aio]",
}
_LETTERS: dict[str, Sense] = {"t": "tension", "z": "tension", "c": "compression", "p": "compression"}
_WORD = r"(?:(?:in|na|на) )?([^\W\d_]+)\.?"
_SENSE_PLACES = tuple(
    re.compile(place, re.IGNORECASE)
    for place in (
        rf",? ?[(\[] ?{_WORD} ?[)\]]$",
        rf"(?:,? (?:- )?|(?<=[0-9])){_WORD}$",
        rf"^{_WORD}[:,]? (?=[-+0-9])",
    )
)
# A force, a stress, a force per length and a strain: what is pulled or pressed.
_AXIAL = ("N", "MPa", "N/mm", "")
_CLOCK_HAND = "(?:kretanj[au] )?kazalj(?:ke|ki|ci)(?: na satu| sata)?"
_DIRECTIONS = {
    "up": "[↑⬆]|up|upwards?|(?:na)?gore|navise|uvis",
    "down": "[↓⬇]|down|downwards?|(?:na)?dolj?e|nanize",
    "right": "[→➡]|->|right|rightwards?|(?:u|na)?desno",
    "left": "[←⬅]|<-|left|leftwards?|(?:u|na)?l(?:ij)?evo",
    "anticlockwise": "[↺⟲↶]|ccw|(?:anti|counter)-?clockwise"
    rf"|(?:suprotno|obrnuto|u smj?eru suprotnom|u suprotnom smj?eru) (?:od )?(?:smj?er[au] )?{_CLOCK_HAND}",
    "clockwise": f"[↻⟳↷]|cw|clockwise|u smj?eru {_CLOCK_HAND}",
    "sagging": "sag|sagging|zateze (?:donja vlakna|donju stranu)",
    "hogging": "hog|hogging|zateze (?:gornja vlakna|gornju stranu)",
}
_ARROW = "[↑⬆↓⬇→➡←⬅↺⟲↶↻⟳↷]"
_DIRECTION_PLACES = tuple(
    re.compile(place, re.IGNORECASE)
    for place in (
        rf",? ?\(?({_ARROW}|->|<-)\ufe0f?\)?$",
        r",?(?: | ?\()(?:to the |(?:na|на|prema|према|ka|ка|u|у) )?([^\W\d_]+(?:-[^\W\d_]+)?)\)?\.?$",
        r",?(?: | ?\()((?:[uу]|suprotno|супротно|obrnuto|обрнуто|zate[zž]e|затеже) [^0-9()]+?)\)?\.?$",
        r"^([↑⬆↓⬇←⬅↺⟲↶↻⟳↷])\ufe0f? ?",  # an arrow to the right, before a number, may only say "hence"
    )
)


def split_remark(text: str) -> tuple[str, str]:
    """The result, and the limit or place after it: `140 MPa < 170 MPa, OK` is `140 MPa` and `170 MPa`."""
    text = _TICK.sub("", text)
    for pattern in _LAST_WORDS:
        if (match := pattern.search(text)) and _HARMLESS.fullmatch(folded(match[1])):
            text = text[: match.start()]
    for pattern in _SECOND_NUMBER:
        if match := pattern.fullmatch(text):
            return match[1], match[2]
    return text, ""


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
    for place in _SENSE_PLACES:
        if (match := place.search(text)) and (sense := _sense(match[1], match[0].endswith((")", "]")))):
            return (text[: match.start()] + text[match.end() :]).strip(), sense
    return text, None


def _sense(word: str, in_brackets: bool) -> Sense | None:
    if len(word) > 1:
        return next((sense for sense, words in _SENSES.items() if re.fullmatch(words, folded(word))), None)
    if not (in_brackets or by_shape(word) in ("T", "C")):  # a bare t is a tonne
        return None
    return _LETTERS.get(folded(word)) or _LETTERS.get(folded(by_shape(word)))
