"""Locks on folders. The system holds them, so they end with the process, however that ends."""

import logging
import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from engine.errors import KolokvijumError

_WAIT_SECONDS = 60.0
_QUIET_SECONDS = 1.0
_LOCK_FILE = ".kolokvijum-lock"
_held: set[tuple[int, Path]] = set()  # each locked folder, with the thread that holds it


def _lock_with_file(folder: Path, stack: ExitStack) -> bool:
    """Lock a file in the folder, since Windows cannot lock the folder itself."""
    from filelock import FileLock, Timeout

    if not folder.is_dir():
        return False
    try:
        stack.enter_context(FileLock(folder / _LOCK_FILE, timeout=0))
    except Timeout:
        return False
    return True


if sys.platform == "win32":
    _lock = _lock_with_file
else:
    import fcntl

    def _lock(folder: Path, stack: ExitStack) -> bool:
        descriptor = os.open(folder, os.O_RDONLY)
        stack.callback(os.close, descriptor)
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        stack.callback(fcntl.flock, descriptor, fcntl.LOCK_UN)
        return folder.is_dir()  # its last holder may have removed it


@contextmanager
def try_lock(folder: Path) -> Iterator[bool]:
    """Lock the folder for the block. The value is false if another run holds it, or if it is gone."""
    with ExitStack() as stack:
        try:
            taken = _lock(folder, stack)
        except (BlockingIOError, FileNotFoundError):
            taken = False
        except OSError:
            taken = True  # some network drives have no locks, and the work must still be possible there
        yield taken


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Keep other processes and threads out of the folder, after waiting for any that is there.

    A thread may lock a folder that it holds already. A folder that does not exist needs no lock.
    """
    holder = (threading.get_ident(), Path(os.path.realpath(folder)))
    started, announced = time.monotonic(), False
    while holder not in _held and folder.is_dir():
        with try_lock(folder) as taken:
            if taken:
                _held.add(holder)
                try:
                    yield
                finally:
                    _held.remove(holder)
                return
        waited = time.monotonic() - started
        if waited > _WAIT_SECONDS:
            cure = "Wait until it has finished, and run this again."
            raise KolokvijumError(str(folder), "another run of kolokvijum is working in this folder", cure)
        if waited > _QUIET_SECONDS and not announced:
            logging.getLogger("kolokvijum").warning("Waiting for another run of kolokvijum in %s.", folder)
            announced = True
        time.sleep(0.05)
    yield
