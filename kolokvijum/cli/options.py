"""Options and arguments that several commands take."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

import kolokvijum

if TYPE_CHECKING:
    from click.shell_completion import CompletionItem

PATH = click.Path(path_type=Path)
PDF_CHOICE = click.Choice(["auto", "latex", "typst", "none"])
folder_argument = click.argument("folder", metavar="DIR", type=PATH)
pdf_option = click.option(
    "--pdf",
    type=PDF_CHOICE,
    default="auto",
    show_default=True,
    help="What makes the PDFs. auto takes pdflatex if a usable one is installed, and otherwise Typst.",
)


def assignments(context: click.Context, option: click.Parameter, values: tuple[str, ...]) -> dict[str, str]:
    found: dict[str, str] = {}
    for assignment in values:
        name, equals, value = assignment.partition("=")
        if not equals or not name.strip():
            raise click.BadParameter(f"'{assignment}' is not of the form {option.metavar}.")
        found[name.strip()] = value.strip()
    return found


def complete_problem(context: click.Context, argument: click.Parameter, typed: str) -> list["CompletionItem"]:
    """The bank's ids, or files if none fits."""
    from click.shell_completion import CompletionItem

    ids = [CompletionItem(each.id) for each in kolokvijum.list_problems() if each.id.startswith(typed)]
    return ids or [CompletionItem(typed, type="file")]
