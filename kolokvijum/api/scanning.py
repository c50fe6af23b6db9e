"""`scan`, and the decisions that a person makes about what it read."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from os import PathLike
from pathlib import Path

from engine.errors import KolokvijumError, Warn, placed, suggest
from engine.files.cells import Cell
from engine.files.locking import locked
from engine.files.staging import recover
from generator.record.answer_page.code import PageCode
from generator.record.sheet_fields import sheet_fields
from grader import collecting
from grader.collecting import Scanned as Scanned
from grader.grading import review_scans, sort_papers
from grader.handwriting import stacked
from grader.papers import deciding
from grader.papers.acceptance import Papers
from grader.papers.merging import clip_of, read_handwritten
from grader.papers.store import (
    SCANS,
    ScanDecisions,
    find_page,
    has_scans,
    page_named,
    picture_file,
    read_decisions,
)
from grader.papers.waiting import next_items, read_bookmark
from grader.papers.wording import WHY_PAGE_WAITS, Why
from grader.reading.overrides.seats import sitter
from grader.submission import Blank, Number, Unreadable
from kolokvijum.api.entries import opened, sheet_named
from kolokvijum.api.reporting import File, OnProgress, OnWarning, reporter_for
from kolokvijum.api.versions import changed_meanwhile

_PER_MM = 6  # pixels of a picture for the screen
_BARE_NUMBER = re.compile(r"-?[0-9.,]+(?:e-?[0-9]{1,2})?")


@dataclass(frozen=True)
class WaitingReading:
    """One answer for a person to confirm, without its key. `picture` is a JPEG, and `text` the best guess.

    If a power of ten is printed beside the cells, it is the `exponent`, and the guess is like 1.25e9.
    """

    page: str
    part: str
    student: str
    caption: str
    unit: str
    choices: tuple[str, ...]
    text: str
    doubts: tuple[str, ...]
    picture: bytes
    exponent: int = 0


@dataclass(frozen=True)
class Screenful:
    """The next readings that wait. `left` counts them and all that follow."""

    readings: tuple[WaitingReading, ...]
    left: int


@dataclass(frozen=True)
class WaitingPage:
    """A page that needs a decision as a whole. `proposals` are ids with their names, the likeliest first."""

    page: str
    why: Why
    reason: str
    source: str
    variant: str
    number: int
    student: str
    proposals: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Undo:
    """Pass it to `undo` to take a decision back."""

    token: str


def scan(
    folder: File, files: File | Iterable[File], *, progress: OnProgress = None, warn: OnWarning = None
) -> Scanned:
    """Read scans and photos of answer pages, or folders of them, into the exam in `folder`.

    If it is stopped, the pages that were read stay, and scanning the same files again adds the rest.
    """
    paths = [Path(file) for file in ([files] if isinstance(files, str | PathLike) else files)]
    with locked(Path(folder)):
        return collecting.scan(Path(folder), paths, reporter_for(warn, progress))


def waiting_readings(folder: File, count: int = 24, *, warn: OnWarning = None) -> Screenful:
    """The next `count` readings that wait for a person, in a time that does not grow with the class.

    Acceptance is decided anew if the exam's files have changed, and when the list runs out.
    """
    if not has_scans(folder := Path(folder)):
        return Screenful((), 0)
    with locked(folder):
        recover(folder / SCANS)
        bookmark = read_bookmark(folder)
        items = next_items(folder, bookmark, max(count, 1)) if bookmark else []
        if not bookmark or (bookmark.total and not items):
            review_scans(folder, opened(folder)[0], reporter_for(warn).warn)
            bookmark = read_bookmark(folder)
            items = next_items(folder, bookmark, max(count, 1)) if bookmark else []
    readings = tuple(
        WaitingReading(
            item.page,
            item.part,
            item.student,
            item.caption,
            item.unit,
            item.choices,
            item.text,
            item.doubts,
            stacked(item.clips(folder), _PER_MM)[0],
            item.exponent,
        )
        for item in items[:count]
    )
    return Screenful(readings, max(bookmark.left, len(items)) if bookmark and items else 0)


def confirm_readings(folder: File, answers: Mapping[tuple[str, str], str], *, overwrite: bool = True) -> Undo:
    """Store what a person reads, by page and part; "" is no answer. It is all on disk, or none is.

    What cannot be read is refused, unless it ends in "?", which leaves it for review. Without `overwrite`,
    a part that has been confirmed as something else is refused too.
    """
    with locked(folder := Path(folder)):
        record, directory = opened(folder)
        decisions: dict[str, ScanDecisions] = {}
        for (page_id, label), text in answers.items():
            page = page_named(folder, page_id)
            with placed(f"{page_id} {label}"):
                if label not in page.answers or page.sheet not in directory.sheets:
                    raise KolokvijumError("", "the page has no such part", suggest(label, page.answers))
                part = record.parts_by_label(directory.sheets[page.sheet])[label]
                reading = read_handwritten(text := " ".join(text.split()), part)
                if isinstance(reading, Unreadable) and not text.endswith("?"):
                    raise KolokvijumError("", record.words.plain(reading.reason))
            if isinstance(reading, Blank):
                text = ""
            elif isinstance(reading, Number) and not reading.others and _BARE_NUMBER.fullmatch(text):
                text = f"{Decimal(reading.value):f}"
            old = decisions.get(page_id) or read_decisions(folder, page_id)
            if not overwrite and (stored := old.answers.get(label, text)) != text:
                cause = f"it has meanwhile been confirmed as '{stored}'"
                raise changed_meanwhile(f"{page_id} {label}", cause)
            decisions[page_id] = replace(old, answers=old.answers | {label: text})
        return Undo(deciding.decide(folder, decisions, readings_only=True))


def _papers(folder: Path, warn: Warn) -> Papers:
    """Judging the readings takes far longer than sorting, and is done only if their table is out of date."""
    with locked(folder):
        record = opened(folder)[0]
        papers = sort_papers(folder, record, warn)[0] if read_bookmark(folder) else None
        return papers if papers and not papers.edited else review_scans(folder, record, warn)[0]


def waiting_pages(folder: File, *, warn: OnWarning = None) -> tuple[WaitingPage, ...]:
    """The pages that were not placed, whose student is not known, or that were confirmed and came again."""
    if not has_scans(folder := Path(folder)):
        return ()
    papers = _papers(folder, reporter_for(warn).warn)
    return tuple(
        WaitingPage(
            each.page.id,
            each.why,
            papers.record.words.plain(WHY_PAGE_WAITS[each.why]),
            each.page.source,
            each.page.sheet,
            each.page.number,
            "".join(each.students[:1]),
            tuple((student, papers.names.get(student, "")) for student in each.students),
        )
        for each in papers.undecided
    )


def confirm_student(folder: File, students: Mapping[str, str], *, overwrite: bool = True) -> Undo:
    """Say whose each of these pages is. Without `overwrite`, one that was settled otherwise is refused."""
    with locked(folder := Path(folder)):
        directory, decisions = opened(folder)[1], {}
        for page_id, typed in students.items():
            page = page_named(folder, page_id)
            with placed(page_id):
                if not page.fields:
                    raise KolokvijumError("", "the page is not placed", "Say which sheet it is of first.")
                student = sitter(Cell(typed), directory, directory.sheets.get(page.sheet))
            old = read_decisions(folder, page_id)
            if not overwrite and (old.discarded or old.student not in ("", student)):
                cause = "it has meanwhile been discarded, or given to another student"
                raise changed_meanwhile(page_id, cause)
            decisions[page_id] = replace(old, student=student, discarded=False)
        return Undo(deciding.decide(folder, decisions))


def discard_page(folder: File, page: str) -> Undo:
    """Leave a picture out of the grading. Its files stay."""
    with locked(folder := Path(folder)):
        decisions = read_decisions(folder, page_named(folder, page).id)
        return Undo(deciding.decide(folder, {page: replace(decisions, discarded=True)}))


def place_page(folder: File, page: str, variant: str, number: int = 1, *, student: str | None = None) -> Undo:
    """Say that an unplaced page is answer page `number` of a sheet, which is named by its code or group.

    It is read if its corner marks can be found. If not, all its answers wait, beside the whole picture.
    """
    with locked(folder := Path(folder)):
        record, directory = opened(folder)
        scanned = find_page(folder, page_named(folder, page).id)
        sheet = sheet_named(variant, record, directory)
        if scanned is None or scanned.fields:
            raise KolokvijumError(page, "its code already places this page", "Confirm its student instead.")
        reader = collecting.reader_for(folder, record)
        if not 1 <= number <= (count := reader.fields[sheet.variant][-1].page):
            raise KolokvijumError("number", f"the sheet has no answer page {number}", f"Give 1 to {count}.")
        with placed("student"):
            owner = sitter(Cell(student), directory, sheet) if student else ""
        read = reader.placed(scanned, PageCode(reader.exam, sheet.variant, number))
        return Undo(deciding.decide(folder, {page: ScanDecisions(student=owner, placed=read)}))


def undo(folder: File, step: Undo) -> Undo:
    """Take a decision back, unless its pages have changed since. What it returns takes it again."""
    with locked(Path(folder)):
        return Undo(deciding.undo(Path(folder), step.token))


def pages_of(folder: File, student: str) -> dict[str, tuple[str, ...]]:
    """The scanned pages that count for a student, in order, each with the labels of its parts."""
    if not has_scans(folder := Path(folder)):
        return {}
    papers = (paper for paper in _papers(folder, lambda warning: None).papers if paper.student == student)
    own = (page for paper in papers for each in paper.pictures.values() for page in each)
    return {page.id: tuple(page.answers) for page in sorted(own, key=lambda page: page.number)}


def page_picture(folder: File, page: str, part: str | None = None) -> bytes:
    """A page as a JPEG: all of it, the row of one `part`, or for "index" the written name and number."""
    found = page_named(folder := Path(folder), page)
    if not (file := picture_file(folder, found)).is_file():
        raise KolokvijumError(str(file), "the page's picture is gone", "Scan the original again.")
    record, directory = opened(folder)
    if part not in found.fields or found.sheet not in directory.sheets:
        return file.read_bytes()
    field = next(each for each in sheet_fields(record, directory.sheets[found.sheet]) if each.part == part)
    return stacked([clip_of(folder, found, field)], _PER_MM)[0]
