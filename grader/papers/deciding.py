"""Keeping what a person decides about scanned pages, so that it can be undone."""

import re
import secrets
import time
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from engine.errors import KolokvijumError
from engine.files.staging import staged
from grader.papers.store import SCANS, ScanDecisions, read_decisions, write_decisions
from grader.papers.waiting import Bookmark, read_bookmark, stage_bookmark

_STEPS = ".undo"


@dataclass(frozen=True, slots=True)
class _Step:
    """`bookmark` is the place in the list before the step, if all that it did was confirm readings."""

    before: dict[str, ScanDecisions]
    after: dict[str, ScanDecisions]
    bookmark: Bookmark | None = None


_STEP = TypeAdapter(_Step)


def decide(folder: Path, decisions: Mapping[str, ScanDecisions], *, readings_only: bool = False) -> str:
    """Store the pages' new decisions, all or none, and return the token that undoes that."""
    before = {page: read_decisions(folder, page) for page in decisions}
    after = {page: replace(each, seen=each.seen or time.time_ns()) for page, each in decisions.items()}
    step = _Step(before, after, read_bookmark(folder) if readings_only else None)
    return _take(folder, step, step.bookmark)


def undo(folder: Path, token: str) -> str:
    """Take a step back, and return the token that takes it again."""
    path = folder / SCANS / _STEPS / f"{token}.json"
    try:
        step = _STEP.validate_json(path.read_bytes()) if re.fullmatch("[0-9a-f]{16}", token) else None
    except (FileNotFoundError, ValidationError):
        step = None
    if step is None:
        raise KolokvijumError("undo", "there is no such step", "Pass what an earlier call returned.")
    now = {page: read_decisions(folder, page) for page in step.after}
    if any(replace(now[page], seen=0) != replace(each, seen=0) for page, each in step.after.items()):
        raise KolokvijumError("undo", "these pages have been changed since", "Undo the later change first.")
    bookmark = read_bookmark(folder)
    if bookmark and step.bookmark and bookmark.edition == step.bookmark.edition:
        bookmark = replace(bookmark, offset=min(bookmark.offset, step.bookmark.offset))
    else:
        bookmark = None
    return _take(folder, _Step(now, step.before), bookmark)


def _take(folder: Path, step: _Step, bookmark: Bookmark | None) -> str:
    token = secrets.token_hex(8)
    settled = sum(len(each.answers) - len(step.before[page].answers) for page, each in step.after.items())
    with staged(folder / SCANS) as stage:
        write_decisions(stage.path, step.after)
        stage_bookmark(stage, bookmark and replace(bookmark, left=bookmark.left - settled))
        (stage.path / _STEPS).mkdir()
        (stage.path / _STEPS / f"{token}.json").write_bytes(_STEP.dump_json(step, exclude_defaults=True))
    return token
