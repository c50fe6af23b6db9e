"""`scores.xlsx`: the scores, the details and the review list, for people."""

from collections.abc import Iterable, Iterator, Sequence
from io import BytesIO
from itertools import chain, count, islice
from pathlib import Path
from typing import Any, NamedTuple

import xlsxwriter

from engine.files.workbooks.writing import write_text
from engine.formulas.units import unit_text
from engine.language.languages import Language
from engine.language.text import Text, plain
from engine.numbers import significant
from generator.record.kinds import kind_of
from grader.reports.wording import STATUSES, VERDICTS, Details, right_answer, sentences
from grader.results import Mark, Results, Score

_MOST_ROWS = 1_048_575  # of a worksheet, under its head
_ROWS_IN_MEMORY = 100_000  # more are streamed to disk, which is slower
_KEY_DIGITS = 6
_NUMERIC_GRADES = {str(grade) for grade in range(101)}
_PAPER_CODES = {"a4": 9, "letter": 1}
_STYLES: dict[str, dict[str, object]] = {
    # In the Text format, =1+1 stays text even when someone edits its cell.
    "typed": {"num_format": "@"},
    "answer": {"num_format": "@", "align": "right"},
    "words": {"indent": 1},
    "prose": {"text_wrap": True},
    "key": {"align": "right"},
    "points": {"num_format": "0.00"},
    "total": {"num_format": "0.00", "bold": True},
    "percent": {"num_format": "0.0#########"},
    "grade": {"align": "center", "bold": True},
}
_HEAD = {"bold": True, "bg_color": "#E8EDF2", "bottom": 1, "text_wrap": True, "valign": "top"}

_Cells = Sequence[str | float]


class _Column(NamedTuple):
    heading: Text
    width: int
    style: str


class _Tab(NamedTuple):
    """One worksheet. Cells of the `status` column that say “under review” are tinted."""

    name: Text
    columns: Sequence[_Column]
    rows: Iterable[_Cells]
    status: int | None = None


_WHO = (_Column(Text("Index number"), 16, "typed"), _Column(Text("Name"), 28, "typed"))


def _scores(results: Results, language: Language) -> _Tab:
    numbers = range(1, len(results.record.questions) + 1)
    columns = (
        *_WHO,
        _Column(Text("Variant"), 11, "typed"),
        _Column(Text("Status"), 16, "words"),
        _Column(Text("Total"), 10, "total"),
        _Column(Text("Out of"), 10, "points"),
        _Column(Text("Percent"), 11, "percent"),
        _Column(Text("Grade"), 10, "grade"),
        *(_Column(Text("Problem {number}", number=number), 13, "points") for number in numbers),
        _Column(Text("Note"), 60, "prose"),
    )

    def row(score: Score) -> _Cells:
        figures: _Cells = ["", float(score.maximum), "", "", *[""] * len(numbers)]
        if score.marks:
            total, percent, problems = score.shown
            grade = int(score.grade) if score.grade in _NUMERIC_GRADES else score.grade
            figures = [float(total), float(score.maximum), float(percent), grade, *map(float, problems)]
        code = score.variant.label if score.variant else ""
        status, notes = language.plain(STATUSES[score.status]), plain(sentences(score.notes, language))
        return (score.student, score.name, code, status, *figures, notes)

    return _Tab(Text("Scores"), columns, map(row, results.scores), status=3)


def _key(mark: Mark, language: Language) -> float | str:
    if kind_of(mark.part).numeric and isinstance(mark.expected, int | float):
        return float(significant(mark.expected, _KEY_DIGITS))
    return plain(right_answer(mark, language))


