"""Reading a cell that should hold the name of a table's row."""

import re
from typing import NamedTuple

from engine.errors import listed
from engine.files.spelling import by_shape, folded
from engine.language.text import Text
from grader.reading.cells.numerals import plain_signs
from grader.reading.cells.quantities import stated_values
from grader.submission import Name, Unreadable
from problem_bank.designations import THREAD_PREFIX, reader_for

# "profil IPE 240", and a row with one of its figures: "IPE 240 (W = 324 cm3)".
_AMONG_WORDS = re.compile(
    r"(?:(?:adopt(?:ed)?|usvajam|усвајам) )?(?:(?:section|profile?|профил):? )?(.+?)"
    r"(?:(?: ?\(|[,;] )[^\W\d]\w{0,5} ?= ?[0-9][0-9.,]* ?(?:[a-z]{1,3}\^?[234]?)?\)?)?\.?",
    re.IGNORECASE,
)


def read_name(text: str, choices: tuple[str, ...]) -> Name | Unreadable:
    """The name in `text`, which is in plain signs. A well-formed one need not be among the choices."""
    if text in choices or not choices:
        return Name(text)
    values = stated_values(text)
    for candidate in (text, *values) if len(values) == 1 else (text,):
        if name := _choice(candidate, choices) or _other_name(candidate, choices):
            return Name(name)
    if (match := _AMONG_WORDS.fullmatch(text)) and (name := _choice(match[1], choices)):
        return Name(name)
    return Unreadable(
        Text(
            "This cannot be read as one of {choices}. Correct it, or give the answer in overrides.csv.",
            choices=listed(list(choices), most=8),
        )
    )


def choices_from_date(pairs: set[tuple[int, int]], choices: tuple[str, ...]) -> list[str]:
    """The choices that a spreadsheet would turn into a date made of one of these pairs."""
    typed = {f"{first}{mark}{second}" for first, second in pairs for mark in "./-"}
    return [choice for choice in choices if choice.removeprefix(THREAD_PREFIX) in typed]


class _Spellings(NamedTuple):
    """A name in plain Latin letters: Cyrillic Н is n by its sound, and h by its shape."""

    by_sound: str
    by_shape: str


def _spellings(text: str) -> _Spellings:
    return _Spellings(*(folded(letters).replace(",", ".").strip('"') for letters in (text, by_shape(text))))


def _key(spelling: str) -> str:
    """Drop the zeros that end 1.50, and the spaces except those between digits, since 1 0 is not 10."""
    spelling = re.sub(r"(?<=[0-9])(\.[0-9]*[1-9])0+(?![0-9])|(?<=[0-9])\.0+(?![0-9])", r"\1", spelling)
    spelling = re.sub(r"(?<=[a-z]) ?- ?(?=[0-9])", "", spelling)
    return re.sub(r"(?<![0-9]) | (?![0-9])", "", spelling).replace("*", "x")


def _choice(text: str, choices: tuple[str, ...]) -> str | None:
    keys = {_key(spelling) for spelling in _spellings(text)}
    fitting = [choice for choice in choices if _key(_spellings(plain_signs(choice)).by_sound) in keys]
    if not fitting:  # Latin look-alikes, typed for a choice in Cyrillic
        fitting = [choice for choice in choices if _key(_spellings(plain_signs(choice)).by_shape) in keys]
    if not fitting and (family := _family(choices)):  # 200 for IPE 200
        fitting = [
            choice for choice in choices if _key(_spellings(choice.removeprefix(family)).by_sound) in keys
        ]
    return fitting[0] if len(fitting) == 1 else None


def _family(choices: tuple[str, ...]) -> str:
    """The letters that all the choices begin with, before their numbers."""
    prefixes = {re.split("[0-9]", choice, maxsplit=1)[0] for choice in choices}
    return prefixes.pop() if len(prefixes) == 1 and len(choices) > 1 else ""


def _other_name(text: str, choices: tuple[str, ...]) -> str | None:
    spellings = _spellings(text)
    if reader := reader_for(choices):
        return reader(spellings, lambda name: _choice(name, choices))
    # S275 among S235 and S355 is a plain mistake; a word that is not listed may be a synonym.
    shapes = {_shape(_spellings(choice).by_sound) for choice in choices}
    clashing = {_key(spelling) for spelling in spellings} & {
        _key(_spellings(name).by_sound) for name in choices
    }
    return text if _shape(spellings.by_sound) in shapes and not clashing else None


def _shape(spelling: str) -> str:
    return "a" if len(spelling) == 1 and spelling.isalpha() else re.sub("[0-9]+", "0", _key(spelling))
