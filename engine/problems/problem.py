"""A problem: an id, a title, and the function that states and solves it."""

import contextlib
import inspect
import re
import traceback
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from engine.drawing.scene import Scene
from engine.errors import (
    AuthorError,
    KolokvijumError,
    LocatedAuthorError,
    NegativeStepError,
    UnsolvableError,
    suggest,
)
from engine.formulas.terms import BRANCHES
from engine.language.catalogues import language_codes
from engine.language.text import fields_in
from engine.problems.calculation import Calculation, Reached
from engine.problems.checks import check_style, check_words
from engine.problems.methods import EXACT, Arithmetic
from engine.problems.quantities import Value
from engine.problems.ranges import Settings
from engine.problems.solution import Illustration, Sentence, Solution

ATTEMPTS = 2000


@dataclass(frozen=True, eq=False)
class Problem:
    """Made by `@problem`. `language` is that of its texts; `translations` maps codes to catalogues."""

    id: str
    title: str
    function: Callable[[Calculation], None]
    language: str = "en"
    translations: Mapping[str, Mapping[str, str]] = field(default_factory=dict)

    @cached_property
    def file(self) -> Path:
        return Path(self.function.__code__.co_filename)

    def solve(
        self,
        settings: Settings,
        pins: Mapping[str, Value] | None = None,
        *,
        seed: str = "",
        arithmetic: Arithmetic = EXACT,
        until: str | None = None,
    ) -> Solution:
        """Run the problem once. Givens missing from `settings` are drawn; `pins` stand in for steps."""
        return self.run(Calculation(seed, settings, pins, arithmetic, until))

    def run(self, calculation: Calculation) -> Solution:
        """Run the problem on a calculation that is still empty."""
        outer = BRANCHES.set(calculation._solution.branches)
        try:
            with author_errors(self.file), contextlib.suppress(Reached):
                self.function(calculation)
                _check_sentences(calculation._solution, self.file)
        finally:
            BRANCHES.reset(outer)
        return calculation._solution

    def drawn(self, illustration: Illustration) -> Scene | Path:
        """One of this problem's figures."""
        file, line = illustration.place
        with author_errors(self.file, line if Path(file) == self.file else 0):
            content = illustration.content()
            if isinstance(content, Scene):
                return content
            cure = "Name a PNG or JPEG file, or return drawing.scene()."
            if not isinstance(content, Path):
                raise AuthorError("", "a figure is no scene", cure)
            if not content.is_file():
                raise AuthorError("", f"the image {content} is missing", cure)
            if self.file.is_file() and self.file.parent.resolve() not in content.resolve().parents:
                cure = "Put it beside the problem's file or below, so that the exam's folder can keep a copy."
                raise AuthorError("", f"the image {content} lies outside the problem's folder", cure)
        return content

    @cached_property
    def outline(self) -> Solution:
        """Some solution, which tells the names, kinds and units of the givens and steps."""
        for attempt in range(ATTEMPTS):
            try:
                return self.solve({}, seed=f"outline\0{attempt}")
            except UnsolvableError as error:
                failure = error
        cure = failure.cure
        if isinstance(failure, NegativeStepError):
            cure += " A step that may be negative needs signed=True."
        cause = f"no draw of '{self.id}' can be solved: {failure.cause}"
        raise LocatedAuthorError(_place(failure, self.file), cause, cure.strip())


def problem(
    id: str, title: str, *, language: str = "en", translations: Mapping[str, Mapping[str, str]] | None = None
) -> Callable[[Callable[[Calculation], None]], Problem]:
    """Make a problem of a function that takes a `Calculation`.

    `language` is the code of the language that its texts are written in. `translations` may give others:
    `{"sr-Latn": {"Preload": "Sila pritezanja"}}`.
    """
    if not (isinstance(id, str) and re.fullmatch(r"\w[\w.-]{0,79}", id)):
        raise AuthorError("", f"{id!r} is not a usable id", 'Write @problem("keys.parallel", "A title").')
    check_words(title, "the title")
    for code in (language, *(translations or {})):
        if code not in (known := language_codes()):
            raise AuthorError("", f"'{code}' is not a known language", f"Use one of: {', '.join(known)}.")
    for catalogue in (translations or {}).values():
        for translated in catalogue.values():
            check_words(translated, "a translation", fields=True)

    def made(function: Callable[[Calculation], None]) -> Problem:
        if not inspect.isfunction(function) or not inspect.signature(function).parameters:
            raise AuthorError("", "a problem is a function of the calculation", "Write def solve(p):.")
        return Problem(id, title, function, language, translations or {})

    return made


def _place(error: BaseException, file: Path, line: int = 0) -> str:
    for frame, reached in traceback.walk_tb(error.__traceback__):
        if Path(frame.f_code.co_filename) == file:
            line = reached
    if isinstance(error, SyntaxError) and error.lineno and Path(error.filename or file) == file:
        line = error.lineno
    return f"{file}, line {line}" if line else str(file)


@contextlib.contextmanager
def author_errors(file: Path, line: int = 0) -> Iterator[None]:
    """Report whatever goes wrong in a problem's code with its file and line, or failing that with `line`."""
    try:
        yield
    except (UnsolvableError, LocatedAuthorError):
        raise
    except SystemExit as error:
        caller = traceback.extract_tb(error.__traceback__)[-1].filename
        if Path(caller) != file and "_sitebuiltins" not in caller:
            raise  # a signal's handler, which merely interrupted the problem
        place = _place(error, file)
        raise LocatedAuthorError(place, "a problem may not exit", "Use p.require(…).") from error
    except Exception as error:
        place = _place(error, file, line)
        if isinstance(error, KolokvijumError):
            raise LocatedAuthorError(place, error.cause, error.cure) from error
        detail = error.msg if isinstance(error, SyntaxError) else error
        raise LocatedAuthorError(place, f"{type(error).__name__}: {detail}", _cure(error)) from error


def _cure(error: Exception) -> str:
    if isinstance(error, NameError):
        return "Define it above this line, or add it to the import from kolokvijum.authoring."
    # Python gives this error no type of its own. Should its wording change, only the hint is lost.
    if isinstance(error, TypeError) and "positional arguments but" in str(error):
        return "Write numbers with a decimal point, and options with their names: ask=1."
    return "Correct that line."


def _check_sentences(solution: Solution, file: Path) -> None:
    remarks = [entry for entry in solution.script if type(entry) is Sentence]
    for sentence in (*solution.statement, *solution.assumptions, *remarks):
        try:
            _check_names(sentence, solution)
        except AuthorError as error:
            written_in, line = sentence.place  # in another file, if a rule wrote the sentence
            place = f"{file}, line {line}" if Path(written_in) == file else str(file)
            raise LocatedAuthorError(place, error.cause, error.cure) from None


def _check_names(sentence: Sentence, solution: Solution) -> None:
    givens, steps, drawings = solution.givens, solution.steps, solution.drawings
    for name in (*sentence.only_for, *(n for n in sentence.needed_for if n not in givens)):
        if name not in steps and name not in drawings:
            raise AuthorError("", f"there is no step '{name}'", suggest(name, [*steps, *drawings]))
    for name, style in fields_in(sentence.source):
        if name not in givens and name not in steps and name not in sentence.fields:
            cause = f"the text names '{name}', which is no given or step"
            raise AuthorError("", cause, suggest(name, [*givens, *steps]))
        check_style(name, style)
