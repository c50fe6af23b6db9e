"""Refusals in words for the page, and the page for those that no screen has caught."""

import os
import re

from flask import Blueprint, render_template, request
from werkzeug.exceptions import HTTPException

import kolokvijum
from engine.language.text import Text
from kolokvijum.web.exams import root
from kolokvijum.web.language import say
from kolokvijum.web.messages import translated

blueprint = Blueprint("errors", __name__)

_A_WORD = re.compile(r"(an?|its?|the|this|there|no|none|unknown) ")
_RELOAD = Text("Reload the page, and repeat your change.")
_HTTP = {
    404: Text("There is no such page or file. It may have been moved or renamed."),
    413: Text("This is too much to send at once. Send it in smaller parts."),
    500: Text(
        "Something went wrong in the program. Your files are as they were; the terminal has the details."
    ),
}


class FormError(Exception):
    """A mistake that the page itself has found, and so can put into the reader's language."""

    def __init__(self, text: Text) -> None:
        self.text = text


REFUSALS = (FormError, kolokvijum.KolokvijumError)


@blueprint.app_template_filter()
def shortened(message: object) -> str:
    """A message of the API for the page, with its paths cut down to what lies in the served folder."""
    served, sep = re.escape(f"{root()}{os.sep}"), re.escape(os.sep)
    uploads = rf"(?:(?:[^{sep}]+{sep})?\.upload-\w+{sep})?"  # an upload is known by its own name
    copies = rf"{served}[^:,]*?\.last-grading{sep}\w+{sep}"  # and so is the copy of a file that was graded
    return translated(re.sub(f"{copies}|{served}{uploads}", "", str(message)))


@blueprint.app_template_global()
def explained(error: Exception, *, place: bool = True) -> str:
    """A refusal as a sentence or two. At its own field, it needs no `place`."""
    if isinstance(error, FormError):
        return say(error.text)
    if isinstance(error, kolokvijum.ChangedMeanwhileError):
        text = Text(
            "{file} was changed meanwhile, in an editor or in another tab, so this was not saved.",
            file=shortened(error.place),
        )
        return f"{say(text)} {say(_RELOAD)}"
    if isinstance(error, kolokvijum.OwnRowError):
        text = Text(
            "{row}: this row was written by hand, and is kept as it is, so your change was not saved. "
            "To replace the row, first take it back under Review, Decisions.",
            row=shortened(f"{error.place}: ").removesuffix(": "),
        )
        return say(text)
    if isinstance(error, kolokvijum.KolokvijumError) and not place:
        message = shortened(kolokvijum.KolokvijumError("", error.cause, error.cure))
        # It may also begin with a unit or a symbol, whose case has a meaning.
        return message[:1].upper() + message[1:] if _A_WORD.match(message) else message
    if isinstance(error, (kolokvijum.KolokvijumError, OSError)):
        return shortened(error)
    otherwise = Text("The page cannot do this. Reload it, and try again.")
    return say(_HTTP.get(getattr(error, "code", 500), otherwise))


@blueprint.app_errorhandler(FormError)
@blueprint.app_errorhandler(kolokvijum.KolokvijumError)
@blueprint.app_errorhandler(OSError)
@blueprint.app_errorhandler(HTTPException)
def refused(error: Exception) -> tuple[str | dict[str, str], int]:
    status = 409 if isinstance(error, kolokvijum.ChangedMeanwhileError) else getattr(error, "code", 422)
    if request.accept_mimetypes.best == "application/json":
        return {"error": explained(error)}, status
    return render_template("error.html", message=explained(error)), status
