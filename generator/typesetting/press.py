"""Booklets typeset in batches on all cores, while the caller is still making the next ones."""

import os
import tempfile
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from pathlib import Path

from engine.errors import KolokvijumError, Warn
from generator.document import Booklet, PageSetup
from generator.typesetting import templating
from generator.typesetting.characters import warn_of_stand_ins
from generator.typesetting.diagnosis import diagnosed
from generator.typesetting.engines import Engine, EngineError, run_pdflatex, run_typst
from generator.typesetting.images import ImageStore
from generator.typesetting.latex_writer import LatexWriter
from generator.typesetting.processes import Processes
from generator.typesetting.typst_writer import TypstWriter
from generator.typesetting.writer import Writer

Advance = Callable[[int], None]

# Most booklets and characters in a batch, and most batches at once. pdflatex is slow to start and small;
# Typst starts at once, and holds every page in memory.
_LIMITS = {"latex": (75, 6_000_000, 8), "typst": (38, 2_500_000, 4)}


@dataclass
class _Batch:
    source: Path
    booklets: list[Booklet] = field(default_factory=list)
    counts: list[int] = field(default_factory=list)

    @property
    def pdf(self) -> Path:
        return self.source.with_suffix(".pdf")


def typeset(
    booklets: Iterable[Booklet],
    setup: PageSetup,
    engine: Engine,
    *,
    pdf: Path,
    tex: Path | None,
    warn: Warn,
    advance: Advance = lambda count: None,
) -> None:
    """Write all booklets as one `tex` file, if one is named, and as one `pdf`, unless the engine is "none".

    Pictures go into `images/` beside `tex`. `advance` is told how many more booklets are finished.
    """
    with ExitStack() as stack:
        scratch = _scratch(stack)
        images = ImageStore([scratch, *([tex.parent] if tex else [])])
        writers = _writers(setup, engine, images, warn, tex=tex is not None)
        file = stack.enter_context(tex.open("w", encoding="utf-8", newline="\n")) if tex else None

        def written() -> Iterator[tuple[Booklet, str]]:
            for booklet in booklets:
                sources = {kind: writer.booklet(booklet) for kind, writer in writers.items()}
                if file:
                    file.write(sources["latex"])
                yield booklet, sources.get(engine, "")

        if file:
            file.write(writers["latex"].opening)
        parts = []
        if engine == "none":
            for _ in written():
                advance(1)
        else:
            for batch in stack.enter_context(closing(_printed(written(), writers[engine], scratch))):
                parts.append(batch.pdf)
                advance(len(batch.booklets))
            if not parts:
                raise KolokvijumError(pdf.name, "there is nothing to print")
            from generator.typesetting.binding import join

            join(parts, pdf)
        if file:
            file.write(writers["latex"].closing)
    _warn_of_characters(writers, engine, warn)


def typeset_each(
    items: Iterable[tuple[Booklet, Path]],
    setup: PageSetup,
    engine: Engine,
    *,
    warn: Warn,
    advance: Advance = lambda count: None,
) -> None:
    """Write each booklet as a PDF of its own, which holds nothing of any other. "none" writes nothing."""
    if engine == "none":
        return
    from generator.typesetting.binding import split

    targets: deque[Path] = deque()
    with ExitStack() as stack:
        scratch = _scratch(stack)
        writers = _writers(setup, engine, ImageStore([scratch]), warn, tex=False)

        def written() -> Iterator[tuple[Booklet, str]]:
            for booklet, target in items:
                targets.append(target)
                yield booklet, writers[engine].booklet(booklet)

        for batch in stack.enter_context(
            closing(_printed(written(), writers[engine], scratch, counted=True))
        ):
            if len(batch.counts) != len(batch.booklets):
                cause = "the templates do not report how many pages each booklet has"
                raise KolokvijumError(
                    str(setup.templates), cause, "Keep 'booklet-pages' as in the built-in layout."
                )
            split(batch.pdf, batch.counts, [targets.popleft() for _ in batch.booklets])
            batch.pdf.unlink()
            advance(len(batch.booklets))
    _warn_of_characters(writers, engine, warn)


