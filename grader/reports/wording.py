"""What the report, the workbook and the PDFs all call the same things."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from engine.language import Language
from engine.numbers import points_text
from engine.text import Rich, Span, Text
from generator.content.solved import Problems
from generator.record import Part, Record
from grader.results import Mark, Score, Verdict
from grader.score_files import problem_languages

VERDICTS: dict[Verdict, Text] = {
    "correct": Text("correct"),
    "follow-through": Text("follow-through"),
    "manual": Text("marked by hand"),
    "override": Text("set by the instructor"),
    "review": Text("under review"),
    "wrong": Text("wrong"),
    "blank": Text("no answer"),
}
STATUSES = {"graded": Text("graded"), "review": Text("under review"), "absent": Text("absent")}
NOTHING = "–"


@dataclass(frozen=True, slots=True)
class Remarked:
    """A mark, with all that the instructor is told about it."""

    mark: Mark
    remarks: Rich


def sentences(texts: tuple[Text, ...], language: Language) -> Rich:
    return tuple(span for text in texts for span in (Span(" "), *language.rich(text)))[1:]


def remarked(score: Score, problems: Problems, language: Language) -> Iterator[Remarked]:
    for marks, own in zip(score.marks, problem_languages(score, problems, language), strict=False):
        for mark in marks:
            yield Remarked(mark, sentences(mark.remarks(), own))


def percent_figure(percent: Fraction, language: Language) -> str:
    """Rounded down, so that it never shows a boundary that was not reached."""
    whole, _, tenths = points_text(percent, 1, down=True).partition(".")
    return f"{whole}{language.decimal}{tenths or 0}"


def percentage(figure: str, language: Language) -> str:
    return language.plain(Text("{number} %", number=figure)).replace(" ", "\u00a0")


def out_of(points: Fraction, most: Fraction, language: Language) -> str:
    return f"{language.points(points)} / {language.points(most)}"


def quantity(part: Part, language: Language) -> Rich:
    """What a part asks for, and its symbol."""
    symbol = (Span(", "), Span(language.maths(part.symbol), maths=True)) if part.symbol else ()
    return (Span(part.description), *symbol)


def exam_date(record: Record, language: Language) -> Rich:
    return language.rich(Text("Date: {date}", date=record.heading.date)) if record.heading.date else ()
