"""Noticing that a file was changed between reading it and saving it."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from engine.errors import KolokvijumError
from engine.files.locking import locked
from engine.files.text import read_bytes
from kolokvijum.api.reporting import File


class ChangedMeanwhileError(KolokvijumError):
    """A file is no longer as it was when it was read, and so was not overwritten."""


def version_of(file: File) -> str:
    """A short text that changes whenever the file's content does. It is empty if there is no such file."""
    return hashlib.sha256(read_bytes(Path(file))).hexdigest()[:20] if Path(file).exists() else ""


def changed_meanwhile(place: object, cause: str) -> ChangedMeanwhileError:
    return ChangedMeanwhileError(str(place), cause, "Look at it again, and repeat your change.")


def check_version(place: object, found: str, expected: str | None) -> None:
    if expected not in (None, found):
        raise changed_meanwhile(place, "it was changed meanwhile, in an editor or in another tab")


@contextmanager
def unchanged(file: File, version: str) -> Iterator[None]:
    """Lock the file's folder for the block, which runs only if the file still has this version."""
    with locked(Path(file).parent):
        check_version(file, version_of(file), version)
        yield
