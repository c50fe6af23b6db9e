"""Build, for single problems: the gallery, and a problem's or a pool's own page."""

import os
from pathlib import Path

from flask import abort, redirect, render_template, request, url_for
from werkzeug import Response

import kolokvijum
from kolokvijum.web import language
from kolokvijum.web.building import fields
from kolokvijum.web.building.drafts import draft_as_seen, problem_index, saved
from kolokvijum.web.building.problem_form import choices_of, problem_fields
from kolokvijum.web.errors import REFUSALS, explained
from kolokvijum.web.exams import current_exam, root
from kolokvijum.web.files import is_served
from kolokvijum.web.messages import translated_range
from kolokvijum.web.screens import build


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
            index = problem_index(draft, pool)
            kolokvijum.set_alternatives(draft, index, [*draft.alternatives(index), picked])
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
    index = order.pop(problem_index(draft, number))
    if move != "out":
        order.insert(max(index - 1, 0) if move == "up" else index + 1, index)
    kolokvijum.arrange_problems(draft, order)
    # The keyboard's focus follows the problem.
    return build.to_build("problems" if move == "out" else f"problem-{order.index(index) + 1}")


@build.blueprint.post("/problems/<int:number>/pool")
def leave_pool(number: int) -> Response:
    draft = draft_as_seen()
    entries = enumerate(draft.alternatives(problem_index(draft, number)), 1)
    if rest := [each for at, each in entries if at != request.form.get("entry", type=int)]:
        kolokvijum.set_alternatives(draft, number - 1, rest)
    return language.back()


def _described(draft: kolokvijum.Draft, index: int) -> list[kolokvijum.Description]:
    own = draft.named_files
    names = (file if (file := current_exam().folder / n) in own else n for n in draft.references(index))
    return [kolokvijum.describe_problem(name, language.current().code) for name in names]


@build.blueprint.get("/problems/<int:number>")
def problem(number: int) -> str | Response:
    draft = kolokvijum.read_draft(current_exam().file)
    index = problem_index(draft, number)
    if "question" in draft.problems[index]:
        return redirect(url_for("build.question", number=number, entry=1), 303)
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
    def form_of(draft: kolokvijum.Draft) -> list[fields.FormField]:
        index = problem_index(draft, number)
        return problem_fields(draft, index, choices_of(_described(draft, index)))

    return saved(form_of)
