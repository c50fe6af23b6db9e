"""The one family of errors that users see."""

import contextlib
from collections.abc import Callable, Iterable, Iterator
from difflib import get_close_matches

Warn = Callable[[str], None]


class KolokvijumError(Exception):
    """Input that was refused. The message names the place, the cause and the cure."""

    def __init__(self, place: str, cause: str, cure: str = "") -> None:
        super().__init__(place, cause, cure)
        self.place, self.cause, self.cure = place, cause, cure

    def __str__(self) -> str:
        gap = "" if self.cure.startswith("\n") else " "
        reason = f"{self.cause.rstrip('.')}.{gap}{self.cure}".rstrip()
        return f"{self.place}: {reason}" if self.place else reason

    def within(self, place: str) -> "KolokvijumError":
        """The same error, placed inside a wider place such as a file."""
        return type(self)(f"{place}, {self.place}" if self.place else place, self.cause, self.cure)


class AuthorError(KolokvijumError):
    """A mistake in how a problem is written."""


class LocatedAuthorError(AuthorError):
    """One whose place is already the author's file and line."""


class UnsolvableError(KolokvijumError):
    """Givens that describe nothing possible. `givens` names those at fault.

    Where the cause holds an amount, `kind` says the same without it, so that like failures count together.
    """

    givens: frozenset[str] = frozenset()
    kind: str = ""


class NegativeStepError(UnsolvableError):
    """A step that is not `signed` came out negative."""


@contextlib.contextmanager
def placed(place: str) -> Iterator[None]:
    """Put a wider place in front of any refusal."""
    try:
        yield
    except KolokvijumError as error:
        raise error.within(place) from error


def nearest(word: str, options: Iterable[str]) -> str | None:
    """The option that `word` most probably misspells."""
    folded = {option.casefold(): option for option in options}
    close = get_close_matches(word.casefold(), folded, n=1, cutoff=0.6)
    return folded[close[0]] if close else None


def suggest(word: str, options: Iterable[str], otherwise: str = "") -> str:
    """A cure for an unknown word: the nearest right one, or else `otherwise`, or else a list of them all."""
    known = list(options)
    if close := nearest(word, known):
        return f"Did you mean '{close}'?"
    return otherwise or (f"Use one of: {', '.join(known)}." if known else "Remove it.")


def listed(items: list[str], most: int = 12) -> str:
    """A list for a message, cut short if it is long."""
    shown = [item if len(item) <= 60 else f"{item[:60]}…" for item in items[:most]]
    return ", ".join([*shown, "…"] if len(items) > most else shown)
