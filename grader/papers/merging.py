"""One reading for each part out of all the pictures of a paper, and its place among the typed answers."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from engine.language.text import Text
from generator.record.answer_page.geometry import ANSWERS, Field
from generator.record.kinds import kind_of
from generator.record.model import Part, Record
from generator.record.sheet_fields import sheet_fields
from grader.handwriting import Clip
from grader.papers import wording
from grader.papers.owners import ScannedPaper
from grader.papers.store import Page, ScanDecisions, picture_file
from grader.reading import read_answer
from grader.scanning.results import Doubt
from grader.submission import NO_CELL, Answer, Blank, Name, Number, Reading, Submission, Unreadable

_PLAIN = re.compile(r"-?[0-9]+(?:[.,][0-9]+)?")
_AROUND = 6.0  # mm more above and below a row that has ink outside its cells


@dataclass(frozen=True, slots=True)
class Handwritten:
    """One part of a paper. It is `confirmed` if a person gave its `text`. `page` is the picture to cite."""

    text: str
    doubts: tuple[Text, ...]
    confirmed: bool
    page: Page
    clips: tuple[Clip, ...]
    exponent: int = 0

    @property
    def place(self) -> Text:
        return wording.place_of(self.page.source, self.page.id)


def clip_of(folder: Path, page: Page, field: Field | None) -> Clip:
    return Clip(page.id, picture_file(folder, page), field.row if field and page.straight else None)


def read_handwritten(text: str, part: Part) -> Reading:
    """The decimal mark is printed, so a plain number such as 14.583 has only one meaning."""
    reading = read_answer(text, part, "," if "," in text and "." not in text else ".")
    return replace(reading, others=()) if isinstance(reading, Number) and _PLAIN.fullmatch(text) else reading


def handwritten(
    folder: Path, record: Record, paper: ScannedPaper, decisions: Mapping[str, ScanDecisions]
) -> dict[str, Handwritten]:
    """What stands on the paper, by label."""
    fields = sheet_fields(record, paper.sheet)
    ends = {field.page: field.row.bottom for field in fields}
    return {
        field.part: _of_field(folder, field, ends[field.page], pictures, decisions)
        for field in fields
        if (pictures := [page for page in paper.pictures.get(field.page, ()) if field.part in page.answers])
    }


def _of_field(
    folder: Path, field: Field, end: float, pictures: list[Page], decisions: Mapping[str, ScanDecisions]
) -> Handwritten:
    """`end` is where the page's last row ends. The clips show all the ink that raised a doubt."""
    label = field.part
    for page in reversed(pictures):
        if label in (answers := decisions[page.id].answers):
            return Handwritten(answers[label], (), True, page, (clip_of(folder, page, field),))
    pictures = [page for page in pictures if page.straight and not page.black_and_white] or pictures

    def rank(page: Page) -> tuple[bool, bool, int]:
        """A correction goes first, then the surest writing, and last a picture that shows nothing at all."""
        seen = page.fields[label]
        return Doubt.CORRECTED not in seen.doubts, not seen.text, len(seen.doubts) * (1 if seen.text else -1)

    best = min(pictures, key=rank)
    seen = best.fields[label]
    others = [page for page in pictures if page.fields[label].text != seen.text]
    doubts = (*(wording.DOUBTS[doubt] for doubt in seen.doubts), *[wording.PICTURES_DIFFER] * bool(others))
    clips = tuple(clip_of(folder, page, field) for page in (best, *others))
    if Doubt.OUTSIDE in seen.doubts:
        around = field.row._replace(y=field.row.y - _AROUND, height=field.row.height + 2 * _AROUND)
        clips = (replace(clips[0], box=around), *clips[1:])
    if Doubt.NOTE in seen.doubts:
        clips += (replace(clips[0], box=field.row._replace(y=end - 1, height=ANSWERS.bottom + 6 - end)),)
    return Handwritten(seen.text, doubts, False, best, clips, field.exponent)


def merged(typed: Submission, written: Mapping[str, Handwritten], record: Record) -> Submission:
    """The submission with the scanned answers."""
    answers = dict(typed.answers)
    for label, part in record.parts_by_label(typed.variant).items():
        entered, scanned = answers.get(label), written.get(label)
        if scanned is None:
            if not kind_of(part).by_hand:
                answers.setdefault(label, Answer("", Unreadable(wording.NOT_SCANNED), NO_CELL))
            continue
        reading, text = read_handwritten(scanned.text, part), scanned.text
        if text in part.choices:
            text = kind_of(part).ticked(text, record.words)
        answer = Answer(text, reading, scanned.place, unseen=not scanned.confirmed)
        if entered is None or isinstance(entered.reading, Blank):
            answers[label] = answer
        elif scanned.text and not _agree(entered.reading, answer.reading):
            answers[label] = _disputed(entered, answer)
    return replace(typed, answers=answers)


def _agree(typed: Reading, scanned: Reading) -> bool:
    ways = typed.ways() if isinstance(typed, Number | Name) else ()
    return isinstance(scanned, Number | Name) and any(way.value == scanned.value for way in ways)


def _disputed(typed: Answer, scanned: Answer) -> Answer:
    reason = Text(
        "The scan reads {scanned}, but {typed} was typed ({place}). Give the answer in overrides.csv.",
        scanned=scanned.text,
        typed=typed.text,
        place=typed.place,
    )
    return Answer(f"{typed.text} | {scanned.text}", Unreadable(reason), scanned.place, disputed=True)
