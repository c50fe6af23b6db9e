"""Exams: the folder's exams, and how far each has got."""

from flask import Blueprint, render_template

import kolokvijum
from kolokvijum.web.exams import root

blueprint = Blueprint("exams", __name__)


@blueprint.get("/")
def show() -> str:
    return render_template("exams.html", exams=kolokvijum.find_exams(root()))
