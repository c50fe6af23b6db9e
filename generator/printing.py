"""Sheets and keys, from the record to their files."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from generator.content.key import key_booklet
from generator.content.sheet import sheet_booklet
from generator.content.solved import Problems, Solved, solved_sheet
from generator.dealing import solved_again
from generator.document import Booklet, PageSetup
from generator.problem_files import keep_copy
from generator.problem_texts import maths_placed
from generator.progress import Reporter
from generator.record import Record, Variant
from generator.typesetting import Engine, typeset


@dataclass(frozen=True)
class PrintJob:
    """Writes NAME.tex and, with an engine, NAME.pdf into `folder`."""

    record: Record
    problems: Problems
    setup: PageSetup
    engine: Engine
    folder: Path
    reporter: Reporter

    def sheets(self, name: str, variants: Sequence[Variant], *, tables: bool) -> None:
        self._print(name, (self._sheet(variant, tables) for variant in variants), len(variants), self.setup)

    def keys(self) -> None:
        variants = self.record.variants
        self._print("keys", map(self._key, variants), len(variants), replace(self.setup, duplex=False))

    def preview(self, *, tables: bool) -> None:
        first = self.record.variants[0]
        self._print("preview", [self._sheet(first, tables), self._key(first)], 2, self.setup)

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

    def _sheet(self, variant: Variant, tables: bool) -> Booklet:
        return sheet_booklet(self.record, variant, self._solved(variant), self.setup.language, tables=tables)

    def _key(self, variant: Variant) -> Booklet:
        return key_booklet(self.record, variant, self._solved(variant), self.setup.language)

    def _print(self, name: str, booklets: Iterable[Booklet], count: int, setup: PageSetup) -> None:
        pdf, tex = self.folder / f"{name}.pdf", self.folder / f"{name}.tex"
        advance = self.reporter.task(f"Typesetting {name}", count)
        with maths_placed(problem.file for pool in self.problems for problem in pool.values()):
            typeset(booklets, setup, self.engine, pdf=pdf, tex=tex, warn=self.reporter.warn, advance=advance)
