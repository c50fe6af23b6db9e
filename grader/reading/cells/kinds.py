"""How each kind of answer is read from a cell, marked, and written for Moodle.

Other modules ask `rules_of(part)` what to do. `generator/record/kinds.py` has the other half of each kind.
"""

import re
from collections.abc import Iterable, Sequence
from html import escape
from typing import Any

from engine.language.languages import Language
from engine.language.text import Text
from engine.numbers import decimal, significant
from engine.problems.methods import yes_or_no
from engine.problems.quantities import Value
from generator.record.kinds import DrawingKind, ExactKind, Kind, NameKind, NumberKind, YesNoKind, kind_of
from generator.record.model import Part
from generator.record.storage import value_text
from grader.reading.cells.names import read_name
from grader.reading.cells.options import read_yes_or_no
from grader.reading.cells.quantities import read_points, read_quantity
from grader.submission import Name, Number, Reading, Unreadable

_WRAPPED = re.compile(r'(["$])([^"$]+)\1')
_MOODLE_DIGITS = 10
_MOODLE_PERIODS = (0, 1, -1, 2, -2)  # Moodle knows no period, so the nearest equal angles are listed
_MOODLE_SPECIAL = re.compile(r"[^\w .,-]")


def _unwrapped(text: str) -> str:
    """An answer without the quotes or dollar signs around it, or a semicolon after it."""
    match = _WRAPPED.fullmatch(text := text.removesuffix(";").rstrip())
    return match[2].strip() if match else text


def _quoted(text: str) -> str:
    """Moodle decodes character references after it has split the answers at }, ~ and #."""
    return _MOODLE_SPECIAL.sub(lambda match: f"&#{ord(match[0])};", text)


def _moodle_list(options: Iterable[str], *right: str) -> str:
    """What Moodle decodes here it then shows as HTML."""
    return "~".join(("=" if each in right else "") + _quoted(escape(each, quote=False)) for each in options)


class Rules:
    """What the kinds share. The methods here serve an answer that is one of a few words."""

    follows = True  # it may follow from earlier answers, and later ones from it
    evidence = True  # a wrong one that agrees with another sheet speaks of copying

    def read(self, text: str, part: Part, decimal_mark: str) -> Reading:
        """What `text`, which is in plain signs and not blank, says."""
        return read_name(_unwrapped(text), part.choices)

    def matches(self, reading: Name | Number, target: Value | None, part: Part) -> bool:
        return isinstance(reading, Name) and reading.value == value_text(target)

    def guessed(self, part: Part, keys: Sequence[Any]) -> float | None:
        """The share of the points that the best blind guess earns, if the sheet lists the options."""
        return None

    def moodle(self, part: Part, key: Any, language: Language) -> str:
        """The type and the answers of a cloze field."""
        if key in part.choices and len(part.choices) > 1:
            return f"MULTICHOICE:{_moodle_list(part.choices, key)}"
        starless = key.replace("*", r"\*")  # a bare star matches any text
        return f"SHORTANSWER:={_quoted(starless)}"


class NumberRules(Rules):
    """A count or an adopted size is a number whose tolerance is 0."""

    def read(self, text: str, part: Part, decimal_mark: str) -> Reading:
        return read_quantity(_unwrapped(text), part, decimal_mark)

    def matches(self, reading: Name | Number, target: Value | None, part: Part) -> bool:
        if not (isinstance(reading, Number) and isinstance(target, int | float)):
            return False
        return part.tolerance.admits(reading.value, decimal(target))

    def moodle(self, part: Part, key: Any, language: Language) -> str:
        period, room = float(part.tolerance.period), part.tolerance.around(key)
        keys = [key + turns * period for turns in _MOODLE_PERIODS] if period else [key]
        pairs = ([significant(each, _MOODLE_DIGITS) + 0 for each in (right, room)] for right in keys)
        return "NUMERICAL:" + "~".join("={:f}:{:f}".format(*pair) for pair in pairs)


class YesNoRules(Rules):
    evidence = False

    def read(self, text: str, part: Part, decimal_mark: str) -> Reading:
        return read_yes_or_no(_unwrapped(text))

    def guessed(self, part: Part, keys: Sequence[Any]) -> float | None:
        return max(keys.count(True), keys.count(False)) / len(keys)

    def moodle(self, part: Part, key: Any, language: Language) -> str:
        yes, no = (language.plain(yes_or_no(each)) for each in (True, False))
        return f"MULTICHOICE:{_moodle_list((yes, no), yes if key else no)}"


class DrawingRules(Rules):
    """The cell holds the points that the instructor gave."""

    follows = evidence = False

    def read(self, text: str, part: Part, decimal_mark: str) -> Reading:
        if (points := read_points(text, part.points)) is not None:
            return Number(points)
        return Unreadable(Text("A drawing takes its points, from 0 to {worth}.", worth=float(part.points)))


_RULES: dict[type[Kind], Rules] = {
    NumberKind: NumberRules(),
    ExactKind: NumberRules(),
    NameKind: Rules(),
    YesNoKind: YesNoRules(),
    DrawingKind: DrawingRules(),
}


def rules_of(part: Part) -> Rules:
    return _RULES[type(kind_of(part))]


def matches(reading: Name | Number, target: Value | None, part: Part) -> bool:
    """Whether an answer to `part` is right, if `target` is."""
    return rules_of(part).matches(reading, target, part)
