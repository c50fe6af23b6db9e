"""What an author writes, checked: the texts in a problem's file, and what is handed to a calculation."""

import ast
import contextlib
import math
import re
import threading
import warnings
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from engine.errors import AuthorError, placed, suggest
from engine.files.text import read_text
from engine.formulas.units import unit
from engine.language.maths import MathsError, check
from engine.language.text import OwnWords, Text, fields_in, pieces
from engine.problems.quantities import Quantity
from engine.problems.tolerances import Tolerance, read_period, read_tolerance

_NONE_STATED = Tolerance()
OPPOSITES = {"up": "down", "right": "left", "anticlockwise": "clockwise", "sagging": "hogging"}
OPPOSITES |= {second: first for first, second in OPPOSITES.items()}
_ORDER = "Check the order of the arguments."
_DOLLAR = re.compile(r"(?<!\\)\$")
_COMMAND = re.compile(r"\\[A-Za-z]{2,}")
# What Python makes of \alpha, \beta, \frac, \rho, \tau and \varphi in a string that is not raw.
_ESCAPED = {"\a": "a", "\b": "b", "\f": "f", "\r": "r", "\t": "t", "\v": "v"}
_SWALLOWED = re.compile(r"([\a\b\f\r\t\v])([A-Za-z]+)")
_SWALLOWED_IN_MATHS = re.compile(r"(\n)(u|eq?|abla|ot)(?![A-Za-z])")
_FILTERS = threading.Lock()  # two threads would each put back the other's filters


def check_words(text: object, what: str, *, fields: bool = False) -> None:
    """Text to be printed. Only a sentence has its `fields` filled."""
    if not isinstance(text, str):
        raise AuthorError("", f"{what} must be words in quotes, not {text!r}", _ORDER)
    if not isinstance(text, OwnWords):
        _check_markup(text, what, fields)


def check_dollars(text: str, what: str) -> None:
    if len(_DOLLAR.findall(text)) % 2 or re.search(r"(?<!\\)\$\$", text):
        raise AuthorError("", f"{what} has a stray $", r"Write maths as $x$, and a dollar sign as \$.")


@lru_cache(maxsize=4096)
def _check_markup(text: str, what: str, fields: bool) -> None:
    check_dollars(text, what)
    for kind, content, _ in pieces(text):
        if kind == "words" and (command := _COMMAND.search(content)):
            cure = "Only maths is LaTeX, between dollars; words print as they are typed."
            raise AuthorError("", f"{what} has {command[0]} outside maths", cure)
        if kind == "field" and not fields:
            cure = "Only p.say, p.assume and p.remark fill in fields. Write a symbol as maths: $F$."
            raise AuthorError("", f"{what} has the field {{{content}}}", cure)


def filled(text: str, what: str, known: Mapping[str, object]) -> Text:
    """Words with the values that their fields name, which must be `known` by now."""
    check_words(text, what, fields=True)
    if isinstance(text, OwnWords):
        return Text(text)
    for name, style in fields_in(text):
        if name not in known:
            cause = f"{what} names '{name}', which is no earlier given or step"
            raise AuthorError("", cause, suggest(name, known))
        check_style(name, style)
    return Text(text, **{name: known[name] for name, _ in fields_in(text)})


def check_style(name: str, style: str) -> None:
    if style not in ("", "value", "symbol") and "|" not in style:
        raise AuthorError("", f"'{{{name}:{style}}}' has an unknown style", "Use value, symbol or one|many.")


def check_quantity(unit_name: object, description: object, symbol: object) -> None:
    if not isinstance(unit_name, str):
        cure = 'Write the name, the range or formula, the unit ("" for none) and the description.'
        raise AuthorError("", f"the third argument must be a unit in quotes, not {unit_name!r}", cure)
    unit(unit_name)
    check_words(description, "the description")
    if not isinstance(symbol, str) or ("$" in symbol and _DOLLAR.search(symbol)):
        cure = r'Write LaTeX with no dollars: r"\tau_1".'
        raise AuthorError("", f"{symbol!r} is not a usable symbol", cure)


def _is_number(value: object) -> bool:
    return isinstance(value, (int, float)) and math.isfinite(value)


def check_given(value: object, unit_name: str) -> None:
    """Only these can be frozen in a record, and set by an instructor."""
    if isinstance(value, str) and unit_name:
        cure = "Write a number without quotes, and give a name no unit."
        raise AuthorError("", f"{value!r} is text, but has the unit {unit_name}", cure)
    is_list = isinstance(value, (list, tuple)) and value and all(map(_is_number, value))
    if not (isinstance(value, str) or _is_number(value) or is_list):
        cure = "Give between(…), one_of(…), a number, a name or a list of numbers. A formula is a step."
        raise AuthorError("", f"a given cannot be this {type(value).__name__}", cure)


def check_weight(ask: object) -> None:
    if not (isinstance(ask, (int, float)) and 0 <= ask < math.inf):
        raise AuthorError("", f"ask={ask!r} is no weight", "Give a positive number, such as ask=1.")


