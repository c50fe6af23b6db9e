"""The marks that Review and Results show, and the answers to forms that save in place."""

from collections.abc import Callable
from functools import wraps

from flask import render_template, request
from flask.typing import ResponseReturnValue

import kolokvijum
from engine.language.text import Text
from kolokvijum.web import jobs
from kolokvijum.web.errors import REFUSALS, explained
from kolokvijum.web.exams import current_exam
from kolokvijum.web.language import back, notify, say
from kolokvijum.web.memory import memory

CHANGED_MEANWHILE = Text("This was changed meanwhile, in an editor or in another tab. Look at it again.")
_TITLE = Text("Marking the answers")
# By the place that a refusal names: the field at fault, and what the page says there.
_MISTAKES = {
    "points": ("points", Text("Give a number from 0 up to what this part is worth.")),
    "points and answer": ("points", Text("Give either the points or the answer, not both.")),
    "answer": ("answer", Text("This cannot be read. Type one answer, or - for none.")),
    "student": (
        "student",
        Text("The roster has no such student. For someone outside it, give the sheet too."),
    ),
    "roster": ("student", Text("The roster has no such student.")),
    "sheet": ("sheet", Text("Give the code that is printed on the sheet, or its group's letter.")),
    "number": ("number", Text("The sheet has no answer page with this number.")),
}


def last_marking(*, current: bool = False) -> kolokvijum.Marking:
    """The marking that the page was made from, which is enough for a decision, or else a `current` one."""
    kept = memory()
    if not kept.marking or (current and not kept.marking.is_current()):
        kept.marking = kolokvijum.mark(current_exam().output, warn=lambda message: None)
    return kept.marking


def _current_marking() -> kolokvijum.Marking | None:
    """The marks as the files now stand, or None while a large class is marked in the background."""
    exam, kept = current_exam(), memory()

    def work(job: jobs.Job) -> None:
        kept.marking = kolokvijum.mark(exam.output, progress=job.progress, warn=lambda message: None)

    is_current = kept.marking and kept.marking.is_current()
    return kept.marking if is_current or jobs.done_at_once(_TITLE, work) else None


def with_marks(
    view: Callable[[kolokvijum.Marking], ResponseReturnValue],
) -> Callable[[], ResponseReturnValue]:
    """Give a view the current marks, or else show why there are none."""

    @wraps(view)
    def marked() -> ResponseReturnValue:
        try:
            marking = _current_marking() if current_exam().is_issued else None
        except kolokvijum.KolokvijumError as error:
            return render_template("marking/unmarked.html", error=explained(error))
        return view(marking) if marking else render_template("marking/unmarked.html", error="")

    return marked


def mistake(error: Exception, aliases: dict[str, str] | None = None) -> tuple[str, str]:
    """The field that a refusal concerns, if any, and the words for it. `aliases` rename its places."""
    place = getattr(error, "place", "")
    field, text = _MISTAKES.get({"variant": "sheet", **(aliases or {})}.get(place, place), ("", None))
    return field, say(text) if text else explained(error)


def saves(view: Callable[[], tuple[str, Text]]) -> Callable[[], ResponseReturnValue]:
    """Answer a form that saves in place. The view returns the new version, and what to say."""

    @wraps(view)
    def answer() -> ResponseReturnValue:
        in_place = request.accept_mimetypes.best == "application/json"
        try:
            version, message = view()
        except REFUSALS as error:
            if not in_place or isinstance(error, kolokvijum.ChangedMeanwhileError):
                raise
            field, words = mistake(error)
            return {"field": field, "error": words}, 422
        if in_place:
            return {"version": version, "message": say(message)}
        notify(message)
        return back()

    return answer
