"""Sheets and keys, from the record to their files."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeVar

from engine.language.languages import Language
from engine.problems.source_texts import maths_placed
from engine.progress import Reporter
from engine.typesetting import Document, Engine, typeset_together
from engine.typesetting.document import Booklet, PageSetup
from engine.workers import MOST_WORKERS, workers_for
from generator.content.key import key_booklet
from generator.content.sheet import sheet_booklet
from generator.content.short_key import SHEETS_IN_A_BOOKLET, short_key_booklet
from generator.content.solved import Problems, solved_sheet
from generator.record.model import Record, Variant
from generator.record.problem_files import keep_copy
from generator.record.solving import solved_again
from generator.record.storage import write_key, write_record
from generator.record.typed_questions import placed_texts

Item = TypeVar("Item")
# The sheets that share a booklet of the short key.
Stack = tuple[Variant, ...]
# The memory that an engine needs for a sheet, and for a booklet of the short key, against a worked key's.
_SHEET_WEIGHT, _STACK_WEIGHT = 0.6, 15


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


@dataclass(frozen=True)
class _Booklets:
    """Makes a variant's booklets. It is sent to the workers, so its record holds no variants."""

    record: Record
    problems: Problems
    language: Language
    tables: bool

    def sheet(self, variant: Variant) -> list[Booklet]:
        solved = solved_sheet(self.record, variant, self.problems, self.language)
        return [sheet_booklet(self.record, variant, solved, self.language, tables=self.tables)]

    def key(self, variant: Variant) -> list[Booklet]:
        solved = solved_sheet(self.record, variant, self.problems, self.language)
        return [key_booklet(self.record, variant, solved, self.language)]

    def both(self, variant: Variant) -> list[Booklet]:
        solved = solved_sheet(self.record, variant, self.problems, self.language)
        sheet = sheet_booklet(self.record, variant, solved, self.language, tables=self.tables)
        return [sheet, key_booklet(self.record, variant, solved, self.language)]

    def short_key(self, stack: Stack) -> list[Booklet]:
        return [short_key_booklet(self.record, stack, self.problems, self.language)]

    def sheet_or_short_key(self, item: Variant | Stack) -> list[Booklet | None]:
        return [*self.sheet(item), None] if isinstance(item, Variant) else [None, *self.short_key(item)]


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
        variants = self.record.variants
        sheets = replace(self._document("sheets", len(variants)), weight=_SHEET_WEIGHT)
        booklets = self._booklets()
        if self.record.keys == "short":
            stacks = self._stacks()
            # The key comes first, or one core would set it alone at the end.
            items: list[Variant | Stack] = [*stacks, *variants]
            self._print([sheets, self._keys(len(stacks))], items, booklets.sheet_or_short_key, self._record)
        else:
            self._print([sheets, self._keys(len(variants))], variants, booklets.both, self._record)

    def sheets(self, name: str, variants: Sequence[Variant]) -> None:
        self._print([self._document(name, len(variants))], variants, self._booklets().sheet)

    def keys(self) -> None:
        if self.record.keys == "short":
            self._print([self._keys(len(stacks := self._stacks()))], stacks, self._booklets().short_key)
        else:
            self._print([self._keys(len(self.record.variants))], self.record.variants, self._booklets().key)

    def preview(self) -> None:
        make, first = self._booklets(), self.record.variants[0]
        short = self.record.keys == "short"
        booklets = [*make.sheet(first), *make.short_key((first,))] if short else make.both(first)
        self._print([self._document("preview", 2)], booklets, lambda booklet: [booklet])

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

    def _document(self, name: str, count: int) -> Document:
        advance = self.reporter.task(f"Typesetting {name}", count)
        return Document(self.setup, self.folder / f"{name}.pdf", self.folder / f"{name}.tex", advance, count)

    def _stacks(self) -> list[Stack]:
        variants, size = self.record.variants, SHEETS_IN_A_BOOKLET
        return [variants[start : start + size] for start in range(0, len(variants), size)]

    def _keys(self, count: int) -> Document:
        keys = self._document("keys", count)
        weight = _STACK_WEIGHT if self.record.keys == "short" else 1
        return replace(keys, setup=replace(self.setup, duplex=False), weight=weight)

    def _print(
        self,
        documents: Sequence[Document],
        items: Sequence[Item],
        make: Callable[[Item], Sequence[Booklet | None]],
        meanwhile: Callable[[], None] = lambda: None,
    ) -> None:
        files = (problem.file for pool in self.problems for problem in pool.values())
        with maths_placed(files, _typed_texts(self.record)), print_workers(len(items), self.engine):
            typeset_together(documents, items, make, self.engine, self.reporter.warn, meanwhile)
