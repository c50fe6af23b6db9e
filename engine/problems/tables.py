"""Standard data. A table that a problem uses is printed on its sheet."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from engine.errors import AuthorError, UnsolvableError, suggest
from engine.formulas.terms import Operand, as_term
from engine.formulas.units import convert, unit
from engine.language.text import Text
from engine.problems.checks import check_words
from engine.problems.methods import EXACT, Adoption, Arithmetic, first_reaching
from engine.problems.quantities import Quantity


@dataclass(frozen=True, slots=True)
class Column:
    """A column's heading: a symbol in LaTeX, and its unit."""

    symbol: str
    unit: str = ""


@dataclass(slots=True)
class Lookup:
    table: "Table"
    column: str
    inputs: dict[str, Quantity]

    def key(self, inputs: Mapping[str, Any]) -> str:
        return ", ".join(str(inputs[name].value) for name in self.inputs)

    def value(self, inputs: Mapping[str, Any], unit: str, arithmetic: Arithmetic = EXACT) -> Any:
        row = self.table.rows.get(self.key(inputs))
        if row is None:
            raise UnsolvableError("", f"'{self.key(inputs)}' is not in the table '{self.table.title}'")
        found = row[self.column]
        return found if isinstance(found, str) else convert(found, self.table.columns[self.column].unit, unit)


@dataclass(frozen=True, eq=False)
class Table:
    """Rows by name, such as threads. `heading` names the rows, and each row has a value for each column.

    With `excerpt`, a sheet prints only the rows that it uses.
    """

    title: str
    heading: str
    columns: Mapping[str, Column]
    rows: Mapping[str, Mapping[str, Any]]
    excerpt: bool = False

    def __post_init__(self) -> None:
        check_words(self.title, "a table's title")
        for column in self.columns.values():
            if not isinstance(column, Column):
                raise AuthorError("", f"{column!r} is no column", 'Write Column("A_s", "mm^2").')
            unit(column.unit)
        for name, row in self.rows.items():
            if not isinstance(name, str):
                raise AuthorError("", f"the row name {name!r} is not text", f'Write "{name}".')
            if lacking := [column for column in self.columns if column not in row]:
                raise AuthorError("", f"the row '{name}' has no '{lacking[0]}'", "Give it every column.")

    @property
    def names(self) -> tuple[str, ...]:
        """The rows' names, in order."""
        return tuple(self.rows)

    def look_up(self, column: str, *keys: Quantity) -> Lookup:
        """A step that reads `column` in the row that `keys` name; several are joined as "8.8, I"."""
        return Lookup(self, self._known(column), {key.name: key for key in keys})

    def first_with(self, column: str, at_least: Operand, *, allowance: float = 0.0) -> Adoption:
        """A step that adopts the row with the least `column` that suffices, or is short by `allowance`."""
        column_unit = self.columns[self._known(column)].unit
        rule = Text("the smallest in the table that suffices")
        choose, short = first_reaching(_by_size(self, column))
        return Adoption(as_term(at_least), choose, short, rule, r"\ge", self, column, column_unit, allowance)

    def _known(self, column: str) -> str:
        if column not in self.columns:
            raise AuthorError("", f"'{self.title}' has no column '{column}'", suggest(column, self.columns))
        return column


@lru_cache(maxsize=256)
def _by_size(table: Table, column: str) -> list[tuple[str, float]]:
    return sorted(((name, row[column]) for name, row in table.rows.items()), key=lambda size: size[1])


@dataclass(frozen=True, eq=False)
class Series:
    """Standard sizes in rising order, such as stock plates."""

    title: str
    unit: str
    sizes: Sequence[float]

    def __post_init__(self) -> None:
        check_words(self.title, "a series' title")
        if not self.sizes or list(self.sizes) != sorted(self.sizes):
            raise AuthorError("", f"the sizes of '{self.title}' do not rise", "List them smallest first.")

    def next_up(self, required: Operand) -> Adoption:
        """A step that adopts the first size that is at least `required`. Give it the series' unit."""
        choose, short = first_reaching([(size, size) for size in self.sizes])
        return Adoption(as_term(required), choose, short, Text("the next standard size"), source=self)
