"""Booklets are grouped into batches, which the engines set on all cores while the next are written."""

from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from typing import NamedTuple

from engine.typesetting import templating
from engine.typesetting.document import Booklet
from engine.typesetting.engines import EngineError, run_pdflatex, run_typst
from engine.typesetting.failures import explain_failure
from engine.typesetting.processes import Processes
from engine.typesetting.writer import Writer
from engine.workers import cores


class _Limits(NamedTuple):
    booklets: int
    characters: int
    at_once: int


# pdflatex is slow to start and small; Typst starts at once, and holds every page in memory.
# Three of its batches at once keep a class of 3,000 under 1 GB on any machine.
# A batch's size never depends on the machine, and so neither does the PDF.
_LIMITS = {"latex": _Limits(180, 15_000_000, 8), "typst": _Limits(30, 2_500_000, 3)}


class WrittenBooklet(NamedTuple):
    """A booklet's source. The booklet itself is made again only to explain a failure.

    If it is known to be its writer's `last`, its batch need not wait for those of other writers.
    Its `weight` is the memory that it takes, against a worked key's.
    """

    writer: Writer
    source: str
    booklet: Callable[[], Booklet]
    last: bool = False
    weight: float = 1


@dataclass
class Batch:
    """Booklets of one writer. `counts` holds the number of pages of each, if they were counted."""

    source: Path
    writer: Writer
    booklets: list[Callable[[], Booklet]] = field(default_factory=list)
    last: bool = False
    counts: list[int] = field(default_factory=list)

    @property
    def pdf(self) -> Path:
        return self.source.with_suffix(".pdf")


def _batches(written: Iterable[WrittenBooklet], scratch: Path) -> Iterator[Batch]:
    """Write the booklets into source files, and yield each batch as soon as its file is whole."""
    unfinished: dict[Writer, list[WrittenBooklet]] = {}
    numbers = count()

    def write_batch(writer: Writer) -> Batch:
        members = unfinished.pop(writer)
        path = scratch / f"batch{next(numbers)}{templating.SUFFIXES[writer.kind]}"
        with path.open("w", encoding="utf-8", newline="\n") as file:
            file.writelines([writer.opening, *(member.source for member in members), writer.closing])
        return Batch(path, writer, [member.booklet for member in members], members[-1].last)

    for each in written:
        members, limits = unfinished.setdefault(each.writer, []), _LIMITS[each.writer.kind]
        members.append(each)
        characters = each.weight * sum(len(member.source) for member in members)
        if each.last or len(members) * each.weight >= limits.booklets or characters >= limits.characters:
            yield write_batch(each.writer)
    yield from map(write_batch, list(unfinished))


def print_batches(
    written: Iterable[WrittenBooklet], engine: str, scratch: Path, *, counted: bool = False
) -> Generator[Batch, None, None]:
    """Yield each batch in order, once its PDF is made. Closing the generator ends its processes."""
    at_once, processes = min(cores(), _LIMITS[engine].at_once), Processes()
    waiting: deque[tuple[Batch, Future[list[int]]]] = deque()

    def run(source: Path, writer: Writer) -> list[int]:
        if engine == "typst":
            return run_typst(source, processes, system_fonts=writer.system_fonts, count_pages=counted)
        return run_pdflatex(source, processes, writer.setup.templates)

    def finished() -> Batch:
        batch, future = waiting.popleft()
        while not wait([future], timeout=0.2).done:  # Windows hears no Ctrl-C in an endless wait
            pass
        try:
            batch.counts = future.result()
        except EngineError as error:
            booklets, writer = [booklet() for booklet in batch.booklets], batch.writer
            raise explain_failure(
                error, batch.source, booklets, writer, lambda file: run(file, writer)
            ) from None
        batch.source.unlink()
        return batch

    with ThreadPoolExecutor(at_once) as pool:
        try:
            for batch in _batches(written, scratch):
                waiting.append((batch, pool.submit(run, batch.source, batch.writer)))
                while waiting and (len(waiting) > 2 * at_once or waiting[0][1].done()):
                    yield finished()
            while waiting:
                yield finished()
        finally:
            processes.stop()
