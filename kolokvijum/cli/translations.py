"""`translations`: the catalogues, for an instructor who rewords a text and for a translator."""

from pathlib import Path

import click

import kolokvijum


@click.group()
def translations() -> None:
    """Change a wording, or translate: work with the .po catalogues.

    Example: kolokvijum translations copy sr-Latn midterm/wording.po
    """


@translations.command()
@click.argument("code", metavar="LANGUAGE")
@click.argument("file", metavar="FILE.po", type=click.Path(dir_okay=False, path_type=Path))
def copy(code: str, file: Path) -> None:
    """Write every text of a language into a file that an exam can name.

    Example: kolokvijum translations copy sr-Latn midterm/wording.po
    """
    kolokvijum.copy_catalogue(code, file)
    click.echo(f'Wrote {file}. Edit it, and write translations = "{file.name}" in the exam file beside it.')


@translations.command()
def update() -> None:
    """Extract the texts from the source into the product's own catalogues. For work in a clone.

    Example: kolokvijum translations update
    """
    for code, untranslated in kolokvijum.update_catalogues().items():
        click.echo(f"{code}: {untranslated} to translate")


@translations.command()
@click.argument("old", metavar="FILE.toml", type=click.Path(dir_okay=False, path_type=Path))
def convert(old: Path) -> None:
    """Convert a TOML catalogue into a .po file beside it.

    Example: kolokvijum translations convert engine/languages/de.toml
    """
    file = kolokvijum.convert_catalogue(old)
    click.echo(
        f"Wrote {file}. For a language of your own, move it to engine/translations/ in the "
        "clone, and install again. For a wording of your own, name it in the exam file under `translations`."
    )
