"""What waits for a person, sorted by what it takes to settle it."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from engine.language.languages import Language
from engine.language.text import plain
from generator.content.solved import language_for
from generator.record.kinds import kind_of
from grader.reading.decisions import read_decisions
from grader.reading.overrides.rows import EVERYONE, Override
from grader.reports.wording import quantity
from grader.results import Score
from grader.submission import Unreadable
from kolokvijum.api.marking.marks import Marking
from kolokvijum.api.marking.papers import PaperPart, part_of, worded
from kolokvijum.api.marking.rulings import Rows, Ruling, override_rows, ruling_of, version_for


@dataclass(frozen=True)
class DoubtfulRow:
    """A row of an answer file that could not be placed. `cells` are the filled ones, each with its heading.

    `answers` has every label of the exam. In a `misshapen` row they may not be where they belong.
    """

    key: str
    student: str
    name: str
    sheet: str
    reason: str
    answers: dict[str, str]
    cells: tuple[tuple[str, str], ...]
    misshapen: bool
    attempt: bool
    version: str


@dataclass(frozen=True)
class Doubts:
    """The first of the `rows` and `answers` in doubt, of `count` in all.

    Not counted are the parts left to mark `by_hand`, by label; the `readings` and pages of scans that wait to
    be confirmed; and the answers that are decided `later`, since they may follow from one in doubt.
    """

    count: int
    rows: tuple[DoubtfulRow, ...]
    answers: tuple[PaperPart, ...]
    by_hand: dict[str, int]
    readings: int
    later: int


@dataclass(frozen=True)
class ExamPart:
    """A part of the exam, and the ruling on it for everyone. `problem` is set only in a pool."""

    part: str
    problem: str
    description: str
    worth: Fraction
    by_hand: bool
    ruling: Ruling


def _rows(marking: Marking, words: Language) -> list[DoubtfulRow]:
    decided, labels = read_decisions(marking.folder).rows, dict.fromkeys(marking.record.columns(), "")
    found: dict[str, DoubtfulRow] = {}
    for doubt in marking.marked.collected.doubts:
        score = marking.scores.get(doubt.student)
        for row in (row for row in doubt.rows if row.key not in found):
            found[row.key] = DoubtfulRow(
                row.key,
                doubt.student,
                score.name if score else "",
                # A letter that is in doubt may look just like a group's, as the Cyrillic ve does.
                row.sheet if not marking.record.groups or marking.directory.by_code(row.sheet) else "",
                worded(doubt.reason, words),
                labels | dict(row.answers),
                row.cells,
                row.misshapen,
                doubt.attempt,
                version_for(decided.get(row.key)),
            )
    return list(found.values())


def _open_parts(marking: Marking, score: Score) -> Iterator[tuple[str, str]]:
    """Each part that waits, with the field of `Doubts` that it belongs to."""
    for marks in score.marks:
        waits, is_first = any(mark.verdict == "review" for mark in marks), True
        for mark in marks if waits else ():
            unreadable = isinstance(mark.reading, Unreadable)
            # A dropped part's answer still matters to the parts that may follow from it.
            if mark.verdict != "review" and not (mark.verdict == "dropped" and unreadable):
                continue
            if kind_of(mark.part).by_hand:
                yield mark.part.label, "by_hand"
                continue
            if (score.student, mark.part.label) in marking.marked.unconfirmed:
                yield mark.part.label, "readings"
            else:
                yield mark.part.label, "answers" if is_first or unreadable else "later"
            is_first = False


def doubts(marking: Marking, language: str | None = None, *, start: int = 0, count: int = 20) -> Doubts:
    """What waits for review: `count` of the rows and answers from `start`, and how much else."""
    words, overrides = marking.words(language), override_rows(marking)
    waiting = [(score, *each) for score in marking.scores.values() for each in _open_parts(marking, score)]
    rows, kinds = _rows(marking, words), Counter(kind for *_, kind in waiting)
    answers = [(score, label) for score, label, kind in waiting if kind == "answers"]
    shown = answers[max(start - len(rows), 0) : max(start + count - len(rows), 0)]
    return Doubts(
        len(rows) + len(answers),
        tuple(rows[start : start + count]),
        tuple(part_of(marking, score, label, overrides, words) for score, label in shown),
        dict(Counter(label for _, label, kind in waiting if kind == "by_hand")),
        kinds["readings"] + sum(not doubt.rows for doubt in marking.marked.collected.doubts),
        kinds["later"],
    )


def rows_for_everyone(marking: Marking, rows: Rows, part: str, problem: str) -> list[Override]:
    """The rows for `*` that concern a part of one problem."""
    ids = {name for question in marking.record.questions for name in question.sources}
    return [row for row in rows[EVERYONE, part] if not problem or row.problem not in ids - {problem}]


def exam_parts(marking: Marking, language: str | None = None) -> tuple[ExamPart, ...]:
    """Every part of every problem that a sheet may hold."""
    words, rows, found = marking.words(language), override_rows(marking), []
    for question, problems in zip(marking.record.questions, marking.marked.results.problems, strict=True):
        for name, source in question.sources.items():
            problem, pooled = problems.get(name), name if len(question.sources) > 1 else ""
            for part in source.parts:
                sought = plain(quantity(part, problem, language_for(problem, words) if problem else words))
                ruling = ruling_of(rows_for_everyone(marking, rows, part.label, pooled))
                found.append(ExamPart(part.label, pooled, sought, part.points, kind_of(part).by_hand, ruling))
    return tuple(found)
