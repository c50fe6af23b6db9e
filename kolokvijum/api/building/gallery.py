"""What there is to choose from: the bank with its figures, and problem files, which are not run."""

import ast
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from engine.drawing.scene import Scene
from engine.drawing.svg import svg
from engine.errors import KolokvijumError
from engine.files.text import read_text
from engine.language.languages import find_language
from engine.problems.checks import parsed
from engine.problems.fairness.draws import draw
from generator.content.solved import language_for
from kolokvijum.api.reporting import File
from problem_bank import bank_problem


@dataclass(frozen=True)
class Sample:
    """One variant of a problem of the bank. `figure` is an SVG picture, or is empty."""

    statement: str
    figure: str


@dataclass(frozen=True)
class ProblemFile:
    """A file that declares a problem. `title` is empty unless it is written out there."""

    file: Path
    title: str


@cache
def sample_problem(problem_id: str, language: str = "en") -> Sample:
    """A problem of the bank as a student might get it."""
    problem = bank_problem(problem_id)
    words, (solution, _) = language_for(problem, find_language(language)), draw(problem, "gallery", {})
    statement = " ".join(words.plain(text) for paragraph in solution.paragraphs() for text in paragraph)
    scene = problem.drawn(solution.figures[0]) if solution.figures else None
    return Sample(statement, svg(scene, words) if isinstance(scene, Scene) else "")


def _titles(file: Path) -> Iterator[str]:
    for node in ast.walk(parsed(read_text(file), file)):
        if not isinstance(node, ast.Call):
            continue
        if getattr(node.func, "attr", getattr(node.func, "id", "")) == "problem":
            title = next((each.value for each in node.keywords if each.arg == "title"), None)
            title = node.args[1] if len(node.args) > 1 else title
            yield str(title.value) if isinstance(title, ast.Constant) else ""


def find_problem_files(folder: File) -> tuple[ProblemFile, ...]:
    """The problem files directly in a folder, known by their text alone."""
    found = []
    for file in sorted(Path(folder).glob("[!.]*.py")):
        with suppress(KolokvijumError, SyntaxError, ValueError, RecursionError):
            found += [ProblemFile(file, title) for title in _titles(file)][:1]
    return tuple(found)
