"""`scans/answers.csv`, and the list of waiting readings, of which a screenful is read without the rest."""

import secrets
import shutil
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from engine.files.csv_output import write_csv
from engine.files.staging import Stage, staged
from engine.formulas.units import unit_text
from generator.record.answer_page.geometry import Rect
from generator.record.kinds import kind_of
from generator.record.model import Record
from grader.handwriting import Clip
from grader.papers.acceptance import Papers, ScannedRow
from grader.papers.sources import stamp_of
from grader.papers.store import (
    ANSWERS_FILE,
    AS_WRITTEN,
    PAGES,
    SCANS,
    ScanDecisions,
    read_decisions,
    write_decisions,
    write_whole,
)

_LIST, _BOOKMARK = ".waiting.jsonl", ".bookmark.json"
_HEADER = ("student", "variant", "part", "answer", "state")


@dataclass(frozen=True, slots=True)
class Item:
    """A line of the list. Each of `pictures` is a file of `scans/pages/`, and the box to cut out of it."""

    page: str
    part: str
    student: str
    caption: str
    unit: str
    choices: tuple[str, ...]
    text: str
    doubts: tuple[str, ...]
    pictures: tuple[tuple[str, Rect | None], ...]
    exponent: int = 0

    def clips(self, folder: Path) -> list[Clip]:
        return [Clip(self.page, folder / SCANS / PAGES / Path(name).name, box) for name, box in self.pictures]


@dataclass(frozen=True, slots=True)
class Bookmark:
    """The lines before `offset` are settled, and `left` of `total` are not.

    The list is one `edition`, made when the files that decide it had this `stamp`.
    """

    edition: str
    stamp: tuple[int, ...]
    total: int
    left: int
    offset: int = 0


_ITEM, _MARK = TypeAdapter(Item), TypeAdapter(Bookmark)


def read_bookmark(folder: Path) -> Bookmark | None:
    """The place in the list, unless that must be made anew."""
    try:
        bookmark = _MARK.validate_json((folder / SCANS / _BOOKMARK).read_bytes())
    except (FileNotFoundError, ValidationError):
        return None
    return bookmark if bookmark.stamp == stamp_of(folder) and (folder / SCANS / _LIST).is_file() else None


def stage_bookmark(stage: Stage, bookmark: Bookmark | None) -> None:
    """With no bookmark, the list is made anew when it is next read."""
    (stage.path / _BOOKMARK).write_bytes(_MARK.dump_json(bookmark) if bookmark else b"null")


def next_items(folder: Path, bookmark: Bookmark, count: int) -> list[Item]:
    """The first `count` that are not settled. The bookmark moves up to the first of them."""
    items: list[Item] = []
    offset = bookmark.offset
    with (folder / SCANS / _LIST).open("rb") as file:
        file.seek(offset)
        while len(items) < count and (line := file.readline()):
            item = _ITEM.validate_json(line)
            if item.part not in read_decisions(folder, item.page).answers:
                items.append(item)
            elif not items:
                offset += len(line)
    if offset != bookmark.offset:
        write_whole(folder / SCANS / _BOOKMARK, _MARK.dump_json(replace(bookmark, offset=offset)))
    return items


def write_state(papers: Papers, rows: Sequence[ScannedRow], stamp: tuple[int, ...]) -> None:
    """Write the table and the list. `stamp` was taken before any of their sources was read."""
    items = [_item(row, papers.record) for row in rows if row.open]
    bookmark = Bookmark(secrets.token_hex(8), stamp, len(items), len(items))
    with staged(papers.folder / SCANS) as stage:
        cells = ((row.student, row.sheet.variant, row.part.label, row.answer, row.state) for row in rows)
        write_csv(stage.path / ANSWERS_FILE, _HEADER, cells)
        shutil.copyfile(stage.path / ANSWERS_FILE, stage.path / AS_WRITTEN)
        (stage.path / _LIST).write_bytes(b"".join(_ITEM.dump_json(item) + b"\n" for item in items))
        stage_bookmark(stage, bookmark)
        write_decisions(stage.path, papers.edited | dict(_newly_seen(papers, rows)))


def _item(row: ScannedRow, record: Record) -> Item:
    written, part, words = row.written, row.part, record.words
    text = written.text
    if written.exponent and text:  # as it stands on the paper, so that a correction keeps its power of ten
        text = f"{Decimal(text).scaleb(-written.exponent).normalize():f}e{written.exponent}"
    return Item(
        written.page.id,
        part.label,
        row.student,
        kind_of(part).caption(part, words),
        unit_text(part.unit) if part.unit else "",
        part.choices,
        text,
        tuple(map(words.plain, written.doubts)),
        tuple((clip.file.name, clip.box) for clip in written.clips),
        written.exponent,
    )


def _newly_seen(papers: Papers, rows: Sequence[ScannedRow]) -> Iterator[tuple[str, ScanDecisions]]:
    """`overrides.csv` has no dates, so this notes which pictures there were when it first settled a page."""
    settled = {row.written.page.id for row in rows if row.state == "confirmed"}
    decisions: Mapping[str, ScanDecisions] = papers.decisions
    for paper in papers.papers:
        for pictures in paper.pictures.values():
            looked = paper.sheet.student is None or any(page.id in settled for page in pictures)
            if looked and not any(decisions[page.id].seen for page in pictures):
                for page in pictures:
                    yield page.id, replace(decisions[page.id], seen=pictures[-1].added)
