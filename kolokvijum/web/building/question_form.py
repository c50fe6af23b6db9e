"""The fields of a theory question: a choice, or one that is answered in writing."""

from collections.abc import Callable

import kolokvijum
from kolokvijum.web.building import fields
from kolokvijum.web.building.fields import FormField, Key, Texts, as_text, single
from kolokvijum.web.errors import FormError, explained


def _options(text: str) -> list[str]:
    return [line.strip() for line in fields.required(text).split("\n") if line.strip()]


def _right(text: str) -> object:
    """A list tells students that several may be right, so one option is written as a plain text."""
    return options if len(options := _options(text)) > 1 else options[0]


def _lines(value: object) -> str:
    return "\n".join(map(as_text, value)) if isinstance(value, list) else as_text(value)


def _readers(*, written: bool, pooled: bool) -> dict[str, Callable[[str], object]]:
    own: dict[str, Callable[[str], object]] = {"right": _right, "wrong": _options}
    return {
        "question": fields.required,
        **({"answer": fields.required} if written else own),
        **({} if pooled else {"points": fields.positive}),
    }


def question_fields(draft: kolokvijum.Draft, key: Key) -> list[FormField]:
    """`key` is that of a problem, or of an entry of its pool, which has no points of its own."""
    readers = _readers(written="answer" in draft.value(*key), pooled="pool" in key)
    return [single(draft, (*key, name), read, _lines) for name, read in readers.items()]


def new_question(form: Texts, *, written: bool, pooled: bool) -> tuple[dict[str, object], dict[str, str]]:
    """The keys of a new question, and what is wrong in its form."""
    keys, mistakes = {}, {}
    for name, read in _readers(written=written, pooled=pooled).items():
        try:
            keys[name] = read(form.get(name, "").replace("\r\n", "\n").strip())
        except FormError as error:
            mistakes[name] = explained(error)
    return keys, mistakes
