"""Dates that a spreadsheet made out of something else, such as the class 4.6 or the id 12/2021."""

import datetime
import re

from engine.files.cells import Cell
from engine.files.spelling import folded

SPREADSHEET_EPOCH = datetime.datetime(1899, 12, 30)
_MONTHS = (
    "jan|januar[ya]?",
    "feb|februar[ya]?",
    "mar|march|marta?",
    "apr|aprila?",
    "may|maja?",
    "jun[eai]?",
    "jul[yai]?",
    "a[uv]g|a[uv]gusta?",
    "sept?|septemb(?:er|ar|ra)",
    "o[ck]t|o[ck]tob(?:er|ar|ra)",
    "nov|novemb(?:er|ar|ra)",
    "dec|decemb(?:er|ar|ra)",
)
_MONTH = re.compile("|".join(f"({spellings})" for spellings in _MONTHS))
_MIDNIGHT = r"\.?(?:[ t]0?0:00(?::00)?)?"
_YEAR_FIRST = re.compile(rf"(\d{{4}})([-/.])(\d\d?)\2(\d\d?){_MIDNIGHT}", re.ASCII)
_YEAR_LAST = re.compile(rf"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{{4}}|\d\d){_MIDNIGHT}", re.ASCII)
_WITH_MONTH = re.compile(r"(?:(\d\d?)[-/. ]{1,2})?([a-z]{3,9})(?:[-/. ]{1,2}(\d{4}|\d\d?))?\.?", re.ASCII)


def month_number(word: str) -> int | None:
    """The month that a folded word names, in English or Serbian."""
    match = _MONTH.fullmatch(word)
    return match.lastindex if match else None


def typed_pairs(cell: Cell) -> set[tuple[int, int]]:
    """Each pair of numbers that a spreadsheet would turn into the date in `cell`; none if it is no date."""
    if isinstance(cell.value, datetime.date):
        return _pairs(cell.value.day, cell.value.month, cell.value.year)
    text = folded(cell.text) if len(cell.text) <= 20 else ""
    if match := _YEAR_FIRST.fullmatch(text):
        return _pairs(int(match[4]), int(match[3]), int(match[1]))
    if match := _YEAR_LAST.fullmatch(text):
        first, second, year = int(match[1]), int(match[3]), int(match[4])
        return _pairs(first, second, year) | _pairs(second, first, year)
    if (match := _WITH_MONTH.fullmatch(text)) and (month := month_number(match[2])):
        before, after = (int(number) if number else None for number in (match[1], match[3]))
        if before is not None:
            return _pairs(before, month, after) | (_pairs(1, month, before) if after is None else set())
        if after is not None:  # Dec-21 is a day or a year
            return _pairs(1, month, after, first_day=False) | _pairs(after, month, None)
    return set()


def serial_pairs(cell: Cell) -> set[tuple[int, int]]:
    """Like `typed_pairs`, for a date that lost its format and shows as a count of days, such as 46542."""
    if not re.fullmatch("[3-5][0-9]{4}", cell.text):
        return set()
    date = SPREADSHEET_EPOCH + datetime.timedelta(days=int(cell.text))
    return _pairs(date.day, date.month, date.year)


def yearless_pairs(cell: Cell) -> set[tuple[int, int]]:
    """Like `typed_pairs`, for a date shown as 04.06. Use it only where no number is expected."""
    match = re.fullmatch(r"([0-9]{2})[./-](0[0-9])\.?", cell.text)
    return _pairs(int(match[1]), int(match[2]), None) if match else set()


def _pairs(day: int, month: int, year: int | None, *, first_day: bool = True) -> set[tuple[int, int]]:
    if not (1 <= day <= 31 and 1 <= month <= 12):
        return set()
    pairs = {(day, month), (month, day)} if first_day else set()
    if day == 1 and year is not None:
        full = year if year > 99 else 2000 + year
        pairs |= {(month, full), (month, full % 100), (full, month)}
    return pairs
