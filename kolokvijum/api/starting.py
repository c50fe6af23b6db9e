"""New files to start from: an exam, and a problem."""

import re
import secrets
from dataclasses import dataclass
from pathlib import Path

from engine.errors import KolokvijumError
from engine.files.staging import staged
from generator.record.problem_files import is_file_name
from kolokvijum.api.reporting import File
from kolokvijum.bank_copy import standalone_source
from problem_bank import bank_problem


@dataclass(frozen=True)
class Started:
    """The files of a new exam."""

    exam: Path
    roster: Path


def sample(name: str) -> str:
    return (Path(__file__).parent.parent / "samples" / name).read_text(encoding="utf-8")


def write_new(folder: Path, files: dict[str, str]) -> None:
    """Write the files, unless that would replace something else."""
    # Excel needs the byte-order mark to show names properly.
    contents = {
        name: text.encode("utf-8-sig" if name.endswith(".csv") else "utf-8") for name, text in files.items()
    }
    for name, content in contents.items():
        if (folder / name).exists() and (folder / name).read_bytes() != content:
            cause = "it exists already, and is kept"
            raise KolokvijumError(str(folder / name), cause, "Name another folder.")
    with staged(folder) as stage:
        for name, content in contents.items():
            (stage.path / name).write_bytes(content)


def fresh_seed() -> int:
    return 100_000_000 + secrets.randbelow(900_000_000)


def init(folder: File) -> Started:
    """Write a commented exam file with a fresh seed, and a roster of made-up students."""
    exam = sample("init.toml").replace("seed = 0", f"seed = {fresh_seed()}")
    write_new(Path(folder), {"exam.toml": exam, "students.csv": sample("init-students.csv")})
    return Started(Path(folder, "exam.toml"), Path(folder, "students.csv"))


def new_problem(file: File, *, like: str | None = None) -> str:
    """Write a new problem file, and return its id, which comes from the file's name.

    It is a commented start, or a copy of the bank's problem `like`.
    """
    file = Path(file)
    if not is_file_name(file.name):
        raise KolokvijumError(str(file), "a problem file's name ends in .py", "Name it like key.py.")
    problem_id = re.sub(r"[^\w.-]+", "-", file.stem).strip(".-")[:80] or "problem"
    if like is None:
        source = sample("new_problem.py.txt")
        name = re.sub(r'["\\\x00-\x1f]', "_", file.name)
        source = source.replace("PROBLEM_ID", problem_id).replace("FILE_NAME", name)
    else:
        source = standalone_source(bank_problem(like), problem_id)
    file.parent.mkdir(parents=True, exist_ok=True)
    try:
        with file.open("x", encoding="utf-8", errors="replace", newline="\n") as new:
            new.write(source)
    except FileExistsError as error:
        raise KolokvijumError(str(file), "it exists already, and is kept", "Name another file.") from error
    return problem_id
