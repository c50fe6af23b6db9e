"""What a student adds after a result: the method, a verdict, the limit that it meets, or where it occurs."""

import re

from engine.files.spelling import folded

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
