"""`Kind`: all that the generator asks of a kind of answer. `kinds.py` has the kinds themselves."""

from typing import Any, ClassVar

from engine.formulas.units import unit_latex, unit_text
from engine.language import mathtext
from engine.language.languages import Language
from engine.language.text import Rich, Span, Text
from engine.problems.solution import Illustration, Solution
from engine.problems.steps import Step
from engine.typesetting.document import AnswerBox
from generator.record.model import Part

Askable = Step | Illustration


def _symbol(part: Part, language: Language) -> Rich:
    return (Span(language.maths(part.symbol), maths=True),) if part.symbol else ()


class Kind:
    """What the kinds share. The methods here serve a step that has a value."""

    name: ClassVar[str]  # in exam.json
    format = 2  # the first format of exam.json that has it
    numeric = False  # its key is one number
    tolerant = False  # that number is marked within the exam's tolerance
    by_hand = False  # the instructor marks it, so it has no key, and its cell holds points
    has_model_answer = False  # the instructor marks it by a drawing or by words of the key
    needs_all_data = False  # the sheet cannot tell which tables it takes
    is_sought = True  # its words complete "Determine:", and are no question of their own
    guidance: Text | None = None  # printed once, above the boxes
    several = False  # more than one of its `choices` may be ticked
    ticked_guidance: Text | None = None  # in place of `guidance`, where its `choices` are ticked

    def suits(self, entry: Askable) -> bool:
        """Whether a step or a drawing is asked as this kind."""
        return False

    def completed(self, part: Part, entry: Askable) -> Part:
        """The part with all that the record must keep of what it asks."""
        return part

    def is_key(self, value: object) -> bool:
        """Whether a record may hold this as the key."""
        return isinstance(value, str)

    def description(self, part: Part, solution: Solution, language: Language) -> Rich:
        return language.rich(solution.steps[part.step].description)

    def question(self, part: Part, solution: Solution, language: Language) -> Rich:
        """The words after the part's label on the sheet."""
        symbol = _symbol(part, language)
        return (*((*symbol, Span(" – ")) if symbol else ()), *self.description(part, solution, language))

    def options(self, part: Part, solution: Solution, language: Language) -> list[Rich]:
        """The lines below those words."""
        return []

    def box(self, part: Part, solution: Solution, language: Language) -> AnswerBox:
        unit = (Span(unit_latex(part.unit), maths=True),) if part.unit else ()
        return AnswerBox(part.label, _symbol(part, language), unit)

    def caption(self, part: Part, language: Language) -> str:
        """What heads the part's column in the answer table."""
        symbol = mathtext.plain(language.maths(part.symbol)) if part.symbol else part.description
        return f"{symbol} [{unit_text(part.unit)}]" if part.unit else symbol

    def final_answer(self, part: Part, solution: Solution, language: Language) -> Rich:
        """What the key's table of answers shows."""
        return language.field(solution.steps[part.step])

    def latitude(self, key: Any) -> Text | None:
        """What a short key says beside this key, if it is not the only right answer."""
        return None

    def ticked(self, choice: str, language: Language) -> str:
        """One of the part's `choices`, as it is printed beside its box."""
        return choice

    def shown(self, part: Part, value: Any) -> Span | Text:
        """A key or an answer, as a field of a sentence."""
        return Span(str(value))
