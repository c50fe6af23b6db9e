"""Review: doubts, the parts that are marked by hand, dropped parts, and taking decisions back."""

import re
from dataclasses import asdict, fields
from typing import cast

from flask import render_template, request
from werkzeug import Response

import kolokvijum
from engine.language.text import Text
from kolokvijum.web.counting import ATTEMPTS, counting_fields
from kolokvijum.web.errors import FormError
from kolokvijum.web.exams import current_exam, screen
from kolokvijum.web.language import back, current, notify
from kolokvijum.web.marks import CHANGED_MEANWHILE, last_marking, saves, with_marks
from kolokvijum.web.memory import memory

blueprint = screen("review")

_AT_ONCE = 20
_SUBSCRIPT = re.compile(r"(?:(?<=\b[^\W\d_])|(?<=\bΔ[^\W\d_]))_([^\W_]+(?:,[^\W_]+)?)\b")
_SAVED = Text("Saved.")


@blueprint.app_template_filter()
def split_at_subscripts(words: str) -> list[str]:
    """The text and its subscripts in turn, so that a symbol such as F_p can be set as on the sheet."""
    return _SUBSCRIPT.split(words)


@blueprint.app_template_global()
def marks_rest_on() -> dict[str, object]:
    """What a person who looks at marks must know of how they came about."""
    exam, fields = current_exam(), counting_fields()
    return {
        "deadline": fields["deadline"],
        "attempts": fields["attempts"] and ATTEMPTS[fields["attempts"]],
        "files": [file.name for file in kolokvijum.last_grading(exam.output).answers],
        "exam_changed": kolokvijum.changed_since_issue(exam),
    }


@blueprint.get("")
@with_marks
def show(marking: kolokvijum.Marking) -> str:
    start = max(request.args.get("start", 0, int), 0)
    doubts = kolokvijum.doubts(marking, current().code, start=start, count=_AT_ONCE)
    if start >= doubts.count > 0:
        start, doubts = 0, kolokvijum.doubts(marking, current().code, count=_AT_ONCE)
    return render_template(
        "marking/doubts.html",
        marking=marking,
        doubts=doubts,
        start=start,
        at_once=_AT_ONCE,
        attempts=kolokvijum.counting(marking.folder).attempts or "",
        students=kolokvijum.standings(marking, current().code),
        written=kolokvijum.written_results(marking),
    )


@blueprint.get("/by-hand")
@with_marks
def by_hand(marking: kolokvijum.Marking) -> str:
    parts = {each.part: each for each in kolokvijum.exam_parts(marking, current().code) if each.by_hand}
    label = request.args.get("part", next(iter(parts), ""))
    every = [each for each in kolokvijum.answers_to(marking, label, current().code) if each.by_hand]
    answers = [each for each in every if each.verdict or "absent" in request.args]
    return render_template(
        "marking/by-hand.html", parts=parts, label=label, answers=answers, absent=len(every) - len(answers)
    )


@blueprint.get("/model-answer")
def model_answer() -> Response:
    picture = kolokvijum.model_answer(last_marking(), request.args["student"], request.args["part"])
    return Response(picture, mimetype="image/png")


@blueprint.get("/parts")
@with_marks
def parts(marking: kolokvijum.Marking) -> str:
    return render_template("marking/parts.html", parts=kolokvijum.exam_parts(marking, current().code))


@blueprint.get("/papers")
@with_marks
def papers(marking: kolokvijum.Marking) -> str:
    return render_template("marking/papers.html", students=kolokvijum.standings(marking, current().code))


@blueprint.get("/decisions")
def decisions() -> str:
    """It needs no marks, so a decision that stops the marking can still be taken back."""
    folder = current_exam().output
    return render_template(
        "marking/decisions.html",
        overrides=[asdict(row) for row in reversed(kolokvijum.read_overrides(folder))],
        decided=kolokvijum.row_decisions(folder),
    )


@blueprint.post("/part")
@saves
def settle_part() -> tuple[str, Text]:
    form, language = request.form, current()
    paper = kolokvijum.settle_part(
        last_marking(),
        form["student"],
        form["part"],
        points=form.get("points", ""),
        answer=form.get("answer", ""),
        comment=form.get("comment", ""),
        version=form["version"],
        language=language.code,
    )
    part = next(each for each in paper.parts if each.part == form["part"])
    if part.verdict == "review" and not part.by_hand:
        return part.ruling.version, Text("Saved, but still in doubt. {reason}", reason=part.remarks)
    if part.verdict in ("", "review"):
        return part.ruling.version, _SAVED
    points = f"{language.points(part.points)} / {language.points(part.worth)}"
    said = points if part.verdict == "override" else f"{part.verdict_text}, {points}"
    return part.ruling.version, Text("Saved: {mark}", mark=said)


@blueprint.post("/paper")
@saves
def settle_paper() -> tuple[str, Text]:
    form = request.form
    version = kolokvijum.settle_paper(
        last_marking(), form["student"], sheet=form["sheet"], comment=form["comment"], version=form["version"]
    )
    return version, _SAVED


@blueprint.post("/page")
@saves
def move_page() -> tuple[str, Text]:
    """The form's version is the student whose page it was when the form was shown."""
    folder, page, student = current_exam().output, request.form["page"], request.form["student"].strip()
    if page not in kolokvijum.pages_of(folder, request.form["version"]):
        raise FormError(CHANGED_MEANWHILE)
    try:
        memory().steps.append((kolokvijum.confirm_student(folder, {page: student}), "confirm.show"))
    except kolokvijum.KolokvijumError as error:
        if error.place != page:
            raise
        raise kolokvijum.KolokvijumError("roster", error.cause, error.cure) from error
    return student, _SAVED


@blueprint.post("/everyone")
@saves
def settle_for_everyone() -> tuple[str, Text]:
    form = request.form
    version = kolokvijum.settle_for_everyone(
        last_marking(),
        form["part"],
        form["points"],
        problem=form["problem"],
        comment=form["comment"],
        version=form["version"],
    )
    return version, _SAVED


@blueprint.post("/row")
@saves
def settle_row() -> tuple[str, Text]:
    form, marking = request.form, last_marking()
    if "leave-out" in form:
        version = kolokvijum.leave_row_out(marking, form["key"], version=form["version"])
        return version, Text("Saved: left out.")
    answers = {
        name.removeprefix("answer-"): text for name, text in form.items() if name.startswith("answer-")
    }
    version = kolokvijum.settle_row(
        marking, form["key"], form["student"], form["sheet"], answers, version=form["version"]
    )
    return version, _SAVED


@blueprint.post("/attempts")
def settle_attempts() -> Response:
    rule = cast(kolokvijum.Attempts, request.form["attempts"])
    kolokvijum.settle_attempts(current_exam().output, rule or None)
    notify(_SAVED)
    return back()


@blueprint.post("/take-back")
def take_back() -> Response:
    folder, form = current_exam().output, request.form
    if "key" in form:
        kolokvijum.reopen_rows(folder, [form["key"]])
    else:
        row = kolokvijum.Override(
            *(form[each.name].replace("\r\n", "\n") for each in fields(kolokvijum.Override))
        )
        if row not in kolokvijum.read_overrides(folder):
            raise FormError(CHANGED_MEANWHILE)
        if kept := kolokvijum.take_back(folder, row):
            notify(Text("The row was taken back. All that it held is kept in {file}.", file=kept.name))
            return back()
    notify(Text("The decision was taken back."))
    return back()
