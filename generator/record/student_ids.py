"""Which spellings of a student's id mean the same student.

Case, script, separators and leading zeros may vary, and only the year may be shortened.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence

from engine.files.spelling import folded, tidy

IdKey = tuple[str, ...]

_YEAR = re.compile("(?:19|20)?[0-9][0-9]")


def clean_id(text: str) -> str:
    """An id as it is kept: in NFC, trimmed, and without the apostrophe that marks text in a spreadsheet."""
    return tidy(text).removeprefix("'").strip()


def id_key(text: str) -> IdKey:
    """A key that all spellings of an id share, for use where no roster shows where the year stands."""
    pieces = _pieces(text)
    return _key(pieces, _year_among(_possible_years(pieces), [pieces]))


class IdIndex:
    """The ids of a class, to be found by any of their spellings."""

    def __init__(self, ids: Iterable[str]) -> None:
        forms: defaultdict[tuple[bool, ...], dict[str, IdKey]] = defaultdict(dict)
        for student in ids:
            pieces = _pieces(student)
            forms[tuple(piece.isdigit() for piece in pieces)][student] = pieces
        self._by_year: dict[int | None, dict[IdKey, list[str]]] = {}
        for form in forms.values():
            # 2021/2012 alone may have its year at either end, but not beside 2021/0345.
            shared = set.intersection(*map(_possible_years, form.values()))
            usual = _year_among(shared, list(form.values()))
            for student, pieces in form.items():
                own = _year_among(_possible_years(pieces), [pieces])
                year = usual if shared else own
                if year is not None and own is not None and len(pieces[own]) > len(pieces[year]):
                    year = None  # by itself, 12/2021 has its year last, whatever the others show
                self._by_year.setdefault(year, {}).setdefault(_key(pieces, year), []).append(student)

    def matching(self, typed: str) -> list[str]:
        """Every id that `typed` is a spelling of."""
        pieces = _pieces(typed)
        return [student for year, ids in self._by_year.items() for student in ids.get(_key(pieces, year), ())]

    def matching_reversed(self, typed: str) -> list[str]:
        """Like `matching`, for an id whose year was typed at the wrong end."""
        return self.matching("/".join(reversed(_pieces(typed))))


def _pieces(text: str) -> IdKey:
    """An id's numbers and words. An address stays whole, since a.b@ and a-b@ are two people's."""
    if "@" in text:
        return (text.casefold(),)
    plain = re.sub(r"(?![0-9])\d", lambda digit: str(unicodedata.decimal(digit[0])), folded(text))
    return tuple(re.findall(r"[0-9]+|[^\W\d_]+", plain)) or (text,)


def _possible_years(pieces: IdKey) -> set[int]:
    if sum(piece.isdigit() for piece in pieces) < 2:
        return set()
    return {at for at, piece in enumerate(pieces) if _YEAR.fullmatch(piece)}


def _year_among(places: set[int], ids: Sequence[IdKey]) -> int | None:
    """The last of the places that may hold the year. In 2021/12 either number may be it, so neither is."""
    if not places:
        return None
    last = max(places)
    if any(len(pieces[at]) > len(pieces[last]) for pieces in ids for at in places):
        return None
    return last


def _key(pieces: IdKey, year: int | None) -> IdKey:
    return tuple(
        f"20{piece}" if at == year and len(piece) == 2 and piece.isdigit() else piece.lstrip("0") or "0"
        for at, piece in enumerate(pieces)
    )
