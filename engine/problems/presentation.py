"""What a problem prints beside its steps: the statement, its figures, and the words of the key."""

import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from engine.drawing.scene import Scene
from engine.errors import AuthorError
from engine.language.text import Text
from engine.problems.checks import check_fields, check_weight, check_words, names_of, quoted_names
from engine.problems.quantities import Given, Quantity
from engine.problems.solution import Form, Illustration, Listing, Section, Sentence, Solution


class Presentation:
    """The half of `Calculation` that works nothing out."""

    def __init__(self) -> None:
        self._solution = Solution()

    def say(
        self,
        text: str,
        *,
        shows: Iterable[Quantity] = (),
        apart: bool = False,
        needed_for: Iterable[str] = (),
        **fields: object,
    ) -> None:
        """Add to the statement. `{F}` prints F = 2 kN, `{F:value}` 2 kN, `{z:bolt|bolts}` 4 bolts.

        `shows` lists givens that the wording itself conveys; `apart` starts a new paragraph. With
        `needed_for`, a sheet prints it only if an asked part needs one of the givens, steps or drawings of
        these names, or a given that the sentence tells.
        """
        self._solution.statement.append(self._sentence(text, fields, shows, apart, needed_for))

    def tabulate(self, *givens: Given, narrow: bool = False) -> None:
        """Add a table of these givens to the statement. With `narrow`, it has only those that are needed."""
        for given in givens:
            if not isinstance(given, Given):
                raise AuthorError("", "only givens can be tabulated", "List them without quotes: F, l.")
            fields = {"description": Text(given.description), "given": given}
            needed_for = [given.name] if narrow else []
            row = self._sentence("{description}: {given}.", fields, (), False, needed_for, form="row")
            self._solution.statement.append(row)

    def assume(
        self,
        text: str,
        *,
        shows: Iterable[Quantity] = (),
        apart: bool = False,
        only_for: Iterable[str] = (),
        needed_for: Iterable[str] = (),
        **fields: object,
    ) -> None:
        """Like `say`, for the paragraph of rules and conventions that closes the statement.

        With `only_for`, a sheet prints it only if it asks one of the steps or drawings of these names.
        """
        self._solution.assumptions.append(self._sentence(text, fields, shows, apart, needed_for, only_for))

    def rule(
        self,
        text: str,
        *,
        shows: Iterable[Quantity] = (),
        only_for: Iterable[str] = (),
        needed_for: Iterable[str] = (),
        **fields: object,
    ) -> None:
        """Like `assume`, but as one item of a list, which reads better where there are many rules."""
        item = self._sentence(text, fields, shows, True, needed_for, only_for, form="rule")
        self._solution.assumptions.append(item)

    def figure(
        self, source: Callable[..., Scene] | str | Path, *arguments: object, shows: Iterable[Quantity] = ()
    ) -> None:
        """The sheet's figure: a function that draws it from the arguments' plain values, or an image file.

        A file's path is relative to the problem's own. `shows` lists givens that are read off the figure.
        """
        self._solution.shown.update(names_of(shows))
        self._solution.figures.append(_illustration(source, arguments))

    def drawing(
        self,
        name: str,
        description: str,
        source: Callable[..., Scene] | str | Path,
        *arguments: object,
        ask: float = 0,
    ) -> None:
        """A figure in the key. An exam can `ask` for it by `name`, as a part that the instructor marks."""
        self._claim(name)
        check_words(description, "the description")
        check_weight(ask)
        drawing = replace(_illustration(source, arguments, name, description), ask=ask)
        self._solution.drawings[name] = drawing
        self._solution.script.append(drawing)

    def section(self, title: str) -> None:
        """A heading in the key."""
        check_words(title, "the title")
        self._solution.script.append(Section(title))

    def remark(self, text: str, **fields: object) -> None:
        """A sentence in the key, with fields as in `say`."""
        self._solution.script.append(self._sentence(text, fields, (), False))

    def listing(self, title: str, head: Sequence[str], rows: Callable[[], list[tuple[object, ...]]]) -> None:
        """A table in the key. A cell is a number, literal text, a `Text`, a given or a step."""
        check_words(title, "the title")
        if not callable(rows):
            raise AuthorError("", "the rows must come from a function", "Write lambda: [(1, 2), (3, 4)].")
        self._solution.script.append(Listing(title, tuple(head), rows))

    def _claim(self, name: str) -> None:
        solution = self._solution
        if name in solution.steps or name in solution.givens or name in solution.drawings:
            raise AuthorError("", f"'{name}' is declared twice", "Give each given and step its own name.")
        if not (isinstance(name, str) and name.isidentifier() and name.isascii() and name.strip("_")):
            raise AuthorError("", f"{name!r} is not a usable name", "Use Latin letters, digits and _: F_p.")

    def _sentence(
        self,
        text: str,
        fields: dict[str, object],
        shows: Iterable[Quantity],
        apart: bool,
        needed_for: Iterable[str] = (),
        only_for: Iterable[str] = (),
        form: Form = "text",
    ) -> Sentence:
        check_words(text, "the text", fields=True)
        check_fields(fields)
        shown = tuple(names_of(shows))
        self._solution.shown.update(shown)
        caller = sys._getframe(2)
        place = (caller.f_code.co_filename, caller.f_lineno)
        only_for, needed_for = quoted_names(only_for), quoted_names(needed_for)
        return Sentence(text, fields, place, apart, only_for, needed_for, shown, form)


def _illustration(
    source: Callable[..., Scene] | str | Path, arguments: tuple[object, ...], name: str = "", words: str = ""
) -> Illustration:
    if not (callable(source) or isinstance(source, str | Path)):
        cure = "Pass the function itself, and then its arguments: p.figure(lever, l)."
        raise AuthorError("", "a figure is a function or the name of an image file", cure)
    caller = sys._getframe(2)
    file = caller.f_code.co_filename
    located = source if callable(source) else Path(file).parent / source
    return Illustration(located, arguments, name, words, (file, caller.f_lineno))
