"""Sheets and keys, from the record to their files."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeVar

from generator.content.key import key_booklet
from generator.content.sheet import sheet_booklet
from generator.content.solved import Problems, Solved, solved_sheet
from generator.dealing import solved_again
from generator.document import Booklet, PageSetup
from generator.problem_files import keep_copy
from generator.problem_texts import maths_placed
from generator.progress import Reporter
from generator.record import Record, Variant
from generator.typesetting import Document, Engine, typeset_together

Item = TypeVar("Item")


@dataclass(frozen=True)
class PrintJob:
    """Writes NAME.tex and, with an engine, NAME.pdf into `folder`."""

    record: Record
    problems: Problems
    setup: PageSetup
    engine: Engine
    folder: Path
    reporter: Reporter

    def sheets_and_keys(self, *, tables: bool) -> None:
        variants = self.record.variants
        documents = [self._document("sheets", len(variants)), self._keys()]
        self._print(documents, variants, lambda variant: self._both(variant, tables))

    def sheets(self, name: str, variants: Sequence[Variant], *, tables: bool) -> None:
        documents = [self._document(name, len(variants))]
        self._print(documents, variants, lambda each: [self._sheet(each, self._solved(each), tables)])

    def keys(self) -> None:
        self._print([self._keys()], self.record.variants, lambda each: [self._key(each, self._solved(each))])

    def preview(self, *, tables: bool) -> None:
        booklets = self._both(self.record.variants[0], tables)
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

    def _solved(self, variant: Variant) -> list[Solved]:
        return solved_sheet(self.record, variant, self.problems, self.setup.language)

    def _sheet(self, variant: Variant, solved: Sequence[Solved], tables: bool) -> Booklet:
        return sheet_booklet(self.record, variant, solved, self.setup.language, tables=tables)

    def _key(self, variant: Variant, solved: Sequence[Solved]) -> Booklet:
        return key_booklet(self.record, variant, solved, self.setup.language)

    def _both(self, variant: Variant, tables: bool) -> list[Booklet]:
        solved = self._solved(variant)
        return [self._sheet(variant, solved, tables), self._key(variant, solved)]

    def _document(self, name: str, count: int) -> Document:
        advance = self.reporter.task(f"Typesetting {name}", count)
        return Document(self.setup, self.folder / f"{name}.pdf", self.folder / f"{name}.tex", advance)

    def _keys(self) -> Document:
        keys = self._document("keys", len(self.record.variants))
        return replace(keys, setup=replace(self.setup, duplex=False))

    def _print(
        self, documents: Sequence[Document], items: Sequence[Item], make: Callable[[Item], Sequence[Booklet]]
    ) -> None:
        with maths_placed(problem.file for pool in self.problems for problem in pool.values()):
            typeset_together(documents, items, make, self.engine, self.reporter.warn)
