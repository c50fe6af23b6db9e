"""The fields of the exam as a whole."""

import re

import kolokvijum
from engine.language.text import Text
from kolokvijum.web.building import fields
from kolokvijum.web.building.fields import FormField, Texts, as_text, single, switch
from kolokvijum.web.errors import FormError


def _share(text: str) -> float:
    if (percent := fields.number(text.removesuffix("%"))) > 100:
        raise FormError(Text("Type a number from 0 to 100."))
    return round(percent / 100, 8)


def _as_percent(share: object) -> str:
    return as_text(share * 100 if isinstance(share, int | float) else share)


def _duration(text: str) -> int | str:
    return int(text) if re.fullmatch("[1-9][0-9]{0,4}", text) else text


def _scale(draft: kolokvijum.Draft) -> FormField:
    def read(texts: Texts) -> object:
        if texts["scale"] != "own":
            return texts["scale"]
        entries = texts["bounds"].strip(";").split(";")
        pairs = [re.fullmatch(r"\s*(.+?)\s*[=:]\s*(.+?)[\s%]*", each) for each in entries]
        bounds = {pair[1]: fields.number(pair[2]) for pair in pairs if pair}
        if len(bounds) < len(pairs):
            raise FormError(Text("Give each grade once, with its lowest percentage: F = 0; E = 50; D = 60"))
        return bounds

    scale = draft.value("grading", "scale")
    own = scale if isinstance(scale, dict) else {}
    bounds = "; ".join(f"{grade} = {as_text(bound)}" for grade, bound in own.items())
    shown = {"scale": "own" if own else as_text(scale), "bounds": bounds}
    return FormField(("grading", "scale"), shown, read)


def exam_fields(draft: kolokvijum.Draft) -> list[FormField]:
    return [
        single(draft, ("title",), fields.required),
        *(single(draft, (name,)) for name in ("institution", "course", "instructions", "language", "paper")),
        single(draft, ("date",), fields.date),
        single(draft, ("duration",), _duration),
        single(draft, ("variants",), fields.count),
        single(draft, ("groups",), lambda text: fields.count(text) or None),
        *(switch(draft, ("print", name)) for name in ("duplex", "tables", "scan")),
        *(single(draft, ("print", name)) for name in ("order", "keys")),
        single(draft, ("grading", "tolerance"), fields.percentage),
        single(draft, ("grading", "follow_through"), _share, _as_percent),
        _scale(draft),
        *(single(draft, ("problem", at, "points"), fields.positive) for at in range(len(draft.problems))),
    ]
