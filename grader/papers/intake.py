"""Reading one picture into the store. Workers do this, so each writes its own files."""

import hashlib
import io
import time
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

import cv2
import numpy as np
from PIL import Image

from generator.record.answer_page.code import PageCode
from generator.record.answer_page.geometry import INDEX, Field
from grader.papers.store import ID_LENGTH, Page, Seen, find_page, keep_page, picture_file, write_whole
from grader.scanning.files import DamagedError, PageSource, load
from grader.scanning.locating import is_black_and_white, locate, straightened
from grader.scanning.raster import evened, resized
from grader.scanning.reading import likely_students, read_page
from grader.scanning.results import AnswerPage, BlankPage, Doubt, Grey, OtherPage, UnplacedPage

_QUALITY = 75
_LONGEST_SIDE = 2400  # pixels of a page that is kept as it was taken
_MOST_PROPOSALS = 3


@dataclass(frozen=True, slots=True)
class Taken:
    """What became of one picture. `page` is its id if it was kept, and `message` says what was wrong."""

    kind: Literal["read", "known", "other", "blank", "unplaced", "foreign", "damaged"]
    page: str = ""
    message: str = ""


@dataclass(frozen=True)
class Reader:
    """`fields` has those of each sheet, by its code, and `roster` the students' ids."""

    folder: Path
    exam: str
    fields: dict[str, tuple[Field, ...]]
    roster: tuple[str, ...]

    def take(self, source: PageSource) -> Taken:
        cv2.setNumThreads(1)  # the workers already fill the cores
        if isinstance(image := load(source), DamagedError):
            return Taken("damaged", message=str(image))
        digest = hashlib.sha256(repr(image.shape).encode() + image.tobytes()).hexdigest()
        # It starts with a letter, or a spreadsheet could take it for a number.
        page = Page("abcd"[int(digest[0], 16) % 4] + digest[1:ID_LENGTH], _name(source), time.time_ns())
        if (old := find_page(self.folder, page.id)) and old.fields and self._is_ours(old):
            return Taken("known", old.id)
        found = locate(image)
        if isinstance(found, BlankPage):
            return Taken("blank")
        if found.code and not self._has(found.code):
            return Taken("foreign", message=f"{source} (sheet {found.code.sheet})")
        if isinstance(found, AnswerPage):
            page, straight = self._read(page, found)
            keep_page(self.folder, page, _jpeg(straight))
            return Taken("read", page.id)
        if isinstance(found, OtherPage) and found.code:
            return Taken("other")
        return self._unplaced(source, old or page, found, image)

    def placed(self, page: Page, code: PageCode) -> Page:
        """An unplaced page, read as the one that a person says it is."""
        with Image.open(picture_file(self.folder, page)) as picture:
            image = np.array(picture.convert("L"))
        page = replace(page, trouble="", plain=False)
        if (straight := straightened(image)) is None:
            unread = {
                f.part: Seen("", (Doubt.NOT_FOUND,)) for f in self.fields[code.sheet] if f.page == code.page
            }
            return replace(page, exam=code.exam, sheet=code.sheet, number=code.page, fields=unread)
        page, straight = self._read(page, AnswerPage(code, straight, is_black_and_white(image)))
        write_whole(picture_file(self.folder, page), _jpeg(straight))
        return page

    def _is_ours(self, page: Page) -> bool:
        has_picture = picture_file(self.folder, page).is_file()
        return has_picture and self._has(PageCode(page.exam, page.sheet, page.number))

    def _has(self, code: PageCode) -> bool:
        fields = self.fields.get(code.sheet)
        return code.exam == self.exam and fields is not None and code.page <= fields[-1].page

    def _read(self, page: Page, found: AnswerPage) -> tuple[Page, Grey]:
        read, code = read_page(found, self.fields[found.code.sheet]), found.code
        proposals = []
        for index in (reading for reading in read.readings if reading.part == INDEX):
            proposals = [student for student, _ in likely_students(index, self.roster)]
            if index.text and not self.roster:
                proposals = [index.text]
        page = replace(
            page,
            exam=code.exam,
            sheet=code.sheet,
            number=code.page,
            fields={reading.part: Seen(reading.text, reading.doubts) for reading in read.readings},
            proposals=tuple(proposals[:_MOST_PROPOSALS]),
            black_and_white=found.black_and_white,
            straight=True,
        )
        return page, evened(read.image)

    def _unplaced(
        self, source: PageSource, page: Page, found: OtherPage | UnplacedPage, image: Grey
    ) -> Taken:
        if isinstance(found, UnplacedPage):
            trouble = f"{found.cause}. {found.cure}"
        else:
            trouble = "it has no corner marks and no code. If it is an answer page, scan it again."
        page = replace(page, straight=False, trouble=trouble, plain=isinstance(found, OtherPage))
        if code := found.code:
            page = replace(page, exam=code.exam, sheet=code.sheet, number=code.page)
        keep_page(self.folder, page, _jpeg(resized(image, min(_LONGEST_SIDE / max(image.shape), 1))))
        return Taken("unplaced", page.id, f"{source}: {trouble}")


def _name(source: PageSource) -> str:
    """The file's name, which may be in no encoding at all."""
    return str(replace(source, path=Path(source.path.name))).encode(errors="replace").decode()


def _jpeg(image: Grey) -> bytes:
    Image.fromarray(image).save(jpeg := io.BytesIO(), "JPEG", quality=_QUALITY)
    return jpeg.getvalue()
