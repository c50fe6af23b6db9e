"""The tables that a sheet's problems need, and no more of them than they need."""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache

from engine.formulas.units import unit_latex
from engine.language.languages import Language
from engine.language.text import Rich, Span
from engine.numbers import EXACT_DIGITS
from engine.problems.methods import Adoption
from engine.problems.steps import Step, ancestry
from engine.problems.tables import Column, Lookup, Series, Table
from engine.typesetting.document import Block, Paragraph, TableBlock
from generator.content.solved import SolvedProblem
from generator.record.kinds import keyed, kind_of

# A long, narrow table is laid on its side, in bands of this many entries.
BAND = 10


def _cell(value: str | float, language: Language) -> Rich:
    return (Span(value if isinstance(value, str) else language.number(value, EXACT_DIGITS)),)


def _heading(column: Column, language: Language) -> Rich:
    unit = rf"\ [{unit_latex(column.unit)}]" if column.unit else ""
    return (Span(language.maths(column.symbol + unit), maths=True),)


def _bands(lines: Sequence[Sequence[Rich]], caption: Rich) -> TableBlock:
    """A table on its side, cut into bands. Each line starts with its heading; the first holds the names."""
    names = [tuple(span._replace(bold=True) for span in cell) for cell in lines[0]]
    count = len(names) - 1
    width = math.ceil(count / math.ceil(count / BAND))  # so that the bands are about equally long
    rows = (
        (line[0], *line[start : start + width], *[()] * (start + width - len(line)))
        for start in range(1, count + 1, width)
        for line in (names, *lines[1:])
    )
    return TableBlock("l" + "c" * width, (), tuple(rows), caption)


@lru_cache(maxsize=256)
def _table(data: Table, names: tuple[str, ...], columns: tuple[str, ...], language: Language) -> Block:
    head = (language.rich(data.heading), *(_heading(data.columns[column], language) for column in columns))
    rows = tuple(
        ((Span(name),), *(_cell(data.rows[name][column], language) for column in columns)) for name in names
    )
    caption = language.rich(data.title)
    if len(columns) > min(3, len(names)):
        return TableBlock("l" + "c" * len(columns), head, rows, caption)
    return _bands(list(zip(head, *rows, strict=True)), caption)


@lru_cache(maxsize=256)
def _series(series: Series, language: Language) -> Block:
    sizes = "; ".join(language.number(size, EXACT_DIGITS) for size in series.sizes)
    unit = Span(rf"\ [{unit_latex(series.unit)}]" if series.unit else "{}", maths=True)
    return Paragraph((*language.rich(series.title), unit, Span(f": {sizes}")), small=True)


def _excerpt(source: Table | Series, language: Language, names: set[str], columns: set[str]) -> Block:
    if isinstance(source, Series):
        return _series(source, language)
    rows = tuple(name for name in source.rows if name in names)
    return _table(source, rows, tuple(column for column in source.columns if column in columns), language)


def _needed(solved: SolvedProblem) -> list[Step]:
    """The steps that lead to the parts asked. A drawing may need any."""
    steps = solved.solution.steps
    if not solved.parts or any(kind_of(part).needs_all_data for part in solved.parts):
        return list(steps.values())
    behind = {quantity.name for quantity in ancestry(steps[part.step] for part in keyed(solved.parts))}
    return [step for step in steps.values() if step.name in behind]


def data_tables(sheet: Iterable[SolvedProblem]) -> list[Block]:
    used: dict[Table | Series, tuple[Language, set[str], set[str]]] = {}
    for solved in sheet:
        for step in _needed(solved):
            method = step.method
            if isinstance(method, Lookup):
                source: Table | Series = method.table
                names = {method.key(method.inputs)} if method.table.excerpt else set(method.table.rows)
            elif isinstance(method, Adoption) and isinstance(method.source, Table | Series):
                source = method.source
                names = set(source.rows) if isinstance(source, Table) else set()
            else:
                continue
            _, all_names, columns = used.setdefault(source, (solved.language, set(), set()))
            all_names.update(names)
            columns.add(method.column)
    return [_excerpt(source, *use) for source, use in used.items()]
