"""The Jinja templates: ours, replaced by name with an instructor's."""

import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from difflib import SequenceMatcher
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import jinja2
from jinja2.bccache import Bucket

import templates
from engine.errors import KolokvijumError, suggest

SUFFIXES = {"latex": ".tex", "typst": ".typ"}
_OURS = Path(templates.__file__).parent
_CURE = "Correct the template, or remove it to use the built-in one."


def built_in(kind: str) -> dict[str, Path]:
    return _found(_OURS / kind, kind)


def own(folder: Path | None, kind: str) -> dict[str, Path]:
    """An instructor's templates, which lie in `folder` or in its `latex` or `typst` folder."""
    if folder is None:
        return {}
    if not folder.is_dir():
        raise KolokvijumError(str(folder), "there is no such folder of templates", "Check the path.")
    return _found(folder, kind) | _found(folder / kind, kind)


def _found(folder: Path, kind: str) -> dict[str, Path]:
    return {path.name: path for path in sorted(folder.glob(f"*{SUFFIXES[kind]}"))}


def _source(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError as error:
        line = error.object[: error.start].count(b"\n") + 1
        place = f"{path}, line {line}"
        raise KolokvijumError(place, "this is not UTF-8 text", "Save it as UTF-8.") from error


class _Compiled(jinja2.BytecodeCache):
    """Sheets, keys and previews share their templates' code. Jinja itself checks that a file is unchanged."""

    def __init__(self) -> None:
        self._code: dict[str, bytes] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.bytecode_from_string(self._code.get(bucket.key, b""))

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._code[bucket.key] = bucket.bytecode_to_string()


_COMPILED = _Compiled()


def environment(folder: Path | None, kind: str) -> jinja2.Environment:
    """Braces belong to LaTeX and Typst, so Jinja's marks are <<value>>, <% statement %> and <%# note #%>."""
    replaced = own(folder, kind)
    paths = built_in(kind) | replaced
    jinja = jinja2.Environment(
        loader=jinja2.FunctionLoader(
            lambda name: (_source(paths[name]), str(paths[name]), None) if name in paths else None
        ),
        variable_start_string="<<",
        variable_end_string=">>",
        block_start_string="<%",
        block_end_string="%>",
        comment_start_string="<%#",
        comment_end_string="#%>",
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        undefined=jinja2.StrictUndefined,
        bytecode_cache=_COMPILED,
    )
    jinja.globals["all_built_in"] = not replaced  # only then may a template rely on the others' insides
    jinja.filters["mm"] = lru_cache(4096)(lambda length: f"{round(length, 2) + 0.0:g}")
    return jinja


def html_environment() -> jinja2.Environment:
    """For the class's and the audit's reports. It escapes every value, and refuses an unknown name."""
    return jinja2.Environment(
        loader=jinja2.FileSystemLoader(_OURS / "html"),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )


@cache
def fixed_macros(kind: str) -> Any:
    """The macros that an instructor cannot replace, since a scanner relies on what they print."""
    path = _OURS / "fixed" / f"macros{SUFFIXES[kind]}"
    return environment(None, kind).from_string(_source(path)).module


def unused(folder: Path | None, kind: str) -> Iterator[str]:
    """A warning for each file that replaces no template and that no other file includes."""
    paths, known = own(folder, kind), built_in(kind)
    for name, path in paths.items():
        if name not in known and not any(name in _source(other) for other in paths.values()):
            cure = suggest(name, known, f"The templates are {', '.join(known)}.")
            yield f"{path} replaces no template, and is not used. {cure}"


@contextmanager
def reporting(folder: Path | None, kind: str) -> Iterator[None]:
    """Turn a mistake in an instructor's template into an error with its file and line."""
    try:
        yield
    except jinja2.TemplateSyntaxError as error:
        place = f"{error.filename or error.name}, line {error.lineno}"
        raise KolokvijumError(place, str(error.message), _CURE) from error
    except (KolokvijumError, MemoryError):
        raise
    except Exception as error:  # a template is a program, and may raise anything
        names = {str(path) for path in own(folder, kind).values()}
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename in names]
        if not frames and not (names and isinstance(error, jinja2.TemplateError | TypeError)):
            raise
        place = f"{frames[-1].filename}, line {frames[-1].lineno}" if frames else str(folder)
        cause = f"there is no template {error}" if isinstance(error, jinja2.TemplateNotFound) else str(error)
        raise KolokvijumError(place, cause, _CURE) from error


def template_error(
    folder: Path | None, kind: str, cause: str, line: str, word: str
) -> KolokvijumError | None:
    """Place an engine's error in an instructor's template, at the line most like the one that failed."""
    lines = [
        (f"{path}, line {number}", text.strip())
        for path in own(folder, kind).values()
        for number, text in enumerate(_source(path).splitlines(), 1)
    ]
    if not lines:
        return None
    holding = [(place, text) for place, text in lines if word and word in text]
    likeness = {place: SequenceMatcher(None, text, line[:300]).ratio() for place, text in holding or lines}
    place = max(likeness, key=lambda place: likeness[place])
    return KolokvijumError(place if holding or likeness[place] > 0.6 else str(folder), cause, _CURE)
