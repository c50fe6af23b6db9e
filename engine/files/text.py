"""Reading a user's text file, in whatever encoding it was saved."""

import codecs
import re
from pathlib import Path

from charset_normalizer import from_bytes

from engine.errors import KolokvijumError
from engine.files.limits import MAX_BYTES, MEGABYTE

_SAVE_AS_UTF8 = "Save it again as UTF-8."
# UTF-32 comes first, since its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_SAMPLE_BYTES = 100_000
# Ø before a number, ² or ³ after a length, ½: Windows-1252 has them and the other two do not.
_WESTERN_SIGN = re.compile(
    rb"(?<![A-Za-z\x80-\xff])[\xd8\xf8] ?\d|m\xb2|(?<![A-Za-z])[cdm]?m\xb3(?![a-z])|(?<=10)[\xb2\xb3]"
)
_TIMES_SIGN = re.compile(rb"(?<=\d) ?\xd7 ?(?=\d)")
_SERBIAN_LATIN = frozenset("čćđČĆĐ".encode("cp1250"))


def read_bytes(path: Path) -> bytes:
    """The content of a user's file; refused by name if it is missing, unreadable or too large."""
    try:
        if path.is_dir():
            raise KolokvijumError(str(path), "this is a folder, not a file", "Name a file inside it.")
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except FileNotFoundError as error:
        raise KolokvijumError(str(path), "there is no such file", "Check its name and folder.") from error
    except (OSError, ValueError) as error:
        cause = f"the file cannot be read ({getattr(error, 'strerror', None) or error})"
        cure = "Close it in any other program, and check that you are allowed to read it."
        raise KolokvijumError(str(path), cause, cure) from error
    if len(content) > MAX_BYTES:
        cause = f"the file is larger than the limit of {MAX_BYTES // MEGABYTE} MB"
        raise KolokvijumError(str(path), cause, "Check that it is the right file, or split it.")
    return content


def read_text(path: Path) -> str:
    """The text of a user's file, with no byte-order mark and with `\\n` at the ends of lines."""
    return decode(read_bytes(path), str(path))


def encoding_of(content: bytes) -> str:
    """The codec that reads this text, and writes it back byte for byte. A byte-order mark is a character."""
    encoding = _unicode_encoding(content) or _code_page(content)
    if encoding in ("utf-16", "utf-32"):
        return f"{encoding}-{'le' if content.startswith(codecs.BOM_UTF16_LE) else 'be'}"
    return encoding


def decode(content: bytes, place: str) -> str:
    """Text from UTF-8, UTF-16 or a Windows code page."""
    not_text = KolokvijumError(place, "this is not a text file", "Check that it is the right file.")
    encoding = _unicode_encoding(content)
    if encoding is None and b"\x00" in content.rstrip(b"\x00"):
        raise not_text
    encoding = encoding or _code_page(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding, "replace").count("\n") + 1
        cause = f"the text is {encoding.upper()}, but this line is damaged or in another encoding"
        cure = f"Type the line again. {_SAVE_AS_UTF8}"
        raise KolokvijumError(f"{place}, line {line}", cause, cure) from error
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    if "\x00" in text:
        raise not_text
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _unicode_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # In UTF-16 the digits, separators and line ends of any script each have a zero byte.
    sample = content[:_SAMPLE_BYTES].rstrip(b"\x00")
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > max(len(sample) / 40, 10 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    # A code page hardly ever makes a valid sequence, so a file with mostly valid ones is UTF-8.
    text = content.decode("utf-8", "replace")
    invalid = text.count("\ufffd")
    valid = len(text) - len(text.encode("ascii", "ignore")) - invalid
    return "utf-8" if valid >= invalid or content.count("\ufffd".encode()) == invalid else None


def _code_page(content: bytes) -> str:
    """Guess the code page by spelling, as a word is all Cyrillic or has none; statistics need more text."""
    lines = b"\n".join(line for line in content.splitlines() if not line.isascii())[:_SAMPLE_BYTES]
    letters, western_signs = _WESTERN_SIGN.subn(b" ", _TIMES_SIGN.sub(b" ", lines))
    cyrillic = latin = 0
    for word in re.findall(r"[A-Za-zЀ-ӿ\ufffd]+", letters.decode("cp1251", "replace")):
        foreign = sum(not letter.isascii() for letter in word)
        if foreign == len(word):
            cyrillic += foreign
        else:
            latin += foreign
    if cyrillic > latin:
        return "cp1251"
    if not _SERBIAN_LATIN.isdisjoint(letters):
        return "cp1250"
    return "cp1252" if western_signs or _reads_as_western(lines) else "cp1250"


def _reads_as_western(lines: bytes) -> bool:
    found = from_bytes(lines, cp_isolation=["cp1250", "cp1252"], threshold=1.0)
    chaos = {name: match.chaos for match in found for name in match.could_be_from_charset}
    return chaos.get("cp1252", 1.0) < chaos.get("cp1250", 1.0)
