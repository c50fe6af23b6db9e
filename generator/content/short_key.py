"""The short key: the final answers of many sheets, to mark by hand from."""

from collections.abc import Iterable, Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from itertools import count, zip_longest
from typing import Any

from engine.formulas.units import unit_text, with_unit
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
    Items,
    Letterhead,
    Paragraph,
    TableBlock,
    Together,
)
from generator.content.solved import Problems, SolvedProblem, language_for, solved_sheet
from generator.record.kinds import key_of, kind_of
from generator.record.model import FrozenProblem, Part, Record, Variant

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


def _accepted(part: Part, key: float, language: Language) -> Rich:
    ends, period = right_range(key, part.tolerance), part.tolerance.period
    words = "\u00a0…\u00a0".join(language.number(end, EXACT_DIGITS) for end in ends)
    if period:
        words += f" ±\u00a0k·{language.number(float(period))}\u00a0{unit_text(part.unit)}"
    return literal(words.rstrip())


def _number(part: Part, key: float, problem: Problem, language: Language) -> Rich:
    """The figures are text, which the engines set faster than maths."""
    step = problem.outline.steps.get(part.step)
    fraction = tidy_fraction(key) if step and step.coefficient else None
    figures = str(fraction).replace("-", "−") if fraction else language.number(key)
    symbol = Span(language.maths(part.symbol), maths=True)
    if not part.unit:
        return symbol, Span(f"\u00a0=\u00a0{figures}")
    return symbol, Span(f"\u00a0=\u00a0{figures}"), Span(with_unit("{}", part.unit), maths=True)


def _row(part: Part, dealt: FrozenProblem, problem: Problem, language: Language) -> tuple[Rich, ...]:
    kind = kind_of(part)
    key: Any = key_of(part, dealt)
    if kind.by_hand:
        answer = language.rich(Text("examiner's mark"))
    elif kind.numeric:
        answer = _number(part, key, problem, language)
    else:
        answer = language.field(kind.shown(part, key))
    accepted = _accepted(part, key, language) if kind.tolerant else ()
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
        return TableBlock("lcww", head, tuple(rows))
    half = -(-len(rows) // 2)
    folded = zip_longest(rows[:half], rows[half:], fillvalue=((),) * len(head))
    return TableBlock("lcww" * 2, head * 2, tuple((*left, *right) for left, right in folded))


def _model_answers(solved: SolvedProblem) -> Iterator[Block]:
    """What the instructor marks a written answer or a drawing by."""
    solution = solved.solution
    for part in solved.parts:
        if part.step in solution.drawings:
            yield solved.figure(solution.drawings[part.step], part.label)
        elif part.step in solution.steps and isinstance(essay := solution.steps[part.step].method, Essay):
            words = solved.language.rich(Text("Answer: {words}", words=essay.answer))
            yield Items(((part.label, words, ()),))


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
    for variant in variants:
        blocks.append(Together((_heading(variant, language), _table(record, variant, problems, language))))
        if any(kind_of(part).by_hand for parts in record.parts(variant) for part in parts):
            sheet = solved_sheet(record, variant, problems, language)
            blocks += [block for solved in sheet for block in _model_answers(solved)]
    return Booklet(tuple(blocks), literal(name))