def check_share(share: object, option: str) -> None:
    if not (isinstance(share, (int, float)) and 0 <= share < 1):
        raise AuthorError("", f"{option}={share!r} is no share below 1", f"For 5 %, write {option}=0.05.")


def check_direction(positive: object) -> None:
    if positive not in ("", *OPPOSITES):
        raise AuthorError("", f"positive={positive!r} is no direction", suggest(str(positive), OPPOSITES))


def stated_tolerance(tolerance: object, period: object, unit_name: str, is_worked_out: bool) -> Tolerance:
    """A step's own tolerance and period."""
    if tolerance is None and period is None:
        return _NONE_STATED
    if not is_worked_out:
        cause = "an adopted size, a count or a yes/no has no tolerance or period"
        raise AuthorError("", cause, "Remove it.")
    stated = _NONE_STATED if tolerance is None else read_tolerance(tolerance, unit_name)
    return stated if period is None else replace(stated, period=read_period(period, unit_name))


def check_fields(fields: dict[str, object]) -> None:
    for name, value in fields.items():
        is_plain = isinstance(value, (str, int, float, Text))
        if not (is_plain or hasattr(value, "shown") or hasattr(value, "maths")):
            cure = "Give a number, text, given or step."
            raise AuthorError("", f"the field '{name}' cannot be printed", cure)


def names_of(shows: Iterable[Quantity], taker: str = "shows") -> list[str]:
    names = []
    for each in [shows] if isinstance(shows, Quantity) else shows:
        if not isinstance(each, Quantity):
            cure = "Write their names without quotes. Declare a number as a given, and a formula as a step."
            raise AuthorError("", f"`{taker}` takes givens and steps", cure)
        names.append(each.name)
    return names


def quoted_names(names: Iterable[str]) -> tuple[str, ...]:
    if isinstance(names, Iterable) and not isinstance(names, Quantity):
        found = (names,) if isinstance(names, str) else tuple(names)
        if all(isinstance(name, str) for name in found):
            return found
    raise AuthorError("", "`only_for` and `needed_for` take names", 'Write them in quotes: ["F_p"].')


def parsed(source: str, file: Path) -> ast.Module:
    with _FILTERS, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # "\sigma" means what it seems to, though Python frowns on it
        return ast.parse(source, str(file))


def texts(file: Path) -> list[tuple[str, int]]:
    """Each string but the docstrings and the fragments of f-strings, with its line."""
    nodes = list(ast.walk(parsed(read_text(file), file)))
    skipped = {node.value for node in nodes if isinstance(node, ast.Expr)}
    skipped.update(part for node in nodes if isinstance(node, ast.JoinedStr) for part in node.values)
    strings = (node for node in nodes if isinstance(node, ast.Constant) and node not in skipped)
    found = ((node.value, node.lineno) for node in strings if isinstance(node.value, str))
    return sorted(found, key=lambda text: text[1])


def maths_in(text: str) -> list[str]:
    return [content for kind, content, _ in pieces(text) if kind == "maths"]


def place_of(text: str, file: Path) -> str:
    """The file, with the line on which `text` is written if it stands there."""
    return next((f"{file}, line {line}" for found, line in texts(file) if found == text), str(file))


def check_texts(file: Path) -> None:
    """Refuse a lost backslash and ill-formed maths, in whichever variant they would be printed."""
    for text, line in texts(file):
        place = f"{file}, line {line}"
        for lost in filter(None, (_SWALLOWED.search(text), *map(_SWALLOWED_IN_MATHS.search, maths_in(text)))):
            letter = _ESCAPED.get(lost[1], "n")
            cause = rf"Python reads the \{letter} of \{letter}{lost[2]} as a control character"
            raise AuthorError(place, cause, 'Put an r before the quotes: r"$\\tau$".')
        for latex in maths_in(text):
            with placed(place):
                check(latex)


def _skeleton(latex: str) -> str:
    """Strip from maths what a language changes: decimal marks and the words in subscripts."""
    return re.sub(r"\{,\}|\.|(?<=\\mathrm\{)[a-z]+(?=\})", "", latex)


@contextlib.contextmanager
def maths_placed(files: Iterable[Path], others: Iterable[tuple[str, str]] = ()) -> Iterator[None]:
    """If an engine refuses some maths, add to the error the likeliest place.

    That is a line of these files, or the place that comes with one of the `others`, which are texts.
    """
    try:
        yield
    except MathsError as error:
        written = [(text, f"{file}, line {line}") for file in files for text, line in texts(file)]
        sources = [
            (len(latex), place)
            for text, place in (*others, *written)
            for latex in maths_in(text) or [text]
            if (latex == error.latex or re.search(r"[\\{}^%&#]|_.*_", latex))
            and _skeleton(latex) in _skeleton(error.latex)
        ]
        if error.place or not sources:
            raise
        raise error.within(max(sources, key=lambda source: source[0])[1]) from error
