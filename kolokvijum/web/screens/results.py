"""Results: the class's marks, each student's paper, and the files to hand on."""

from typing import Literal, NamedTuple

from flask import abort, render_template, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug import Response

import kolokvijum
from engine.language.text import Text
from kolokvijum.web import jobs
from kolokvijum.web.errors import FormError
from kolokvijum.web.exams import current_exam, screen
from kolokvijum.web.files import VIEWER_POLICY, file_url, is_current, send_zip
from kolokvijum.web.language import current
from kolokvijum.web.marks import last_marking, with_marks

blueprint = screen("results")


class _Export(NamedTuple):
    """`file` is what it writes into the folder `export`, and is stale if one of its `sources` is newer."""

    title: Text
    file: str
    hint: Text
    sources: tuple[str, ...] = ("exam.json",)


_SCORES, _NO_ZERO = ("results/scores.csv",), Text("Absent students get no row, and no zero.")
_OF_MARKS: dict[kolokvijum.ExportFormat, _Export] = {
    "moodle-grades": _Export(Text("Moodle gradebook"), "moodle-grades.csv", _NO_ZERO, _SCORES),
    "canvas-grades": _Export(Text("Canvas gradebook"), "canvas-grades.csv", _NO_ZERO, _SCORES),
    "resit": _Export(
        Text("Roster for the re-sit"), "resit.csv", Text("Those who failed or were absent."), _SCORES
    ),
}
_OF_SHEETS: dict[kolokvijum.ExportFormat, _Export] = {
    "sheets": _Export(
        Text("Sheets for homework"),
        "sheets/mail.csv",
        Text("A PDF for each student, and a table for a mail merge."),
    ),
    "rooms": _Export(
        Text("Room lists"), "rooms.pdf", Text("For each room, a list for the door and a list to sign.")
    ),
    "moodle-xml": _Export(
        Text("Moodle questions"),
        "moodle-questions.xml",
        Text("They hold the solutions, so do not open them to students before the exam."),
        ("exam.json", "overrides.csv"),
    ),
    "cell-map": _Export(
        Text("Map of the answer pages"),
        "cell-map.json",
        Text("Where each cell is printed, for another program."),
    ),
}
_EXPORTS = _OF_MARKS | _OF_SHEETS


def _link(to: kolokvijum.ExportFormat) -> tuple[str, str] | None:
    """The name and the address of an export, if it has been made and is not stale."""
    file = current_exam().output / "export" / _EXPORTS[to].file
    if not is_current(file, _EXPORTS[to].sources):
        return None
    return ("homework.zip", url_for("print.homework")) if to == "sheets" else (file.name, file_url(file))


@blueprint.get("")
@with_marks
def show(marking: kolokvijum.Marking) -> str:
    issued = kolokvijum.issued_exam(marking.folder)
    fits = {"sheets": issued.students, "rooms": issued.students, "cell-map": issued.has_answer_pages}
    return render_template(
        "marking/results.html",
        marking=marking,
        names=kolokvijum.last_grading(marking.folder).names,
        students=kolokvijum.standings(marking, current().code),
        written=kolokvijum.written_results(marking),
        of_marks=[(to, each, _link(to)) for to, each in _OF_MARKS.items()],
        of_sheets=[(to, each, _link(to)) for to, each in _OF_SHEETS.items() if fits.get(to, True)],
    )


@blueprint.post("")
def grade() -> Response:
    exam, names = current_exam(), "names" in request.form

    def work(job: jobs.Job) -> Text:
        last = kolokvijum.last_grading(exam.output)
        graded = kolokvijum.grade(
            exam.output,
            last.answers,
            deadline=last.deadline,
            attempts=last.attempts,
            names=names,
            progress=job.progress,
            warn=job.warn,
        )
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
        if to in _OF_MARKS:
            marking = kolokvijum.mark(exam.output, progress=job.progress, warn=lambda message: None)
            if not kolokvijum.written_results(marking).are_current:
                raise FormError(Text("The marks have changed since the results were made. Make them again."))
        kolokvijum.export(exam.output, to, progress=job.progress, warn=job.warn)
        return Text("It is ready, among the files below.")

    return jobs.start(_EXPORTS[to].title, work)


@blueprint.get("/feedback.zip")
def feedback() -> Response:
    folder = current_exam().results
    return send_zip([*folder.glob("feedback/*.pdf"), folder / "mail.csv"], "feedback.zip", folder)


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
    pdf = kolokvijum.student_pdf(last_marking(current=True), request.args["student"], what)
    return Response(pdf, mimetype="application/pdf", headers={"Content-Security-Policy": VIEWER_POLICY})
