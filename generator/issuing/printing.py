"""Sheets and keys, from the record to their files."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from engine.language.languages import Language
from engine.problems.checks import maths_placed
from engine.progress import Reporter
from engine.typesetting import Document, Engine, typeset, typeset_together
from engine.typesetting.document import Booklet, PageSetup
from engine.workers import MOST_WORKERS, chunks, cores, workers_for
from generator.content.key import key_booklet
from generator.content.sheet import sheet_booklet
from generator.content.short_key import SHEETS_IN_A_BOOKLET, short_key_booklet
from generator.content.solved import Problems, solved_sheet
from generator.record.model import Record, Variant
from generator.record.problem_files import keep_copy
from generator.record.solving import solved_again
from generator.record.storage import write_key, write_record
from generator.record.typed_questions import placed_texts

# For each kind of booklet that is wanted, the name of its file.
_Names = Mapping[str, str]
_Meanwhile = Callable[[], None]
# The memory that an engine needs for a booklet of each kind, against a worked key's.
_WEIGHTS = {"sheet": 0.4, "worked": 1, "short": 30}
# Python is faster by a sixth when it does one thing for several sheets before it turns to the next.
_SHEETS_AT_ONCE = 10


def print_workers(sheets: int, engine: Engine) -> AbstractContextManager[None]:
    """Start workers for so many sheets. With Typst, one keeps up with it and leaves it the memory."""
    return workers_for(sheets, __name__, 1 if engine == "typst" else MOST_WORKERS)


def _typed_texts(record: Record) -> Iterator[tuple[str, str]]:
    """The texts of the exam file's questions, each with its place."""
    for number, question in enumerate(record.questions, 1):
        for source in question.sources.values():
            if source.question:
                file = Path(source.origin or "the exam file").name
                yield from placed_texts(source.question, f"{file}, problem {number}")


class _Stack(NamedTuple):
    """Some variants, and the kinds of booklet to make of them. A short key has a stack of its own."""

    variants: Sequence[Variant]
    kinds: Sequence[str]


def _stacks(variants: Sequence[Variant], kinds: Collection[str]) -> list[_Stack]:
    solved = [kind for kind in kinds if kind != "short"]
    usual = [_Stack(each, solved) for each in chunks(variants, _SHEETS_AT_ONCE) if solved]
    short = [_Stack(each, ["short"]) for each in chunks(variants, SHEETS_IN_A_BOOKLET) if "short" in kinds]
    # A short key is soon written, so it keeps the engine busy at the start and while sheets are joined.
    return [*short[:1], *usual, *short[1:]]


@dataclass(frozen=True)
class _Booklets:
    """Makes a stack's booklets. It is sent to the workers, so its record holds no variants."""

    record: Record
    problems: Problems
    language: Language
    tables: bool

    def __call__(self, stack: _Stack) -> dict[str, list[Booklet]]:
        record, language = self.record, self.language
        if "short" in stack.kinds:
            return {"short": [short_key_booklet(record, stack.variants, self.problems, language)]}
        solved = [(each, solved_sheet(record, each, self.problems, language)) for each in stack.variants]
        sheet = partial(sheet_booklet, tables=self.tables)
        return {
            kind: [(sheet if kind == "sheet" else key_booklet)(record, *each, language) for each in solved]
            for kind in stack.kinds
        }


@dataclass(frozen=True)
class PrintJob:
    """Writes NAME.tex and, with an engine, NAME.pdf into `folder`. With `tables`, sheets print their data."""

    record: Record
    problems: Problems
    setup: PageSetup
    engine: Engine
    folder: Path
    reporter: Reporter
    tables: bool = False

    def record_sheets_and_keys(self) -> None:
        """The record is written while the engine sets the last pages."""
        self._print({"sheet": "sheets", self.record.keys: "keys"}, self.record.variants, self._record)

    def sheets(self, name: str, variants: Sequence[Variant]) -> None:
        self._print({"sheet": name}, variants)

    def keys(self) -> None:
        self._print({self.record.keys: "keys"}, self.record.variants)

    def preview(self) -> None:
        kinds, made = ("sheet", self.record.keys), dict[str, list[Booklet]]()
        pdf, tex = self.folder / "preview.pdf", self.folder / "preview.tex"
        advance, warn = self.reporter.task("Typesetting preview", 2), self.reporter.warn
        with self._maths_placed():
            for stack in _stacks(self.record.variants[:1], kinds):
                made |= self._booklets()(stack)
            booklets = [made[kind][0] for kind in kinds]
            typeset(booklets, self.setup, self.engine, pdf=pdf, tex=tex, warn=warn, advance=advance)

    def copy_problem_files(self) -> None:
        """Keep instructors' own problems with the exam, so that it can be graded anywhere."""
        for index, question in enumerate(self.record.questions):
            for problem_id, source in question.sources.items():
                if source.file:
                    problem = self.problems[index][problem_id]
                    dealt = (variant.problems[index] for variant in self.record.variants)
                    solutions = (solved_again(problem, each) for each in dealt if each.id == problem_id)
                    figures = (f for s in solutions for f in (*s.figures, *s.drawings.values()))
                    images = {f.source: f for f in figures if isinstance(f.source, Path)}
                    for illustration in images.values():
                        problem.drawn(illustration)  # refuses one that cannot be copied
                    keep_copy(problem, set(images), self.folder)

    def _record(self) -> None:
        write_record(self.folder, self.record)
        write_key(self.folder, self.record)

    def _booklets(self) -> _Booklets:
        return _Booklets(replace(self.record, variants=()), self.problems, self.setup.language, self.tables)

    def _maths_placed(self) -> AbstractContextManager[None]:
        files = (problem.file for pool in self.problems for problem in pool.values())
        return maths_placed(files, _typed_texts(self.record))

    def _document(self, kind: str, name: str, count: int) -> Document:
        setup = self.setup if kind == "sheet" else replace(self.setup, duplex=False)
        pdf, tex = self.folder / f"{name}.pdf", self.folder / f"{name}.tex"
        advance = self.reporter.task(f"Typesetting {name}", count)
        return Document(setup, pdf, tex, advance, count, _WEIGHTS[kind])

    def _print(
        self, names: _Names, variants: Sequence[Variant], meanwhile: _Meanwhile = lambda: None
    ) -> None:
        stacks = _stacks(variants, names)
        short = sum("short" in stack.kinds for stack in stacks)
        documents = {
            kind: self._document(kind, name, short if kind == "short" else len(variants))
            for kind, name in names.items()
        }
        # Typst alone keeps a second core busy, so there a worker would only add its own costs.
        shared = short < len(stacks) and (self.engine != "typst" or cores() > 2)
        items = stacks if shared else iter(stacks)  # only a sequence is shared with workers
        with self._maths_placed(), print_workers(len(variants) if shared else 0, self.engine):
            typeset_together(documents, items, self._booklets(), self.engine, self.reporter.warn, meanwhile)
