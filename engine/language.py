"""The translation layer. A language is one catalogue in `languages/`, keyed by the English text."""

import datetime
import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from babel import Locale, UnknownLocaleError
from babel.dates import format_date

from engine.errors import KolokvijumError, suggest
from engine.numbers import SHOWN_DIGITS, number_text, points_text
from engine.text import Piece, Rich, Span, Text, pieces, plain

CATALOGUES = Path(__file__).with_name("languages")
_PLURAL_ORDER = ("zero", "one", "two", "few", "many", "other")
# A name such as the class 8.8 stands in \text, and keeps its point.
_LOCAL_MATHS = re.compile(r"\\text\{[^{}]*\}|(?<=\d)\.(?=\d)|\\mathrm\{([a-z]+)\}")


@dataclass(frozen=True, eq=False)
class Language:
    """One language's texts and habits. `missing` collects the texts that it was asked for and lacks."""

    code: str
    locale: Locale
    decimal: str
    texts: Mapping[str, str]
    subscripts: Mapping[str, str]
    script_of: str = ""
    letters: Mapping[str, str] = field(default_factory=dict)
    missing: set[str] = field(default_factory=set)

    def rich(self, text: Text | str) -> Rich:
        """Translate a text and fill in its fields."""
        if isinstance(text, Text) and text.fields:
            return tuple(self._spans(text))
        return _fixed_words(self, text.source if isinstance(text, Text) else text)

    def plain(self, text: Text | str) -> str:
        """Translate a text for a place that cannot set maths."""
        return plain(self.rich(text))

    def field(self, value: object, style: str = "") -> Rich:
        """One value as a text's field would print it."""
        if "|" in style:
            count = float(getattr(value, "value", value))  # type: ignore[arg-type]
            return (Span(f"{self.number(count)}\u00a0{self._plural(count, style.split('|'))}"),)
        if isinstance(value, Text):
            return self.rich(value)
        if isinstance(value, str):
            return (Span(value),)
        if isinstance(value, (int, float)):
            return (Span(self.number(value)),)
        span = value if isinstance(value, Span) else value.shown(style)  # type: ignore[attr-defined]
        return (Span(self.maths(span.content), True, span.bold) if span.maths else span,)

    def maths(self, latex: str) -> str:
        """LaTeX maths with this language's decimal mark and its words in subscripts."""
        if self.decimal == "." and not self.subscripts:
            return latex
        return _LOCAL_MATHS.sub(self._local_maths, latex)

    def number(self, value: float, digits: int = SHOWN_DIGITS) -> str:
        return number_text(value, digits).replace(".", self.decimal).replace("-", "−")

    def points(self, points: Fraction) -> str:
        return points_text(points).replace(".", self.decimal)

    def date(self, day: datetime.date) -> str:
        return format_date(day, "long", self.locale)

    def including(self, translations: Mapping[str, Mapping[str, str]]) -> "Language":
        """This language with a problem's own translations, which are keyed by language code."""
        own = {
            **_respelt(translations.get(self.script_of, {}), self.letters),
            **translations.get(self.code, {}),
        }
        return replace(self, texts={**self.texts, **own}) if own else self

    def _local_maths(self, match: re.Match[str]) -> str:
        if match[0] == ".":
            return f"{{{self.decimal}}}"
        return rf"\mathrm{{{self.subscripts[match[1]]}}}" if match[1] in self.subscripts else match[0]

    def _spans(self, text: Text) -> list[Span]:
        spans: list[Span] = []
        for piece in _translated(self, text.source):
            if isinstance(piece, Span):
                spans.append(piece)
            else:
                spans += self.field(text.fields.get(piece.content, f"{{{piece.content}}}"), piece.style)
        return spans

    def _plural(self, count: float, forms: list[str]) -> str:
        """Forms come in CLDR's order; two of them are a singular and a plural in any language."""
        if len(forms) == 2:
            return forms[count != 1]
        rule = self.locale.plural_form
        tags = [tag for tag in _PLURAL_ORDER if tag in rule.tags or tag == "other"]
        if not count.is_integer() and "few" in tags:  # Slavic fractions take the genitive singular
            return forms[min(tags.index("few"), len(forms) - 1)]
        return forms[min(tags.index(rule(round(count))), len(forms) - 1)]


@lru_cache(maxsize=4096)
def _translated(language: Language, source: str) -> tuple[Span | Piece, ...]:
    """A text's words and maths, ready to print, and the fields between them."""
    if source not in language.texts:
        language.missing.add(source)
    ready: list[Span | Piece] = []
    for piece in pieces(language.texts.get(source, source)):
        if piece.kind == "maths":
            ready.append(Span(language.maths(piece.content), maths=True))
        else:
            ready.append(Span(piece.content) if piece.kind == "words" else piece)
    return tuple(ready)


@lru_cache(maxsize=4096)
def _fixed_words(language: Language, source: str) -> Rich:
    return tuple(language._spans(Text(source)))


def _respelt(texts: Mapping[str, str], letters: Mapping[str, str]) -> dict[str, str]:
    """Texts in another script. Only the first script's letters change, so symbols and units stay."""
    capitals = {old.upper(): new.capitalize() for old, new in letters.items()}
    table = str.maketrans({**letters, **capitals})
    return {source: text.translate(table) for source, text in texts.items()}


def _catalogue(file: Path) -> dict[str, Any]:
    """A catalogue is written by hand, so its mistakes are refused by name."""
    try:
        catalogue = tomllib.loads(file.read_text(encoding="utf-8-sig"))
    except ValueError as error:
        raise KolokvijumError(str(file), str(error), "Correct it, and save it as TOML in UTF-8.") from error
    try:
        Locale.parse(catalogue.get("locale", ""))
    except (ValueError, TypeError, UnknownLocaleError) as error:
        raise KolokvijumError(str(file), "'locale' names no locale", 'Write locale = "de_DE".') from error
    if catalogue.get("decimal") not in (".", ","):
        raise KolokvijumError(str(file), "'decimal' is not a point or a comma", 'Write decimal = ",".')
    for name in ("texts", "subscripts", "letters"):
        entries = catalogue.get(name, {})
        if not isinstance(entries, dict) or not all(isinstance(entry, str) for entry in entries.values()):
            raise KolokvijumError(str(file), f"[{name}] holds more than texts", "Quote both sides of each =.")
    return catalogue


def language_codes() -> list[str]:
    return sorted(path.stem for path in CATALOGUES.glob("*.toml"))


@cache
def find_language(code: str) -> Language:
    """The language with this code, such as `en` or `sr-Latn`."""
    if code not in language_codes():
        raise KolokvijumError(
            "language", f"'{code}' is not a known language", suggest(code, language_codes())
        )
    catalogue = _catalogue(CATALOGUES / f"{code}.toml")
    script_of, letters = catalogue.get("script_of", ""), catalogue.get("letters", {})
    # An entry that is not filled in yet prints in English, since a blank would drop a rule from the sheet.
    texts = {source: text for source, text in catalogue.get("texts", {}).items() if text.strip()}
    subscripts = catalogue.get("subscripts", {})
    if script_of:
        first = find_language(script_of)
        texts, subscripts = _respelt(first.texts, letters) | texts, {**first.subscripts, **subscripts}
    locale = Locale.parse(catalogue["locale"])
    return Language(code, locale, catalogue["decimal"], texts, subscripts, script_of, letters)
