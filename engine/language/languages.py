"""A language: its translations, and how it writes numbers, counts and dates."""

import datetime
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache, lru_cache

from babel import Locale
from babel.dates import format_date

from engine.errors import KolokvijumError, suggest
from engine.language import catalogues
from engine.language.catalogues import DECIMAL_MARK, LETTER, SCRIPT_OF, SUBSCRIPT, SYMBOL_IN, language_codes
from engine.language.text import OwnWords, Piece, Rich, Span, Text, pieces, plain
from engine.numbers import SHOWN_DIGITS, number_text, points_text

_PLURAL_ORDER = ("zero", "one", "two", "few", "many", "other")
# A name such as the class 8.8 stands in \text, and keeps its point.
_LOCAL_MATHS = re.compile(r"\\text\{[^{}]*\}|(?<=\d)\.(?=\d)|\\mathrm\{([a-z]+)\}")


@dataclass(frozen=True, eq=False)
class Language:
    """One language's texts and habits. `missing` collects the texts that it was asked for and lacks.

    `wording` holds those of the texts that an exam words in its own way. `family_symbols` are the symbols
    that each family of problems writes otherwise, and `symbols` those of the problem at hand.
    """

    code: str
    locale: Locale
    decimal: str
    texts: Mapping[str, str]
    subscripts: Mapping[str, str]
    script_of: str = ""
    letters: Mapping[str, str] = field(default_factory=dict)
    missing: set[str] = field(default_factory=set)
    wording: Mapping[str, str] = field(default_factory=dict)
    family_symbols: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    symbols: Mapping[str, str] = field(default_factory=dict)

    def rich(self, text: Text | str) -> Rich:
        """Translate a text and fill in its fields."""
        if isinstance(text, Text) and text.fields:
            return self._filled(text)
        source = text.source if isinstance(text, Text) else text
        if isinstance(source, OwnWords):
            return tuple(map(self._as_typed, pieces(source)))
        return _without_fields(self, source)

    def plain(self, text: Text | str) -> str:
        """Translate a text for a place that cannot set maths."""
        return plain(self.rich(text))

    def field(self, value: object, style: str = "") -> Rich:
        """One value as a text's field would print it."""
        if "|" in style:
            count = float(getattr(value, "value", value))  # type: ignore[arg-type]
            return (Span(f"{self.number(count)}\u00a0{self._plural(count, style.split('|'))}"),)
        if isinstance(holds := getattr(value, "value", value), bool) and style != "symbol":
            value = Text("yes") if holds else Text("no")
        if isinstance(value, Text):
            return self.rich(value)
        if isinstance(value, str):
            return (Span(value),)
        if isinstance(value, (int, float)):
            return (Span(self.number(value)),)
        span = value if isinstance(value, Span) else value.shown(style)  # type: ignore[attr-defined]
        return (Span(self.maths(span.content), True, span.bold) if span.maths else span,)

    def maths(self, latex: str) -> str:
        """LaTeX maths with this language's decimal mark, its symbols and its words in subscripts."""
        for english, local in self.symbols.items():
            latex = latex.replace(english, local)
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
        return replace(self, texts={**self.texts, **own, **self.wording}) if own else self

    def in_family(self, problem_id: str) -> "Language":
        """This language with the symbols of the family that a problem's id begins with."""
        symbols = self.family_symbols.get(problem_id.partition(".")[0]) if "." in problem_id else None
        return replace(self, symbols=symbols) if symbols else self

    def reworded(self, texts: Mapping[str, str]) -> "Language":
        """This language with an exam's own wording, which goes before every other translation."""
        respelt = _respelt(texts, self.letters).items()
        wording = {source: text for source, text in respelt if text != self.texts.get(source, source)}
        return replace(self, texts={**self.texts, **wording}, wording=wording) if wording else self

    def _as_typed(self, piece: Piece) -> Span:
        if piece.kind == "field":
            return Span("{" + ":".join(filter(None, piece[1:])) + "}")
        return Span(self.maths(piece.content), maths=True) if piece.kind == "maths" else Span(piece.content)

    def _local_maths(self, match: re.Match[str]) -> str:
        if match[0] == ".":
            return f"{{{self.decimal}}}"
        return rf"\mathrm{{{self.subscripts[match[1]]}}}" if match[1] in self.subscripts else match[0]

    def _filled(self, text: Text) -> Rich:
        spans: list[Span] = []
        for piece in _translated(self, text.source):
            if isinstance(piece, Span):
                spans.append(piece)
            else:
                spans += self.field(text.fields.get(piece.content, f"{{{piece.content}}}"), piece.style)
        return tuple(spans)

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
def _without_fields(language: Language, source: str) -> Rich:
    return language._filled(Text(source))


def _respelt(texts: Mapping[str, str], letters: Mapping[str, str]) -> dict[str, str]:
    """Texts in another script. Only the first script's letters change, so symbols and units stay."""
    capitals = {old.upper(): new.capitalize() for old, new in letters.items()}
    table = str.maketrans({**letters, **capitals})
    return {source: text.translate(table) for source, text in texts.items()}


def _unknown(code: str) -> KolokvijumError:
    cure = suggest(code, language_codes())
    if (old := catalogues.ROOT / "engine" / "languages" / f"{code}.toml").is_file():
        cure = f"Catalogues are now .po files. Convert yours with `kolokvijum translations convert {old}`."
    return KolokvijumError("language", f"'{code}' is not a known language", cure)


@cache
def find_language(code: str) -> Language:
    """The language with this code, such as `en` or `sr-Latn`."""
    if code not in language_codes():
        raise _unknown(code)
    every = catalogues.built_in(code)
    main, place = every[0], str(catalogues.main_folder() / f"{code}.po")
    if main.locale is None:
        raise KolokvijumError(place, "the header names no locale", 'Write "Language: de_DE\\n" in it.')
    decimal = main.habits.get(DECIMAL_MARK, {}).get(".", ".")
    if decimal not in (".", ","):
        raise KolokvijumError(place, "the decimal mark is not a point or a comma", 'Write msgstr ",".')
    texts: dict[str, str] = {}
    for entries in (*(each.retired for each in every), *(each.texts for each in every)):
        texts |= entries
    subscripts, letters = main.habits.get(SUBSCRIPT, {}), main.habits.get(LETTER, {})
    symbols: dict[str, Mapping[str, str]] = {
        context.removeprefix(SYMBOL_IN): entries
        for each in every
        for context, entries in each.habits.items()
        if context.startswith(SYMBOL_IN)
    }
    if script_of := main.habits.get(SCRIPT_OF, {}).get("language", ""):
        first = find_language(script_of)
        texts, subscripts = _respelt(first.texts, letters) | texts, {**first.subscripts, **subscripts}
        symbols = {**first.family_symbols, **symbols}
    return Language(code, main.locale, decimal, texts, subscripts, script_of, letters, family_symbols=symbols)
