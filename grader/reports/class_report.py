"""`report.html`: one page that needs no other file and no network."""

import statistics
from base64 import b64encode
from collections.abc import Hashable, Iterator, Sequence
from fractions import Fraction
from pathlib import Path

import jinja2

from engine.files.spelling import by_sound
from engine.formulas.units import unit_text
from engine.language import mathtext
from engine.language.languages import Language
from engine.language.text import Rich, Text, joined, plain
from engine.numbers import points_text
from engine.typesetting.templating import html_environment
from generator.content.solved import worth
from generator.record.kinds import kind_of
from grader.copying.suspicions import Suspicion
from grader.handwriting import Clip, stacked
from grader.reports import class_figures, wording
from grader.reports.class_figures import Band
from grader.reports.wording import NOTHING, STATUSES, VERDICTS, Details, MarkDetail, percentage
from grader.results import Mark, Results, alternatives
from grader.rounding import shown_points
from grader.submission import ReviewRow

_PICTURE_PER_MM = 4  # pixels
# Each verdict has a shape as well as a colour.
_SIGNS = {
    "correct": "✓",
    "follow-through": "↳",
    "partial": "½",
    "manual": "✎",
    "override": "★",
    "review": "?",
    "wrong": "✗",
    "blank": "○",
    "dropped": "⊘",
}
# The page's search respells these in plain Latin letters, so that a name is found in either script.
_RESPELT = ("đ", *map(chr, range(ord("а"), ord("џ") + 1)))
_TAGS = {1: "sup", -1: "sub"}


def _runs(rich: Rich) -> tuple[tuple[str, str], ...]:
    """Pieces of text, each with the tag that it is set in, if any. No markup is ever made of text."""
    runs: list[tuple[str, str]] = []
    for span in rich:
        if span.maths:
            pieces = mathtext.runs(span.content)
            runs += ((_TAGS.get(run.level, "i" if run.italic else ""), run.text) for run in pieces)
        elif runs and not runs[-1][0]:
            runs[-1] = ("", runs[-1][1] + span.content)
        else:
            runs.append(("", span.content))
    return tuple(runs)


def _who_is_counted(results: Results, pass_mark: Fraction | None) -> Iterator[Text]:
    """Who is in the figures, and who is not."""
    if dropped := wording.dropped_parts(results):
        yield dropped
    if absent := sum(score.status == "absent" for score in results.scores):
        yield Text(
            "Absent students ({count}) are left out of every figure, and have not failed.", count=absent
        )
    waiting = [score for score in results.scores if score.status == "review"]
    if provisional := [score for score in waiting if score.marks]:
        yield Text("Students under review ({count}) count with their points so far.", count=len(provisional))
        if below := sum(score.percent < (pass_mark or 0) for score in provisional):
            yield Text("Of those, below the pass mark for now: {count}.", count=below)
    if unplaced := len(waiting) - len(provisional):
        yield Text("Students whose rows could not be graded yet ({count}) are left out.", count=unplaced)


def _summary(results: Results, bands: Sequence[Band], language: Language) -> dict[str, object]:
    maximum, grading = results.maximum, results.record.grading
    # Where a drop leaves students with different maxima, their points are put on one scale.
    totals = [score.percent * maximum / 100 for score in results.sitters()]
    pass_mark = bands[0].high if bands[0].failing else None
    summary: dict[str, object] = {"sat": len(totals), "counting": tuple(_who_is_counted(results, pass_mark))}
    if totals:
        passed = sum(band.students for band in bands if not band.failing)
        most = Text("out of {points}", points=language.points(maximum))
        summary |= {
            "pass_rate": None if pass_mark is None else Fraction(100 * passed, len(totals)),
            "passed": Text("{passed} of the {sat} who sat", passed=passed, sat=len(totals)),
            "listed": Text("of the {count} listed", count=len(results.scores)),
            "mean": shown_points(statistics.mean(totals), maximum, grading),
            "median": shown_points(statistics.median(totals), maximum, grading),
            "most": most,
        }
    return summary


def _notes(results: Results) -> Iterator[ReviewRow]:
    """The notes on students, without those that the list of late rows already gives."""
    late = {doubt.reason for doubt in results.late}
    for score in results.scores:
        yield from (ReviewRow(score.student, "", "", note) for note in score.notes if note not in late)


