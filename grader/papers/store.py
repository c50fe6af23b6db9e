"""The folder `scans/`: what was seen on each page, which never changes, and what people decided about it."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from engine.errors import KolokvijumError, Warn
from engine.files.staging import recover
from generator.record.answer_page.geometry import INDEX
from grader.scanning.results import Doubt

SCANS, PAGES, DECIDED, ANSWERS_FILE = "scans", "pages", "decided", "answers.csv"
AS_WRITTEN = ".as-written.csv"  # a copy of the table, by which an edit is noticed
ID_LENGTH = 12
DRAFT = ".draft-"
_ID = re.compile(f"[0-9a-f]{{{ID_LENGTH}}}")


@dataclass(frozen=True, slots=True)
class Seen:
    """The reader's best guess at one field, and why a person must look whatever the key says."""

    text: str = ""
    doubts: tuple[Doubt, ...] = ()


@dataclass(frozen=True, slots=True)
class Page:
    """One picture. `added` is a time in nanoseconds, and `number` counts the sheet's answer pages.

    A page that could not be placed has its `trouble` and no `fields`. It is `plain` if it bore no sign of
    being an answer page, and a picture that is not `straight` is kept as it was taken.
    """

    id: str
    source: str
    added: int
    exam: str = ""
    sheet: str = ""
    number: int = 0
    fields: dict[str, Seen] = field(default_factory=dict)
    proposals: tuple[str, ...] = ()
    black_and_white: bool = False
    straight: bool = True
    trouble: str = ""
    plain: bool = False

    @property
    def answers(self) -> dict[str, Seen]:
        return {label: seen for label, seen in self.fields.items() if label != INDEX}

    @property
    def is_empty(self) -> bool:
        return all(seen == Seen("", (Doubt.EMPTY_PAGE,)) for seen in self.answers.values())


@dataclass(frozen=True, slots=True)
class ScanDecisions:
    """`placed` stands in for a page that was placed by hand. `seen` is when a person first looked."""

    answers: dict[str, str] = field(default_factory=dict)
    student: str = ""
    discarded: bool = False
    placed: Page | None = None
    seen: int = 0


_PAGE, _DECISIONS = TypeAdapter(Page), TypeAdapter(ScanDecisions)


def has_scans(folder: Path) -> bool:
    return (folder / SCANS / PAGES).is_dir()


def picture_file(folder: Path, page: Page) -> Path:
    return folder / SCANS / PAGES / (f"{page.id}.jpg" if page.straight else f"{page.id}-whole.jpg")


def write_whole(path: Path, content: bytes) -> None:
    """After a kill or a power cut, the file is either as it was or complete."""
    draft = path.with_name(f"{DRAFT}{os.getpid()}")
    with draft.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    draft.replace(path)


def keep_page(folder: Path, page: Page, jpeg: bytes) -> None:
    """The picture goes first, so a page that is listed always has one."""
    write_whole(picture_file(folder, page), jpeg)
    write_whole(folder / SCANS / PAGES / f"{page.id}.json", _PAGE.dump_json(page, exclude_defaults=True))


def find_page(folder: Path, page_id: str) -> Page | None:
    """The page as it was scanned, if its files are whole."""
    if not _ID.fullmatch(page_id):
        return None
    try:
        page = _PAGE.validate_json((folder / SCANS / PAGES / f"{page_id}.json").read_bytes())
    except (FileNotFoundError, ValidationError):
        return None
    return page if page.id == page_id else None


def page_named(folder: Path, page_id: str) -> Page:
    """The page, as it was placed by hand if it was."""
    if (page := find_page(folder, page_id)) is None:
        cause = f"there is no scanned page '{page_id[:40]}'"
        raise KolokvijumError(str(folder / SCANS), cause, "Copy its name from review.csv.")
    return read_decisions(folder, page_id).placed or page


def read_decisions(folder: Path, page_id: str) -> ScanDecisions:
    path = folder / SCANS / DECIDED / f"{page_id}.json"
    try:
        return _DECISIONS.validate_json(path.read_bytes())
    except FileNotFoundError:
        return ScanDecisions()
    except ValidationError as error:
        cure = "Restore it from a backup, or delete it and confirm that page again."
        raise KolokvijumError(str(path), "the file is damaged", cure) from error


def write_decisions(stage: Path, decisions: Mapping[str, ScanDecisions]) -> None:
    """Write them into a stage of `scans/`."""
    for page_id, each in decisions.items():
        (stage / DECIDED).mkdir(exist_ok=True)
        (stage / DECIDED / f"{page_id}.json").write_bytes(_DECISIONS.dump_json(each, exclude_defaults=True))


def read_pages(folder: Path, warn: Warn) -> list[tuple[Page, ScanDecisions]]:
    """Every page with its decisions, the oldest first."""
    recover(folder / SCANS)
    found = []
    for path in (folder / SCANS / PAGES).glob("*.json"):
        if page := find_page(folder, path.stem):
            decisions = read_decisions(folder, page.id)
            found.append((decisions.placed or page, decisions))
        elif _ID.fullmatch(path.stem):
            warn(f"{path}: the file is damaged, so its page does not count. Scan the original again.")
    return sorted(found, key=lambda pair: (pair[0].added, pair[0].id))
