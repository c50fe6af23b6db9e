"""From booklets to finished files."""

import tempfile
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass
from functools import cache, partial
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
# Booklets, by the name of their document.
Made = Mapping[str, Sequence[Booklet]]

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


class _Sources(NamedTuple):
    """What a writer made of some booklets. It carries the writer's findings back from another process."""

    document: str
    kind: str
    texts: list[str]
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
    document = Document(setup, pdf, tex, advance)
    typeset_together({"only": document}, booklets, lambda booklet: {"only": [booklet]}, engine, warn)


def typeset_together(
    documents: Mapping[str, Document],
    items: Iterable[Item],
    make: Callable[[Item], Made],
    engine: Engine,
    warn: Warn,
    meanwhile: Callable[[], None] = lambda: None,
) -> None:
    """Write several documents in one pass. From each item, `make` makes the next booklets of some of them.

    `meanwhile` is called once all are written, when the engine's last batches would leave a core idle.
    """
    with ExitStack() as stack:
        scratch = _scratch(stack)
        images = ImageStore([scratch, *{each.tex.parent for each in documents.values() if each.tex}])
        writers = {
            name: _writers(each.setup, engine, images, warn, tex=bool(each.tex))
            for name, each in documents.items()
        }
        files = {
            writers[name]["latex"]: stack.enter_context(each.tex.open("w", encoding="utf-8", newline="\n"))
            for name, each in documents.items()
            if each.tex
        }

        def written() -> Iterator[WrittenBooklet]:
            counts: Counter[str] = Counter()
            for item, made in mapped(partial(_sources, writers, make), items, at_once=1):
                make_again = cache(partial(make, item))
                for name, kind, texts, missing, system_fonts in made:
                    document, writer = documents[name], writers[name][kind]
                    writer.missing |= missing
                    writer.system_fonts |= system_fonts
                    if writer in files:
                        files[writer].writelines(texts)
                    if engine == "none":
                        document.advance(len(texts))
                    for place, text in enumerate(texts if kind == engine else ()):
                        counts[name] += 1
                        again = partial(_booklet_of, make_again, name, place)
                        yield WrittenBooklet(
                            writer, text, again, counts[name] == document.count, document.weight
                        )
            meanwhile()

        for writer, file in files.items():
            file.write(writer.opening)
        if engine == "none":
            deque(written(), maxlen=0)
        else:
            _print(
                written(), {writers[name][engine]: each for name, each in documents.items()}, engine, scratch
            )
        for writer, file in files.items():
            file.write(writer.closing)
    for own in writers.values():
        _warn_of_characters(own, engine, warn)


def _sources(
    writers: Mapping[str, dict[str, Writer]], make: Callable[[Item], Made], item: Item
) -> list[_Sources]:
    return [
        _Sources(name, kind, list(map(writer.booklet, booklets)), writer.missing, writer.system_fonts)
        for name, booklets in make(item).items()
        for kind, writer in writers[name].items()
    ]


def _booklet_of(make: Callable[[], Made], document: str, place: int) -> Booklet:
    return make()[document][place]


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
