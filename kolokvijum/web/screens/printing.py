"""Print: issuing the sheets."""

from flask import render_template
from werkzeug import Response

import kolokvijum
from engine.language.text import Text
from kolokvijum.web import jobs
from kolokvijum.web.exams import current_exam, screen

blueprint = screen("print")


@blueprint.get("")
def show() -> str:
    return render_template("print.html")


@blueprint.post("")
def generate() -> Response:
    exam = current_exam()

    def work(job: jobs.Job) -> Text:
        done = kolokvijum.generate(exam.file, exam.output, progress=job.progress, warn=job.warn)
        return Text("Sheets ready to print: {count}.", count=done.sheets)

    return jobs.start(Text("Making the sheets"), work)
