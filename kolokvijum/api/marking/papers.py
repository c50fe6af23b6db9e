"""Students' papers, part by part, in words for the person who reviews them."""

import re
from dataclasses import dataclass
from fractions import Fraction

from engine.language.languages import Language
from engine.language.text import Text, plain
from generator.content.solved import language_for
from generator.record.kinds import key_of, kind_of
from generator.record.model import Part
from grader.marking.marks import shown
from grader.reports.wording import VERDICTS, quantity
from grader.results import Mark, Score
from grader.submission import WHOLE_PAPER
from kolokvijum.api.marking.marks import Marking, Standing, standing_of
from kolokvijum.api.marking.rulings import Rows, Ruling, override_rows, ruling_of

_CURE_IN_A_FILE = re.compile(r"(?<=\.) [^.]*(?:overrides\.csv|--attempts)[^.]*\.")
_BOOKKEEPING = re.compile(r"^entries\.csv, \w+ \d+: | \(\w+ [0-9a-f]{12}\)")


@dataclass(frozen=True)
class PaperPart:
    """One part of one student's paper. The `verdict` is empty if the student has no marks.

    `page` is the scanned page that holds the part, if any does.
    """

    student: str
    name: str
    part: str
    description: str
    worth: Fraction
    by_hand: bool
    answer: str
    key: str
    verdict: str
    verdict_text: str
    points: Fraction
    remarks: str
    ruling: Ruling
    page: str


@dataclass(frozen=True)
class Paper:
    """`ruling` has the comment on the whole paper, and the sheet that the student was said to have sat."""

    standing: Standing
    parts: tuple[PaperPart, ...]
    notes: tuple[str, ...]
    ruling: Ruling


def worded(reason: Text, words: Language) -> str:
    """A reason without the files, ids and options that mean nothing to whoever has a form instead."""
    return _BOOKKEEPING.sub("", _CURE_IN_A_FILE.sub("", words.plain(reason)))


def sheet_parts(marking: Marking, score: Score) -> dict[str, tuple[int, Part]]:
    """The parts of a student's sheet by label, each with the index of its problem."""
    problems = marking.record.parts(score.variant) if score.variant else ()
    return {part.label: (index, part) for index, parts in enumerate(problems) for part in parts}


def part_of(marking: Marking, score: Score, label: str, rows: Rows, words: Language) -> PaperPart:
    assert score.variant
    index, part = sheet_parts(marking, score)[label]
    dealt = score.variant.problems[index]
    problem = marking.marked.results.problems[index].get(dealt.id)
    own = language_for(problem, words) if problem else words
    found = next((each for each in score.all_marks() if each.part.label == label), None)
    mark, key = found or Mark(part, "blank"), key_of(part, dealt)
    remarks = (each for each in mark.remarks() if each not in mark.comments)
    return PaperPart(
        score.student,
        score.name,
        label,
        plain(quantity(part, problem, own)),
        mark.worth,
        kind_of(part).by_hand,
        mark.answer,
        "" if key is None else plain(own.field(shown(key, part))),
        found.verdict if found else "",
        words.plain(VERDICTS[found.verdict]) if found else "",
        mark.points,
        " ".join(worded(each, own) for each in remarks),
        ruling_of(rows[score.student, label]),
        score.handwriting[label].page if label in score.handwriting else "",
    )


def paper_of(marking: Marking, score: Score, words: Language) -> Paper:
    rows = override_rows(marking)
    return Paper(
        standing_of(score, words),
        tuple(part_of(marking, score, label, rows, words) for label in sheet_parts(marking, score)),
        tuple(worded(note, words) for note in score.notes),
        ruling_of(rows[score.student, WHOLE_PAPER]),
    )


def paper(marking: Marking, student: str, language: str | None = None) -> Paper:
    """One student's answers and marks."""
    return paper_of(marking, marking.score_of(student), marking.words(language))


def answers_to(marking: Marking, part: str, language: str | None = None) -> tuple[PaperPart, ...]:
    """One part of every student whose sheet has it, the absent included."""
    rows, words = override_rows(marking), marking.words(language)
    having = (score for score in marking.scores.values() if part in sheet_parts(marking, score))
    return tuple(part_of(marking, score, part, rows, words) for score in having)
