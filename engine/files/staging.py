"""All-or-nothing output. Files are written aside, and moved into place only when every one is whole.

Renaming the finished stage is the point of no return: a run killed after it is finished by the next.
"""

import contextlib
import errno
import json
import os
import secrets
import shutil
import signal
import stat
import threading
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import TypeVar

from engine.errors import KolokvijumError
from engine.files.locking import locked, try_lock

Result = TypeVar("Result")

_RUN = ".kolokvijum-writing-"
_READY = "ready"
_RETRY_SECONDS = 5.0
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


def _retried(action: Callable[..., Result], *arguments: object) -> Result:
    """Retry a refused action for a few seconds, since Windows' virus scanners briefly hold a new file."""
    deadline = time.monotonic() + _RETRY_SECONDS
    while time.monotonic() < deadline:
        with contextlib.suppress(PermissionError):
            return action(*arguments)
        time.sleep(0.05)
    return action(*arguments)


def _files(folder: Path) -> list[Path]:
    found = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return sorted(path for path in found if path.name != _OBSOLETE)


def check_writable(target: Path) -> None:
    """Raise OSError now if `target` could not be replaced."""
    if target.exists():
        if not target.stat().st_mode & stat.S_IWUSR:
            raise PermissionError(errno.EACCES, "read-only", str(target))
        _retried(target.open, "r+b").close()  # Windows refuses this while Excel has the file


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


def _move_into_place(ready: Path, folder: Path, *, keep_newer: bool) -> None:
    for name in _files(ready):
        target = folder / name
        if keep_newer and target.exists() and target.stat().st_mtime > (ready / name).stat().st_mtime:
            continue  # somebody has typed into it since
        target.parent.mkdir(parents=True, exist_ok=True)
        _retried((ready / name).replace, target)
    if (listing := ready / _OBSOLETE).exists():
        for name in json.loads(_retried(listing.read_bytes)):
            if (obsolete := folder / name).resolve().is_relative_to(folder.resolve()):
                _retried(partial(obsolete.unlink, missing_ok=True))
    _retried(shutil.rmtree, ready)


def recover(folder: Path) -> None:
    """Finish the move of any run that was killed in the middle of it, and remove what killed runs left."""
    try:
        # The first is where release 0.1.0 kept its finished stage.
        for ready in (folder / ".kolokvijum-ready", *folder.glob(f"{_RUN}*/{_READY}")):
            with locked(ready.parent) if ready.is_dir() else contextlib.nullcontext():
                if ready.is_dir():
                    _move_into_place(ready, folder, keep_newer=True)
        for run in list(folder.glob(f"{_RUN}*")):
            with try_lock(run) as abandoned:
                if abandoned:
                    _discard(run)
            if abandoned:
                with contextlib.suppress(OSError):
                    run.rmdir()  # on Windows it held the lock's own file until now
    except OSError as error:
        raise refusal(error, folder) from error


def _discard(run: Path) -> None:
    if not (run / _READY).exists():
        shutil.rmtree(run, ignore_errors=True)


def _commit(stage: Stage, folder: Path) -> None:
    written = _files(stage.path)
    obsolete = sorted({path.relative_to(folder) for path in stage.obsolete} - set(written))
    for name in (*written, *obsolete):
        check_writable(folder / name)
    (stage.path / _OBSOLETE).write_text(json.dumps([name.as_posix() for name in obsolete]), encoding="utf-8")
    for name in written:
        if name.suffix in (".json", ".csv", ".xlsx"):  # what cannot be made again must survive a power cut
            with _retried((stage.path / name).open, "r+b") as file:
                os.fsync(file.fileno())
    with _uninterrupted():
        ready = _retried(stage.path.rename, stage.path.with_name(_READY))
        _move_into_place(ready, folder, keep_newer=False)


@contextlib.contextmanager
def _run_folder(folder: Path) -> Iterator[Path]:
    """A new hidden folder, whose lock tells other runs that it is in use."""
    while True:
        run = folder / f"{_RUN}{secrets.token_hex(4)}"
        try:
            run.mkdir(parents=True)
            with try_lock(run) as taken:
                if taken:  # or else another run has just taken it for abandoned
                    yield run
                    return
        finally:
            _discard(run)


@contextlib.contextmanager
def staged(folder: Path, *, exclusive: bool = False) -> Iterator[Stage]:
    """A stage whose files replace those of `folder` if the block ends well, and vanish if it does not.

    Several runs may stage files for one folder at once, unless they are `exclusive`, and so lock it.
    """
    if folder.exists() and not folder.is_dir():
        raise KolokvijumError(str(folder), "this is a file, not a folder", "Name a folder for the output.")
    created = [path for path in (folder, *folder.parents) if not path.exists()]
    try:
        with _run_folder(folder) as run, locked(folder) if exclusive else contextlib.nullcontext():
            recover(folder)
            stage = Stage(run / "new")
            stage.path.mkdir()
            yield stage
            _commit(stage, folder)
    except OSError as error:
        raise refusal(error, folder) from error
    finally:
        for path in created:
            with contextlib.suppress(OSError):
                path.rmdir()  # succeeds only if nothing was written