def _key(mark: Mark, language: Language) -> str:
    if kind_of(mark.part).numeric and isinstance(mark.expected, int | float):
        unit = unit_text(mark.part.unit)
        return language.number(mark.expected) + (unit if unit in ("", "°") else f" {unit}")
    return plain(wording.right_answer(mark, language)) or NOTHING


def _answer_details(details: Details, language: Language) -> dict[str, object]:
    """The answers that a student's row shows when opened. The page builds it from texts stored once each."""
    texts: dict[Hashable, int] = {}
    rich: dict[Rich, int] = {}

    def text(content: Hashable) -> int:
        return texts.setdefault(content, len(texts))

    def styled(content: Rich) -> int:
        if content not in rich:
            rich[content] = text(_runs(content))
        return rich[content]

    def cells(line: MarkDetail) -> tuple[int, ...]:
        mark, part = line.mark, line.mark.part
        return (
            text(part.label),
            styled(line.quantity),
            text(mark.answer),
            text(_key(mark, language)),
            text(mark.verdict),
            text(wording.out_of(mark.points, mark.worth, language)),
            styled(line.remarks),
        )

    return {"sheets": [[cells(line) for line in lines] for lines in details], "texts": list(texts)}


def _picture(clips: Sequence[Clip]) -> str:
    """The handwriting as a data address, since the report is one file."""
    return f"data:image/jpeg;base64,{b64encode(stacked(clips, _PICTURE_PER_MM)[0]).decode()}"


def _environment(language: Language) -> jinja2.Environment:
    environment = html_environment()
    environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}

    def rounded(value: Fraction, places: int) -> str:
        return points_text(value, places).replace(".", language.decimal)

    def correlation(value: float) -> str:
        return f"{value:z.2f}".replace(".", language.decimal).replace("-", "−")

    environment.globals["_"] = lambda source, **fields: language.plain(Text(source, **fields))
    environment.filters |= {
        "runs": _runs,
        "said": language.plain,
        "points": language.points,
        "rounded": rounded,
        "bound": lambda percent: wording.boundary_figure(percent, language),
        "percent": lambda score: wording.percent_figure(score, language),
        "percentage": lambda figure: percentage(figure, language),
        "correlation": correlation,
        "picture": _picture,
    }
    return environment


def write_class_report(
    path: Path, results: Results, details: Details, suspicions: Sequence[Suspicion]
) -> None:
    record, language, bands = results.record, results.record.words, class_figures.distribution(results)
    verdicts = {verdict: (_SIGNS[verdict], language.plain(name)) for verdict, name in VERDICTS.items()}
    if not results.drops.parts:
        del verdicts["dropped"]
    if not any(mark.verdict == "partial" for score in results.scores for mark in score.all_marks()):
        del verdicts["partial"]
    dealt = class_figures.problem_figures(results)
    subtotals = zip(*(score.shown.problems for score in results.sitters()), strict=True)
    page = _environment(language).get_template("report.html")
    stream = page.generate(
        results=results,
        heading=record.heading,
        particulars=joined(wording.exam_date(record, language), worth(results.maximum, language)),
        language=language,
        nothing=NOTHING,
        verdicts=verdicts,
        statuses={status: language.plain(name) for status, name in STATUSES.items()},
        rows={score.student: (row, score.name) for row, score in enumerate(results.scores)},
        notes=list(_notes(results)),
        summary=_summary(results, bands, language),
        bands=bands,
        histogram=class_figures.histogram_axes(bands),
        problems=dealt,
        missed=[(one, part) for one in dealt for part in one.parts if part.nearly_all_missed],
        share=lambda count, whole: Fraction(100 * count, whole),
        suspicions=suspicions,
        total=wording.total_column(results, language),
        subtotal=[wording.aligned(column, language) for column in subtotals],
        diagnosis=lambda slips, own: wording.sentences(alternatives(slips), own),
        fewest_to_correlate=class_figures.FEWEST_TO_CORRELATE,
        data={
            **_answer_details(details, language),
            "verdicts": verdicts,
            "locale": str(language.locale).replace("_", "-"),
            "latin": {letter: by_sound(letter) for letter in _RESPELT},
        },
    )
    with path.open("w", encoding="utf-8", errors="replace", newline="\n") as file:
        file.writelines(stream)
