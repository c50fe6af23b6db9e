"""Catalogues: gettext `.po` files, keyed by the English text.

Each package and each family of problems keeps its own in a folder named `translations`, and a language is
all the files that bear its code. The engine's also holds the language's habits, as entries with a context.
"""

import io
import re
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from babel import Locale, UnknownLocaleError
from babel.messages.catalog import Catalog
from babel.messages.pofile import PoFileError, read_po

from engine.errors import KolokvijumError, placed
from engine.language.maths import check
from engine.language.text import fields_in, pieces

ROOT = Path(__file__).parents[2]
PACKAGES = ("engine", "problem_bank", "generator", "grader", "kolokvijum")
FOLDER = "translations"

# The contexts of the entries that are no texts.
DECIMAL_MARK, SUBSCRIPT, SCRIPT_OF, LETTER = "decimal mark", "subscript", "script of", "letter"
SYMBOL_IN = "symbol in "  # and then the first word of a family's ids


@dataclass(frozen=True)
class Catalogue:
    """What one `.po` file says. `retired` are texts that the product no longer prints, but its copies may."""

    locale: Locale | None = None
    texts: dict[str, str] = field(default_factory=dict)
    retired: dict[str, str] = field(default_factory=dict)
    habits: dict[str, dict[str, str]] = field(default_factory=dict)
    lines: dict[str, int] = field(default_factory=dict)


def main_folder() -> Path:
    return ROOT / "engine" / FOLDER


def folders() -> list[Path]:
    """Every folder of catalogues, the engine's first."""
    patterns = (FOLDER, f"*/{FOLDER}")
    return [each for name in PACKAGES for pattern in patterns for each in sorted((ROOT / name).glob(pattern))]


def language_codes() -> list[str]:
    return sorted(file.stem for file in main_folder().glob("*.po"))


def parse_po(text: str, place: str) -> Catalog:
    """Babel's reading of a catalogue, with its complaints as refusals."""
    # The text is already decoded, whatever character set its header names.
    content = re.sub(r"charset=[\w-]+", "charset=utf-8", text, count=1).encode()
    try:
        return read_po(io.BytesIO(content), abort_invalid=True)
    except PoFileError as error:
        cure = 'Each entry is msgid "…" and then msgstr "…", with \\" for a quote and \\\\ for a backslash.'
        raise KolokvijumError(
            f"{place}, line {error.lineno + 1}", "this is no line of a .po file", cure
        ) from error
    except (ValueError, UnknownLocaleError) as error:
        cure = 'Correct the header, which holds lines such as "Language: de_DE\\n".'
        raise KolokvijumError(place, f"the header cannot be read: {error}", cure) from error


def read_catalogue(text: str, place: str) -> Catalogue:
    """An entry that is empty, or marked as needing work, is left out, so that no rule drops off a sheet."""
    messages = parse_po(text, place)
    catalogue = Catalogue(messages.locale)
    for texts, group in ((catalogue.texts, messages), (catalogue.retired, messages.obsolete.values())):
        for message in group:
            source, translation = message.id, message.string
            if isinstance(source, str) and isinstance(translation, str) and source:
                catalogue.lines[source] = message.lineno or 0
                if translation.strip() and not message.fuzzy:
                    target = catalogue.habits.setdefault(message.context, {}) if message.context else texts
                    target[source] = translation
    return catalogue


def built_in(code: str) -> list[Catalogue]:
    """A language's catalogues, the engine's first."""
    files = (folder / f"{code}.po" for folder in folders())
    return [
        read_catalogue(file.read_text(encoding="utf-8-sig"), str(file)) for file in files if file.is_file()
    ]


def fields_of(text: str) -> Counter[str]:
    """The fields of a text as they are written, with a count's forms left out."""
    return Counter(
        f"{{{name}:…|…}}" if "|" in style else f"{{{name}:{style}}}" if style else f"{{{name}}}"
        for name, style in fields_in(text)
    )


def check_translation(source: str, translation: str, place: str) -> None:
    """Refuse a translation that would lose a number from the page, or that could not be typeset."""
    wanted, found = fields_of(source), fields_of(translation)
    if lost := wanted.keys() - found.keys():
        raise KolokvijumError(place, f"the translation lacks {min(lost)}", "Keep each field of the msgid.")
    if extra := found.keys() - wanted.keys():
        cause = f"the translation has {min(extra)}, which the msgid has not"
        raise KolokvijumError(place, cause, "Keep the fields as the msgid writes them.")
    for piece in pieces(translation):
        if piece.kind == "maths":
            with placed(place):
                check(piece.content)
        if re.search(r"[\a\b\f\r\t\v]", piece.content):
            cause = "a backslash is read as a control character"
            raise KolokvijumError(place, cause, "In a .po file, write each backslash twice: $\\\\tau$.")