def _details(results: Results, details: Details, language: Language) -> _Tab:
    columns = (
        *_WHO,
        _Column(Text("Part"), 8, "typed"),
        _Column(Text("Quantity sought"), 44, "prose"),
        _Column(Text("Answer"), 18, "answer"),
        _Column(Text("Right answer"), 16, "key"),
        _Column(Text("Unit"), 11, "words"),
        _Column(Text("Verdict"), 22, "words"),
        _Column(Text("Points"), 10, "points"),
        _Column(Text("Note"), 80, "prose"),
    )
    verdicts = {verdict: language.plain(name) for verdict, name in VERDICTS.items()}

    def rows() -> Iterator[_Cells]:
        for score, lines in zip(results.scores, details, strict=True):
            for line in lines:
                mark, part = line.mark, line.mark.part
                yield (
                    score.student,
                    score.name,
                    part.label,
                    plain(line.quantity),
                    mark.answer,
                    _key(mark, language),
                    unit_text(part.unit),
                    verdicts[mark.verdict],
                    float(mark.points),
                    plain(line.remarks),
                )

    return _Tab(Text("Details"), columns, rows(), status=7)


def _review(results: Results, language: Language) -> _Tab:
    columns = (
        *_WHO,
        _Column(Text("Part"), 8, "typed"),
        _Column(Text("Answer"), 24, "typed"),
        _Column(Text("Reason"), 100, "prose"),
    )
    names = {score.student: score.name for score in results.scores}
    rows = (
        (doubt.student, names.get(doubt.student, ""), doubt.part, doubt.answer, language.plain(doubt.reason))
        for doubt in results.doubts
    )
    return _Tab(Text("Review"), columns, rows)


def _fill(workbook: Any, name: str, tab: _Tab, rows: Iterable[_Cells], language: Language) -> None:
    worksheet, styles = workbook.add_worksheet(name), []
    for at, column in enumerate(tab.columns):
        style = _STYLES[column.style]
        styles.append(workbook.add_format({**style, "valign": "top"}))
        heading = language.plain(column.heading)
        worksheet.set_column(at, at, max(column.width, len(heading) + 4))  # room for the filter's button
        worksheet.write_string(
            0, at, heading, workbook.add_format({**_HEAD, "indent": style.get("indent", 0)})
        )
    number, last = 0, len(styles) - 1
    for number, row in enumerate(rows, 1):
        for at, cell in enumerate(row):
            if not isinstance(cell, str):
                worksheet.write_number(number, at, cell, styles[at])
            elif cell:
                write_text(worksheet, number, at, cell, styles[at])
    if tab.status is not None and number:
        rule = {
            "type": "cell",
            "criteria": "==",
            "value": f'"{language.plain(STATUSES["review"])}"',
            "format": workbook.add_format({"bg_color": "#FCEFCF", "bold": True}),
        }
        worksheet.conditional_format(1, tab.status, number, tab.status, rule)
    worksheet.autofilter(0, 0, number, last)
    worksheet.freeze_panes(1, len(_WHO))
    worksheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    worksheet.repeat_rows(0)
    worksheet.set_landscape()
    worksheet.fit_to_pages(1, 0)


def write_workbook(path: Path, results: Results, details: Details) -> None:
    file, language = BytesIO(), results.record.words
    workbook = xlsxwriter.Workbook(file, {"constant_memory": sum(map(len, details)) > _ROWS_IN_MEMORY})
    for tab in (_scores(results, language), _details(results, details, language), _review(results, language)):
        name, rows = language.plain(tab.name), iter(tab.rows)
        _fill(workbook, name, tab, islice(rows, _MOST_ROWS), language)
        for number, first in zip(count(2), rows):  # what is left goes on in further worksheets
            _fill(workbook, f"{name} {number}", tab, chain([first], islice(rows, _MOST_ROWS - 1)), language)
    for worksheet in workbook.worksheets():
        worksheet.set_paper(_PAPER_CODES[results.record.paper])
    try:
        workbook.close()
    except xlsxwriter.exceptions.FileCreateError as error:
        raise error.args[0] from None  # the OSError of its temporary files
    path.write_bytes(file.getvalue())
