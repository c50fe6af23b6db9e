"""The problems that ship with the product, and their standard tables.

Each folder here is a family. Its problems are found by their `@problem` lines, so that listing them, or
completing an id in the shell, loads none.
"""

import re
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from engine.errors import AuthorError, KolokvijumError, suggest

if TYPE_CHECKING:
    from engine.problems.problem import Problem

_DECLARATION = re.compile(r"""^@problem\(\s*(?:id\s*=\s*)?["']([\w.-]+)["']""", re.MULTILINE)


def _modules() -> dict[str, str]:
    """The module of each problem, by id."""
    modules: dict[str, str] = {}
    for file in sorted(Path(__file__).parent.glob("*/*.py")):
        for problem_id in _DECLARATION.findall(file.read_text(encoding="utf-8")):
            if problem_id in modules:
                cause = f"the id '{problem_id}' is already that of {modules[problem_id]}"
                raise AuthorError(str(file), cause, "Give each problem an id of its own.")
            modules[problem_id] = f"{__name__}.{file.parent.name}.{file.stem}"
    return modules


_MODULES = _modules()
PROBLEM_IDS = tuple(sorted(_MODULES))


def bank_problem(problem_id: str) -> "Problem":
    """The problem of the bank that has this id."""
    if problem_id not in _MODULES:
        cure = suggest(problem_id, PROBLEM_IDS, "`kolokvijum list` shows the bank.")
        raise KolokvijumError("", f"there is no problem '{problem_id}'", cure)
    members = vars(import_module(_MODULES[problem_id])).values()
    found: Problem = next(each for each in members if getattr(each, "id", None) == problem_id)
    return found
