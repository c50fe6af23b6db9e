"""Results: the class's marks, each student's paper, and the files to hand on."""

import io
import zipfile
from typing import Literal

from flask import abort, render_template, request, send_file
from flask.typing import ResponseReturnValue
from werkzeug import Response

import kolokvijum
from engine.language.text import Text
from kolokvijum.web import jobs
from kolokvijum.web.errors import FormError
from kolokvijum.web.exams import current_exam, screen
from kolokvijum.web.files import is_served
from kolokvijum.web.language import current
from kolokvijum.web.marks import last_marking, with_marks

blueprint = screen("results")

# Each export, with its name and what it writes into the folder `export`.
_EXPORTS: dict[kolokvijum.ExportFormat, tuple[Text, str]] = {
    "moodle-grades": (Text("Moodle gradebook"), "moodle-grades.csv"),
    "canvas-grades": (Text("Canvas gradebook"), "canvas-grades.csv"),
    "resit": (Text("Roster for the resit"), "resit.csv"),
}


@blueprint.get("")
@with_marks
def show(marking: kolokvijum.Marking) -> str:
    exam, written = current_exam(), kolokvijum.written_results(marking)
    exports = {}
    for name, (words, file) in _EXPORTS.items():
        path, scores = exam.output / "export" / file, exam.results / "scores.csv"
        is_made = path.is_file() and written.exist and path.stat().st_mtime_ns >= scores.stat().st_mtime_ns
        exports[name] = (words, path if is_made and (written.are_current or written.lost) else None)
    students = kolokvijum.standings(marking, current().code)
    return render_template(
        "marking/results.html", marking=marking, students=students, written=written, exports=exports
    )


@blueprint.post("")
def grade() -> Response:
    exam, names = current_exam(), "names" in request.form

    def work(job: jobs.Job) -> Text:
        graded = kolokvijum.grade(exam.output, names=names, progress=job.progress, warn=job.warn)
        if graded.changed:
            return Text(
                "The results are ready. Students whose marks changed: {count}.", count=len(graded.changed)
            )
        return Text("The results are ready.")

    return jobs.start(Text("Making the results"), work)


@blueprint.post("/export")
def export() -> Response:
    exam = current_exam()
    to = next((name for name in _EXPORTS if name == request.form["to"]), None) or abort(400)

    def work(job: jobs.Job) -> Text:
        marking = kolokvijum.mark(exam.output, progress=job.progress, warn=lambda message: None)
        written = kolokvijum.written_results(marking)
        if not (written.are_current or written.lost):
            raise FormError(Text("The marks have changed since the results were made. Make them again."))
        done = kolokvijum.export(exam.output, to, progress=job.progress, warn=job.warn)
        return Text("{file} is ready. Students in it: {count}.", file=done.file.name, count=done.count)

    return jobs.start(_EXPORTS[to][0], work)


@blueprint.get("/feedback.zip")
def feedback() -> Response:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", strict_timestamps=False) as archive:
        for file in filter(is_served, sorted(current_exam().results.glob("feedback/*.pdf"))):
            archive.write(file, file.name)
    content.seek(0)
    return send_file(content, "application/zip", as_attachment=True, download_name="feedback.zip")


@blueprint.get("/paper")
@with_marks
def paper(marking: kolokvijum.Marking) -> ResponseReturnValue:
    students = kolokvijum.standings(marking, current().code)
    try:
        found = kolokvijum.paper(marking, request.args.get("student", ""), current().code)
    except kolokvijum.KolokvijumError as error:
        if error.place != "student":
            raise
        abort(404)
    at, written = students.index(found.standing), kolokvijum.written_results(marking)
    return render_template(
        "marking/paper.html",
        paper=found,
        before=students[at - 1] if at else None,
        after=next(iter(students[at + 1 :]), None),
        feedback=written.feedback.get(found.standing.student) if written.are_current else None,
    )


@blueprint.get("/<any(sheet, key):what>.pdf")
def document(what: Literal["sheet", "key"]) -> Response:
    pdf = kolokvijum.student_pdf(last_marking(), request.args["student"], what)
    # The browser's own viewer needs more than the page's policy allows.
    policy = (
        "default-src 'none'; frame-ancestors 'none'; style-src 'unsafe-inline'; "
        "img-src 'self'; object-src 'self'"
    )
    return Response(pdf, mimetype="application/pdf", headers={"Content-Security-Policy": policy})
