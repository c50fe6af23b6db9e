"""Build's preview: the first sheet and its key, as pictures."""

import secrets

from flask import abort, render_template
from werkzeug import Response

import kolokvijum
from kolokvijum.web.boundary import check_named_files
from kolokvijum.web.errors import REFUSALS, explained
from kolokvijum.web.exams import current_exam
from kolokvijum.web.memory import memory
from kolokvijum.web.screens import build


@build.blueprint.post("/preview")
def preview() -> dict[str, str]:
    key, made, fault = secrets.token_hex(8), None, ""
    try:
        check_named_files()
        if kolokvijum.read_draft(current_exam().file).problems:
            made = kolokvijum.preview_pages(current_exam().file)
            memory().previews.append((key, made))
    except REFUSALS as error:
        fault = explained(error)
    return {"html": render_template("build/preview.html", key=key, preview=made, fault=fault)}


@build.blueprint.get("/preview/<key>/<int:page>.png")
def preview_page(key: str, page: int) -> Response:
    made = dict(memory().previews.copy()).get(key)
    if made is None or not 0 < page <= made.pages:
        abort(404)
    return Response(made.picture(page), mimetype="image/png")
