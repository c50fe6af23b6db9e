"""A student's own work in their feedback: each follow-through as worked lines, and their handwriting."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from engine.errors import KolokvijumError
from engine.language.languages import Language
from engine.language.text import Rich, Span, Text, literal
from engine.problems.steps import Step, ancestry
from engine.typesetting.document import Annotated, Block, Heading, Paragraph, Working
from generator.content.key import working
from generator.content.solved import SolvedProblem
from generator.record.kinds import kind_of
from grader.handwriting import stacked
from grader.marking.marks import shown
from grader.reports.wording import NOTHING
from grader.results import Mark, Score
from grader.submission import Name

_PER_MM = 6  # pixels
_SCALE = 0.68  # which leaves room for the readings at the right
_ROWS = 6  # to a picture, since a page may break only between two
_TRIM = 1.6  # mm off each side of a row, where its neighbours show
_LONGEST = 18  # letters of a reading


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


def _reading(mark: Mark, language: Language) -> Rich:
    if mark.verdict == "review":
        return language.rich(Text("under review"))
    if isinstance(mark.reading, Name):
        return language.field(kind_of(mark.part).shown(mark.part, mark.reading.value))
    text = (mark.answer or NOTHING).replace(".", language.decimal)
    return literal(text if len(text) <= _LONGEST else f"{text[:_LONGEST]}…")


def own_handwriting(score: Score, language: Language) -> Iterator[Block]:
    """Nothing, unless the paper was scanned."""
    rows = [
        (mark, replace(clip, box=clip.box.grown(-_TRIM)))
        for mark in score.all_marks()
        if (clip := score.handwriting.get(mark.part.label)) and clip.box
    ]
    if not rows:
        return
    yield Heading(language.rich(Text("Your handwriting, and how it was read")), level=2)
    for start in range(0, len(rows), _ROWS):
        marks, clips = zip(*rows[start : start + _ROWS], strict=True)
        jpeg, width, feet = stacked(clips, _PER_MM)
        middles = ((top + foot) / 2 * _SCALE for top, foot in zip([0, *feet], feet, strict=False))
        notes = ((Span(f"{mark.part.label}: ", bold=True), *_reading(mark, language)) for mark in marks)
        placed = tuple((middle + 1.2, note) for middle, note in zip(middles, notes, strict=True))
        yield Annotated(jpeg, width * _SCALE, feet[-1] * _SCALE, placed)
    yield Paragraph(language.rich(Text("If an answer was misread, tell your instructor.")), small=True)
