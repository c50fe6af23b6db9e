"""One spelling for words that people type in either script, in any case, with or without accents."""

import re
import unicodedata
from collections.abc import Collection

_CYRILLIC = "абвгдђежзијклљмнњопрстћуфхцчџш"
_LATIN = "a b v g d dj e z z i j k l lj m n nj o p r s t c u f h c c dz s"
_SOUNDS = dict(zip(_CYRILLIC, _LATIN.split(), strict=True)) | {"đ": "dj"}
_BY_SOUND = str.maketrans(_SOUNDS | {letter.upper(): sound.upper() for letter, sound in _SOUNDS.items()})
_BY_SHAPE = str.maketrans("АВЕЈКМНОРСТУХавејкмнорстухΜΚΝ", "ABEJKMHOPCTYXabejkmhopctyxMKN")
# Control characters, zero-width spaces, direction marks and soft hyphens come along when text is pasted.
_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\u00ad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]"
)


def tidy(text: str) -> str:
    """Text in NFC, with no invisible characters and with single plain spaces."""
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    return " ".join(text.split())


def by_sound(text: str) -> str:
    """Serbian Cyrillic in unaccented Latin letters: Н is N."""
    return text.translate(_BY_SOUND)


def by_shape(text: str) -> str:
    """Cyrillic letters as the Latin ones that they look like: Н is H."""
    return text.translate(_BY_SHAPE)


def latin_letter(typed: str, letters: Collection[str]) -> str | None:
    """Which of these capitals, which letter options or groups, one typed letter of either script means.

    None if it means none, or may mean two: В looks like B and sounds like V, and Д is the fifth letter.
    """
    letter = typed.upper()
    if len(letter) == 1 and letter.lower() in _CYRILLIC:
        sound, place = by_sound(letter), chr(ord("A") + _CYRILLIC.index(letter.lower()))
        if by_shape(letter) not in (letter, sound) or (place != sound and place in letters):
            return None
        letter = sound
    return letter if len(letter) == 1 and letter in letters else None


def folded(text: str) -> str:
    """Lower-case Latin letters without accents, for comparing what people typed."""
    text = tidy(text).casefold()
    if text.isascii():
        return text
    letters = unicodedata.normalize("NFKD", by_sound(text))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def words(text: str) -> str:
    """The folded words and numbers of `text`, without punctuation: `Бр. индекса:` is `br indeksa`."""
    return " ".join(re.findall(r"[^\W_]+", folded(text)))
