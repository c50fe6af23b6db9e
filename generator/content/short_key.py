"""The short key: the final answers of many sheets, to mark by hand from."""

from collections.abc import Iterable, Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from functools import cache
from itertools import count, zip_longest
from typing import Any

from engine.formulas.units import with_unit
from engine.language import mathtext
from engine.language.languages import Language
from engine.language.text import Rich, Span, Text, joined, literal
from engine.numbers import EXACT_DIGITS, SHOWN_DIGITS, decimal, tidy_fraction
from engine.problems.problem import Problem
from engine.problems.questions import Essay
from engine.problems.tolerances import Tolerance
from engine.typesetting.document import (
    Block,
    Booklet,
    Heading,
    Letterhead,
    Paragraph,
    TableBlock,
    Together,
)
from generator.content.key import answered
from generator.content.solved import Problems, SolvedProblem, language_for, solved_sheet
from generator.record.kinds import key_of, kind_of
from generator.record.model import FrozenProblem, Part, Record, Variant
from generator.record.typed_questions import QuestionProblem

# The key of a large class comes in booklets of so many sheets, since an engine holds a booklet in memory.
SHEETS_IN_A_BOOKLET = 100


def right_range(key: float, tolerance: Tolerance) -> tuple[float, float]:
    """The least and the greatest right answer, rounded towards the key so that both are right themselves."""
    exact = decimal(key)
    room = max(tolerance.relative * abs(exact), tolerance.absolute)
    for digits in count(max(SHOWN_DIGITS, exact.adjusted() + 1)):
        low = Context(digits, ROUND_CEILING).plus(exact - room)
        high = Context(digits, ROUND_FLOOR).plus(exact + room)
        if low <= exact <= high:
            break
    return float(low), float(high)


@cache
def _unit(unit: str) -> str:
    """A unit as text, with the space before it."""
    return mathtext.plain(with_unit("0", unit))[1:].replace(" ", "\u00a0")


def _accepted(part: Part, key: float, language: Language) -> Rich:
    low, high = (language.number(end, EXACT_DIGITS) for end in right_range(key, part.tolerance))
    words, period = f"{low}\u00a0… {high}", part.tolerance.period
    if period:
        words += f"\n±\u00a0k·{language.number(float(period))}{_unit(part.unit)}"
    return literal(words)


def _number(part: Part, key: float, problem: Problem, language: Language) -> Rich:
    """The value alone, so that two halves fit a page, and as text, which is set faster than maths."""
    step = problem.outline.steps.get(part.step)
    fraction = tidy_fraction(key) if step and step.coefficient else None
    figures = str(fraction).replace("-", "−") if fraction else language.number(key)
    return literal(figures + _unit(part.unit))


def _row(part: Part, dealt: FrozenProblem, problem: Problem, language: Language) -> tuple[Rich, ...]:
    kind = kind_of(part)
    key: Any = key_of(part, dealt)
    accepted = _accepted(part, key, language) if kind.tolerant else ()
    if kind.by_hand:
        answer, accepted = literal("–"), language.rich(Text("examiner's mark"))
    elif kind.numeric:
        answer = _number(part, key, problem, language)
    else:
        answer = language.field(kind.shown(part, key))
    if latitude := kind.latitude(key):
        accepted = language.rich(latitude)
    return literal(part.label, bold=True), literal(language.points(part.points)), answer, accepted


def _table(record: Record, variant: Variant, problems: Problems, language: Language) -> TableBlock:
    """The frozen key, in two halves side by side."""
    rows = [
        _row(part, dealt, pool[dealt.id], language_for(pool[dealt.id], language))
        for dealt, parts, pool in zip(variant.problems, record.parts(variant), problems, strict=True)
        for part in parts
    ]
    head = tuple(map(language.rich, (Text("Part"), Text("Points"), Text("Answer"), Text("Counts as right"))))
    if len(rows) == 1:
        return TableBlock("lclw", head, tuple(rows))
    half = -(-len(rows) // 2)
    folded = zip_longest(rows[:half], rows[half:], fillvalue=((),) * len(head))
    return TableBlock("lclw" * 2, head * 2, tuple((*left, *right) for left, right in folded))


def _model_answers(sheet: Iterable[SolvedProblem]) -> Iterator[tuple[bool, Block]]:
    """What a written answer or a drawing is marked by, and whether that is the same on every sheet."""
    for solved in sheet:
        solution = solved.solution
        for part in solved.parts:
            step = solution.steps.get(part.step)
            if part.step in solution.drawings:
                yield False, solved.figure(solution.drawings[part.step], part.label)
            elif step is not None and isinstance(step.method, Essay):
                answer = answered(step, step.method, solved.language, part.label)
                yield isinstance(solved.problem, QuestionProblem), Together((answer,))


def _has_model_answer(part: Part) -> bool:
    return kind_of(part).has_model_answer


def _heading(variant: Variant, language: Language) -> Heading:
    code = language.rich(Text("Variant {code}", code=Span(variant.variant, bold=True)))
    if variant.group:
        return Heading(language.rich(Text("Group {letter}", letter=variant.group)), code, level=2)
    if variant.student is None:
        return Heading(code, level=2)
    holder = (literal(words) for words in (variant.name, variant.student, variant.room) if words)
    return Heading(joined(*holder), code, level=2)


def short_key_booklet(
    record: Record, variants: Iterable[Variant], problems: Problems, language: Language
) -> Booklet:
    header, name = record.heading, language.plain(Text("Short key"))
    when = language.rich(Text("Date: {date}", date=header.date)) if header.date else ()
    guidance = Text("A range includes its ends, and has the unit of its answer.")
    exact = Text("Adopted sizes and counts must be exact.")
    blocks: list[Block] = [
        Letterhead(header.institution, header.course, header.title, joined(when, literal(name, bold=True))),
        Paragraph(joined(language.rich(guidance), language.rich(exact), between=" ")),
    ]
    shared: dict[Block, None] = {}
    for variant in variants:
        blocks.append(Together((_heading(variant, language), _table(record, variant, problems, language))))
        if any(_has_model_answer(part) for parts in record.parts(variant) for part in parts):
            for is_shared, block in _model_answers(solved_sheet(record, variant, problems, language)):
                if is_shared:
                    shared[block] = None
                else:
                    blocks.append(block)
    if shared:
        blocks += [Heading(language.rich(Text("Model answers")), level=2), *shared]
    return Booklet(tuple(blocks), literal(name))
