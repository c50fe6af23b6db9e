"""From booklets to finished files."""

import tempfile
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass
from functools import partial
from itertools import starmap
from pathlib import Path
from typing import NamedTuple, TypeVar

from engine.errors import KolokvijumError, Warn
from engine.progress import Advance
from engine.typesetting import templating
from engine.typesetting.batches import WrittenBooklet, print_batches
from engine.typesetting.characters import warn_of_stand_ins
from engine.typesetting.document import Booklet, PageSetup
from engine.typesetting.engines import Engine
from engine.typesetting.images import ImageStore
from engine.typesetting.latex.writer import LatexWriter
from engine.typesetting.typst.writer import TypstWriter
from engine.typesetting.writer import Writer
from engine.workers import mapped, reducers

Item = TypeVar("Item")

# A worker makes its own writers, since templates and caches cannot be sent.
reducers[LatexWriter] = reducers[TypstWriter] = lambda writer: (type(writer), (writer.setup, writer.images))


@dataclass(frozen=True)
class Document:
    """The files of one document. `advance` is told how many more of its `count` booklets are finished."""

    setup: PageSetup
    pdf: Path
    tex: Path | None
    advance: Advance
    count: int | None = None
    weight: float = 1  # the memory that a booklet takes, against a worked key's


class _Source(NamedTuple):
    """A booklet's source. It carries its writer's findings back, as that may be in another process."""

    text: str
    missing: set[str]
    system_fonts: bool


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
    typeset_together([Document(setup, pdf, tex, advance)], booklets, lambda booklet: [booklet], engine, warn)


def typeset_together(
    documents: Sequence[Document],
    items: Iterable[Item],
    make: Callable[[Item], Sequence[Booklet | None]],
    engine: Engine,
    warn: Warn,
    meanwhile: Callable[[], None] = lambda: None,
) -> None:
    """Write several documents in one pass. From each item, `make` makes for each a booklet, or None.

    `meanwhile` is called once all are written, when the engine's last batches would leave a core idle.
    """
    with ExitStack() as stack:
        scratch = _scratch(stack)
        images = ImageStore([scratch, *{each.tex.parent for each in documents if each.tex}])
        writers = [_writers(each.setup, engine, images, warn, tex=bool(each.tex)) for each in documents]
        files = {
            own["latex"]: stack.enter_context(document.tex.open("w", encoding="utf-8", newline="\n"))
            for document, own in zip(documents, writers, strict=True)
            if document.tex
        }

        def remade(item: Item, place: int) -> Booklet:
            booklet = make(item)[place]
            assert booklet
            return booklet

        def written() -> Iterator[WrittenBooklet]:
            counts = [0] * len(documents)
            for item, made in mapped(partial(_sources, writers, make), items):
                for place, document in enumerate(documents):
                    if not made[place]:
                        continue
                    counts[place] += 1
                    for writer, source in zip(writers[place].values(), made[place], strict=True):
                        writer.missing |= source.missing
                        writer.system_fonts |= source.system_fonts
                        if writer in files:
                            files[writer].write(source.text)
                        if writer.kind == engine:
                            last = counts[place] == document.count
                            again = partial(remade, item, place)
                            yield WrittenBooklet(writer, source.text, again, last, document.weight)
                    if engine == "none":
                        document.advance(1)
            meanwhile()

        for writer, file in files.items():
            file.write(writer.opening)
        if engine == "none":
            deque(written(), maxlen=0)
        else:
            printing = {own[engine]: document for document, own in zip(documents, writers, strict=True)}
            _print(written(), printing, engine, scratch)
        for writer, file in files.items():
            file.write(writer.closing)
    for own in writers:
        _warn_of_characters(own, engine, warn)


def _sources(
    writers: Sequence[dict[str, Writer]], make: Callable[[Item], Sequence[Booklet | None]], item: Item
) -> list[list[_Source]]:
    return [
        [_Source(each.booklet(booklet), each.missing, each.system_fonts) for each in own.values()]
        if booklet
        else []
        for own, booklet in zip(writers, make(item), strict=True)
    ]


def _print(
    written: Iterable[WrittenBooklet], documents: dict[Writer, Document], engine: Engine, scratch: Path
) -> None:
    from engine.typesetting.pdf_files import join  # pikepdf is slow to load, and only a PDF needs it

    parts: dict[Writer, list[Path]] = {writer: [] for writer in documents}
    with closing(print_batches(written, engine, scratch)) as batches:
        for batch in batches:
            parts[batch.writer].append(batch.pdf)
            documents[batch.writer].advance(len(batch.booklets))
            if batch.last:  # while the others are still being set
                join(parts.pop(batch.writer), documents[batch.writer].pdf)
    for writer, own in parts.items():
        if not own:
            raise KolokvijumError(documents[writer].pdf.name, "there is nothing to print")
        join(own, documents[writer].pdf)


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
    from engine.typesetting.pdf_files import split

    targets: deque[Path] = deque()
    with ExitStack() as stack:
        scratch = _scratch(stack)
        writers = _writers(setup, engine, ImageStore([scratch]), warn, tex=False)

        def written(booklet: Booklet, target: Path) -> WrittenBooklet:
            targets.append(target)
            return WrittenBooklet(writers[engine], writers[engine].booklet(booklet), lambda: booklet)

        batches = print_batches(starmap(written, items), engine, scratch, counted=True)
        for batch in stack.enter_context(closing(batches)):
            if len(batch.counts) != len(batch.booklets):
                cause = "the templates do not report how many pages each booklet has"
                raise KolokvijumError(
                    str(setup.templates), cause, "Keep 'booklet-pages' as in the built-in layout."
                )
            sides = 2 if setup.duplex else 1
            pairs = zip(batch.counts, batch.booklets, strict=True)
            counts = [count + sides * len(booklet().fixed_pages) for count, booklet in pairs]
            split(batch.pdf, counts, [targets.popleft() for _ in batch.booklets])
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
