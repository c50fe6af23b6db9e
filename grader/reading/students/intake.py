"""The rows of the answer files, as far as they have been sorted by student."""

from dataclasses import dataclass, field

from engine.errors import Warn
from engine.language.languages import find_language
from engine.language.text import Text
from generator.record.model import Record, Variant
from generator.record.student_ids import id_key
from grader.reading.cells.answers import shortened
from grader.reading.student_index import Directory
from grader.reading.tables.entries import Entry
from grader.submission import ReviewRow, at_place


@dataclass(slots=True)
class Sitting:
    """One student's rows.

    `contested` ones bear their id, but came from another student's address. `absences` say that they did
    not come. `unfinished` ones are attempts that were never handed in. `seats` are the sheets named.
    """

    student: str
    name: str = ""
    entries: list[Entry] = field(default_factory=list)
    contested: list[Entry] = field(default_factory=list)
    absences: list[Entry] = field(default_factory=list)
    unfinished: list[Entry] = field(default_factory=list)
    seats: dict[Entry, Variant] = field(default_factory=dict)
    notes: list[Text] = field(default_factory=list)

    def seat(self, sheet: Variant, entry: Entry) -> None:
        self.seats[entry] = sheet
        self.name = self.name or shortened(entry.name)

    @property
    def sheets(self) -> dict[str, Variant]:
        return {sheet.variant: sheet for sheet in self.seats.values()}

    @property
    def sat(self) -> bool:
        """A row of dashes shows that a student sat, unless another row says that they did not."""
        return any(entry.answered for entry in self.entries) if self.absences else bool(self.entries)


@dataclass(slots=True)
class Intake:
    """What is known so far. `held` has the names, by id, of the students whose rows wait for review."""

    record: Record
    directory: Directory
    warn: Warn
    sittings: dict[object, Sitting] = field(default_factory=dict)
    doubts: list[ReviewRow] = field(default_factory=list)
    late: list[ReviewRow] = field(default_factory=list)
    held: dict[str, str] = field(default_factory=dict)

    def key(self, student: str) -> object:
        """Outside the roster, 007/2021 and 7/21 are one student."""
        return student if student in self.directory.named or "@" in student else id_key(student)

    def sitting(self, student: str) -> Sitting:
        return self.sittings.setdefault(self.key(student), Sitting(student))

    def note(self, sitting: Sitting | None, entry: Entry, remark: Text) -> None:
        """Warn of something that needs no review, and keep it with the student's marks."""
        note = at_place(entry.place, remark)
        self.warn(find_language("en").plain(note))
        if sitting:
            sitting.notes.append(note)

    def doubt(
        self,
        student: str,
        entry: Entry,
        reason: Text,
        part: str = "",
        answer: str = "",
        *,
        attempt: bool = False,
    ) -> None:
        """List a row for review, and hold the student whom it concerns, if there is such a one."""
        named, known = self.directory.named.get(student), self.sittings.get(self.key(student))
        student = known.student if known else student
        if not part and entry.layout.part is not None:
            part = entry.row.cell(entry.layout.part).text
        answer = answer or "; ".join(cell.text for _, cell in entry.cells)
        reason, rows = at_place(entry.place, reason), (entry.as_shown(),)
        self.doubts.append(ReviewRow(student, shortened(part), shortened(answer), reason, rows, attempt))
        if named or known or (student and not self.directory.named):
            self.held[student] = named.name if named else self.held.get(student) or shortened(entry.name)
