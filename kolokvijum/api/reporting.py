"""What every call shares: its errors, its warnings and its progress."""

import logging
from collections.abc import Callable
from dataclasses import dataclass
from os import PathLike

from engine.errors import KolokvijumError as KolokvijumError
from engine.errors import Warn
from engine.progress import Advance, Reporter

File = str | PathLike[str]


@dataclass(frozen=True)
class Progress:
    """How far a task has got. A call has several tasks, and two may advance side by side."""

    task: str
    done: int
    total: int


class CancelledError(Exception):
    """Raise this from a `progress` callback to stop the call. Its folder stays as it was."""


OnProgress = Callable[[Progress], None] | None
OnWarning = Warn | None


def _log(message: str) -> None:
    logging.getLogger("kolokvijum").warning("%s", message)


def reporter_for(warn: OnWarning, progress: OnProgress = None) -> Reporter:
    """The reporter of one call. Without `warn`, its warnings are logged."""
    if progress is None:
        return Reporter(warn or _log)

    def task(description: str, total: int) -> Advance:
        done = 0

        def advance(more: int) -> None:
            nonlocal done
            done += more
            progress(Progress(description, done, total))

        advance(0)
        return advance

    return Reporter(warn or _log, task)
