"""The sheet that a student is handed."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import groupby

from engine.formulas.units import with_unit
from engine.language.languages import Language
from engine.language.text import Rich, Span, Text, literal
from engine.numbers import EXACT_DIGITS, number_latex
from engine.problems.fairness.precision import figures_needed
from engine.problems.tolerances import Tolerance
from engine.typesetting.document import AnswerTable, Block, Booklet, Heading, Items, Paragraph, Together
from engine.typesetting.measures import most_height
from generator.content.answer_page import has_answer_pages, with_answer_pages
from generator.content.data_tables import data_tables
from generator.content.letterhead import footer, identity, letterhead
from generator.content.solved import SolvedProblem, worth
from generator.record.kinds import kind_of, tolerances_of
from generator.record.model import USUAL_TOLERANCE, Part, Record, Variant
from generator.record.typed_questions import QuestionProblem

# Only a problem with more parts, and a statement of more millimetres, may have its parts overleaf.
_MANY_PARTS, _LONG_STATEMENT = 7, 150


def _amount(difference: Decimal, part: Part) -> Span:
    return Span(with_unit(number_latex(float(difference), EXACT_DIGITS), part.unit), maths=True)


def _exception(parts: Sequence[Part]) -> Text:
    """The tolerance that these parts share."""
    part = parts[0]
    percent, absolute = float(part.tolerance.relative * 100), float(part.tolerance.absolute)
    amount = _amount(part.tolerance.absolute, part)
    fields = {"parts": ", ".join(each.label for each in parts), "percent": percent, "amount": amount}
    if percent and absolute:
        return Text("For {parts}, the tolerance is {percent} % or {amount}, whichever is more.", **fields)
    if absolute:
        return Text("For {parts}, the tolerance is {amount}.", **fields)
    return Text("For {parts}, the tolerance is {percent} %.", **fields)


def _tolerances(parts: Sequence[Part]) -> Iterator[Text]:
    """The commonest percentage stands for the whole sheet, and the parts that differ are named."""
    numbers = [part for part in parts if kind_of(part).tolerant]
    periodic = [part for part in numbers if part.tolerance.period]
    numbers = [replace(part, tolerance=replace(part.tolerance, period=Decimal(0))) for part in numbers]
    percentages = Counter(part.tolerance for part in numbers if not part.tolerance.absolute)
    general = max(percentages, key=lambda each: (percentages[each], each == USUAL_TOLERANCE), default=None)
    if general:
        percent = float(general.relative * 100)
        yield Text("A result within {percent} % of the exact one counts as right.", percent=percent)
    alike: dict[tuple[Tolerance, str], list[Part]] = {}
    for part in numbers:
        if part.tolerance != general:
            alike.setdefault((part.tolerance, part.unit if part.tolerance.absolute else ""), []).append(part)
    yield from map(_exception, alike.values())
    for part in periodic:
        fields = {"part": part.label, "period": _amount(part.tolerance.period, part)}
        yield Text("For {part}, results that differ by a multiple of {period} are equal.", **fields)


def _precision(sheet: Sequence[SolvedProblem], *, scanned: bool) -> Iterator[Text]:
    parts = [part for solved in sheet for part in solved.parts]
    figures = max(figures_needed(each.problem, each.solution, tolerances_of(each.parts)) for each in sheet)
    if scanned:
        yield Text("Your answers go on the answer page, which comes last.")
    if any(each.solution.givens or any(kind_of(part).numeric for part in each.parts) for each in sheet):
        yield Text("Write each result in its box, in the unit shown there.")
        yield Text("Work to at least {figures:significant figure|significant figures}.", figures=figures)
    yield from _tolerances(parts)
    kinds = ((kind_of(part), scanned and part.choices) for part in parts)
    guidance = (kind.ticked_guidance if ticked else kind.guidance for kind, ticked in kinds)
    yield from dict.fromkeys(filter(None, guidance))


def _answer_table(sheet: Sequence[SolvedProblem]) -> AnswerTable:
    """Each problem starts a row, but typed questions that follow one another share theirs."""
    runs = groupby(sheet, lambda solved: 0 if isinstance(solved.problem, QuestionProblem) else solved.number)
    return AnswerTable(tuple(tuple(each.box(part) for each in run for part in each.parts) for _, run in runs))


def _with_last_sign_tied(words: Rich) -> Rich:
    """The 1 of "segment 1" never starts a line, where it would read as part of the points beside it."""
    if not words or words[-1].maths:
        return words
    return (*words[:-1], words[-1]._replace(content=re.sub(r" (\w)$", "\u00a0\\1", words[-1].content)))


def _problem(solved: SolvedProblem) -> list[Together]:
    lines: list[tuple[str, Rich, Rich]] = []
    for part in solved.parts:
        question = _with_last_sign_tied(solved.question(part))
        lines.append((f"{part.label})", question, worth(part.points, solved.language)))
        lines += [("", option, ()) for option in solved.options(part)]
    items, asked = tuple(lines), list[Block]()
    if any(kind_of(part).is_sought for part in solved.parts):
        asked.append(Paragraph(solved.language.rich(Text("Determine:"))))
    asked.append(Items(items))
    if len(items) > _MANY_PARTS and sum(map(most_height, stated := solved.illustrated())) > _LONG_STATEMENT:
        return [Together((solved.heading, *stated)), Together(tuple(asked))]
    return [Together((solved.heading, *solved.illustrated(asked)))]


def sheet_booklet(
    record: Record, variant: Variant, sheet: Sequence[SolvedProblem], language: Language, *, tables: bool
) -> Booklet:
    """The answers share the first page with the name and code, so a stack is typed in without leafing."""
    heading = record.heading
    duration = language.rich(Text("Duration: {time}", time=heading.duration)) if heading.duration else ()
    data = data_tables(sheet) if tables else []
    scanned = has_answer_pages(record)
    guidance = [*_precision(sheet, scanned=scanned), *([Text("The tables are at the end.")] if data else [])]
    precision = " ".join(map(language.plain, guidance))
    blocks: list[Block] = [
        letterhead(heading, variant, language, duration, worth(record.points, language)),
        identity(variant, language),
        *(Paragraph(literal(line.strip())) for line in heading.instructions.splitlines() if line.strip()),
        *([] if scanned else [Heading(language.rich(Text("Answers")))]),
        *([Paragraph(literal(precision))] if precision else []),
        *([] if scanned else [_answer_table(sheet)]),
        *(block for solved in sheet for block in _problem(solved)),
    ]
    if data:
        blocks += [Together((Heading(language.rich(Text("Tables")), level=2), data[0])), *data[1:]]
    booklet = Booklet(tuple(blocks), footer(variant, language))
    return with_answer_pages(booklet, record, variant, sheet, language)
