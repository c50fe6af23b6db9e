"""The page's own language, which is the reader's and need not be the exam's."""

from urllib.parse import urlsplit

from flask import Blueprint, flash, redirect, request
from werkzeug import Response

from engine.language.catalogues import language_codes
from engine.language.languages import Language, find_language
from engine.language.text import Text

blueprint = Blueprint("language", __name__)

_COOKIE = "kolokvijum-language"
_YEAR = 365 * 24 * 3600
_CODES = language_codes()
_NAMES = {"en": "English", "sr-Latn": "Srpski", "sr-Cyrl": "Српски", "cnr": "Crnogorski"}
# What browsers ask for, beside our own codes.
_ASKED = {"sr": "sr-Cyrl", "sr-rs": "sr-Cyrl", "sr-me": "cnr", "sr-latn-me": "cnr", "sr-latn-rs": "sr-Latn"}


@blueprint.app_template_global("language")
def current() -> Language:
    """The language that was chosen on the page, or else the first that the browser asks for."""
    known = _ASKED | {code.lower(): code for code in _CODES}
    asked = (tag for whole in request.accept_languages.values() for tag in (whole, whole.split("-")[0]))
    tags = (tag.lower() for tag in (request.cookies.get(_COOKIE, ""), *asked))
    return find_language(next((known[tag] for tag in tags if tag in known), "en"))


@blueprint.app_template_global()
def languages() -> dict[str, str]:
    """Each language's own name for itself, by its code."""
    return _NAMES | {
        code: str(find_language(code).locale.display_name) for code in _CODES if code not in _NAMES
    }


@blueprint.app_template_global()
def say(text: Text | str) -> str:
    """Translate a `Text`. A plain string is somebody's own words, and stays as it is."""
    return current().plain(text) if isinstance(text, Text) else text


@blueprint.app_template_global("_")
def translate(source: str, /, **fields: object) -> str:
    return say(Text(source, **fields))


def notify(text: Text | str, kind: str = "done") -> None:
    """Show a line at the top of the next page. `kind` is "done", "warning" or "error"."""
    flash(say(text)[:400], kind)  # it travels in a cookie


@blueprint.app_template_global()
def sender() -> str:
    """The address of the page that sent this form, which cannot lead to another site."""
    parts = urlsplit(request.referrer or "/")
    return "/" + parts.path.lstrip("/\\") + (f"?{parts.query}" if parts.query else "")


def back() -> Response:
    """Return to the page that sent this form."""
    return redirect(sender(), 303)


@blueprint.post("/language")
def choose() -> Response:
    response = back()
    if request.form["language"] in _CODES:
        response.set_cookie(_COOKIE, request.form["language"], max_age=_YEAR, samesite="Strict")
    return response
