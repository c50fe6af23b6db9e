"""`results.pdf`, the list for the notice board."""

import re
from collections.abc import Callable

from engine.language.languages import Language
from engine.language.text import Rich, Text, joined, literal
from engine.typesetting.document import Block, Booklet, Heading, Letterhead, Paragraph, TableBlock
from generator.content.solved import worth
from grader.reports import wording
from grader.results import Results, Score


def _natural_order(student: str) -> tuple[list[tuple[int, str]], str]:
    """A sort key by which 9/2025 comes before 10/2025."""
    keys = []
    for at, piece in enumerate(re.split(r"([0-9]+)", student.casefold())):
        # Every second piece is a number, and of two numbers the shorter is the smaller.
        digits = piece.lstrip("0")
        keys.append((len(digits), digits) if at % 2 else (0, piece))
    return keys, student


def _row(score: Score, total: Callable[[Score], str], language: Language) -> tuple[Rich, ...]:
    figures = [literal(wording.NOTHING)] * 3
    remark = language.rich(wording.STATUSES[score.status])
    if score.marks:
        percent = wording.percent_figure(score, language)
        figures = [literal(total(score)), literal(percent), literal(score.grade, bold=True)]
        remark = language.rich(Text("provisional")) if score.status == "review" else ()
    return (literal(score.student), literal(score.name), *figures, remark)


def _table(results: Results, language: Language, *, names: bool) -> TableBlock:
    # A roster is often in the order of names, which its order alone would give away.
    scores = results.scores if names else sorted(results.scores, key=lambda s: _natural_order(s.student))
    total = wording.total_column(results, language)
    head = Text("Index number"), Text("Name"), Text("Points"), Text("Percent"), Text("Grade"), Text("Note")
    rows = [tuple(map(language.rich, head)), *(_row(score, total, language) for score in scores)]
    if not names:
        rows = [(row[0], *row[2:]) for row in rows]
    return TableBlock("lwrrcl" if names else "lrrcl", rows[0], tuple(rows[1:]))


def notice_booklet(results: Results, *, names: bool) -> Booklet:
    record, language = results.record, results.record.words
    heading, title = record.heading, language.rich(Text("Results"))
    details = joined(wording.exam_date(record, language), worth(results.maximum, language))
    blocks: list[Block] = [
        Letterhead(heading.institution, heading.course, heading.title, details),
        Heading(title),
    ]
    bounds = (
        Text(
            "{grade} from {bound}",
            grade=grade,
            bound=wording.percentage(wording.boundary_figure(bound, language), language),
        )
        for grade, bound in record.grading.scale[1:]
    )
    if scale := "; ".join(map(language.plain, bounds)):
        blocks.append(Paragraph(language.rich(Text("Grades: {scale}.", scale=scale)), small=True))
    if dropped := wording.dropped_parts(results):
        blocks.append(Paragraph(language.rich(dropped), small=True))
    if any(score.status == "review" for score in results.scores):
        caution = Text("A provisional result has answers that are still under review, and may change.")
        blocks.append(Paragraph(language.rich(caution), small=True))
    if results.scores:
        blocks.append(_table(results, language, names=names))
    else:
        blocks.append(Paragraph(language.rich(Text("No student's answers were graded."))))
    return Booklet(tuple(blocks), joined(title, literal(heading.title)))


def notice_facts(results: Results) -> object:
    """Everything that the list shows, by which an outdated PDF is recognised."""
    record = results.record
    lines = sorted((s.student, s.name, s.status, s.total, s.grade) for s in results.scores)
    return (
        record.heading,
        record.language,
        record.grading.scale,
        results.maximum,
        lines,
        *sorted(results.drops.parts),
    )