def _scratch(stack: ExitStack) -> Path:
    return Path(
        stack.enter_context(tempfile.TemporaryDirectory(prefix="kolokvijum-", ignore_cleanup_errors=True))
    )


def _writers(
    setup: PageSetup, engine: Engine, images: ImageStore, warn: Warn, *, tex: bool
) -> dict[str, Writer]:
    writers: dict[str, Writer] = {}
    if tex or engine == "latex":
        writers["latex"] = LatexWriter(setup, images)
    if engine == "typst":
        writers["typst"] = TypstWriter(setup, images)
    for kind in writers:
        for warning in templating.unused(setup.templates, kind):
            warn(warning)
    has_latex, has_typst = (templating.own(setup.templates, kind) for kind in ("latex", "typst"))
    if engine == "typst" and has_latex and not has_typst:
        warn(
            f"The LaTeX templates in {setup.templates} do not shape the PDF, because Typst prints it. "
            "Install TeX and use --pdf latex, or add Typst templates."
        )
    if engine == "latex" and has_typst and not has_latex:
        warn(
            f"The Typst templates in {setup.templates} do not shape the PDF, because pdflatex prints it. "
            "Use --pdf typst."
        )
    return writers


def _warn_of_characters(writers: dict[str, Writer], engine: Engine, warn: Warn) -> None:
    in_typst = writers["typst"].missing if "typst" in writers else set()
    warn_of_stand_ins(in_typst, "Typst", "Install a font that has it, or spell it another way.", warn)
    if "latex" in writers:
        cure = (
            "Only the .tex file is affected." if engine == "typst" else "--pdf typst prints more characters."
        )
        warn_of_stand_ins(writers["latex"].missing - in_typst, "pdflatex", cure, warn)


def _batches(written: Iterable[tuple[Booklet, str]], writer: Writer, scratch: Path) -> Iterator[_Batch]:
    """Each batch, once its source file is whole."""
    most_booklets, most_characters, _ = _LIMITS[writer.kind]
    remaining = iter(written)
    for number, (booklet, source) in enumerate(remaining):
        batch = _Batch(scratch / f"batch{number}{templating.SUFFIXES[writer.kind]}", [booklet])
        with batch.source.open("w", encoding="utf-8", newline="\n") as file:
            size = file.write(writer.opening + source)
            while (
                len(batch.booklets) < most_booklets
                and size < most_characters
                and (item := next(remaining, None))
            ):
                batch.booklets.append(item[0])
                size += file.write(item[1])
            file.write(writer.closing)
        yield batch


def _printed(
    written: Iterable[tuple[Booklet, str]], writer: Writer, scratch: Path, *, counted: bool = False
) -> Generator[_Batch, None, None]:
    """Each batch in order, once its PDF is made. Closing this ends every process that it started."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    workers, processes = min(cores, _LIMITS[writer.kind][2]), Processes()
    waiting: deque[tuple[_Batch, Future[list[int]]]] = deque()

    def run(source: Path) -> list[int]:
        if isinstance(writer, TypstWriter):
            return run_typst(source, processes, system_fonts=writer.system_fonts, count_pages=counted)
        return run_pdflatex(source, processes, writer.setup.templates)

    def finished() -> _Batch:
        batch, future = waiting.popleft()
        while not wait([future], timeout=0.2).done:  # Windows hears no Ctrl-C in an endless wait
            pass
        try:
            batch.counts = future.result()
        except EngineError as error:
            raise diagnosed(error, batch.source, batch.booklets, writer, run) from None
        batch.source.unlink()
        return batch

    with ThreadPoolExecutor(workers) as pool:
        try:
            for batch in _batches(written, writer, scratch):
                waiting.append((batch, pool.submit(run, batch.source)))
                while waiting and (len(waiting) > 2 * workers or waiting[0][1].done()):
                    yield finished()
            while waiting:
                yield finished()
        finally:
            processes.stop()
