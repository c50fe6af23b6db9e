"""Build, for single problems: the gallery, a problem's own page, and theory questions."""

import os
from pathlib import Path

from flask import abort, redirect, render_template, request, url_for
from werkzeug import Response

import kolokvijum
from kolokvijum.web import language
from kolokvijum.web.building import fields
from kolokvijum.web.building.drafts import draft_as_seen, saved
from kolokvijum.web.building.problem_form import choices_of, problem_fields
from kolokvijum.web.building.question_form import new_question, question_fields
from kolokvijum.web.errors import REFUSALS, explained
from kolokvijum.web.exams import current_exam, root
from kolokvijum.web.files import is_served
from kolokvijum.web.messages import translated_range
from kolokvijum.web.screens import build


def _index(draft: kolokvijum.Draft, number: int) -> int:
    if not 0 < number <= len(draft.problems):
        abort(404)
    return number - 1


def _own_files() -> dict[str, str]:
    """The titles of the problem files in the exam's folder and the served one, by their paths."""
    home = current_exam().folder
    found = (
        each for folder in dict.fromkeys((home, root())) for each in kolokvijum.find_problem_files(folder)
    )
    return {
        Path(os.path.relpath(each.file, home)).as_posix(): each.title
        for each in found
        if is_served(each.file)
    }


def _with_pool(draft: kolokvijum.Draft, index: int, references: list[str]) -> None:
    keys = dict.fromkeys(("id", "file", "pool")) | kolokvijum.problem_keys(references)
    kolokvijum.edit_exam(draft, {("problem", index, name): value for name, value in keys.items()})


@build.blueprint.get("/gallery")
def gallery(mistake: str = "") -> str:
    """With `pool`, it offers an alternative for the problem of that number."""
    draft = kolokvijum.read_draft(current_exam().file)
    return render_template(
        "build/gallery.html",
        draft=draft,
        pool=request.args.get("pool", type=int),
        own=_own_files(),
        mistake=mistake,
        bank=kolokvijum.list_problems(language.current().code),
        sample=kolokvijum.sample_problem,
        used={name for index in range(len(draft.problems)) for name in draft.references(index)},
    )


@build.blueprint.get("/gallery/<code>/<problem>.svg")
def figure(code: str, problem: str) -> Response:
    return Response(kolokvijum.sample_problem(problem, code).figure, mimetype="image/svg+xml")


@build.blueprint.post("/gallery")
def pick() -> Response | tuple[str, int]:
    picked, pool = request.form["problem"], request.args.get("pool", type=int)
    if picked not in dict(kolokvijum.list_problems()) and picked not in _own_files():
        abort(404)  # or a form could name any file on the machine, to be run
    try:
        draft = draft_as_seen()
        if pool:
            _with_pool(draft, _index(draft, pool), [*draft.references(pool - 1), picked])
            return redirect(url_for("build.problem", number=pool), 303)
        new = kolokvijum.problem_keys([picked]) | {"points": 10}
        kolokvijum.arrange_problems(draft, [*range(len(draft.problems)), new])
    except REFUSALS as error:
        return gallery(explained(error)), 422
    return build.to_build("problems")


@build.blueprint.post("/problems/<int:number>/arrange")
def arrange(number: int) -> Response:
    """Move a problem up or down, or remove it."""
    draft, move = draft_as_seen(), request.form["move"]
    order = list(range(len(draft.problems)))
    index = order.pop(_index(draft, number))
    if move != "out":
        order.insert(max(index - 1, 0) if move == "up" else index + 1, index)
    kolokvijum.arrange_problems(draft, order)
    return build.to_build("problems")


@build.blueprint.post("/problems/<int:number>/pool")
def leave_pool(number: int) -> Response:
    draft = draft_as_seen()
    if rest := [name for name in draft.references(_index(draft, number)) if name != request.form["problem"]]:
        _with_pool(draft, number - 1, rest)
    return language.back()


def _described(draft: kolokvijum.Draft, index: int) -> list[kolokvijum.Description]:
    names = (current_exam().folder / n if n.lower().endswith(".py") else n for n in draft.references(index))
    return [kolokvijum.describe_problem(name, language.current().code) for name in names]


@build.blueprint.get("/problems/<int:number>")
def problem(number: int) -> str:
    draft = kolokvijum.read_draft(current_exam().file)
    index = _index(draft, number)
    if "question" in draft.problems[index]:
        values, written = fields.shown(question_fields(draft, index)), "answer" in draft.problems[index]
        return render_template(
            "build/question.html", draft=draft, number=number, values=values, mistakes={}, written=written
        )
    described = _described(draft, index)
    choices = choices_of(described)
    return render_template(
        "build/problem.html",
        draft=draft,
        number=number,
        choices=choices,
        translated_range=translated_range,
        mistakes={},
        members=dict(zip(draft.references(index), described, strict=True)),
        values=fields.shown(problem_fields(draft, index, choices)),
    )


@build.blueprint.post("/problems/<int:number>")
def save_problem(number: int) -> dict[str, object]:
    def form_of(draft: kolokvijum.Draft) -> list[fields.Field]:
        if "question" in draft.problems[index := _index(draft, number)]:
            return question_fields(draft, index)
        return problem_fields(draft, index, choices_of(_described(draft, index)))

    return saved(form_of)


@build.blueprint.route("/questions/<any(choice, written):kind>", methods=["GET", "POST"])
def question(kind: str) -> Response | tuple[str, int]:
    values, written = request.form or {"points": "4"}, kind == "written"
    keys, mistakes = new_question(values, written=written) if request.method == "POST" else ({}, {})
    # A question goes at the end and overwrites nothing, so the file may have changed meanwhile.
    draft = kolokvijum.read_draft(current_exam().file)
    if keys and not mistakes:
        try:
            kolokvijum.arrange_problems(draft, [*range(len(draft.problems)), keys])
            return build.to_build("problems")
        except kolokvijum.KolokvijumError as error:
            named = [name for name in keys if name in error.place.split(", ")[1:]]
            mistakes[named[0] if named else "question" if written else "wrong"] = explained(
                error, place=False
            )
    page = render_template(
        "build/question.html", draft=draft, number=None, values=values, mistakes=mistakes, written=written
    )
    return page, 422 if mistakes else 200
