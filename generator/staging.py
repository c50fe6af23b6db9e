"""All-or-nothing output. Files are written aside, and moved into place only when every one is whole.

Renaming the finished stage is the point of no return: a run killed after it is finished by the next.
"""

import contextlib
import errno
import json
import os
import shutil
import signal
import stat
import threading
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from engine.errors import KolokvijumError

_WRITING = ".kolokvijum-writing"
_READY = ".kolokvijum-ready"
_OBSOLETE = ".obsolete.json"


@dataclass(frozen=True)
class Stage:
    """Write into `path`. Files of the real folder that are listed in `obsolete` go, unless written anew."""

    path: Path
    obsolete: list[Path] = field(default_factory=list)


def refusal(error: OSError, place: Path) -> KolokvijumError:
    """What to tell the user about a failure to write."""
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return KolokvijumError(str(place), "the disk is full", "Free some space, and run this again.")
    name = os.fsdecode(error.filename2 or error.filename or place)
    if isinstance(error, PermissionError) or error.errno == errno.EROFS:
        cure = "Close it in Excel or the PDF viewer, or make it writable, and run this again."
        return KolokvijumError(name, "it is open in another program, or is read-only", cure)
    return KolokvijumError(name, error.strerror or str(error), "Check the path, and run this again.")


def _files(folder: Path) -> list[Path]:
    found = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return sorted(path for path in found if path.name != _OBSOLETE)


def check_writable(target: Path) -> None:
    """Raise OSError now if `target` could not be replaced."""
    if target.exists():
        if not target.stat().st_mode & stat.S_IWUSR:
            raise PermissionError(errno.EACCES, "read-only", str(target))
        target.open("r+b").close()  # Windows refuses this while Excel has the file


@contextlib.contextmanager
def _uninterrupted() -> Iterator[None]:
    """Hold Ctrl-C back until the block ends."""
    if threading.current_thread() is not threading.main_thread() or signal.getsignal(signal.SIGINT) is None:
        yield
        return
    pressed = []
    previous = signal.signal(signal.SIGINT, lambda *_: pressed.append(True))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)
    if pressed:
        raise KeyboardInterrupt


def _move_into_place(folder: Path, *, spare_newer: bool) -> None:
    ready = folder / _READY
    for name in _files(ready):
        target = folder / name
        if spare_newer and target.exists() and target.stat().st_mtime > (ready / name).stat().st_mtime:
            continue  # somebody has typed into it since
        target.parent.mkdir(parents=True, exist_ok=True)
        (ready / name).replace(target)
    if (listing := ready / _OBSOLETE).exists():
        for name in json.loads(listing.read_text(encoding="utf-8")):
            if (obsolete := folder / name).resolve().is_relative_to(folder.resolve()):
                obsolete.unlink(missing_ok=True)
    shutil.rmtree(ready)


def recover(folder: Path) -> None:
    """Finish the move of a run that was killed in the middle of it."""
    if (folder / _READY).is_dir():
        try:
            _move_into_place(folder, spare_newer=True)
        except OSError as error:
            raise refusal(error, folder) from error


def _commit(stage: Stage, folder: Path) -> None:
    written = _files(stage.path)
    obsolete = sorted({path.relative_to(folder) for path in stage.obsolete} - set(written))
    for name in (*written, *obsolete):
        check_writable(folder / name)
    (stage.path / _OBSOLETE).write_text(json.dumps([name.as_posix() for name in obsolete]), encoding="utf-8")
    for name in written:
        if name.suffix in (".json", ".csv", ".xlsx"):  # what cannot be made again must survive a power cut
            with (stage.path / name).open("r+b") as file:
                os.fsync(file.fileno())
    with _uninterrupted():
        stage.path.rename(folder / _READY)
        _move_into_place(folder, spare_newer=False)


@contextlib.contextmanager
def staged(folder: Path) -> Iterator[Stage]:
    """A stage whose files replace those of `folder` if the block ends well, and vanish if it does not."""
    if folder.exists() and not folder.is_dir():
        raise KolokvijumError(str(folder), "this is a file, not a folder", "Name a folder for the output.")
    recover(folder)
    created = [path for path in (folder, *folder.parents) if not path.exists()]
    stage = Stage(folder / f"{_WRITING}-{os.getpid()}")
    try:
        for abandoned in folder.glob(f"{_WRITING}-*"):
            shutil.rmtree(abandoned, ignore_errors=True)
        stage.path.mkdir(parents=True)
        yield stage
        _commit(stage, folder)
    except OSError as error:
        raise refusal(error, folder) from error
    finally:
        shutil.rmtree(stage.path, ignore_errors=True)
        for path in created:
            with contextlib.suppress(OSError):
                path.rmdir()  # succeeds only if nothing was written
