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
from generator.record.kinds import kind_of
from generator.record.model import Part, Record
from grader.results import Mark, Results, Score, Verdict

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
    """A mark, with all that the instructor is told about it. `language` is that of its problem."""

    mark: Mark
    language: Language
    quantity: Rich
    remarks: Rich


Details = list[list[MarkDetail]]  # for each of the results' scores


def sentences(texts: tuple[Text, ...], language: Language) -> Rich:
    return tuple(span for text in texts for span in (Span(" "), *language.rich(text)))[1:]


def mark_details(score: Score, results: Results) -> Iterator[MarkDetail]:
    for index, marks in enumerate(score.marks):
        problem, own = results.problem(index, score.dealt[index].id)
        for mark in marks:
            yield MarkDetail(mark, own, quantity(mark.part, problem, own), sentences(mark.remarks(), own))


def right_answer(mark: Mark, language: Language) -> Rich:
    """The key with its unit; nothing for a part that is marked by hand."""
    return () if mark.expected is None else language.field(kind_of(mark.part).shown(mark.part, mark.expected))


def percent_figure(score: Score, language: Language) -> str:
    """A student's percentage, with one decimal place at least."""
    whole, _, tenths = score.shown.percent.partition(".")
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
    figure = aligned((score.shown.total for score in results.sitters()), language)
    if {score.maximum for score in results.sitters()} - {results.maximum}:
        return lambda score: f"{figure(score.shown.total)} / {language.points(score.maximum)}"
    return lambda score: figure(score.shown.total)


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
