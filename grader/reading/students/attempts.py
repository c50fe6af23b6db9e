"""Telling a student's separate attempts from the rows of one sitting."""

from datetime import timedelta
from typing import Literal

from grader.reading.tables.entries import Entry
from grader.reading.tables.timestamps import may_be_apart, surely_after

Attempts = Literal["merge", "last", "best"]

_LONGEST_SITTING = timedelta(hours=12)
_MOST_NAMED = 12


def separate_attempts(entries: list[Entry]) -> list[list[Entry]]:
    """The rows of each attempt, the earliest first.

    A typed row without a time belongs to no one attempt, unless such rows name different occasions.
    """
    attempts: list[list[Entry]] = []
    several = len({entry.occasion for entry in entries} - {""}) > 1
    dated = (
        entry for entry in entries if entry.when or entry.layout.problems or (several and entry.occasion)
    )
    for entry in sorted(dated, key=lambda entry: [time.replace(tzinfo=None) for time in entry.when]):
        fitting = (rows for rows in reversed(attempts) if all(_belong_together(entry, row) for row in rows))
        if rows := next(fitting, None):
            rows.append(entry)
        else:
            attempts.append([entry])
    return attempts


def last_attempt(attempts: list[list[Entry]]) -> list[Entry] | None:
    """The latest attempt, or None if the times do not show which it is."""
    for rows in attempts:
        if all(surely_after(rows[-1].when, other[-1].when) for other in attempts if other is not rows):
            return rows
    return None


def rows_named(attempts: list[list[Entry]]) -> str:
    """The attempts as a message lists them: `a.csv:2 + a.csv:3, b.csv:2`."""

    def joined(items: list[str], separator: str) -> str:
        return separator.join([*items[:_MOST_NAMED], "…"] if len(items) > _MOST_NAMED else items)

    places = ([f"{entry.layout.table.name}:{entry.row.number}" for entry in rows] for rows in attempts)
    return joined([joined(rows, " + ") for rows in places], ", ")


def is_superseded(unfinished: Entry, entries: list[Entry], attempts: Attempts | None) -> bool:
    """Whether another export shows this attempt finished, or a later one counts under the rule "last"."""
    for entry in entries:
        exported_again = entry.layout is not unfinished.layout and entry.status == "finished"
        if exported_again and unfinished.started and entry.started == unfinished.started:
            return True
        if attempts == "last" and surely_after(entry.started or entry.when, unfinished.when):
            return True
    return False


def _belong_together(one: Entry, other: Entry) -> bool:
    if one.occasion and other.occasion and one.occasion != other.occasion:
        return False
    if not (one.layout.problems and other.layout.problems):
        return not may_be_apart(one.when, other.when, _LONGEST_SITTING)
    # Each row of a Moodle report is an attempt, but two exports may both hold it.
    same_times = (one.started, one.time) == (other.started, other.time)
    exported_twice = bool(one.when) and one.layout is not other.layout
    return same_times and (exported_twice or one.cells == other.cells)
