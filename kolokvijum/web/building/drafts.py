"""What every page of the Build screen does with the exam file."""

from collections.abc import Callable

from flask import abort, request, session

import kolokvijum
from engine.language.text import Text
from kolokvijum.web.boundary import is_inside
from kolokvijum.web.building import fields
from kolokvijum.web.exams import current_exam
from kolokvijum.web.language import say


def draft_as_seen() -> kolokvijum.Draft:
    """The exam file, provided that it is still as it was when the form was shown."""
    file = current_exam().file
    with kolokvijum.unchanged(file, request.form.get("version", "")):
        return kolokvijum.read_draft(file)


def saved(form_of: Callable[[kolokvijum.Draft], list[fields.FormField]]) -> dict[str, object]:
    """Save a form that the page sent in place, and answer with the new version and the mistakes."""
    draft = draft_as_seen()
    form = form_of(draft)
    draft, mistakes = fields.save(draft, form, request.form)
    unsaved = [name for field in form if field.shown.keys() & mistakes.keys() for name in field.shown]
    return {"version": draft.version, "mistakes": mistakes, "unsaved": unsaved, "total": say(total(draft))}


def total(draft: kolokvijum.Draft) -> Text:
    points = (draft.value("problem", index, "points") for index in range(len(draft.problems)))
    return Text(
        "Points in all: {points}", points=sum(each for each in points if isinstance(each, int | float))
    )


def roster_of(draft: kolokvijum.Draft) -> kolokvijum.Roster | None:
    """The roster as it is read, if the exam has one inside the served folder."""
    name = draft.value("students")
    file = current_exam().folder / str(name)
    return kolokvijum.read_roster(file) if name and is_inside(file) else None


def problem_index(draft: kolokvijum.Draft, number: int) -> int:
    if not 0 < number <= len(draft.problems):
        abort(404)
    return number - 1


def is_frozen() -> bool:
    """Whether the page holds back changes that the issued sheets could not follow."""
    return current_exam().is_issued and session.get("unlocked") != current_exam().name
