"""Confirm: handwriting beside its reading, a screenful at a time and without the key."""

import re
from dataclasses import dataclass, replace

from flask import abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug import Response

import kolokvijum
from engine.language.text import Text
from kolokvijum.web.errors import FormError, explained
from kolokvijum.web.exams import current_exam, screen
from kolokvijum.web.jobs import is_busy
from kolokvijum.web.language import current, notify, say
from kolokvijum.web.marks import CHANGED_MEANWHILE, mistake
from kolokvijum.web.memory import memory

blueprint = screen("confirm")

READINGS_AT_ONCE, PAGES_AT_ONCE = 24, 12
_PLAIN_NUMBER = re.compile(r"[-−+]?[0-9]*[.,]?[0-9]+[.,]?")
_YES_NO = {"yes": Text("yes"), "no": Text("no")}


@dataclass(frozen=True)
class _Tile:
    """One field of the screen, with all that it takes to show it again after a mistake."""

    page: str
    part: str
    caption: str
    text: str
    exponent: int = 0
    takes_letters: bool = False
    error: str = ""

    @property
    def answer(self) -> str:
        """A person types what stands in the cells, and the printed power of ten goes with that."""
        is_plain = _PLAIN_NUMBER.fullmatch(text := self.text.strip())
        return f"{text.rstrip('.,')}e{self.exponent}" if self.exponent and is_plain else text


@blueprint.app_template_global()
def last_step() -> str:
    return next((step.token for step, _ in reversed(memory().steps)), "")


def _tile(reading: kolokvijum.WaitingReading) -> _Tile:
    text = reading.text
    if text and set(reading.choices) == set(_YES_NO):
        text = ", ".join(say(_YES_NO.get(word, word)) for word in text.split(", "))
    elif not reading.choices:
        text = text.removesuffix(f"e{reading.exponent}").replace(".", current().decimal)
    caption = f"{reading.student} · {reading.part} · {reading.caption}"
    return _Tile(
        reading.page, reading.part, caption, text, reading.exponent, bool(reading.choices) or not text
    )


def _sent_tiles() -> list[_Tile]:
    columns = map(request.form.getlist, ("page", "part", "caption", "text", "exponent", "letters"))
    try:
        return [
            _Tile(page, part, caption, text, int(power), bool(letters))
            for page, part, caption, text, power, letters in zip(*columns, strict=True)
        ]
    except ValueError:
        abort(400)


def _screenful(tiles: list[_Tile], left: int, *, of_students: bool = False) -> str:
    students = kolokvijum.issued_exam(current_exam().output).students if of_students else ()
    return render_template(
        "marking/confirm.html",
        tiles=tiles,
        left=left,
        doubts={key: " ".join(each.doubts) for key, each in memory().readings.items()},
        of_students=of_students,
        students=students,
    )


@blueprint.get("")
def show() -> ResponseReturnValue:
    exam, kept = current_exam(), memory()
    if is_busy() or not exam.is_issued:
        return render_template("marking/unmarked.html", error="")
    waiting = kolokvijum.waiting_readings(exam.output, READINGS_AT_ONCE)
    kept.readings = {(each.page, each.part): each for each in waiting.readings}
    if waiting.readings:
        return _screenful(list(map(_tile, waiting.readings)), waiting.left)
    pages = kolokvijum.waiting_pages(exam.output)
    kept.unnamed = [page for page in pages if page.why == "unnamed"]
    if kept.unnamed:
        return students()
    has_scans = (exam.output / "scans").is_dir()
    return render_template("marking/confirmed.html", pages=len(pages), has_scans=has_scans)


@blueprint.get("/students")
def students() -> ResponseReturnValue:
    """Finding the pages takes longer in a larger class, so it is done once for all their screenfuls."""
    kept = memory()
    if kept.unnamed is None and not is_busy():
        pages = kolokvijum.waiting_pages(current_exam().output)
        kept.unnamed = [page for page in pages if page.why == "unnamed"]
    if not kept.unnamed:
        return redirect(url_for("confirm.show"))
    tiles = [
        _Tile(page.page, "index", page.source, page.student, takes_letters=not page.student[:1].isdigit())
        for page in kept.unnamed[:PAGES_AT_ONCE]
    ]
    return _screenful(tiles, len(kept.unnamed), of_students=True)


def _refused(
    tiles: list[_Tile], error: kolokvijum.KolokvijumError, *, of_students: bool
) -> ResponseReturnValue:
    places = {tile.page if of_students else f"{tile.page} {tile.part}": tile for tile in tiles}
    if isinstance(error, kolokvijum.ChangedMeanwhileError):
        text = Text(
            "Some of these were confirmed differently in another tab, so none was saved. Reload the page."
        )
        at, words, status = tiles[0], say(text), 409
    elif error.place in places:
        at, status = places[error.place], 422
        text = Text(
            "This does not fit {field}. Type one answer, - for none, or ? to settle it in Review.",
            field=at.caption,
        )
        words = mistake(error, {error.place: "roster"})[1] if of_students else say(text)
    else:
        at, words, status = tiles[0], explained(error), 422
    tiles = [replace(tile, error=words) if tile is at else tile for tile in tiles]
    return _screenful(tiles, request.form.get("left", 0, int), of_students=of_students), status


@blueprint.post("")
def accept() -> ResponseReturnValue:
    tiles = _sent_tiles() or abort(400)
    answers = {(tile.page, tile.part): tile.answer for tile in tiles}
    try:
        step = kolokvijum.confirm_readings(current_exam().output, answers, overwrite=False)
    except kolokvijum.KolokvijumError as error:
        return _refused(tiles, error, of_students=False)
    memory().steps.append((step, "confirm.show"))
    return redirect(url_for("confirm.show"), 303)


@blueprint.post("/students")
def accept_students() -> ResponseReturnValue:
    """A page whose field is left empty goes on waiting."""
    tiles, kept = _sent_tiles() or abort(400), memory()
    try:
        if owners := {tile.page: tile.answer for tile in tiles if tile.answer}:
            step = kolokvijum.confirm_student(current_exam().output, owners, overwrite=False)
            kept.steps.append((step, "confirm.students"))
    except kolokvijum.KolokvijumError as error:
        return _refused(tiles, error, of_students=True)
    seen = {tile.page for tile in tiles}
    kept.unnamed = kept.unnamed and [page for page in kept.unnamed if page.page not in seen]
    return redirect(url_for("confirm.students"), 303)


@blueprint.post("/undo")
def undo() -> Response:
    kept = memory()
    if not kept.steps or request.form["step"] != last_step():
        raise FormError(CHANGED_MEANWHILE)
    step, view = kept.steps.pop()
    kolokvijum.undo(current_exam().output, step)
    kept.unnamed = None
    notify(Text("The last step was undone."))
    return redirect(url_for(view), 303)


@blueprint.get("/pages/<page>.jpg")
def picture(page: str) -> Response:
    part = request.args.get("part")
    reading = memory().readings.get((page, part or ""))
    jpeg = reading.picture if reading else kolokvijum.page_picture(current_exam().output, page, part)
    return Response(jpeg, mimetype="image/jpeg")


@blueprint.get("/pages/<page>")
def whole_page(page: str) -> str:
    return render_template("marking/whole-page.html", page=page)
