"""Build, for theory questions: a new one, an alternative to one, and changing either."""

from flask import abort, redirect, render_template, request, url_for
from werkzeug import Response

import kolokvijum
from kolokvijum.web.building import fields
from kolokvijum.web.building.drafts import draft_as_seen, problem_index, saved
from kolokvijum.web.building.question_form import new_question, question_fields
from kolokvijum.web.errors import explained
from kolokvijum.web.exams import current_exam
from kolokvijum.web.screens import build


def _key(draft: kolokvijum.Draft, number: int, entry: int) -> fields.Key:
    """Where the exam file has this question. One that is in no pool is its problem's only entry."""
    index = problem_index(draft, number)
    is_pool = "pool" in draft.problems[index]
    key = ("problem", index, "pool", entry - 1) if is_pool else ("problem", index)
    if not entry or not isinstance(keys := draft.value(*key), dict) or "question" not in keys:
        abort(404)
    return key


@build.blueprint.get("/problems/<int:number>/questions/<int:entry>")
def question(number: int, entry: int) -> str:
    draft = kolokvijum.read_draft(current_exam().file)
    key = _key(draft, number, entry)
    return render_template(
        "build/question.html",
        draft=draft,
        number=number,
        own="".join(f"{name}." for name in key),
        pooled="pool" in key,
        written="answer" in draft.value(*key),
        values=fields.shown(question_fields(draft, key)),
        mistakes={},
    )


@build.blueprint.post("/problems/<int:number>/questions/<int:entry>")
def save_question(number: int, entry: int) -> dict[str, object]:
    return saved(lambda draft: question_fields(draft, _key(draft, number, entry)))


def _add(draft: kolokvijum.Draft, keys: dict[str, object], pool: int | None) -> Response:
    if not pool:  # it goes at the end and overwrites nothing, so the file may have changed meanwhile
        kolokvijum.arrange_problems(draft, [*range(len(draft.problems)), keys])
        return build.to_build("problems")
    index = problem_index(draft := draft_as_seen(), pool)
    kolokvijum.set_alternatives(draft, index, [*draft.alternatives(index), keys])
    return redirect(url_for("build.problem", number=pool), 303)


@build.blueprint.route("/questions/<any(choice, written):form>", methods=["GET", "POST"])
def add_question(form: str) -> Response | tuple[str, int]:
    """With `pool`, the question is an alternative for the problem of that number."""
    values, written = request.form or {"points": "4"}, form == "written"
    draft, pool = kolokvijum.read_draft(current_exam().file), request.args.get("pool", type=int)
    mistakes: dict[str, str] = {}
    if request.method == "POST":
        keys, mistakes = new_question(values, written=written, pooled=bool(pool))
        try:
            if not mistakes:
                return _add(draft, keys, pool)
        except kolokvijum.KolokvijumError as error:
            named = [name for name in keys if name in error.place.split(", ")[1:]]
            field = named[0] if named else "wrong" if "option" in error.cause and not written else "question"
            mistakes[field] = explained(error, place=False)
    page = render_template(
        "build/question.html",
        draft=draft,
        number=pool,
        own="",
        pooled=bool(pool),
        written=written,
        values=values,
        mistakes=mistakes,
    )
    return page, 422 if mistakes else 200
