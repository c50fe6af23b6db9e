"""When each row of a form was handed in."""

import re
from collections.abc import Sequence
from datetime import date, datetime, timedelta, timezone
from decimal import Decimal
from itertools import product

from engine.errors import Warn
from engine.files.cells import Cell
from engine.files.dates import SPREADSHEET_EPOCH, month_number
from engine.files.spelling import folded

# One time, or two where 3/4/2027 may have its day first or its month first, in that order.
Moment = tuple[datetime, ...]

_YEAR_FIRST = re.compile(r"(\d{4})[-/.] ?(\d\d?)[-/.] ?(\d\d?)", re.ASCII)
_YEAR_LAST = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?!\d)", re.ASCII)
_DAY_AND_NAME = re.compile(r"(\d\d?)(?:st|nd|rd|th)?[-. ]+([a-z]+)[-., ]+(\d{4}|\d\d)(?![\d:])", re.ASCII)
_NAME_AND_DAY = re.compile(r"([a-z]+)\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})", re.ASCII)
_WEEKDAY = re.compile(r"[a-z]+\.?, ?|(?:mon|tue|wed|thu|fri|sat|sun)[a-z]* ")
_CLOCK = re.compile(
    r"(?:\.?(?: god\.| g\.)?(?:,? (?:at |u |- )?|t)"
    r"(?P<hour>\d\d?)[:.](?P<minute>\d\d)(?:[:.](?P<second>\d\d)(?:[.,]\d+)?)?(?: ?h)?"
    r"(?: ?(?:(?P<am>a\.? ?m\.?|pr(?:ij)?e ?podne)|(?P<pm>p\.? ?m\.?|po(?:sl(?:ij)?e)? ?podne)))?"
    r"(?: ?(?:gmt|utc)?(?P<sign>[+-])(?P<hours>\d\d?)(?::?(?P<minutes>\d\d))?| ?(?P<zone>[a-z]{1,5}))?)?\.?",
    re.ASCII,
)
# What comes first in each of the two readings of a date.
_ORDERS = {0: "day", 1: "month"}
_ZONES = {"z": 0, "utc": 0, "gmt": 0, "cet": 1, "cest": 2, "eet": 2, "eest": 3}


def read_timestamps(cells: Sequence[Cell], deadline: datetime | None, place: str, warn: Warn) -> list[Moment]:
    """A column's times, empty where a cell has none. One date such as 15/1 settles the order of all."""
    readings = [_readings(cell) for cell in cells]
    if all(day == month for day, month in readings):
        return [(day,) if day else () for day, _ in readings]
    dated = [pair for pair in readings if any(pair)]
    orders = [order for order in _ORDERS if all(pair[order] for pair in dated)]
    if deadline and len(orders) == 2:
        wall = deadline.replace(tzinfo=None)

        def distance(order: int) -> float:
            times = (time.replace(tzinfo=None) for pair in readings if (time := pair[order]))
            return sum(abs(time - wall).total_seconds() for time in times)

        orders = [min(orders, key=distance)]
        warn(
            f"{place}: the dates may have the day or the month first. They are read with the "
            f"{_ORDERS[orders[0]]} first, which puts them nearest to the deadline."
        )
    return [tuple(time for order in orders or _ORDERS if (time := pair[order])) for pair in readings]


def is_timestamp(cell: Cell) -> bool:
    """Whether a cell holds a date together with a time of day."""
    return ":" in cell.text and any(_readings(cell))


def is_late(moment: Moment, deadline: datetime) -> bool | None:
    """Whether it is after the deadline; None if a missing time or hour, or the date's order, decides."""
    bare_dates = [time for time in moment if time.time() == datetime.min.time()]
    day_ends = [datetime.combine(time, datetime.max.time(), time.tzinfo) for time in bare_dates]
    verdicts = {_difference(time, deadline) > timedelta(0) for time in (*moment, *day_ends)}
    return verdicts.pop() if len(verdicts) == 1 else None


def _difference(first: datetime, second: datetime) -> timedelta:
    """How much later `first` is. A time without a zone is taken to be in the other one's."""
    if first.tzinfo is None or second.tzinfo is None:
        first, second = first.replace(tzinfo=None), second.replace(tzinfo=None)
    return first - second


def surely_after(first: Moment, second: Moment) -> bool:
    """Whether `first` is the later one, whichever way the dates are read."""
    pairs = zip(first, second, strict=True) if len(first) == len(second) else product(first, second)
    return bool(first and second) and all(_difference(*pair) > timedelta(0) for pair in pairs)


def may_be_apart(first: Moment, second: Moment, gap: timedelta) -> bool:
    """Whether more than `gap` lies between them, in any way that the dates can be read."""
    if len(first) != len(second):
        # A date that reads only one way shows how the other is meant, if that puts them close together.
        return bool(first and second) and all(abs(_difference(*two)) > gap for two in product(first, second))
    return any(abs(_difference(*two)) > gap for two in zip(first, second, strict=True))


def _readings(cell: Cell) -> tuple[datetime | None, datetime | None]:
    """The time in a cell if days come first, and if months do."""
    time = None
    if isinstance(cell.value, datetime):
        time = cell.value
    elif isinstance(cell.value, date):
        time = datetime.combine(cell.value, datetime.min.time())
    elif isinstance(cell.value, Decimal) and 30_000 < cell.value < 80_000:
        time = SPREADSHEET_EPOCH + timedelta(seconds=round(cell.value * 86_400))
    if cell.value is not None or len(cell.text) > 80:
        return time, time
    text = folded(cell.text).replace("−", "-")
    if weekday := _WEEKDAY.match(text):
        text = text[weekday.end() :]
    if match := _YEAR_FIRST.match(text):
        time = _time(int(match[1]), int(match[2]), int(match[3]), text[match.end() :])
    elif match := _YEAR_LAST.match(text):
        first, second, year, rest = int(match[1]), int(match[3]), int(match[4]), text[match.end() :]
        time = _time(year, second, first, rest)
        if match[2] != ".":  # with points, the day is first everywhere
            return time, _time(year, first, second, rest)
    elif match := _DAY_AND_NAME.match(text):
        time = _time(int(match[3]), month_number(match[2]) or 0, int(match[1]), text[match.end() :])
    elif match := _NAME_AND_DAY.match(text):
        time = _time(int(match[3]), month_number(match[1]) or 0, int(match[2]), text[match.end() :])
    return time, time


def _time(year: int, month: int, day: int, clock: str) -> datetime | None:
    match = _CLOCK.fullmatch(clock)
    if match is None:
        return None
    hour, minute, second = (int(number or 0) for number in match.group("hour", "minute", "second"))
    if (match["am"] or match["pm"]) and hour <= 12:
        hour = hour % 12 + (12 if match["pm"] else 0)
    try:
        zone = None
        if match["sign"]:
            offset = timedelta(hours=int(match["hours"]), minutes=int(match["minutes"] or 0))
            zone = timezone(-offset if match["sign"] == "-" else offset)
        elif match["zone"] in _ZONES:
            zone = timezone(timedelta(hours=_ZONES[match["zone"]]))
        return datetime(year if year > 99 else 2000 + year, month, day, hour, minute, second, tzinfo=zone)
    except ValueError:
        return None
