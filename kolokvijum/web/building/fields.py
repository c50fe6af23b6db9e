"""A field shows one key of the exam file as text, and reads what was typed back into a value."""

import datetime
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

import kolokvijum
from engine.language.text import Text
from kolokvijum.web.errors import REFUSALS, FormError, explained

Key = tuple[str | int, ...]
Texts = Mapping[str, str]

_NUMBER = re.compile(r"[-+]?\d{1,15}(\.\d{1,15})?")
# 1,500 is left as it is, since it may be either number.
_DECIMAL_COMMA = re.compile(r"^([-+]?(?![1-9]\d{0,2},\d{3}(?!\d))\d+),(?=\d+(?![\d,.]))")


@dataclass(frozen=True)
class FormField:
    """`shown` has the text of each of its inputs, by name. `read` gives None to remove the key."""

    key: Key
    shown: dict[str, str]
    read: Callable[[Texts], object]


def as_text(value: object) -> str:
    if isinstance(value, list):
        return "; ".join(map(as_text, value))
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else f"{value:.12g}" if isinstance(value, float) else str(value)


def amount(text: str) -> float | str:
    """A number with either decimal mark, or else the text, which may be a name or have a unit."""
    text = _DECIMAL_COMMA.sub(r"\1.", text.strip())
    return (float(text) if "." in text else int(text)) if _NUMBER.fullmatch(text) else text


def number(text: str) -> float:
    if isinstance(value := amount(text), str) or value < 0:
        raise FormError(Text("Type a number, such as 10 or 2.5."))
    return value


def positive(text: str) -> float:
    if not (value := number(text)):
        raise FormError(Text("Type a number greater than 0."))
    return value


def count(text: str) -> int:
    if not re.fullmatch("[0-9]{0,9}", text):
        raise FormError(Text("Type a whole number."))
    return int(text or 0)


def required(text: str) -> str:
    if not text:
        raise FormError(Text("This cannot be left empty."))
    return text


def percentage(text: str) -> str:
    return f"{number(text.removesuffix('%'))}%"


def date(text: str) -> object:
    try:
        return datetime.date.fromisoformat(text) if "-" in text else text
    except ValueError:
        return text


def single(
    draft: kolokvijum.Draft, key: Key, read: Callable[[str], object] = str, show: Callable[..., str] = as_text
) -> FormField:
    """A field of one input, which is named after its key."""
    name = ".".join(map(str, key))
    return FormField(key, {name: show(draft.value(*key))}, lambda texts: read(texts[name]))


def switch(draft: kolokvijum.Draft, key: Key) -> FormField:
    return single(draft, key, bool, lambda value: "yes" if value else "")


def shown(fields: Iterable[FormField]) -> dict[str, str]:
    return {name: text for field in fields for name, text in field.shown.items()}


def _tidy(text: str) -> str:
    return text.replace("\r\n", "\n").strip()


def save(
    draft: kolokvijum.Draft, fields: Iterable[FormField], form: Texts
) -> tuple[kolokvijum.Draft, dict[str, str]]:
    """Save the fields that were changed, and say by input what is wrong with the rest.

    What was not touched is not written, so whatever the page cannot show stays as it is in the file.
    """
    changes: dict[str, tuple[Key, object]] = {}
    mistakes: dict[str, str] = {}
    for field in fields:
        texts = {name: _tidy(form.get(name, text)) for name, text in field.shown.items()}
        if changed := [name for name in texts if texts[name] != _tidy(field.shown[name])]:
            at = form["at"] if form.get("at") in changed else changed[-1]
            try:
                changes[at] = (field.key, field.read(texts))
            except FormError as error:
                mistakes[at] = explained(error)
    # Some values are right only together, and one wrong value must not hold up the others.
    for names in ([*changes], *([name] for name in changes if len(changes) > 1)):
        try:
            draft = kolokvijum.edit_exam(draft, dict(changes[name] for name in names)) if names else draft
        except kolokvijum.ChangedMeanwhileError:
            raise
        except REFUSALS as error:
            mistakes |= {names[0]: explained(error, place=False)} if len(names) == 1 else {}
        else:
            if len(names) == len(changes):
                break
    return draft, mistakes
