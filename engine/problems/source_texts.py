"""The texts in a problem's file, so that a mistake in one is reported with its line."""

import ast
import contextlib
import re
import threading
import warnings
from collections.abc import Iterable, Iterator
from pathlib import Path

from engine.errors import AuthorError, placed
from engine.files.text import read_text
from engine.language.maths import MathsError, check
from engine.language.text import pieces

# What Python makes of \alpha, \beta, \frac, \rho, \tau and \varphi in a string that is not raw.
_ESCAPED = {"\a": "a", "\b": "b", "\f": "f", "\r": "r", "\t": "t", "\v": "v"}
_SWALLOWED = re.compile(r"([\a\b\f\r\t\v])([A-Za-z]+)")
_SWALLOWED_IN_MATHS = re.compile(r"(\n)(u|eq?|abla|ot)(?![A-Za-z])")
_FILTERS = threading.Lock()  # two threads would each put back the other's filters


def parsed(source: str, file: Path) -> ast.Module:
    with _FILTERS, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # "\sigma" means what it seems to, though Python frowns on it
        return ast.parse(source, str(file))


def texts(file: Path) -> list[tuple[str, int]]:
    """Each string but the docstrings and the fragments of f-strings, with its line."""
    nodes = list(ast.walk(parsed(read_text(file), file)))
    skipped = {node.value for node in nodes if isinstance(node, ast.Expr)}
    skipped.update(part for node in nodes if isinstance(node, ast.JoinedStr) for part in node.values)
    strings = (node for node in nodes if isinstance(node, ast.Constant) and node not in skipped)
    found = ((node.value, node.lineno) for node in strings if isinstance(node.value, str))
    return sorted(found, key=lambda text: text[1])


def maths_in(text: str) -> list[str]:
    return [content for kind, content, _ in pieces(text) if kind == "maths"]


def place_of(text: str, file: Path) -> str:
    """The file, with the line on which `text` is written if it stands there."""
    return next((f"{file}, line {line}" for found, line in texts(file) if found == text), str(file))


def check_texts(file: Path) -> None:
    """Refuse a lost backslash and ill-formed maths, in whichever variant they would be printed."""
    for text, line in texts(file):
        place = f"{file}, line {line}"
        for lost in filter(None, (_SWALLOWED.search(text), *map(_SWALLOWED_IN_MATHS.search, maths_in(text)))):
            letter = _ESCAPED.get(lost[1], "n")
            cause = rf"Python reads the \{letter} of \{letter}{lost[2]} as a control character"
            raise AuthorError(place, cause, 'Put an r before the quotes: r"$\\tau$".')
        for latex in maths_in(text):
            with placed(place):
                check(latex)


def _skeleton(latex: str) -> str:
    """Strip from maths what a language changes: decimal marks and the words in subscripts."""
    return re.sub(r"\{,\}|\.|(?<=\\mathrm\{)[a-z]+(?=\})", "", latex)


@contextlib.contextmanager
def maths_placed(files: Iterable[Path], others: Iterable[tuple[str, str]] = ()) -> Iterator[None]:
    """If an engine refuses some maths, add to the error the likeliest place.

    That is a line of these files, or the place that comes with one of the `others`, which are texts.
    """
    try:
        yield
    except MathsError as error:
        written = [(text, f"{file}, line {line}") for file in files for text, line in texts(file)]
        sources = [
            (len(latex), place)
            for text, place in (*others, *written)
            for latex in maths_in(text) or [text]
            if (latex == error.latex or re.search(r"[\\{}^%&#]|_.*_", latex))
            and _skeleton(latex) in _skeleton(error.latex)
        ]
        if error.place or not sources:
            raise
        raise error.within(max(sources, key=lambda source: source[0])[1]) from error
