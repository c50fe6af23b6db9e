"""Writing `.po` files: the product's own, a copy for an instructor to reword, and a converted TOML file."""

import io
import re
import tomllib
from collections.abc import Mapping
from importlib.metadata import version
from pathlib import Path

from babel import Locale, UnknownLocaleError
from babel.messages.catalog import Catalog, Message
from babel.messages.pofile import write_po

from engine.errors import KolokvijumError
from engine.files.text import read_text
from engine.language import catalogues
from engine.language.catalogues import (
    DECIMAL_MARK,
    FOLDER,
    LETTER,
    SCRIPT_OF,
    SUBSCRIPT,
    language_codes,
    parse_po,
)
from engine.language.languages import find_language
from kolokvijum.translating.extraction import product_texts

_SOURCE_LANGUAGE = "en"
# Babel fills these with the time of day, its own version or a made-up person.
_NEEDLESS_HEADER = re.compile(
    rb'^"(Report-Msgid-Bugs-To|POT-Creation-Date|PO-Revision-Date|Language-Team|Generated-By|'
    rb"Last-Translator(?=: FULL NAME)):.*\n",
    re.MULTILINE,
)


def _empty(locale: Locale, comment: str) -> Catalog:
    return Catalog(
        locale, header_comment=comment, project="kolokvijum", version=version("kolokvijum"), fuzzy=False
    )


def _write(file: Path, catalog: Catalog) -> None:
    for message in (*catalog, *catalog.obsolete.values()):
        # Babel flags our fields as Python's, and a translator's tool would then refuse right plurals.
        message.flags &= {"fuzzy"}
    content = io.BytesIO()
    write_po(content, catalog, width=0, include_lineno=False)
    file.parent.mkdir(exist_ok=True)
    file.write_bytes(_NEEDLESS_HEADER.sub(b"", content.getvalue()).rstrip() + b"\n")


def _write_new(file: Path, catalog: Catalog) -> None:
    if file.exists():
        raise KolokvijumError(str(file), "this file already exists", "Move it away, or name another.")
    _write(file, catalog)


def _nearest_folder(source: Path) -> Path:
    """The catalogues of the family or package that a file belongs to."""
    package, *inner = source.relative_to(catalogues.ROOT).parts[:-1]
    if package == "templates":  # the local page and the class report have texts there
        package = "kolokvijum" if inner[0] == "web" else "grader"
    own = catalogues.ROOT.joinpath(package, *inner[:1], FOLDER)
    return own if package == "problem_bank" or own.is_dir() else catalogues.ROOT / package / FOLDER


def _stored(code: str) -> dict[Path, Catalog]:
    files = (folder / f"{code}.po" for folder in catalogues.folders())
    return {file.parent: parse_po(read_text(file), str(file)) for file in files if file.is_file()}


def _update(code: str, texts: Mapping[str, Path]) -> int:
    stored, locale = _stored(code), find_language(code).locale
    comment = stored[catalogues.main_folder()].header_comment
    fresh = {folder: _empty(locale, catalog.header_comment) for folder, catalog in stored.items()}
    known: dict[object, tuple[Path, Message]] = {}
    for folder, catalog in stored.items():
        fresh[folder].last_translator = catalog.last_translator
        for message in (*catalog.obsolete.values(), *catalog):
            if message.context:
                fresh[folder][message.id] = message
            elif message.id and message.string:
                known[message.id] = (folder, message)
    untranslated = 0
    for text, source in texts.items():
        message = known.pop(text)[1] if text in known else Message(text)
        message.locations = [(source.relative_to(catalogues.ROOT).as_posix(), 0)]
        untranslated += not message.string or message.fuzzy
        fresh.setdefault(_nearest_folder(source), _empty(locale, comment))[text] = message
    for folder, message in known.values():
        fresh[folder].obsolete[str(message.id)] = message
    for folder, catalog in fresh.items():
        _write(folder / f"{code}.po", catalog)
    return untranslated


def update_catalogues() -> dict[str, int]:
    """Bring the product's catalogues in line with its source, and count each language's empty entries.

    A text that is no longer printed keeps its translation as a retired entry, because instructors' copies of
    the bank's problems may still print it.
    """
    texts = product_texts()
    codes = (
        code for code in language_codes() if code != _SOURCE_LANGUAGE and not find_language(code).script_of
    )
    counts = {code: _update(code, texts) for code in codes}
    find_language.cache_clear()
    return counts


def copy_catalogue(code: str, file: str | Path) -> None:
    """Write every text of a language into one new file, for an exam to name."""
    language = find_language(code)
    catalog = _empty(
        language.locale, "# Change a msgstr, and name this file in exam.toml under `translations`."
    )
    for text, source in product_texts().items():
        catalog.add(
            text, language.texts.get(text, text), [(source.relative_to(catalogues.ROOT).as_posix(), 0)]
        )
    _write_new(Path(file), catalog)


def convert_catalogue(old: str | Path) -> Path:
    """Write a TOML catalogue as a `.po` file beside it, and return that."""
    old = Path(old)
    try:
        content = tomllib.loads(read_text(old))
        catalog = _empty(Locale.parse(content["locale"]), f"# Converted from {old.name}.")
        catalog.add(".", content["decimal"], context=DECIMAL_MARK)
        if "script_of" in content:
            catalog.add("language", content["script_of"], context=SCRIPT_OF)
        for table, context in (("subscripts", SUBSCRIPT), ("letters", LETTER), ("texts", None)):
            for source, text in content.get(table, {}).items():
                catalog.add(source, str(text), context=context)
    except (ValueError, TypeError, KeyError, AttributeError, UnknownLocaleError) as error:
        cure = 'It needs locale = "de_DE", decimal = "," and a table [texts].'
        raise KolokvijumError(str(old), f"this is no catalogue in TOML ({error})", cure) from error
    _write_new(old.with_suffix(".po"), catalog)
    return old.with_suffix(".po")
