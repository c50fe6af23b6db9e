"""Why an engine failed, in terms of what the user wrote: some maths, or a line of a template."""

from collections.abc import Callable
from functools import lru_cache
from pathlib import Path

from engine.errors import KolokvijumError
from engine.language.maths import bad_maths, shape
from engine.typesetting import templating
from engine.typesetting.document import Booklet
from engine.typesetting.engines import EngineError
from engine.typesetting.writer import Writer


def explain_failure(
    error: EngineError, source: Path, booklets: list[Booklet], writer: Writer, run: Callable[[Path], object]
) -> KolokvijumError:
    lines = source.read_text(encoding="utf-8").split("\n")
    line = lines[error.line - 1].strip() if 0 < error.line <= len(lines) else ""
    name, other = ("pdflatex", "typst") if writer.kind == "latex" else ("Typst", "latex")
    if in_maths := _maths_error(error, source.with_stem("maths"), booklets, writer, run):
        return in_maths
    folder, cause = writer.setup.templates, f"{name}: {error.cause}"
    if in_template := templating.template_error(folder, writer.kind, cause, line, error.word):
        return in_template
    cure = f"Repair the installation, or print with the other engine: --pdf {other}."
    return KolokvijumError(name, error.cause + (f", at: {line[:200]}" if line else ""), cure)


def _maths_error(
    first: EngineError, source: Path, booklets: list[Booklet], writer: Writer, run: Callable[[Path], object]
) -> KolokvijumError | None:
    """Set each formula on a line of its own, and see at which the engine stops."""
    recorder = type(writer)(writer.setup, writer.images)
    convert, seen = recorder.maths, dict[str, str]()

    def record(latex: str) -> str:
        seen.setdefault(shape(latex), latex)
        return convert(latex)

    recorder.maths = lru_cache(record)
    for booklet in booklets:
        recorder.booklet(booklet)
    formulas = [latex for latex in seen.values() if latex.strip()]
    opening = writer.opening + "\n"
    body = "".join(f"${convert(latex)}$\n\n" for latex in formulas)
    source.write_text(opening + body + writer.closing, encoding="utf-8", newline="\n")
    try:
        run(source)
    except EngineError as error:
        place = (error.line - 1 - opening.count("\n")) // 2
        if 0 <= place < len(formulas) and error.cause == first.cause:
            return bad_maths(formulas[place], error.cause.replace("unknown variable: ", "unknown command \\"))
    return None
