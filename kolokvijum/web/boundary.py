"""Keeping to the served folder, which a link or a path in an exam file could lead out of."""

import os
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from flask import Blueprint, g, request

import kolokvijum
from engine.language.text import Text
from kolokvijum.web.errors import FormError
from kolokvijum.web.exams import current_exam, root

blueprint = Blueprint("boundary", __name__)

# With these, a person sees what is wrong and puts it right. They read no file outside.
_MENDING = {"build.show", "build.take_file", "build.leave_out", "build.arrange", "build.unlock"}
_CHECK_FOR_THEMSELVES = {"build.preview", "print.show"}


def is_inside(path: Path) -> bool:
    """Whether a path lies in the served folder, even when its links are followed."""
    try:
        return path.resolve().is_relative_to(root())
    except (OSError, ValueError, RuntimeError):  # the last is a loop of links
        return False


@lru_cache(maxsize=4096)
def _ways_on(folder: Path, changed_at: int) -> tuple[Path, ...]:
    """A folder's folders and links. It is listed once for each change, since it may hold 40,000 scans."""
    with os.scandir(folder) as entries:
        return tuple(Path(each.path) for each in entries if each.is_symlink() or each.is_dir())


def way_out(start: Path) -> Path | None:
    """This path, or a link below it, if that leads out of the served folder."""
    waiting, seen = [start], set()
    while waiting:
        if not is_inside(path := waiting.pop()):
            return path
        with suppress(OSError):  # a file, or a passing folder of some work
            if (real := path.resolve()) not in seen:
                seen.add(real)
                waiting += _ways_on(path, path.stat().st_mtime_ns)
    return None


def _refuse(*paths: Path) -> None:
    if found := next(filter(None, map(way_out, paths)), None):
        text = Text(
            "{file} lies outside the folder that this page serves, so the page does not read it. "
            "Put it into the exam's folder, or serve a folder that holds both.",
            file=str(found).removeprefix(f"{current_exam().folder}{os.sep}"),
        )
        raise FormError(text)


def check_named_files() -> None:
    """Refuse an exam file that names anything outside, which would reach the page through its sheets."""
    _refuse(*kolokvijum.read_draft(current_exam().file).named_files)


@blueprint.before_app_request
def confine() -> None:
    if g.get("exam"):
        _refuse(current_exam().output)
        is_exempt = request.endpoint in _MENDING | _CHECK_FOR_THEMSELVES
        if request.blueprint in ("build", "print") and not is_exempt:
            check_named_files()
