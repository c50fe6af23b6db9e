"""Print: issuing the sheets, getting what is to be printed, and adding a late student."""

from flask import abort, render_template, request, session
from werkzeug import Response

import kolokvijum
from engine.language.text import Text
from kolokvijum.web import jobs
from kolokvijum.web.boundary import check_named_files
from kolokvijum.web.building.drafts import roster_of, total
from kolokvijum.web.building.fields import required
from kolokvijum.web.errors import REFUSALS, FormError, explained
from kolokvijum.web.exams import current_exam, screen
from kolokvijum.web.files import is_current, send_zip

blueprint = screen("print")


@blueprint.get("")
def show(mistakes: dict[str, str] | None = None) -> str:
    exam, fault, frozen, roster = current_exam(), "", tuple[str, ...](), None
    draft, changed = kolokvijum.read_draft(exam.file), kolokvijum.changed_since_issue(exam)
    try:
        check_named_files()
        roster = None if exam.is_issued else roster_of(draft)
        frozen = kolokvijum.frozen_changes(exam) if changed else ()
    except REFUSALS as error:
        fault = explained(error)
    return render_template(
        "print.html",
        draft=draft,
        total=total(draft),
        status=kolokvijum.exam_status(exam),
        changed=changed,
        frozen_changes=frozen,
        fault=fault,
        mistakes=mistakes or {},
        roster=roster,
        late=sorted(exam.output.glob("sheets-late-*.pdf"), key=lambda file: (len(file.name), file.name)),
    )


def _generate(*, force: bool = False, rename: dict[str, str] | None = None) -> Response:
    exam = current_exam()
    session.pop("unlocked", None)

    def work(job: jobs.Job) -> Text:
        done = kolokvijum.generate(
            exam.file, exam.output, force=force, rename=rename, progress=job.progress, warn=job.warn
        )
        if done.late_file:
            return Text(
                "Sheets added: {count}. Print only {file}.", count=done.late, file=done.late_file.name
            )
        return Text("Sheets ready to print: {count}.", count=done.sheets)

    return jobs.start(Text("Making the sheets"), work)


@blueprint.post("/sheets")
def generate() -> Response:
    return _generate(force="nobody-sat" in request.form)


@blueprint.post("")
def change_roster() -> Response | tuple[str, int]:
    """Both forms come here, so that a page which shows a mistake has the screen's own address."""
    return _rename() if "old" in request.form else _add_student()


def _add_student() -> Response | tuple[str, int]:
    index, name, email, room = (request.form.get(field, "") for field in ("id", "name", "email", "room"))
    student = kolokvijum.Student(index, name, email, room)
    try:
        required(student.id.strip())
        if jobs.is_busy():
            raise FormError(jobs.BUSY)
        kolokvijum.add_student(kolokvijum.read_draft(current_exam().file), student)
    except REFUSALS as error:
        return show({"id": explained(error, place=False)}), 422
    return _generate()


def _rename() -> Response | tuple[str, int]:
    old, new = request.form["old"].strip(), request.form["new"].strip()
    try:
        kolokvijum.check_rename(current_exam(), old, new)
    except REFUSALS as error:
        field = "new" if f"'{new}'" in str(error) and new != old else "old"
        return show({field: explained(error, place=False)}), 422
    return _generate(rename={old: new})


@blueprint.post("/rekey")
def rekey() -> Response:
    exam = current_exam()

    def work(job: jobs.Job) -> Text:
        done = kolokvijum.rekey(exam.output, progress=job.progress, warn=job.warn)
        return Text(
            "Answers changed in the key: {count}. If the exam was graded, grade it again.",
            count=len(done.changes),
        )

    return jobs.start(Text("Correcting the key"), work)


@blueprint.post("/export/<any(rooms, sheets):to>")
def export(to: "kolokvijum.ExportFormat") -> Response:
    exam = current_exam()

    def work(job: jobs.Job) -> Text:
        kolokvijum.export(exam.output, to, progress=job.progress, warn=job.warn)
        return Text("It is ready, among the files below.")

    return jobs.start(Text("Preparing the files"), work)


@blueprint.get("/homework.zip")
def homework() -> Response:
    folder = current_exam().output / "export" / "sheets"
    if not is_current(folder / "mail.csv"):
        abort(404)
    return send_zip([*folder.glob("*.pdf"), folder / "mail.csv"], "homework.zip")
