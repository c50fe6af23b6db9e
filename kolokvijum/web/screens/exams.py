"""Exams: the folder's exams and how far each has got, and new ones."""

from flask import Blueprint, abort, redirect, render_template, request, url_for
from werkzeug import Response

import kolokvijum
from engine.language.text import Text
from kolokvijum.web import jobs, language
from kolokvijum.web.boundary import way_out
from kolokvijum.web.building.fields import required
from kolokvijum.web.errors import REFUSALS, explained
from kolokvijum.web.exams import root

blueprint = Blueprint("exams", __name__)


def _has_room() -> bool:
    """A folder that is itself an exam holds no others."""
    return not kolokvijum.ExamFolder(root()).file.is_file()


def _stage(exam: kolokvijum.ExamFolder, status: kolokvijum.ExamStatus) -> tuple[str, str, Text]:
    """The screen at which an exam goes on, and its state as a badge's kind and words."""
    if unread := way_out(exam.output) or status.damaged:
        return "build", "error", Text("{file} cannot be read", file=unread.name)
    if status.unconfirmed:
        return "confirm", "warning", Text("Readings to confirm: {count}", count=status.unconfirmed)
    if status.to_review:
        return "review", "warning", Text("Items to review: {count}", count=status.to_review)
    if status.graded:
        return "results", "done", Text("Students graded: {count}", count=status.graded)
    if status.sheets:
        return "collect", "", Text("Sheets issued: {count}", count=status.sheets)
    return "build", "", Text("Not printed yet")


@blueprint.get("/")
def show(mistake: str = "") -> str:
    statuses = {exam: kolokvijum.exam_status(exam) for exam in kolokvijum.find_exams(root())}
    rows = [(exam, status, *_stage(exam, status)) for exam, status in statuses.items()]
    return render_template("exams.html", rows=rows, has_room=_has_room(), mistake=mistake)


@blueprint.post("/")
def start() -> Response | tuple[str, int]:
    """Start an exam, empty or as a copy."""
    old = {exam.name: exam for exam in kolokvijum.find_exams(root())}
    if not _has_room() or request.form.get("like", "") not in ("", *old):
        abort(404)
    try:
        title = required(request.form["title"].strip())
        if like := request.form.get("like"):
            exam = kolokvijum.copy_exam(old[like], title)
        else:
            exam = kolokvijum.start_exam(root(), title, language.current().code)
    except REFUSALS as error:
        return show(explained(error)), 422
    return redirect(url_for("build.show", exam=exam.name), 303)


@blueprint.post("/demo")
def demo() -> Response:
    if not _has_room():
        abort(404)
    folder = kolokvijum.unused_folder(root(), "demo")

    def work(job: jobs.Job) -> Text:
        kolokvijum.demo(folder, progress=job.progress, warn=job.warn)
        return Text(
            "The demo is ready, in the list below. Its students are made up, and their answers simulated."
        )

    return jobs.start(Text("Running the demo"), work)
