"""The kinds of answer: which steps each suits, and how it is stored and printed.

Other modules ask `kind_of(part)` what to do, and never test its name. `grader/reading/cells/kinds.py` has the
other half of each kind: how it is read and marked.
"""

import math
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from typing import Any

from engine.formulas.units import with_unit
from engine.language.languages import Language
from engine.language.text import Rich, Span, Text
from engine.numbers import number_latex
from engine.problems.methods import Adoption, Trial, yes_or_no
from engine.problems.quantities import Value
from engine.problems.questions import Choice, Essay
from engine.problems.settings import choices_of
from engine.problems.solution import Illustration, Solution
from engine.problems.steps import Step
from engine.problems.tables import Table
from engine.problems.tolerances import Tolerance
from engine.typesetting.document import AnswerBox
from generator.record.base_kind import Askable, Kind
from generator.record.model import FrozenProblem, Part


def lettered(choice: Choice, language: Language) -> dict[str, Rich]:
    """Each option as it is printed, by its letter."""
    return {
        letter: (Span(f"{letter}) ", bold=True), *language.rich(option))
        for letter, option in choice.lettered.items()
    }


class NumberKind(Kind):
    """A number that is worked out or looked up."""

    name = "number"
    format = 1
    numeric = tolerant = True

    def suits(self, entry: Askable) -> bool:
        return isinstance(entry, Step)

    def completed(self, part: Part, entry: Askable) -> Part:
        assert isinstance(entry, Step)
        return replace(part, unit=entry.unit, symbol=entry.symbol, positive=entry.positive)

    def is_key(self, value: object) -> bool:
        return isinstance(value, int | float) and math.isfinite(value)

    def shown(self, part: Part, value: Any) -> Span | Text:
        return Span(with_unit(number_latex(value), part.unit), maths=True)


class ExactKind(NumberKind):
    """A count or an adopted size."""

    name = "exact"
    tolerant = False
    guidance = Text("Adopted sizes and counts must be exact.")

    def suits(self, entry: Askable) -> bool:
        return isinstance(entry, Step) and isinstance(entry.method, Adoption | Trial)


class NameKind(Kind):
    """The name of a table's row, such as a thread. The part's `choices` list the rows."""

    name = "name"
    format = 1
    guidance = ExactKind.guidance

    def suits(self, entry: Askable) -> bool:
        return isinstance(entry, Step) and isinstance(entry.value, str)

    def completed(self, part: Part, entry: Askable) -> Part:
        assert isinstance(entry, Step)
        return replace(part, choices=choices_of(entry))

    def box(self, part: Part, solution: Solution, language: Language) -> AnswerBox:
        source = getattr(solution.steps[part.step].method, "source", None)
        return AnswerBox(part.label, language.rich(source.heading) if isinstance(source, Table) else (), ())


class YesNoKind(Kind):
    """Whether a comparison holds. Its key is True or False."""

    name = "yes-no"
    is_sought = False

    def suits(self, entry: Askable) -> bool:
        return isinstance(entry, Step) and isinstance(entry.value, bool)

    def completed(self, part: Part, entry: Askable) -> Part:
        return replace(part, choices=("yes", "no"))

    def is_key(self, value: object) -> bool:
        return isinstance(value, bool)

    def box(self, part: Part, solution: Solution, language: Language) -> AnswerBox:
        return AnswerBox(part.label, (), language.rich(Text("yes / no")))

    def caption(self, part: Part, language: Language) -> str:
        return language.plain(Text("yes / no"))

    def final_answer(self, part: Part, solution: Solution, language: Language) -> Rich:
        return language.rich(yes_or_no(solution[part.step]))

    def ticked(self, choice: str, language: Language) -> str:
        return language.plain(yes_or_no(choice == "yes"))

    def shown(self, part: Part, value: Any) -> Span | Text:
        return yes_or_no(value in (True, "yes"))


class ChoiceKind(Kind):
    """One of some lettered options. Its key is the sheet's right letter; `rekey` may accept more."""

    name = "choice"
    needs_all_data, is_sought = True, False
    guidance = Text("For a question with options, write the letter.")
    wording = Text("{question} (choose one)")

    def suits(self, entry: Askable) -> bool:
        method = getattr(entry, "method", None)
        return isinstance(method, Choice) and method.several == self.several

    def completed(self, part: Part, entry: Askable) -> Part:
        assert isinstance(entry, Step) and isinstance(entry.method, Choice)
        return replace(part, choices=tuple(entry.method.lettered))

    def is_key(self, value: object) -> bool:
        return isinstance(value, str) and value.isupper()

    def question(self, part: Part, solution: Solution, language: Language) -> Rich:
        return language.rich(Text(self.wording.source, question=Text(solution.steps[part.step].description)))

    def options(self, part: Part, solution: Solution, language: Language) -> list[Rich]:
        return list(lettered(solution.choices()[part.step], language).values())

    def box(self, part: Part, solution: Solution, language: Language) -> AnswerBox:
        return AnswerBox(part.label, (), (Span(self.caption(part, language)),))

    def caption(self, part: Part, language: Language) -> str:
        return f"{part.choices[0]}–{part.choices[-1]}"

    def final_answer(self, part: Part, solution: Solution, language: Language) -> Rich:
        return language.field(self.shown(part, solution[part.step]))

    def shown(self, part: Part, value: Any) -> Span | Text:
        return Span(", ".join(value))

    def latitude(self, key: Any) -> Text | None:
        return Text("any one of them") if len(key) > 1 and not self.several else None


