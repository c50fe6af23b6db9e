"""From the files that were handed in to each student's answers."""

from grader.reading.cells.answers import read_answer
from grader.reading.collection import collect
from grader.reading.overrides.marks import read_drops, read_overrides
from grader.reading.overrides.rows import OVERRIDES_FILE
from grader.reading.overrides.seats import read_seats
from grader.reading.students.attempts import Attempts

__all__ = [
    "OVERRIDES_FILE",
    "Attempts",
    "collect",
    "read_answer",
    "read_drops",
    "read_overrides",
    "read_seats",
]
