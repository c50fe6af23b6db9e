"""`new-problem`: a commented start, or a copy of a bank problem."""

import re
from pathlib import Path

from engine.errors import KolokvijumError
from generator.record.problem_files import is_file_name
from kolokvijum.bank_copy import gathered
from problem_bank import bank_problem


def write_problem(file: Path, like: str | None = None) -> str:
    """Write a new problem file, and return its id, which comes from the file's name."""
    if not is_file_name(file.name):
        raise KolokvijumError(str(file), "a problem file's name ends in .py", "Name it like key.py.")
    problem_id = re.sub(r"[^\w.-]+", "-", file.stem).strip(".-")[:80] or "problem"
    if like is None:
        source = (Path(__file__).with_name("samples") / "new_problem.py.txt").read_text(encoding="utf-8")
        name = re.sub(r'["\\\x00-\x1f]', "_", file.name)
        source = source.replace("PROBLEM_ID", problem_id).replace("FILE_NAME", name)
    else:
        source = gathered(bank_problem(like), problem_id)
    file.parent.mkdir(parents=True, exist_ok=True)
    try:
        with file.open("x", encoding="utf-8", errors="replace", newline="\n") as new:
            new.write(source)
    except FileExistsError as error:
        raise KolokvijumError(str(file), "it exists already, and is kept", "Name another file.") from error
    return problem_id
