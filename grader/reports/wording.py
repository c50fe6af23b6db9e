"""The words and figures that the report, the workbook and the PDFs share."""

import contextlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from engine.errors import KolokvijumError
from engine.language.languages import Language
from engine.language.text import Rich, Span, Text, plain
from engine.numbers import points_text
from engine.problems.problem import Problem
from generator.content.solved import Problems, language_for
from generator.record.model import FrozenProblem, Grading, Part, Record
from grader.results import Mark, Results, Score, Verdict
from grader.rounding import percent_text, shown_total

VERDICTS: dict[Verdict, Text] = {
    "correct": Text("correct"),
    "follow-through": Text("follow-through"),
    "partial": Text("partly right"),
    "manual": Text("marked by hand"),
    "override": Text("set by the instructor"),
    "review": Text("under review"),
    "wrong": Text("wrong"),
    "blank": Text("no answer"),
    "dropped": Text("dropped"),
}
STATUSES = {"graded": Text("graded"), "review": Text("under review"), "absent": Text("absent")}
NOTHING = "–"


@dataclass(frozen=True, slots=True)
class MarkDetail:
    """A mark, with all that the instructor is told about it."""

    mark: Mark
    quantity: Rich
    remarks: Rich


def sentences(texts: tuple[Text, ...], language: Language) -> Rich:
    return tuple(span for text in texts for span in (Span(" "), *language.rich(text)))[1:]


def mark_details(score: Score, problems: Problems, language: Language) -> Iterator[MarkDetail]:
    for marked in marked_problems(score, problems, language):
        for mark in marked.marks:
            sought = quantity(mark.part, marked.problem, marked.language)
            yield MarkDetail(mark, sought, sentences(mark.remarks(), marked.language))


def percent_figure(percent: Fraction, grading: Grading, language: Language) -> str:
    """A percentage, rounded down so that it never shows a boundary that was not reached."""
    whole, _, tenths = percent_text(percent, grading).partition(".")
    return f"{whole}{language.decimal}{tenths or 0}"


def percentage(figure: str, language: Language) -> str:
    return language.plain(Text("{number} %", number=figure)).replace(" ", "\u00a0")


def out_of(points: Fraction, most: Fraction, language: Language) -> str:
    """Points as `2 / 5`. A dropped part is worth nothing, and shows a dash."""
    return f"{language.points(points)} / {language.points(most)}" if most else NOTHING


def boundary_figure(percent: Fraction, language: Language) -> str:
    """A grade's boundary, with all the decimal places that the instructor gave it."""
    return points_text(percent, 10).replace(".", language.decimal)


def aligned(column: Iterable[Fraction], language: Language) -> Callable[[Fraction], str]:
    """Return a function that prints any of these points with equally many decimals, so that they line up."""
    figures = {points: points_text(points) for points in set(column)}
    places = max((len(figure.partition(".")[2]) for figure in figures.values()), default=0)
    return lambda points: f"{Decimal(figures[points]):.{places}f}".replace(".", language.decimal)


def total_column(results: Results, language: Language) -> Callable[[Score], str]:
    """Return a function that prints a student's total, with their own maximum if the maxima differ."""
    totals = {score.student: shown_total(score, results.record.grading) for score in results.sitters()}
    figure = aligned(totals.values(), language)
    if results.maxima_differ():
        return lambda score: f"{figure(totals[score.student])} / {language.points(score.maximum)}"
    return lambda score: figure(totals[score.student])


def dropped_parts(results: Results) -> Text | None:
    """The sentence that says why the maximum is not the one printed on the sheets."""
    dropped = {label for _, label in results.drops.parts}
    labels = ", ".join(label for label in results.record.columns() if label in dropped)
    return Text("Dropped from the total and the maximum: {parts}.", parts=labels) if labels else None


def quantity(part: Part, problem: Problem | None, language: Language) -> Rich:
    """What a part asks for, and its symbol. The record has the words without their maths set."""
    words: Rich = (Span(part.description),)
    with contextlib.suppress(KolokvijumError):
        if problem and (step := problem.outline.steps.get(part.step)):
            today = language.rich(step.description)
            words = today if plain(today) == part.description else words
    return (*words, Span(", "), Span(language.maths(part.symbol), maths=True)) if part.symbol else words


def exam_date(record: Record, language: Language) -> Rich:
    return language.rich(Text("Date: {date}", date=record.heading.date)) if record.heading.date else ()


@dataclass(frozen=True, slots=True)
class MarkedProblem:
    """`problem` is today's code, if it can be had, and `language` includes its own translations."""

    dealt: FrozenProblem
    marks: tuple[Mark, ...]
    problem: Problem | None
    language: Language


def marked_problems(score: Score, problems: Problems, language: Language) -> list[MarkedProblem]:
    """The student's problems in the order of the sheet, or none if the student has no marks."""
    if not score.marks or score.variant is None:
        return []
    found = []
    for dealt, marks, pool in zip(score.variant.problems, score.marks, problems, strict=True):
        problem = pool.get(dealt.id)
        own = language_for(problem, language) if problem else language
        found.append(MarkedProblem(dealt, marks, problem, own))
    return found
