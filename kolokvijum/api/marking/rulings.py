"""What `overrides.csv` says of one student and part, and changing just that."""

import hashlib
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from grader.reading import OVERRIDES_FILE
from grader.reading.overrides.rows import Override
from grader.reading.overrides.writing import numbered_rows
from kolokvijum.api.marking.marks import Marking
from kolokvijum.api.marking.own_rows import replace_settled
from kolokvijum.api.versions import check_version

Rows = defaultdict[tuple[str, str], list[Override]]


@dataclass(frozen=True)
class Ruling:
    """The instructor's word on a part, or with no part on a whole paper. `version` changes with it."""

    points: str = ""
    answer: str = ""
    variant: str = ""
    comment: str = ""
    version: str = ""


def version_for(content: object) -> str:
    return hashlib.sha256(repr(content).encode(errors="replace")).hexdigest()[:16] if content else ""


def override_rows(marking: Marking) -> Rows:
    """The file's rows as they stand now, by student and part."""
    rows: Rows = defaultdict(list)
    for row in numbered_rows(marking.folder / OVERRIDES_FILE).values():
        if not row.scan or row.part:  # a row that says whose a scanned page is stays out of every change
            rows[marking.named_by(row.student) or row.student, row.part].append(row)
    return rows


def _decision(row: Override) -> tuple[str, str, str]:
    """Beside a part, a variant only repeats the student's sheet."""
    return row.points, row.answer, "" if row.part else row.variant


def ruling_of(rows: Sequence[Override]) -> Ruling:
    decision = next((_decision(row) for row in reversed(rows) if any(_decision(row))), ("", "", ""))
    comment = " ".join(dict.fromkeys(" ".join(row.comment.split()) for row in rows if row.comment))
    return Ruling(*decision, comment, version_for(list(rows)))


def change_ruling(marking: Marking, rows: Sequence[Override], new: Override, expected: str | None) -> None:
    """Make `rows` say what `new` does. A row that needs no change stays, and a person's is never replaced."""
    old = ruling_of(rows)
    check_version(marking.folder / OVERRIDES_FILE, old.version, expected)
    decides = _decision(new) != (old.points, old.answer, old.variant)
    comments = " ".join(new.comment.split()) != old.comment
    stale = [row for row in rows if (decides and any(_decision(row))) or (comments and row.comment)]
    kept = [row for row in rows if row not in stale]
    if any(any(_decision(row)) for row in kept):
        new = replace(new, points="", answer="", variant="")
    if not comments:
        new = replace(new, comment=ruling_of(stale).comment)
    added = [new] if (decides or comments) and (any(_decision(new)) or new.comment) else []
    if added or stale:
        sheets = {
            each.student: each.variant.variant if each.variant else "" for each in marking.scores.values()
        }
        replace_settled(marking.folder, added, stale, sheets)
