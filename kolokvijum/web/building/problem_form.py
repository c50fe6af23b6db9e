"""The fields of one problem or pool: its points, its parts and the ranges of its givens."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import kolokvijum
from engine.language.text import Text
from kolokvijum.web.building import fields
from kolokvijum.web.building.fields import FormField, Texts, amount, as_text, single
from kolokvijum.web.errors import FormError

_RANGE = ("from", "to", "step")


@dataclass(frozen=True)
class Choices:
    """What can be asked and set. In a pool, a step must be in every problem, and a given in any."""

    steps: list[kolokvijum.StepRow]
    givens: list[kolokvijum.GivenRow]
    is_pool: bool


def choices_of(problems: Sequence[kolokvijum.Description]) -> Choices:
    askable = [{step.name: step for step in each.steps if step.weight != "never"} for each in problems]
    first = askable[0].values() if askable else ()
    steps = [step for step in first if all(step.name in each for each in askable)]
    givens = {given.name: given for each in problems for given in each.givens}
    return Choices(steps, list(givens.values()), len(problems) > 1)


def _ask(draft: kolokvijum.Draft, index: int, choices: Choices) -> FormField:
    asked: Any = draft.value("problem", index, "ask")
    usual = {} if choices.is_pool else {step.name: step.weight for step in choices.steps if step.weight}
    weights = (
        asked if isinstance(asked, dict) else dict.fromkeys(asked, 1) if isinstance(asked, list) else usual
    )
    shown = {}
    for step in choices.steps:
        shown[f"ask.{step.name}"] = "yes" if step.name in weights else ""
        shown[f"weight.{step.name}"] = as_text(weights.get(step.name, step.weight or 1))

    def read(texts: Texts) -> object:
        names = [step.name for step in choices.steps if texts[f"ask.{step.name}"]]
        if not names and not choices.is_pool:
            raise FormError(Text("Tick at least one part."))
        new = {name: fields.positive(texts[f"weight.{name}"]) for name in names}
        if not new or {name: as_text(weight) for name, weight in new.items()} == usual:
            return None
        return names if set(new.values()) == {1} else new

    return FormField(("problem", index, "ask"), shown, read)


def _tolerance(draft: kolokvijum.Draft, index: int, choices: Choices) -> FormField:
    value = draft.value("problem", index, "tolerance")
    by_step = value if isinstance(value, dict) else {}
    shown = {"tolerance": "" if isinstance(value, dict) else as_text(value)}
    shown |= {f"tolerance.{step.name}": as_text(by_step.get(step.name)) for step in choices.steps}

    def read(texts: Texts) -> object:
        typed = {step.name: texts[f"tolerance.{step.name}"] for step in choices.steps}
        lists = {name: [amount(each) for each in text.split(";")] for name, text in typed.items() if text}
        if lists and texts["tolerance"]:
            raise FormError(Text("Give a tolerance for the whole problem or for single parts, but not both."))
        if texts["tolerance"]:
            return fields.percentage(texts["tolerance"])
        # Those of one problem of a pool.
        unseen = {name: each for name, each in by_step.items() if name not in typed}
        return unseen | {name: each if len(each) > 1 else each[0] for name, each in lists.items()} or None

    return FormField(("problem", index, "tolerance"), shown, read)


def _given(draft: kolokvijum.Draft, index: int, given: kolokvijum.GivenRow) -> FormField:
    key = ("problem", index, "set", given.name)
    value = draft.value(*key)
    table = value if isinstance(value, dict) else {"choose": value}
    names = {part: f"{part}.{given.name}" for part in ("choose", *_RANGE)}

    def read(texts: Texts) -> object:
        typed = {part: texts[name] for part, name in names.items() if texts[name]}
        if "choose" not in typed:
            if typed and not typed.keys() >= {"from", "to"}:
                raise FormError(Text("A range needs both of its ends."))
            return {part: amount(text) for part, text in typed.items()} or None
        if len(typed) > 1:
            raise FormError(Text("Give either values or a range."))
        values = [amount(each) for each in typed["choose"].split(";") if each.strip()]
        return values if given.is_list else values[0] if len(values) == 1 else {"choose": values}

    return FormField(key, {name: as_text(table.get(part)) for part, name in names.items()}, read)


def problem_fields(draft: kolokvijum.Draft, index: int, choices: Choices) -> list[FormField]:
    return [
        single(draft, ("problem", index, "points"), fields.positive),
        single(draft, ("problem", index, "method"), lambda text: fields.number(text or "0") or None),
        _ask(draft, index, choices),
        _tolerance(draft, index, choices),
        *(_given(draft, index, given) for given in choices.givens),
    ]
