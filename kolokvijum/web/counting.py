"""The form that says which answers count: the deadline, and the rule for attempts."""

import datetime
from typing import cast

from flask import request

import kolokvijum
from engine.language.text import Text
from kolokvijum.web.errors import FormError
from kolokvijum.web.exams import current_exam
from kolokvijum.web.marks import CHANGED_MEANWHILE

ATTEMPTS = {
    "": Text("Ask me in Review"),
    "last": Text("Count the last"),
    "best": Text("Count the best"),
    "merge": Text("Merge them"),
}


def _written(deadline: datetime.datetime | None) -> str:
    if deadline is None:
        return ""
    if deadline.time() == datetime.time.max:
        return deadline.date().isoformat()
    return deadline.isoformat(" ", "seconds" if deadline.second else "minutes")


def _deadline(text: str) -> datetime.datetime:
    """A bare date means its end, as on the command line."""
    try:
        moment = datetime.datetime.fromisoformat(text)
    except ValueError:
        raise FormError(Text("Write it like 2027-01-15 10:30, or the date alone.")) from None
    return moment if len(text) > len("2027-01-15") else datetime.datetime.combine(moment, datetime.time.max)


def counting_fields() -> dict[str, str]:
    """The form's fields as they now stand."""
    now = kolokvijum.counting(current_exam().output)
    values = {"deadline": _written(now.deadline), "attempts": now.attempts or ""}
    return values | {"version": " ".join(values.values())}


def save_counting() -> None:
    """Keep the fields that were changed."""
    folder, form, old = current_exam().output, request.form, counting_fields()
    if form["version"] != old["version"]:
        raise FormError(CHANGED_MEANWHILE)
    if (typed := form["deadline"].strip()) != old["deadline"]:
        kolokvijum.settle_deadline(folder, _deadline(typed) if typed else None)
    if form["attempts"] != old["attempts"]:
        kolokvijum.settle_attempts(folder, cast(kolokvijum.Attempts, form["attempts"]) or None)
