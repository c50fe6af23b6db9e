"""What the page remembers of an exam between requests. The exam's files do not depend on any of it."""

from collections import deque
from dataclasses import dataclass, field

from flask import current_app

import kolokvijum
from kolokvijum.web.exams import current_exam

_PREVIEWS = 8  # so that several tabs each find their own


@dataclass
class Memory:
    marking: kolokvijum.Marking | None = None
    audit: tuple[kolokvijum.Checked | None, str] = (None, "")  # with the version of the exam file
    previews: deque[tuple[str, kolokvijum.Preview]] = field(default_factory=lambda: deque(maxlen=_PREVIEWS))
    # What makes Confirm's next screen quick, and the steps that can be undone, each with its view.
    readings: dict[tuple[str, str], kolokvijum.WaitingReading] = field(default_factory=dict)
    unnamed: list[kolokvijum.WaitingPage] | None = None
    steps: list[tuple[kolokvijum.Undo, str]] = field(default_factory=list)


def memory() -> Memory:
    memories: dict[str, Memory] = current_app.extensions["memories"]
    return memories.setdefault(current_exam().name, Memory())
