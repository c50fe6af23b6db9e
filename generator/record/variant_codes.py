"""The code that names a sheet: six consonants, the last of which checks the others.

With no digit, a spreadsheet cannot take it for a number, a date or a cell; with no vowel, it spells no word.
"""

import re

from engine.files.spelling import by_shape, by_sound, tidy

# Without Q, V, W and Y, which are misread or awkward to say. Their number, 17, must be prime.
LETTERS = "BCDFGHJKLMNPRSTXZ"
LENGTH = 6


def _check_letter(body: str) -> str:
    """A weighted sum of the letters, which one wrong letter or any two swapped ones would change."""
    total = sum(weight * LETTERS.index(letter) for weight, letter in enumerate(body, 1))
    return LETTERS[total % len(LETTERS)]


def variant_code(digest: bytes) -> str:
    """One of 1,419,857 codes, chosen by a hash."""
    number = int.from_bytes(digest, "big")
    body = "".join(LETTERS[number // len(LETTERS) ** place % len(LETTERS)] for place in range(LENGTH - 1))
    return body + _check_letter(body)


def is_variant_code(code: str) -> bool:
    return len(code) == LENGTH and set(code) <= set(LETTERS) and code[-1] == _check_letter(code[:-1])


def read_variant_code(typed: str) -> str:
    """The code that was typed, in any case or script and with any spaces; its check letter may still fail."""
    letters = re.sub(r"[\W_]", "", tidy(typed)).upper()
    spellings = (by_shape(letters), by_sound(letters), by_sound(by_shape(letters)))
    return next((code for code in spellings if is_variant_code(code)), spellings[-1])
