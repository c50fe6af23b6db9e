"""Whose each scanned page is. A page that this cannot tell waits for a person."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from engine.errors import Warn
from generator.record.kinds import keyed
from generator.record.model import Record, Variant
from grader.papers.store import Page, read_pages
from grader.papers.wording import Why
from grader.reading import OVERRIDES_FILE
from grader.reading.overrides.seats import NOBODY, read_page_owners
from grader.submission import Collected

Item = TypeVar("Item")
Key = TypeVar("Key")


@dataclass(frozen=True, slots=True)
class Undecided:
    """A page that waits as a whole. `students` may be its own, likeliest first.

    It `holds` the first of them under review, unless it can change nothing.
    """

    page: Page
    why: Why
    students: tuple[str, ...] = ()
    holds: bool = True

    @property
    def student(self) -> str:
        return self.students[0] if self.students else ""


@dataclass(frozen=True, slots=True)
class ScannedPaper:
    """What one student handed in: the pictures of each answer page of `sheet`, by its number."""

    student: str
    sheet: Variant
    pictures: dict[int, list[Page]]


def _grouped(items: Iterable[Item], key: Callable[[Item], Key]) -> defaultdict[Key, list[Item]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return groups


def only_points(labels: Collection[str], sheet: Variant, record: Record) -> bool:
    """Whether these parts are the examiner's marks alone, which leave a student's own answers to the scan."""
    answers = {part.label for parts in record.parts(sheet) for part in keyed(parts)}
    return bool(labels and answers) and answers.isdisjoint(labels)


class Sorting:
    """The scanned pages of the exam in `folder`, sorted into students' `papers` or left `undecided`.

    `seats` and `rulings` are the instructor's word on who sat which sheet and whose a page is, and `typed`
    has the sheet of each student who has a typed row. Those with more than the examiner's points `answered`.
    """

    def __init__(self, folder: Path, record: Record, typed: Collected, warn: Warn) -> None:
        self.folder, self.record, self.warn, self.seats = folder, record, warn, typed.seats
        self.sheets = {variant.variant: variant for variant in record.variants}
        stored = read_pages(folder, warn)
        self.pages, self.decisions = [page for page, _ in stored], {page.id: each for page, each in stored}
        sheet_of = {page.id: self.sheets.get(page.sheet) for page in self.pages}
        self.rulings = read_page_owners(folder / OVERRIDES_FILE, record, sheet_of)
        self.typed = {each.student: each.variant for each in typed.submissions}
        self.answered = {
            each.student for each in typed.submissions if not only_points(each.answers, each.variant, record)
        }
        self.papers: list[ScannedPaper] = []
        self.undecided: list[Undecided] = []
        self._sort()

    def _sort(self) -> None:
        seated = _grouped(self.seats, lambda student: self.seats[student].variant)
        placed = self._placed([page for page in self.pages if self._stated(page) != NOBODY])
        owners = {page.id: student for page in placed if (student := self._stated(page))}
        taken = {(owners[page.id], page.number) for page in placed if page.id in owners}
        written = {self.sheets[page.sheet].student for page in placed if not page.is_empty}
        unstated = (page for page in placed if page.id not in owners)
        for (code, number), alike in _grouped(unstated, lambda page: (page.sheet, page.number)).items():
            sheet = self.sheets[code]
            sitters = [each for each in seated[code] if (each, number) not in taken]
            if sheet.student is None:
                owners |= self._of_unnamed(alike, sheet, sitters)
            else:
                owners |= self._of_named(alike, sheet.student, sitters, written)
        owned = (page for page in placed if page.id in owners)
        for student, own in _grouped(owned, lambda page: owners[page.id]).items():
            self._add_paper(student, own)

    def _stated(self, page: Page) -> str:
        decided = self.decisions[page.id]
        return self.rulings.get(page.id) or (NOBODY if decided.discarded else decided.student)

    def _placed(self, pages: list[Page]) -> list[Page]:
        """The pages that were read. One that was not is forgotten once a better picture of it has come."""
        exam = self.record.scan.exam if self.record.scan else ""
        ours = [page for page in pages if not page.exam or (page.exam == exam and page.sheet in self.sheets)]
        if stale := len(pages) - len(ours):
            self.warn(f"Scanned pages of sheets that this exam no longer has are left out: {stale}.")
        placed = [page for page in ours if page.fields]
        named = {(page.sheet, page.number) for page in placed if self.sheets[page.sheet].student}
        for page in ours:
            if not page.fields and (page.sheet, page.number) not in named:
                owner = self.sheets[page.sheet].student if page.sheet else None
                self.undecided.append(Undecided(page, "unplaced", (owner,) if owner else ()))
        return placed

    def _of_named(
        self, pictures: list[Page], owner: str, sitters: list[str], written: Collection[str | None]
    ) -> dict[str, str]:
        """A page is its printed student's, unless the instructor says that someone else sat the sheet."""
        others = [each for each in sitters if each != owner]
        moved = owner in self.seats and self.seats[owner].student != owner
        if not moved:  # it may have been photocopied for someone whose answers came in another way
            others = [each for each in others if each not in written and each not in self.answered]
        if not others:
            return {page.id: owner for page in pictures}
        if len(others) == 1 and (moved or (len(pictures) == 1 and owner not in self.seats)):
            self.warn(f"The scanned page of {owner} counts for {others[0]}, who sat that sheet.")
            return {page.id: others[0] for page in pictures}
        self.undecided += [Undecided(page, "contested", (owner, *others)) for page in pictures]
        return {}

    def _of_unnamed(self, pictures: list[Page], sheet: Variant, sitters: list[str]) -> dict[str, str]:
        """To say that a student sat the sheet confirms its only page, or the only one with their number."""
        owners, proposing = {}, _grouped(pictures, lambda page: page.proposals[:1])
        for student in sitters:
            theirs = proposing.get((student,), [])
            if len(sitters) == 1 and not sheet.group and not theirs and student not in self.answered:
                theirs = pictures
            if len(theirs := [page for page in theirs if self.decisions[page.id].seen] or theirs) == 1:
                owners[theirs[0].id] = student
        self.undecided += [Undecided(p, "unnamed", p.proposals) for p in pictures if p.id not in owners]
        return owners

    def _add_paper(self, student: str, pages: list[Page]) -> None:
        if student in self.answered and all(page.is_empty for page in pages):
            return  # they answered in another way
        used = {page.sheet for page in pages if not page.is_empty}
        pages = [page for page in pages if page.sheet in used] or pages  # they took a spare
        sheet, numbers = self.sheets[pages[0].sheet], _grouped(pages, lambda page: page.number)
        sat = self.seats.get(student, sheet)
        twice = sheet.student is None and len(numbers) < len(pages)
        typed = self.typed.get(student, sat)
        if twice or typed.variant != sat.variant or any(page.sheet != sheet.variant for page in pages):
            self.undecided += [Undecided(page, "contested", (student,)) for page in pages]
            return
        pictures = {number: self._current(student, each) for number, each in numbers.items()}
        self.papers.append(ScannedPaper(student, sheet, pictures))

    def _current(self, student: str, pictures: list[Page]) -> list[Page]:
        """The pictures of one page that count. One that came after a person had looked is shown to them."""
        looked = min(filter(None, (self.decisions[page.id].seen for page in pictures)), default=0)
        new = [page for page in pictures if 0 < looked < page.added and not self._is_kept(page)]
        old = [page for page in pictures if page not in new]
        known = {(label, seen.text) for page in old for label, seen in page.answers.items()}
        known |= {pair for page in old for pair in self.decisions[page.id].answers.items()}
        for page in new:
            differs = any((label, seen.text) not in known for label, seen in page.answers.items())
            self.undecided.append(Undecided(page, "rescanned", (student,), holds=differs))
        return old

    def _is_kept(self, page: Page) -> bool:
        return bool(self._stated(page) or self.decisions[page.id].seen)
