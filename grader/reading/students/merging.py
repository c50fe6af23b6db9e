"""One answer to a part, out of all the rows that give one."""

from dataclasses import replace
from typing import NamedTuple

from engine.errors import listed
from engine.language.text import Text
from generator.record.kinds import kind_of
from generator.record.model import Part
from grader.reading.cells.answers import shortened
from grader.reading.cells.kinds import rules_of
from grader.reading.tables.entries import Entry
from grader.reading.tables.timestamps import surely_after
from grader.submission import Answer, Blank, Name, Number, StudentNote, Unreadable


class Offer(NamedTuple):
    entry: Entry
    answer: Answer


def merge(offers: list[Offer], part: Part) -> Answer:
    """The answer that counts; an unreadable one where the rows disagree and nothing settles it."""
    if kind_of(part).by_hand:
        entered = [offer for offer in offers if not offer.entry.layout.form]
        if not entered:
            reason = rules_of(part).from_a_form
            return replace(offers[0].answer, reading=Unreadable(reason), note=None)
        offers = entered
    offers = [offer for offer in offers if not isinstance(offer.answer.reading, Blank)] or offers[:1]
    if len({_meaning(offer.answer) for offer in offers}) == 1:
        return offers[0].answer
    versions = listed(
        [f"{answer.text} ({entry.layout.table.name}:{entry.row.number})" for entry, answer in offers]
    )
    emails = sorted({offer.entry.email for offer in offers} - {""})
    if len(emails) > 1:
        reason = Text(
            "Different answers came from the addresses {emails}: {versions}. "
            "Delete the row that is not the student's, or give the answer in overrides.csv.",
            emails=listed(emails),
            versions=versions,
        )
    elif latest := _latest(offers):
        note = StudentNote(
            Text("Several answers were handed in, and the latest counts: {versions}.", versions=versions),
            to_student=Text("You answered this more than once, and the latest answer counts."),
        )
        return replace(latest, note=latest.note or note, is_latest=True)
    else:
        reason = Text(
            "The rows give different answers, and no timestamp tells which is the latest: {versions}. "
            "Delete the wrong one, or give the answer in overrides.csv.",
            versions=versions,
        )
    texts = dict.fromkeys(offer.answer.text for offer in offers)
    return Answer(shortened(" | ".join(texts)), Unreadable(reason), offers[-1].answer.place, disputed=True)


def _meaning(answer: Answer) -> object:
    """1000 and 1 kN are the same answer."""
    return answer.reading.value if isinstance(answer.reading, Number | Name) else (answer.text,)


def _latest(offers: list[Offer]) -> Answer | None:
    last = offers[0]
    for offer in offers[1:]:
        if surely_after(offer.entry.time, last.entry.time):
            last = offer
    rivals = (offer for offer in offers if _meaning(offer.answer) != _meaning(last.answer))
    return last.answer if all(surely_after(last.entry.time, rival.entry.time) for rival in rivals) else None
