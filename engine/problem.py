"""A problem: an id, a title, and the function that states and solves it."""

import contextlib
import re
import traceback
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from pathlib import Path

from engine.calculation import Calculation, Reached
from engine.drawing.scene import Scene
from engine.errors import AuthorError, KolokvijumError, UnsolvableError, suggest
from engine.methods import EXACT, Arithmetic
from engine.quantities import Value
from engine.ranges import Draw
from engine.solution import Illustration, Sentence, Solution
from engine.text import pieces

ATTEMPTS = 2000


@dataclass(frozen=True, eq=False)
class Problem:
    """Made by `@problem`. `language` is that of its texts; `translations` maps codes to catalogues."""

    id: str
    title: str
    function: Callable[[Calculation], None]
    language: str = "en"
    translations: Mapping[str, Mapping[str, str]] = field(default_factory=dict)

    @property
    def file(self) -> Path:
        return Path(self.function.__code__.co_filename)

    def solve(
        self,
        settings: Mapping[str, Value | Draw],
        pins: Mapping[str, Value] | None = None,
        *,
        seed: str = "",
        arithmetic: Arithmetic = EXACT,
        until: str | None = None,
    ) -> Solution:
        """Run the problem once. Givens missing from `settings` are drawn; `pins` stand in for steps."""
        calculation = Calculation(seed, settings, pins, arithmetic, until)
        with author_errors(self.file), contextlib.suppress(Reached):
            self.function(calculation)
            _check_fields(calculation._solution)
        return calculation._solution

    def drawn(self, illustration: Illustration) -> Scene | Path:
        """One of this problem's figures."""
        with author_errors(self.file):
            content = illustration.content()
            if not (isinstance(content, Scene) or (isinstance(content, Path) and content.is_file())):
                cause = (
                    f"the image {content} is missing" if isinstance(content, Path) else "a figure is no scene"
                )
                raise AuthorError("", cause, "Name a PNG or JPEG file, or return drawing.scene().")
        return content

    @cached_property
    def outline(self) -> Solution:
        """Some solution, which tells the names, kinds and units of the givens and steps."""
        for attempt in range(ATTEMPTS):
            try:
                return self.solve({}, seed=f"outline\0{attempt}")
            except UnsolvableError as error:
                failure = error
        cure = f"{failure.cure} A step that may be negative needs signed=True.".strip()
        raise AuthorError(str(self.file), f"no draw of '{self.id}' can be solved: {failure.cause}", cure)


def problem(
    id: str, title: str, *, language: str = "en", translations: Mapping[str, Mapping[str, str]] | None = None
) -> Callable[[Callable[[Calculation], None]], Problem]:
    """Make a problem of a function that takes a `Calculation`.

    `language` is the code of the language that its texts are written in. `translations` may give others:
    `{"sr-Latn": {"Preload": "Sila pritezanja"}}`.
    """
    if not (isinstance(id, str) and re.fullmatch(r"\w[\w.-]{0,79}", id)):
        raise AuthorError("", f"{id!r} is not a usable id", 'Write @problem("keys.parallel", "A title").')
    return lambda function: Problem(id, title, function, language, translations or {})


@contextlib.contextmanager
def author_errors(file: Path) -> Iterator[None]:
    """Report whatever goes wrong in a problem's code with its file and line."""
    try:
        yield
    except UnsolvableError:
        raise
    except Exception as error:
        if isinstance(error, AuthorError) and error.place:
            raise
        lines = [
            line
            for frame, line in traceback.walk_tb(error.__traceback__)
            if Path(frame.f_code.co_filename) == file
        ]
        if isinstance(error, SyntaxError) and error.lineno:
            lines.append(error.lineno)
        place = f"{file}, line {lines[-1]}" if lines else str(file)
        if isinstance(error, KolokvijumError):
            raise AuthorError(place, error.cause, error.cure) from error
        detail = error.msg if isinstance(error, SyntaxError) else error
        raise AuthorError(place, f"{type(error).__name__}: {detail}", "Correct that line.") from error


@lru_cache(maxsize=4096)
def _fields(source: str) -> tuple[tuple[str, str], ...]:
    return tuple((name, style) for kind, name, style in pieces(source) if kind == "field")


def _check_fields(solution: Solution) -> None:
    remarks = [entry for entry in solution.script if type(entry) is Sentence]
    for sentence in (*solution.statement, *solution.assumptions, *remarks):
        for name, style in _fields(sentence.source):
            if name not in solution.givens and name not in solution.steps and name not in sentence.fields:
                cause = f"the text names '{name}', which is no given or step"
                cure = suggest(name, [*solution.givens, *solution.steps])
            elif style not in ("", "value", "symbol") and "|" not in style:
                cause, cure = f"'{{{name}:{style}}}' has an unknown style", "Use value, symbol or one|many."
            else:
                continue
            raise AuthorError("{}, line {}".format(*sentence.place), cause, cure)
