"""Parts' labels as they are typed: `1a`, `1.A`, `1б) Preload [N]`."""

import re
from collections.abc import Iterable

from engine.files.spelling import folded, tidy

_LABEL = re.compile(
    r"(?:\d{1,3}[.)] (?=\d))?"  # a form's own numbering of its questions
    r"(?:(?:problem|task|question|part|answer|response|zadatak|zad|pitanje|odgovor|задатак|зад|питање|одговор"
    r"|[qpzз])[.:_]? ?)?"
    r"[(\[]?0?([1-9][0-9]?)[.)_-]? ?\(?([a-z]{1,2}|[а-яђјљњћџ])(?![^\W_])"
)
_AZBUKA = dict(zip("абвгдђежзијклљмнњопрстћуфх", "abcdefghijklmnopqrstuvwxyz", strict=True))


def _match(text: str) -> re.Match[str] | None:
    return _LABEL.match(tidy(text[:200]).casefold().lstrip("'"))


def read_labels(texts: Iterable[str]) -> dict[str, str]:
    """The label that each of these texts begins with, if any.

    Cyrillic letters go by sound (а, б, ц, д), unless в or г shows that they go by the alphabet (а, б, в, г).
    """
    matches = {text: match for text in set(texts) if (match := _match(text))}
    letters = {match[2] for match in matches.values()}
    cyrillic = _AZBUKA if "г" in letters or {"б", "в"} <= letters else {"с": "c", "в": "b"}
    return {text: match[1] + cyrillic.get(match[2], folded(match[2])) for text, match in matches.items()}


def guessed_labels(texts: Iterable[str]) -> dict[str, str]:
    """The labels that are guesses: a Cyrillic в or д, where no other letter shows which order is meant."""
    labels = read_labels(texts)
    letters = {text: match[2] for text in labels if (match := _match(text))}
    found = set(letters.values())
    if found & {"г", "ц", "с"} or {"б", "в"} <= found:
        return {}
    return {text: labels[text] for text, letter in letters.items() if letter in "вд"}


def after_label(text: str) -> str:
    match = _match(text)
    return match.string[match.end() :] if match else ""
