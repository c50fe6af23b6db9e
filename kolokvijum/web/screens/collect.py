"""Collect: scans, photos and answer files; pages that need a decision; and typing answers in."""

from contextlib import suppress

from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug import Response

import kolokvijum
from engine.language.text import Text
from kolokvijum.web import jobs, uploads
from kolokvijum.web.counting import ATTEMPTS, counting_fields, save_counting
from kolokvijum.web.errors import REFUSALS, FormError, explained
from kolokvijum.web.exams import current_exam, screen
from kolokvijum.web.jobs import is_busy
from kolokvijum.web.language import back, notify, say
from kolokvijum.web.marks import CHANGED_MEANWHILE, mistake
from kolokvijum.web.memory import memory

blueprint = screen("collect")

_PAGES_AT_ONCE = 30


def _waiting() -> tuple[int, int] | None:
    """How many pages and readings wait now. A fault in another file is for Review to show."""
    folder = current_exam().output
    if (folder / "scans").is_dir() and not is_busy():
        with suppress(kolokvijum.KolokvijumError):
            return len(kolokvijum.waiting_pages(folder)), kolokvijum.waiting_readings(folder, 1).left
    return None


def _page(upload_error: str = "", mistakes: dict[str, str] | None = None) -> str:
    exam, job = current_exam(), jobs.current_job()
    return render_template(
        "marking/collect.html",
        kinds=(uploads.SCANS, uploads.TABLES),
        upload_error=upload_error,
        mistakes=mistakes or {},
        scanned=job.result if job and isinstance(job.result, kolokvijum.Scanned) else None,
        waiting=_waiting(),
        unread=() if is_busy() else uploads.left_behind("files"),
        counting=counting_fields(),
        rules={rule: say(words) for rule, words in ATTEMPTS.items()},
        named=kolokvijum.last_grading(exam.output).answers,
        files=kolokvijum.answer_files(exam.output),
        issued=kolokvijum.issued_exam(exam.output) if exam.is_issued else None,
    )


@blueprint.get("")
def show() -> str:
    return _page()


@blueprint.post("")
def send() -> ResponseReturnValue:
    """Both forms come here, so that a page which shows a mistake has the screen's own address."""
    return _count() if "deadline" in request.form else _take_files()


def _count() -> ResponseReturnValue:
    try:
        save_counting()
    except FormError as error:
        return _page(mistakes={"deadline": explained(error)}), 422
    notify(Text("Saved."))
    return back()


def _take_files() -> ResponseReturnValue:
    exam, unread = current_exam(), uploads.left_behind("files")
    try:
        if is_busy():
            raise FormError(jobs.BUSY)
        upload = uploads.Upload("files", uploads.SCANS, uploads.TABLES)
    except FormError as error:
        return _page(explained(error)), 422
    uploads.discard(old for old in unread if any(old.name == new.name for new in upload.files))

    def work(job: jobs.Job) -> Text:
        with upload as paths:
            tables = [path for path in paths if path.suffix in uploads.TABLES.suffixes]
            added = kolokvijum.add_answer_files(exam.output, tables, warn=job.warn) if tables else ()
            if pictures := [path for path in paths if path not in tables]:
                scanned = kolokvijum.scan(exam.output, pictures, progress=job.progress, warn=job.warn)
                job.result = scanned
        if not pictures:
            return Text("New answer files: {count}.", count=len(added))
        if not tables:
            return Text("New answer pages: {count}.", count=scanned.read)
        return Text(
            "New answer pages: {pages}. New answer files: {files}.", pages=scanned.read, files=len(added)
        )

    return jobs.start(Text("Reading the files"), work)


@blueprint.post("/remove")
def remove() -> Response:
    kolokvijum.remove_answer_file(current_exam().output, request.form["name"])
    notify(Text("{file} no longer counts. It is kept in uploads/removed.", file=request.form["name"]))
    return back()


