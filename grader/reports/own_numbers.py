"""A follow-through as worked lines, from the student's own earlier answers."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from engine.errors import KolokvijumError
from engine.language.text import Span, Text
from engine.problems.steps import Step, ancestry
from engine.typesetting.document import Block, Paragraph, Working
from generator.content.key import working
from generator.content.solved import SolvedProblem
from grader.marking.marks import shown
from grader.results import Mark


def _taken(step: Step, solved: SolvedProblem) -> Working:
    label = next(part.label for part in solved.parts if part.step == step.name)
    words = Text("{quantity}: your answer to {part}", quantity=Text(step.description), part=label)
    if isinstance(step.value, bool):
        return replace(working(step, solved.language), description=solved.language.rich(words))
    maths = step.shown("")
    latex = maths.content if maths.maths else step.value_latex()
    return Working(solved.language.rich(words), (solved.language.maths(latex),))


def _rests_on_an_answer(step: Step) -> bool:
    return any(isinstance(each, Step) and each.pinned for each in ancestry([step], through_pins=False))


def _lines(mark: Mark, solved: SolvedProblem) -> Iterator[Block]:
    part, language = mark.part, solved.language
    try:
        solution = solved.problem.solve(solved.solution.given_values(), mark.pins, until=part.step)
    except KolokvijumError:
        return
    result = solution.steps[part.step]
    behind = {quantity.name for quantity in ancestry([result], through_pins=False)}
    for step in solution.steps.values():
        if step is not result and step.name in behind and _rests_on_an_answer(step):
            yield _taken(step, solved) if step.pinned else working(step, language)
    yield working(result, language, part.label)
    if mark.followed is not None and mark.followed != result.value:
        text = Text(
            "Your figures are rounded. Values that round to them lead to {value}, so your {part} counts too.",
            value=shown(mark.followed, part),
            part=Span(part.label),
        )
        yield Paragraph(language.rich(text), small=True)


def own_working(marks: Sequence[Mark], solved: SolvedProblem) -> list[Block]:
    """The lines that lead to each follow-through. One that serves several parts is printed once."""
    followed = (mark for mark in marks if mark.verdict == "follow-through")
    return list(dict.fromkeys(line for mark in followed for line in _lines(mark, solved)))
