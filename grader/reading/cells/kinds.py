"""How each kind of answer is read from a cell, marked, and written for Moodle.

Other modules ask `rules_of(part)` what to do. `generator/record/kinds.py` has the other half of each kind.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from html import escape
from itertools import combinations
from statistics import fmean
from typing import Any

from engine.language.languages import Language
from engine.language.text import Text
from engine.numbers import decimal, significant
from engine.problems.methods import yes_or_no
from engine.problems.quantities import Value
from generator.record.base_kind import Kind
from generator.record.kinds import (
    ChoiceKind,
    ChoicesKind,
    DrawingKind,
    ExactKind,
    MethodKind,
    NameKind,
    NumberKind,
    WrittenKind,
    YesNoKind,
    kind_of,
)
from generator.record.model import FrozenProblem, Part
from generator.record.storage import value_text
from grader.reading.cells.names import read_name
from grader.reading.cells.options import option_in_words, read_letters, read_yes_or_no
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
    is_lettered = False  # an answer is a letter, which means another option on each sheet
    # The rest concerns a part that the instructor marks.
    noun = ""  # in a message
    is_essay = False  # Moodle can take it as text
    unmarked = Text("The instructor marks this part. Enter its points in the answer table or overrides.csv.")
    from_a_form = Text(
        "The instructor marks this part, so its points are not taken from a form that students fill in. "
        "Enter them in a plain table or in overrides.csv."
    )

    def read(self, text: str, part: Part, decimal_mark: str) -> Reading:
        """What `text`, which is in plain signs and not blank, says."""
        return read_name(_unwrapped(text), part.choices)

    def read_on_sheet(self, text: str, part: Part, dealt: FrozenProblem) -> Name | None:
        """What a cell says in the words of the sheet that was sat, if it uses them."""
        return None

    def matches(self, reading: Name | Number, target: Value | None, part: Part) -> bool:
        return isinstance(reading, Name) and reading.value == value_text(target)

    def share(self, reading: Name | Number, key: Any) -> Fraction:
        """The share of the points that an answer earns though it does not match the key."""
        return Fraction(0)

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
        return read_yes_or_no(_unwrapped(text), part.description)

    def guessed(self, part: Part, keys: Sequence[Any]) -> float | None:
        return max(keys.count(True), keys.count(False)) / len(keys)

    def moodle(self, part: Part, key: Any, language: Language) -> str:
        yes, no = (language.plain(yes_or_no(each)) for each in (True, False))
        return f"MULTICHOICE:{_moodle_list((yes, no), yes if key else no)}"


class ChoiceRules(Rules):
    """One letter is asked. If `rekey` has made several right, each of them earns the points."""

    evidence, several, is_lettered = False, False, True

    def read(self, text: str, part: Part, decimal_mark: str) -> Reading:
        return read_letters(_unwrapped(text), part.choices, several=self.several)

    def read_on_sheet(self, text: str, part: Part, dealt: FrozenProblem) -> Name | None:
        return option_in_words(text, dict(zip(part.choices, dealt.options.get(part.step, ()), strict=False)))

    def matches(self, reading: Name | Number, target: Value | None, part: Part) -> bool:
        return isinstance(reading, Name) and reading.value in str(target)

    def guessed(self, part: Part, keys: Sequence[Any]) -> float | None:
        return fmean(map(len, keys)) / len(part.choices)

    def moodle(self, part: Part, key: Any, language: Language) -> str:
        return f"MULTICHOICE_H:{_moodle_list(part.choices, *key)}"


class ChoicesRules(ChoiceRules):
    """Each wrong letter cancels a right one, which is also Moodle's rule for such a field."""

    several = True

    def matches(self, reading: Name | Number, target: Value | None, part: Part) -> bool:
        return reading.value == target

    def share(self, reading: Name | Number, key: Any) -> Fraction:
        return Fraction(max(0, sum(1 if letter in key else -1 for letter in str(reading.value))), len(key))

    def guessed(self, part: Part, keys: Sequence[Any]) -> float | None:
        def earned(ticks: int, right: int) -> float:
            guesses = combinations(part.choices, ticks)
            return fmean(self.share(Name("".join(each)), part.choices[:right]) for each in guesses)

        counts = Counter(map(len, keys))
        return max(
            fmean([earned(ticks, right) for right in counts], counts.values())
            for ticks in range(1, len(part.choices) + 1)
        )

    def moodle(self, part: Part, key: Any, language: Language) -> str:
        return f"MULTIRESPONSE_H:{_moodle_list(part.choices, *key)}"


class HandMarkedRules(Rules):
    """The cell holds the points that the instructor gave."""

    follows = evidence = False
    not_points = Text("The instructor marks this part, so it takes points, from 0 to {worth}.")

    def read(self, text: str, part: Part, decimal_mark: str) -> Reading:
        if (points := read_points(text, part.points)) is not None:
            return Number(points)
        return Unreadable(Text(self.not_points.source, worth=float(part.points)))


class WrittenRules(HandMarkedRules):
    noun, is_essay = "a written answer", True


class MethodRules(HandMarkedRules):
    noun = "the working"


class DrawingRules(HandMarkedRules):
    noun = "a drawing"
    not_points = Text("A drawing takes its points, from 0 to {worth}.")
    unmarked = Text(
        "The instructor marks this drawing. Enter its points in the answer table or overrides.csv."
    )
    from_a_form = Text(
        "Points for a drawing are not taken from a form that students fill in. "
        "Enter them in a plain table or in overrides.csv."
    )


_RULES: dict[type[Kind], Rules] = {
    NumberKind: NumberRules(),
    ExactKind: NumberRules(),
    NameKind: Rules(),
    YesNoKind: YesNoRules(),
    ChoiceKind: ChoiceRules(),
    ChoicesKind: ChoicesRules(),
    WrittenKind: WrittenRules(),
    MethodKind: MethodRules(),
    DrawingKind: DrawingRules(),
}


def rules_of(part: Part) -> Rules:
    return _RULES[type(kind_of(part))]


def matches(reading: Name | Number, target: Value | None, part: Part) -> bool:
    """Whether an answer to `part` is right, if `target` is."""
    return rules_of(part).matches(reading, target, part)
