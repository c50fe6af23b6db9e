"""Taking in uploaded files: only data, never code or templates, and within the commands' limits."""

import re
import tempfile
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath
from types import TracebackType

from flask import request
from werkzeug.datastructures import FileStorage

from engine.files.limits import MAX_BYTES, MEGABYTE
from engine.language.text import Text
from kolokvijum.web.errors import FormError
from kolokvijum.web.exams import current_exam

_SCAN_BYTES = 2048 * MEGABYTE
_LONGEST_STEM = 60
MOST_FILES = 40_000  # as many as the pages of one run of `scan`
MOST_BYTES_AT_ONCE = 4 * _SCAN_BYTES


@dataclass(frozen=True)
class FileKind:
    """The endings that such files have, and the most bytes that one may hold."""

    suffixes: tuple[str, ...]
    limit: int


TABLES = FileKind((".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods"), MAX_BYTES)
SCANS = FileKind((".pdf", ".tif", ".tiff", ".jpg", ".jpeg", ".png", ".heic", ".heif"), _SCAN_BYTES)
PICTURES = FileKind((".png", ".jpg", ".jpeg"), MAX_BYTES)


def _safe_name(name: str) -> str:
    """A name that every system can store, and that leads into no other folder. Its letters stay."""
    typed = PureWindowsPath(unicodedata.normalize("NFC", name))
    stem = re.sub(r"[^\w ()+,.-]", "_", typed.stem)[:_LONGEST_STEM].strip(" .") or "file"
    is_device = re.fullmatch(r"(?i)(con|prn|aux|nul|com\d|lpt\d) *(\..*)?", stem)
    return f"{'_' if is_device else ''}{stem}{typed.suffix.lower()}"


def _check(file: FileStorage, kinds: tuple[FileKind, ...]) -> None:
    name = file.filename or ""
    kind = next((kind for kind in kinds if PureWindowsPath(name).suffix.lower() in kind.suffixes), None)
    if kind is None:
        endings = " ".join(suffix for kind in kinds for suffix in kind.suffixes)
        raise FormError(
            Text("{file} cannot be used here. Choose one of these kinds: {kinds}", file=name, kinds=endings)
        )
    if file.stream.seek(0, 2) > kind.limit:
        raise FormError(
            Text("{file} is larger than the limit of {limit} MB.", file=name, limit=kind.limit // MEGABYTE)
        )
    file.stream.seek(0)


def left_behind(field: str) -> list[Path]:
    """While no work runs, these are the files whose reading was cut short when the program was stopped."""
    return sorted(current_exam().folder.glob(f".upload-{field}_*/*"))


def discard(files: Iterable[Path]) -> None:
    for file in files:
        file.unlink(missing_ok=True)
        with suppress(OSError):
            file.parent.rmdir()  # once it is empty


class Upload:
    """The files of one form field, in a hidden folder of the exam until the `with` block ends.

    Making it checks and stores them, so a background job can enter the block after the request is over.
    """

    def __init__(self, field: str, *kinds: FileKind) -> None:
        sent = [file for file in request.files.getlist(field) if file.filename]
        if not sent:
            raise FormError(Text("Choose a file first."))
        for file in sent:
            _check(file, kinds)
        self._scratch = tempfile.TemporaryDirectory(
            prefix=f".upload-{field}_", dir=current_exam().folder, ignore_cleanup_errors=True
        )
        self.files: list[Path] = []
        for number, file in enumerate(sent):
            path = Path(self._scratch.name, _safe_name(file.filename or ""))
            self.files.append(path.with_stem(f"{path.stem} ({number + 1})") if path.exists() else path)
            file.save(self.files[-1])

    def __enter__(self) -> list[Path]:
        return self.files

    def __exit__(self, kind: object, error: object, traceback: TracebackType | None) -> None:
        self._scratch.cleanup()