@blueprint.post("/named")
def leave_named_out() -> Response:
    folder = current_exam().output
    for file in kolokvijum.last_grading(folder).answers:
        if file.relative_to(folder).as_posix() == request.form["name"]:
            kolokvijum.leave_file_out(folder, file)
            notify(Text("{file} no longer counts.", file=file.name))
    return back()


@blueprint.post("/unread")
def forget_unread() -> Response:
    if not is_busy():
        uploads.discard(uploads.left_behind("files"))
    return back()


@blueprint.get("/pages")
def pages(mistakes: dict[str, str] | None = None) -> str:
    exam = current_exam()
    if is_busy() or not exam.is_issued:
        return render_template("marking/unmarked.html", error="")
    waiting = sorted(kolokvijum.waiting_pages(exam.output), key=lambda page: page.why == "unnamed")
    return render_template(
        "marking/pages.html",
        pages=waiting[:_PAGES_AT_ONCE],
        count=len(waiting),
        mistakes=mistakes or {},
        students=kolokvijum.issued_exam(exam.output).students,
    )


@blueprint.post("/pages")
def decide_page() -> ResponseReturnValue:
    folder, form = current_exam().output, request.form
    page, student = form["page"], form.get("student", "").strip()
    if not any(each.page == page and each.why == form["why"] for each in kolokvijum.waiting_pages(folder)):
        notify(CHANGED_MEANWHILE, "error")
        return redirect(url_for("collect.pages"), 303)
    try:
        if "discard" in form:
            step = kolokvijum.discard_page(folder, page)
        elif "sheet" in form:
            sheet = form["sheet"].strip() or _sheet_of(student)
            number = form.get("number", 0, int)
            step = kolokvijum.place_page(folder, page, sheet, number, student=student or None)
        else:
            step = kolokvijum.confirm_student(folder, {page: student})
    except REFUSALS as error:
        field, words = mistake(error, {page: "roster"})
        return pages({field or "student": words}), 422
    memory().steps.append((step, "collect.pages"))
    notify(Text("Saved."))
    return redirect(url_for("collect.pages"), 303)


def _sheet_of(student: str) -> str:
    return kolokvijum.sheet_entries(current_exam().output, student).variant


@blueprint.get("/type")
def type_in() -> ResponseReturnValue:
    folder, asked = current_exam().output, request.args
    try:
        sheet = kolokvijum.sheet_entries(
            folder, asked.get("student", "").strip(), asked.get("sheet", "").strip()
        )
    except REFUSALS as error:
        field, words = mistake(error)
        return _page(mistakes={field or "student": words}), 422
    issued = kolokvijum.issued_exam(folder)
    ids = [student.id for student in issued.students]
    following = ids[ids.index(sheet.student) + 1 :] if sheet.student in ids else []
    return render_template(
        "marking/typing.html",
        sheet=sheet,
        readings={part.part: _in_words(part.reading) for part in sheet.parts if part.answer},
        issued=issued,
        following=next(iter(following), ""),
    )


def _in_words(reading: kolokvijum.EntryReading) -> dict[str, object]:
    words = {
        "read": f"{reading.shown}  {reading.note}".strip(),
        "blank": say(Text("no answer")),
        "unreadable": say(Text("This cannot be read, and will wait in Review.")),
    }
    return {"message": words[reading.state], "doubtful": reading.state == "unreadable" or bool(reading.note)}


@blueprint.post("/read")
def read() -> dict[str, object]:
    folder, form = current_exam().output, request.form
    return _in_words(
        kolokvijum.read_entry(folder, form["student"], form["part"], form["text"], variant=form["sheet"])
    )


@blueprint.post("/entry")
def save() -> ResponseReturnValue:
    folder, form = current_exam().output, request.form
    reading = kolokvijum.save_entry(
        folder, form["student"], form["part"], form["text"], variant=form["sheet"], expected=form["version"]
    )
    if request.accept_mimetypes.best != "application/json":
        return back()
    return {"version": form["text"], **_in_words(reading)}
