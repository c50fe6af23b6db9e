"""The files that a grading takes answers from, and a stamp that changes when any of them does."""

from collections.abc import Sequence
from pathlib import Path

from engine.errors import KolokvijumError, Warn
from generator.record.model import RECORD_FILE
from grader.papers.entries import ENTRIES_FILE, has_entries
from grader.papers.store import ANSWERS_FILE, PAGES, SCANS
from grader.reading import OVERRIDES_FILE
from grader.reading.decisions import DECISIONS_FILE, UPLOADS, uploaded

_TABLES = ("answers.xlsx", "answers.csv")


def answer_files(folder: Path, given: Sequence[Path], warn: Warn) -> list[Path]:
    """The `given` files, or else the folder's own tables, and those that always count.

    The table of scanned readings is never one of them, since its guesses would pass for typed answers.
    """
    readings = (folder / SCANS / ANSWERS_FILE).resolve()
    files = list(given) or [folder / name for name in _TABLES if (folder / name).is_file()]
    kept, named = uploaded(folder), {path.resolve() for path in files}
    try:
        if (folder / ENTRIES_FILE).resolve() not in named and has_entries(folder):
            kept.append(folder / ENTRIES_FILE)
    except KolokvijumError as error:
        warn(f"{ENTRIES_FILE} is not read. {error}")
    files += [path for path in kept if path.resolve() not in named]
    return [path for path in files if path.resolve() != readings]


def stamp_of(folder: Path) -> tuple[int, ...]:
    names = (RECORD_FILE, OVERRIDES_FILE, ENTRIES_FILE, DECISIONS_FILE, UPLOADS, *_TABLES, f"{SCANS}/{PAGES}")
    stats = (path.stat() if (path := folder / name).exists() else None for name in names)
    return tuple(each for stat in stats for each in ((stat.st_mtime_ns, stat.st_size) if stat else (0, 0)))
