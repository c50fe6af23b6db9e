"""The exam that an address names, and the screens that it has."""

from pathlib import Path
from typing import Any

from flask import Blueprint, abort, current_app, g, request

import kolokvijum
from engine.language.text import Text

blueprint = Blueprint("exam", __name__)

_SCREENS = {
    "build": Text("Build"),
    "print": Text("Print"),
    "collect": Text("Collect"),
    "confirm": Text("Confirm"),
    "review": Text("Review"),
    "results": Text("Results"),
}


def root() -> Path:
    """The folder that is served."""
    return Path(current_app.config["ROOT"])


def current_exam() -> kolokvijum.ExamFolder:
    exam: kolokvijum.ExamFolder = g.exam
    return exam


def screen(name: str, path: str = "") -> Blueprint:
    """A blueprint whose addresses lie under one exam. Its views get that exam from `current_exam`."""
    return Blueprint(name, __name__, url_prefix=f"/exams/<exam>/{path or name}")


@blueprint.before_app_request
def find_exam() -> None:
    """An address's name is only ever compared with those of the exams, and never made into a path."""
    if request.view_args and (name := request.view_args.pop("exam", None)):
        g.exam = next((exam for exam in kolokvijum.find_exams(root()) if exam.name == name), None)
        if g.exam is None:
            abort(404)


@blueprint.app_url_defaults
def keep_exam(endpoint: str, values: dict[str, Any]) -> None:
    if g.get("exam") and current_app.url_map.is_endpoint_expecting(endpoint, "exam"):
        values.setdefault("exam", g.exam.name)


@blueprint.app_context_processor
def navigation() -> dict[str, object]:
    exam = g.get("exam")
    return {"exam": exam, "screens": _SCREENS if exam else {}}
