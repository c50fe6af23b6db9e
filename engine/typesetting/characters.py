"""What both engines do to users' text before they escape it."""

import re
import unicodedata
from collections.abc import Callable

from engine.errors import Warn

_LINE_END = re.compile("\r\n|[\r\x0b\x0c\x85\u2028\u2029]")
# A soft hyphen, zero-width space, word joiner, direction mark or byte-order mark has no shape to print.
_SHAPELESS = re.compile("[\u00ad\u200b\u2060\ufeff\u200e\u200f]")
_NAMED = 8


def normalised(text: str) -> str:
    """Text with composed accents, one kind of line end, and no tabs."""
    text = unicodedata.normalize("NFC", _SHAPELESS.sub("", text))
    return _LINE_END.sub("\n", text).replace("\t", " ")


def with_breaks(
    text: str, longest: int, escape: Callable[[str], str], breakable: Callable[[str], str]
) -> str:
    """Escaped text in which a word of more than `longest` letters may break anywhere."""
    parts = re.split(rf"([^ \n]{{{longest + 1},}})", text) if len(text) > longest else [text]
    return "".join(breakable(part) if place % 2 else escape(part) for place, part in enumerate(parts) if part)


def stand_in(character: str) -> str:
    return f"[U+{ord(character):04X}]"


def warn_of_stand_ins(characters: set[str], who: str, cure: str, warn: Warn) -> None:
    if not characters:
        return
    named = [
        f"{character + ' ' if character.isprintable() else ''}U+{ord(character):04X}"
        + (f" ({name})" if (name := unicodedata.name(character, "")) else "")
        for character in sorted(characters)[:_NAMED]
    ]
    others = f" and {len(characters) - _NAMED} more" if len(characters) > _NAMED else ""
    example = stand_in(min(characters))
    warn(f"{who} cannot print {', '.join(named)}{others}; a code such as {example} stands there. {cure}")
