"""An exam's own catalogue, which changes a wording without a reinstall."""

from collections.abc import Iterable
from pathlib import Path

from engine.errors import KolokvijumError, Warn, listed
from engine.files.text import read_text
from engine.language.catalogues import check_translation, language_codes, read_catalogue
from engine.language.languages import Language, find_language
from engine.problems.checks import texts
from engine.problems.problem import Problem


def reworded(language: Language, file: Path) -> Language:
    """The language with the texts of an instructor's `.po` file."""
    catalogue = read_catalogue(read_text(file), str(file))
    if not catalogue.lines:
        cure = f"Start from the file that `kolokvijum translations copy {language.code} FILE.po` writes."
        raise KolokvijumError(str(file), "it holds no entry of a .po file", cure)
    if catalogue.locale and catalogue.locale.language != language.locale.language:
        cause = f"it is in the language '{catalogue.locale}', and the exam in '{language.code}'"
        raise KolokvijumError(str(file), cause, "Change the exam's language, or the file's Language line.")
    for source, text in catalogue.texts.items():
        check_translation(source, text, f"{file}, line {catalogue.lines[source]}")
    return language.reworded(catalogue.texts)


def warn_of_unused(language: Language, problems: Iterable[Problem], file: Path, warn: Warn) -> None:
    """Warn of a msgid that the product never prints, since a typing error in it would go unnoticed."""
    known = {source for code in language_codes() for source in find_language(code).texts}
    known.update(text for problem in problems if problem.file.is_file() for text, _ in texts(problem.file))
    if unused := [repr(source) for source in language.wording if source not in known]:
        warn(f"{file}: nothing prints {listed(unused, 3)}. A msgid must be the English text, to the letter.")
