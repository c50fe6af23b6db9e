"""Finding students by the ids, addresses and variant codes that were typed."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping

from engine.errors import nearest
from engine.files.cells import Cell
from engine.files.dates import serial_pairs, typed_pairs
from engine.files.spelling import by_shape, folded, latin_letter, tidy, words
from generator.record.model import Record, Variant
from generator.record.student_ids import IdIndex, clean_id
from generator.record.variant_codes import read_variant_code

_LONGEST_ID = 200
# Suggestions stop after so many comparisons, or the wrong file for a huge class would take hours.
_COMPARISONS = 300_000
_GROUP_WORD = re.compile("gr(?:oup|upa|p)?|variant|varijanta")


def are_different_names(one: str, other: str) -> bool:
    """Whether both are given and share no word, in either script, and with Đ typed as Dj or as D."""
    first, second = (set(words(name[:_LONGEST_ID]).replace("dj", "d").split()) for name in (one, other))
    return bool(first and second) and first.isdisjoint(second)


class Ids:
    """Some students' ids, to be matched as they are typed."""

    def __init__(self, ids: Iterable[str]) -> None:
        self.students = list(ids)
        self._exact = {student.casefold(): student for student in self.students}
        self._index = IdIndex(self.students)

    def fitting(self, cell: Cell) -> list[str]:
        """The id that the cell spells exactly, or else every id that it may stand for."""
        typed = clean_id(cell.text)
        if not typed or len(typed) > _LONGEST_ID:
            return []
        if exact := self._exact.get(typed.casefold()):
            return [exact]
        # A Cyrillic Р may have been typed for the R that it sounds like, or the P that it looks like.
        spelt = (student for text in (typed, by_shape(typed)) for student in self._index.matching(text))
        if loose := list(dict.fromkeys(spelt)):
            return loose
        pairs = typed_pairs(cell) | {pair for pair in serial_pairs(cell) if pair[1] > 2000}
        texts = (f"{first}/{second:02}" for first, second in pairs)
        return sorted({student for text in texts for student in self._index.matching(text)})


class Directory(Ids):
    """An exam's students and sheets, by id, address, code and group.

    `named` is the roster, and `own` has the sheets that were printed for one of them. `seats` are the sheets
    that overrides.csv names.
    """

    def __init__(self, record: Record, seats: Mapping[str, Variant] | None = None) -> None:
        self.record, self.named, self.groups = record, record.students, record.groups
        self.own = {variant.student: variant for variant in record.variants if variant.student}
        super().__init__(self.named)
        self.sheets = {variant.variant: variant for variant in record.variants}
        self._emails: defaultdict[str, list[str]] = defaultdict(list)
        self._names: defaultdict[frozenset[str], list[str]] = defaultdict(list)
        for student in self.named.values():
            if student.email:
                self._emails[student.email.casefold()].append(student.id)
            if student.name:
                self._names[frozenset(words(student.name).split())].append(student.id)
        self._comparisons = 0
        self.seats = dict(seats or {})
        self._seated_outsiders = Ids(student for student in self.seats if student not in self.named)

    def seat(self, student: str) -> Variant | None:
        """The sheet that the instructor says this student sat."""
        if student in self.named:
            return self.seats.get(student)
        fitting = self._seated_outsiders.fitting(Cell(student))
        return self.seats[fitting[0]] if len(fitting) == 1 else None

    def borrowers(self, sheet: Variant) -> list[str]:
        """Those who sat this sheet, by the instructor's word, though it was not printed for them."""
        return [student for student, seat in self.seats.items() if seat is sheet and student != sheet.student]

    def by_email(self, email: str) -> str | None:
        owners = self._emails.get(email.casefold(), [])
        return owners[0] if len(owners) == 1 else None

    def by_name(self, name: str) -> str | None:
        """The one student of this name, in either order and either script."""
        namesakes = self._names.get(frozenset(words(name[:_LONGEST_ID]).split()), []) if name else []
        return namesakes[0] if len(namesakes) == 1 else None

    def doubles(self, student: str) -> list[str]:
        """The other spellings of this id that have a sheet too, and nothing to show another person."""
        if (own := self.own.get(student)) is None:
            return []
        others = (self.own[other] for other in self._index.matching(student) if other != student)
        return [
            str(other.student)
            for other in others
            if not are_different_names(own.name, other.name) or (own.email and own.email == other.email)
        ]

    def by_code(self, typed: str) -> Variant | None:
        """The sheet with this code, or the master of this group."""
        found = self.sheets.get(typed) or self.by_group(typed)
        return found or self.sheets.get(read_variant_code(typed[:_LONGEST_ID]))

    def by_group(self, typed: str) -> Variant | None:
        """The master that `A`, `a)`, `grupa A`, `Б група` or a page's foot, `B · Variant KMJNXH`, names."""
        if not self.groups or "?" in typed:
            return None
        pieces = re.findall(r"[^\W_]+", tidy(typed[:_LONGEST_ID]))
        letters = [piece for piece in pieces if not _GROUP_WORD.fullmatch(folded(piece))]
        master = self.groups.get(latin_letter(letters[0], self.groups) or "") if letters else None
        return master if master and all(code.upper() == master.variant for code in letters[1:]) else None

    def nearest_student(self, typed: str, email: str, name: str) -> str | None:
        if namesake := self.by_name(name) or self.by_name(typed):
            return namesake
        if len(year_first := self._index.matching_reversed(typed[:_LONGEST_ID])) == 1:
            return year_first[0]
        if typed:
            return self._nearest(typed, self.named)
        close = self._nearest(email, self._emails)
        return self.by_email(close) if close else None

    def nearest_code(self, typed: str) -> str | None:
        return self._nearest(read_variant_code(typed[:_LONGEST_ID]), self.sheets)

    def _nearest(self, typed: str, options: Collection[str]) -> str | None:
        self._comparisons += len(options)
        return nearest(typed[:_LONGEST_ID], options) if self._comparisons <= _COMPARISONS else None
