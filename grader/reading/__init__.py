"""From the files that were handed in to each student's answers."""

from grader.reading.answers import read_answer
from grader.reading.attempts import Attempts
from grader.reading.collection import collect
from grader.reading.overrides import OVERRIDES_FILE, read_drops, read_overrides, read_seats

__all__ = [
    "OVERRIDES_FILE",
    "Attempts",
    "collect",
    "read_answer",
    "read_drops",
    "read_overrides",
    "read_seats",
]
