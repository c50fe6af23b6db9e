"""Instructors' own problems: running a problem file, and keeping a copy with the exam."""

import hashlib
import shutil
import sys
from functools import partial
from pathlib import Path, PurePosixPath
from types import ModuleType

from engine.errors import AuthorError
from engine.files.staging import Stage
from engine.files.text import read_text
from engine.problems.checks import check_texts, parsed
from engine.problems.problem import Problem, author_errors
from engine.typesetting import Engine, templating
from engine.workers import reducers
from generator.record.model import Source
from generator.record.typed_questions import question_problem
from problem_bank import PROBLEM_IDS, bank_problem

_PREAMBLE = "problems/preamble"


def load_problem_file(path: Path) -> Problem:
    """Run a problem file, which is code, and return the one problem that it defines."""
    source = read_text(path)
    path = path.absolute()
    module = ModuleType(f"kolokvijum_problem_{hashlib.sha256(bytes(path)).hexdigest()[:12]}")
    module.__file__ = str(path)
    vars(module)["print"] = partial(print, file=sys.stderr)  # stdout is for results, such as JSON
    sys.modules[module.__name__] = module  # dataclasses look their module up there
    with author_errors(path):
        exec(compile(parsed(source, path), str(path), "exec", dont_inherit=True), vars(module))
    check_texts(path)
    found = {value for value in vars(module).values() if isinstance(value, Problem) and value.file == path}
    if len(found) != 1:
        cure = "A problem file holds one function under @problem(…); `kolokvijum new-problem` writes a start."
        raise AuthorError(str(path), f"it defines {len(found)} problems", cure)
    return found.pop()


def _fingerprint(problem: Problem) -> str:
    outline = problem.outline
    values = [(name, each.value) for name, each in (*outline.givens.items(), *outline.steps.items())]
    return f"{copy_name(problem.file)} {values}"


def _loaded_again(path: Path, fingerprint: str) -> Problem:
    """Run a problem file in a worker, which must not take part if the file now gives another problem."""
    problem = load_problem_file(path)
    if _fingerprint(problem) != fingerprint:
        raise AuthorError(str(path), "it gives another problem each time that it is run")
    return problem


def is_from_bank(problem: Problem) -> bool:
    """Whether it is the bank's own, and not a problem file that bears the same id."""
    return problem.id in PROBLEM_IDS and bank_problem(problem.id) is problem


def _for_worker(problem: Problem) -> tuple[object, ...]:
    if is_from_bank(problem):
        return bank_problem, (problem.id,)
    return _loaded_again, (problem.file, _fingerprint(problem))


reducers[Problem] = _for_worker


def is_file_name(reference: str) -> bool:
    return reference.lower().endswith(".py")


def find_problem(reference: str, folder: Path = Path()) -> Problem:
    """A problem of the bank by its id, or an instructor's own by its file."""
    return load_problem_file(folder / reference) if is_file_name(reference) else bank_problem(reference)


def issued_problem(folder: Path, problem_id: str, source: Source) -> Problem:
    """Today's code for a problem of the exam in `folder`."""
    if source.question:
        return question_problem(source.question, problem_id)
    return load_problem_file(folder / source.file) if source.file else bank_problem(problem_id)


def copy_name(file: Path) -> str:
    """Where a problem file is kept. The name follows the content, so no copy ever replaces another."""
    return f"problems/{hashlib.sha256(read_text(file).encode()).hexdigest()[:10]}/{file.name}"


def keep_copy(problem: Problem, images: set[Path], folder: Path) -> None:
    """Copy a problem file into an exam's folder, with its images."""
    copy = folder / PurePosixPath(copy_name(problem.file))
    home = problem.file.parent.resolve()
    copies = {copy: problem.file}
    for image in images:
        copies[copy.parent / image.resolve().relative_to(home)] = image
    for target, original in copies.items():
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(original, target)


def keep_preamble(templates: Path | None, stage: Stage, folder: Path) -> None:
    """Keep the exam's preamble, since feedback and `rekey` may need its commands for an own problem."""
    stage.obsolete.extend((folder / _PREAMBLE).glob("*"))
    if preamble := templating.own(templates, "latex").get("preamble.tex"):
        text, built_in = read_text(preamble), templating.built_in("latex")
        beside = (file for file in preamble.parent.iterdir() if file.suffix in (".tex", ".sty"))
        (stage.path / _PREAMBLE).mkdir(parents=True)
        for file in (preamble, *(each for each in beside if each.stem in text and each.name not in built_in)):
            shutil.copyfile(file, stage.path / _PREAMBLE / file.name)


def kept_preamble(folder: Path, engine: Engine) -> Path | None:
    """The folder of templates that `keep_preamble` left in an exam's folder, if this engine reads it."""
    kept = folder / _PREAMBLE
    return kept if engine != "typst" and (kept / "preamble.tex").is_file() else None