class ChoicesKind(ChoiceKind):
    """All the right ones of some lettered options."""

    name = "choices"
    several = True
    guidance = Text(
        "Where several options may be right, write all their letters; a wrong one cancels a right one."
    )
    ticked_guidance = Text(
        "Where several options may be right, cross them all; a wrong one cancels a right one."
    )
    wording = Text("{question} (choose all that are right)")


class HandMarkedKind(Kind):
    """What the kinds that the instructor marks share."""

    by_hand = needs_all_data = True
    is_sought = False

    def is_key(self, value: object) -> bool:
        return True

    def box(self, part: Part, solution: Solution, language: Language) -> AnswerBox:
        return AnswerBox(part.label, (), language.rich(Text("examiner's mark")))

    def caption(self, part: Part, language: Language) -> str:
        return language.plain(Text("points, 0 to {worth}", worth=float(part.points)))

    def final_answer(self, part: Part, solution: Solution, language: Language) -> Rich:
        return language.rich(Text("see the solution"))


class WrittenKind(HandMarkedKind):
    """An answer in the student's own words."""

    name = "written"
    has_model_answer = True

    def suits(self, entry: Askable) -> bool:
        return isinstance(getattr(entry, "method", None), Essay)

    def question(self, part: Part, solution: Solution, language: Language) -> Rich:
        words = Text(solution.steps[part.step].description)
        return language.rich(Text("{question} (answer on your own paper)", question=words))


class MethodKind(HandMarkedKind):
    """The points for a problem's working. No step stands behind it."""

    name = "method"
    needs_all_data = False
    words = Text("Method")

    def description(self, part: Part, solution: Solution, language: Language) -> Rich:
        return language.rich(self.words)

    def question(self, part: Part, solution: Solution, language: Language) -> Rich:
        return language.rich(Text("Method (show your working on your own paper)"))


class DrawingKind(HandMarkedKind):
    """A figure that the student draws."""

    name = "drawing"
    format = 1
    is_sought = has_model_answer = True

    def suits(self, entry: Askable) -> bool:
        return isinstance(entry, Illustration)

    def description(self, part: Part, solution: Solution, language: Language) -> Rich:
        return language.rich(solution.drawings[part.step].description)

    def question(self, part: Part, solution: Solution, language: Language) -> Rich:
        name = Text(solution.drawings[part.step].description)
        return language.rich(Text("{drawing} (draw it on your own paper)", drawing=name))

    def caption(self, part: Part, language: Language) -> str:
        return language.plain(Text("points for the drawing, 0 to {worth}", worth=float(part.points)))

    def final_answer(self, part: Part, solution: Solution, language: Language) -> Rich:
        return language.rich(Text("see the drawing"))


# A step is asked as the first kind that suits it.
KINDS = {
    kind.name: kind
    for kind in (
        MethodKind(),
        DrawingKind(),
        WrittenKind(),
        ChoiceKind(),
        ChoicesKind(),
        YesNoKind(),
        NameKind(),
        ExactKind(),
        NumberKind(),
    )
}


def kind_for(entry: Askable) -> Kind:
    return next(kind for kind in KINDS.values() if kind.suits(entry))


def kind_of(part: Part) -> Kind:
    return KINDS[part.kind]


def method_part(label: str, step: str, points: Fraction, language: Language) -> Part:
    return Part(label, step, MethodKind.name, points, "", "", language.plain(MethodKind.words))


def keyed(parts: Iterable[Part]) -> list[Part]:
    """The parts that have a key, which are those that a student answers in a box."""
    return [part for part in parts if not kind_of(part).by_hand]


def key_of(part: Part, dealt: FrozenProblem) -> Value | None:
    return None if kind_of(part).by_hand else dealt.steps[part.step].value


def tolerances_of(parts: Iterable[Part]) -> dict[str, Tolerance]:
    """The tolerance of each number that is asked, by its step."""
    return {part.step: part.tolerance for part in parts if kind_of(part).tolerant}
