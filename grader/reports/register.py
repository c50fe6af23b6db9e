"""The register of the PDFs in a results folder: which are ours to remove, and which marks each shows."""

import hashlib
import json
import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import NamedTuple

from engine.errors import Warn, listed
from engine.files.staging import Stage

REGISTER_FILE = ".pdfs.json"
_NAME = re.compile(r"(feedback/)?[\w-]+\.pdf")

# By a PDF's path in the results folder, what gives the facts that it shows.
Contents = Mapping[str, Callable[[], object]]


class _Digests(NamedTuple):
    """A digest of the facts that a PDF shows, and one of its bytes."""

    facts: str
    file: str


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _facts(contents: Contents, name: str) -> str:
    return _digest(ascii(contents[name]()).encode())


def _read(folder: Path, warn: Warn) -> dict[str, _Digests]:
    path = folder / REGISTER_FILE
    try:
        entries = {name: _Digests(*entry) for name, entry in json.loads(path.read_bytes()).items()}
    except FileNotFoundError:
        return {}
    except (ValueError, TypeError, AttributeError, RecursionError):
        warn(f"{path} is damaged, so PDFs of an earlier grading may remain. Delete any that are outdated.")
        return {}
    return {name: entry for name, entry in entries.items() if _NAME.fullmatch(name)}


def retire_outdated(stage: Stage, folder: Path, contents: Contents, warn: Warn) -> None:
    """Register the PDFs on `stage`, and have those of an earlier grading removed unless they still hold."""
    entries = {
        name: _Digests(_facts(contents, name), _digest((stage.path / name).read_bytes()))
        for name in contents
        if (stage.path / name).exists()
    }
    fresh = {name.lower(): folder / name for name in entries}
    outdated, altered = [], []
    for name, entry in _read(folder, warn).items():
        path, twin = folder / name, fresh.get(name.lower())
        if not path.is_file() or (twin and twin.exists() and twin.samefile(path)):
            continue  # gone or about to be replaced, which on Windows a name in another case does too
        if name in contents and entry.facts == _facts(contents, name):
            entries[name] = entry
        elif entry.file == _digest(path.read_bytes()):
            outdated.append(name)
        else:
            altered.append(name)
            entries[name] = entry
    stage.obsolete.extend(folder / name for name in outdated)
    if outdated and not fresh:
        warn(f"Removed as outdated: {listed(outdated)}. Grade without --pdf none to print the new marks.")
    if altered:
        warn(f"{folder}: outdated, but kept because they were edited since grading: {listed(altered)}.")
    if entries:
        (stage.path / REGISTER_FILE).write_text(json.dumps(entries), encoding="utf-8", newline="\n")
    elif (folder / REGISTER_FILE).exists():
        stage.obsolete.append(folder / REGISTER_FILE)
