"""Why a reading or a page waits for a person, and how to settle it."""

from typing import Literal

from engine.language.text import Text
from grader.scanning.results import Doubt

Why = Literal["unplaced", "unnamed", "contested", "rescanned"]

DOUBTS = {
    Doubt.UNSURE: Text("The handwriting is unclear."),
    Doubt.CORRECTED: Text("It was corrected."),
    Doubt.OUTSIDE: Text("There is ink outside the cells."),
    Doubt.NOTE: Text("It is empty, but something is written lower on the page."),
    Doubt.GAP: Text("There is a gap in the digits."),
    Doubt.STRAY: Text("There is a mark that is no digit or cross."),
    Doubt.FAINT: Text("The ink is too faint to read."),
    Doubt.SEVERAL_TICKS: Text("Several boxes are crossed."),
    Doubt.FREE_BOX: Text("Only a person can read this box."),
    Doubt.EMPTY_PAGE: Text("The whole page looks empty."),
    Doubt.BLACK_AND_WHITE: Text("It looks empty, but a black-and-white scan drops pale ink."),
    Doubt.NOT_FOUND: Text("Its cells were not found in the picture."),
}
PICTURES_DIFFER = Text("Two pictures of the page are read differently.")
NOT_SCANNED = Text(
    "The answer page that holds this part was not scanned. Scan it, or give the answer in overrides.csv."
)
_WOULD_COST = Text("As read, it does not earn all its points.")
_SETTLE_READING = Text("Look at its picture, and give the answer in overrides.csv (- for none).")
_SETTLE_POINTS = Text("Look at its picture, and give its points in overrides.csv.")

WHY_PAGE_WAITS: dict[Why, Text] = {
    "unplaced": Text("This page could not be placed. Scan it again, or type its answers in."),
    "unnamed": Text("A person must confirm whose page this is, by the name that is written on it."),
    "contested": Text("This page and another, or a typed row, claim the same student or the same sheet."),
    "rescanned": Text("This is a new picture of a page that was confirmed. What was confirmed still counts."),
}


def _sentences(first: Text, *others: Text) -> Text:
    return Text("{first} {second}", first=first, second=_sentences(*others)) if others else first


def reading_reason(doubts: tuple[Text, ...], page: str, *, by_hand: bool) -> Text:
    cures = [_SETTLE_POINTS if by_hand else _SETTLE_READING]
    if DOUBTS[Doubt.EMPTY_PAGE] in doubts or PICTURES_DIFFER in doubts:
        cures.append(_discarding(page))
    return _sentences(*(doubts or [_WOULD_COST]), *cures)


def page_reason(why: Why, page: str) -> Text:
    naming = Text(
        "In overrides.csv, add a column headed 'scan', and a row with the student's id and {page} in it.",
        page=page,
    )
    seating = Text("If the student sat another sheet than a typed row says, give its code under 'variant'.")
    cures = {"unplaced": [], "contested": [naming, seating]}.get(why, [naming])
    return _sentences(WHY_PAGE_WAITS[why], *cures, _discarding(page))


def _discarding(page: str) -> Text:
    return Text(
        "To discard the picture, add a row to overrides.csv with - under 'student' and {page} under 'scan'.",
        page=page,
    )


def place_of(source: str, page: str) -> Text:
    return Text("{file} (scan {page})", file=source, page=page)
