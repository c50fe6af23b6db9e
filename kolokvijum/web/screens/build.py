"""Build: the header, the students, the list of problems, printing and grading, and the audit."""

from flask import redirect, render_template, request, session, url_for
from werkzeug import Response

import kolokvijum
from engine.language.text import Text
from kolokvijum.web import jobs, language, uploads
from kolokvijum.web.building import fields
from kolokvijum.web.building.drafts import draft_as_seen, is_frozen, roster_of, saved, total
from kolokvijum.web.building.exam_form import exam_fields
from kolokvijum.web.errors import REFUSALS, explained
from kolokvijum.web.exams import current_exam, screen
from kolokvijum.web.memory import memory

blueprint = screen("build")


@blueprint.context_processor
def frozen() -> dict[str, object]:
    return {"frozen": is_frozen()}


def to_build(section: str) -> Response:
    return redirect(url_for("build.show", _anchor=section), 303)


def _page(mistakes: dict[str, str]) -> str:
    draft, roster = kolokvijum.read_draft(current_exam().file), None
    try:
        roster = roster_of(draft)
    except REFUSALS as error:
        mistakes = {"roster": explained(error)} | mistakes
    return render_template(
        "build/exam.html",
        draft=draft,
        values=fields.shown(exam_fields(draft)),
        mistakes=mistakes,
        roster=roster,
        titles=dict(kolokvijum.list_problems(language.current().code)),
        total=total(draft),
        uploads=uploads,
    )


@blueprint.get("")
def show() -> str:
    return _page({})


@blueprint.post("/fields")
def save() -> dict[str, object]:
    return saved(exam_fields)


@blueprint.post("")
def take_file() -> Response | tuple[str, int]:
    """Take in a roster or a logo."""
    name = "logo" if "logo" in request.files else "roster"
    keep = kolokvijum.set_logo if name == "logo" else kolokvijum.set_roster
    kind = uploads.PICTURES if name == "logo" else uploads.TABLES
    try:
        with uploads.Upload(name, kind) as files:
            keep(draft_as_seen(), files[0])
    except REFUSALS as error:
        return _page({name: explained(error)}), 422
    return to_build("printing" if name == "logo" else "students")


@blueprint.post("/without")
def leave_out() -> Response:
    """Stop using the roster or the logo. Its file stays."""
    is_logo = request.form["file"] == "logo"
    kolokvijum.edit_exam(draft_as_seen(), {("print", "logo") if is_logo else ("students",): None})
    return to_build("printing" if is_logo else "students")


@blueprint.post("/unlock")
def unlock() -> Response:
    session["unlocked"] = current_exam().name
    return language.back()


@blueprint.post("/check")
def check() -> Response:
    exam, kept = current_exam(), memory()

    def work(job: jobs.Job) -> Text:
        version = kolokvijum.version_of(exam.file)
        checked = kolokvijum.check(exam.file, progress=job.progress, warn=job.warn)
        kept.audit = checked, version
        if checked.faults:
            return Text(
                "The check is finished. Faults to mend before you print: {count}.", count=checked.faults
            )
        return Text("The check is finished.")

    return jobs.start(Text("Checking the exam"), work, then=url_for("build.findings"))


@blueprint.get("/check")
def findings() -> str:
    checked, version = memory().audit
    is_old = version != kolokvijum.version_of(current_exam().file)
    local = dict(kolokvijum.list_problems(language.current().code))
    titles = {title: local[name] for name, title in kolokvijum.list_problems()}
    titles["Question"] = language.say(Text("Question"))
    return render_template("build/findings.html", checked=checked, is_old=is_old, titles=titles)
