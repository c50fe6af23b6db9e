"""The answer files that are kept with an exam, and what a person decided about their rows.

`decisions.json` knows a row by its content, so a decision holds wherever the row stands, and lapses if the
row is edited.
"""

import hashlib
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from engine.errors import KolokvijumError
from engine.files.cells import Cell
from engine.files.staging import staged
from engine.files.text import read_text
from grader.reading.students.attempts import Attempts
from grader.reading.tables.entries import Entry

UPLOADS, DECISIONS_FILE = "uploads", "decisions.json"


@dataclass(frozen=True)
class RowDecision:
    """A row that is left out, or else read as if it held these. `place` is where it stood, for people."""

    place: str
    left_out: bool = False
    student: str = ""
    variant: str = ""
    answers: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Decisions:
    """`attempts` and `deadline` stand in where `grade` is given none. `rows` are by their keys."""

    attempts: Attempts | None = None
    rows: dict[str, RowDecision] = field(default_factory=dict)
    deadline: datetime | None = None


def uploaded(folder: Path) -> list[Path]:
    """The answer files that always count. Editors' lock files and hidden ones are not among them."""
    found = (folder / UPLOADS).glob("[!.~]*")
    return sorted(path for path in found if path.is_file())


def read_decisions(folder: Path) -> Decisions:
    path = folder / DECISIONS_FILE
    try:
        return TypeAdapter(Decisions).validate_json(read_text(path)) if path.exists() else Decisions()
    except ValidationError as error:
        cure = "Restore it from a backup, or delete it and settle the rows again."
        raise KolokvijumError(str(path), "the file is damaged", cure) from error


def write_decisions(folder: Path, decisions: Decisions) -> None:
    with staged(folder) as stage:
        (stage.path / DECISIONS_FILE).write_bytes(TypeAdapter(Decisions).dump_json(decisions, indent=1))


def decided(entries: Iterable[Entry], decisions: Decisions) -> Iterator[Entry]:
    """The rows of one table as they are to be graded, each with its key."""
    seen: Counter[str] = Counter()
    for entry in entries:
        content = "\0".join(cell.text for cell in (*entry.layout.header.cells, *entry.row.cells))
        digest = hashlib.sha256(content.encode(errors="replace")).hexdigest()[:16]
        seen[digest] += 1
        key = f"{digest}-{seen[digest]}"
        if (decision := decisions.rows.get(key)) is None:
            yield replace(entry, key=key)
        elif not decision.left_out:
            yield replace(_corrected(entry, decision), key=key)


def _corrected(entry: Entry, decision: RowDecision) -> Entry:
    """An answer that was not changed keeps its cell, which may be a workbook's true number."""
    kept = {(label, cell.text): cell for label, cell in entry.cells}
    cells = tuple((label, kept.get((label, text), Cell(text))) for label, text in decision.answers.items())
    return replace(
        entry,
        student=Cell(decision.student),
        code=decision.variant,
        email="",
        name="",
        status="finished" if entry.status == "unfinished" else entry.status,
        cells=cells,
        unplaced=(),
        shape="whole",
        absent=False,
    )
