"""Reading what an instructor sets: values and ranges for givens, and pins for steps."""

import json
import math
import re
from collections.abc import Mapping
from typing import Any

from engine.errors import KolokvijumError, placed, suggest
from engine.formulas.amounts import amount
from engine.formulas.units import unit
from engine.problems.methods import Adoption, Trial, whole
from engine.problems.problem import Problem
from engine.problems.quantities import Given, Quantity, Value
from engine.problems.ranges import Between, Draw, OneOf, Settings
from engine.problems.steps import Step
from engine.problems.tables import Lookup, Table

LONGEST_LIST = 64
LARGEST_COUNT = 1000
_RANGE_KEYS = ("from", "to", "step", "choose")


def choices_of(quantity: Quantity) -> tuple[Any, ...]:
    """The only values that a given or step can have; none if it can have any."""
    if isinstance(quantity, Given):
        return quantity.among
    method = quantity.method if isinstance(quantity, Step) else None
    if isinstance(method, Adoption) and isinstance(method.source, Table):
        return method.source.names
    if isinstance(method, Lookup) and isinstance(quantity.value, str):
        return tuple(dict.fromkeys(row[method.column] for row in method.table.rows.values()))
    return ()


def _is_count(quantity: Quantity) -> bool:
    if isinstance(quantity, Given):
        return quantity.whole
    return isinstance(quantity, Step) and not quantity.unit and isinstance(quantity.method, Adoption | Trial)


def _number(raw: object, quantity: Quantity) -> float:
    value = amount(raw, quantity.unit)
    may_be_zero = not isinstance(quantity, Given) or quantity.zero
    if not quantity.signed and (value < 0 or (value == 0 and not may_be_zero)):
        raise KolokvijumError("", f"{value:g} is impossible", "Give a positive value.")
    if unit(quantity.unit).celsius and value <= -273.15:
        raise KolokvijumError("", f"{value:g} °C is not above absolute zero", "Give a higher temperature.")
    if _is_count(quantity) and (value != int(value) or value > LARGEST_COUNT):
        raise KolokvijumError("", f"{value:g} is no count", f"Give a whole number up to {LARGEST_COUNT}.")
    if (choices := choices_of(quantity)) and value not in choices:
        cure = f"Use one of: {', '.join(map(str, choices))}."
        raise KolokvijumError("", f"{value:g} is not possible", cure)
    return value


def _squeezed(name: str) -> str:
    return re.sub(r" |(?<=[^\W\d])-(?=\d)", "", name).casefold()


def _name(raw: object, quantity: Quantity) -> str:
    text, choices = str(raw).strip(), choices_of(quantity)
    known = {_squeezed(choice): choice for choice in choices}
    if len(prefixes := {re.split("[0-9]", key, maxsplit=1)[0] for key in known}) == 1:  # 200 for IPE 200
        known = {key.removeprefix(*prefixes): choice for key, choice in known.items()} | known
    if (found := text if text in choices else known.get(_squeezed(text))) is None and choices:
        raise KolokvijumError("", f"'{text}' is not known", f"Use one of: {', '.join(choices)}.")
    return found or text


def _value(raw: object, quantity: Quantity) -> Value:
    if isinstance(quantity.value, bool):
        if str(raw).strip().lower() not in ("true", "false", "yes", "no"):
            raise KolokvijumError("", f"{raw!r} is neither true nor false", "Write true or false.")
        return str(raw).strip().lower() in ("true", "yes")
    if isinstance(quantity.value, str):
        return _name(raw, quantity)
    if isinstance(quantity.value, tuple):
        entries = raw.split(";") if isinstance(raw, str) else raw
        if not isinstance(entries, list | tuple) or not 0 < len(entries) <= LONGEST_LIST:
            cure = "Write 1;2;3 on the command line, or [1, 2, 3] in a file."
            raise KolokvijumError("", f"a list of 1 to {LONGEST_LIST} numbers is needed", cure)
        return tuple(_number(entry, quantity) for entry in entries)
    return _number(raw, quantity)


def _range(raw: Mapping[str, Any], given: Given) -> Value | Draw:
    if unknown := [key for key in raw if key not in _RANGE_KEYS]:
        raise KolokvijumError("", f"unknown key '{unknown[0]}'", suggest(unknown[0], _RANGE_KEYS))
    if raw.keys() == {"choose"} and isinstance(raw["choose"], list | tuple) and raw["choose"]:
        choices = tuple(_value(choice, given) for choice in raw["choose"])
        return OneOf(choices) if len(set(choices)) > 1 else choices[0]
    if "choose" in raw or not raw.keys() >= {"from", "to"} or isinstance(given.value, str | bool | tuple):
        cure = "Write { choose = [a, b] }, or for a number { from = 1, to = 9, step = 2 }."
        raise KolokvijumError("", "this is neither a range nor a choice", cure)
    low, high = _number(raw["from"], given), _number(raw["to"], given)
    if low > high:
        raise KolokvijumError("", f"'from' ({low:g}) is above 'to' ({high:g})", "Swap them.")
    if low == high:
        return low
    step = amount(raw["step"], given.unit) if "step" in raw else _round_step(high - low, given)
    if step <= 0 or step > (high - low) * (1 + 1e-9) or (given.whole and step != int(step)):
        cure = f"Give a {'whole ' * given.whole}step above 0 and up to {high - low:g}."
        raise KolokvijumError("", f"the step {step:g} does not fit the range", cure)
    if given.among:
        return OneOf(tuple(c for c in given.among if isinstance(c, int | float) and low <= c <= high))
    return Between(low, high, step)


def _round_step(span: float, given: Given) -> float:
    """A power of ten that cuts the range into 10 to 99 parts."""
    step = whole(10.0 ** math.floor(math.log10(span / 10) + 1e-9))
    return max(step, 1) if given.whole else step


def read_settings(problem: Problem, raw: Mapping[str, Any]) -> tuple[Settings, dict[str, Value]]:
    """Split `raw` into settings of givens and pins of steps, each checked and in its own unit."""
    givens, steps = problem.outline.givens, problem.outline.steps
    settings: dict[str, Value | Draw] = {}
    pins: dict[str, Value] = {}
    for name, value in raw.items():
        if name not in givens and name not in steps:
            cause = f"{problem.id} has no given or step '{name}'"
            raise KolokvijumError("set", cause, suggest(name, [*givens, *steps]))
        with placed(f"set {name}"):
            if name in steps:
                pins[name] = _value(value, steps[name])
            else:
                read = _range if isinstance(value, Mapping) else _value
                settings[name] = read(value, givens[name])
    return settings, pins


def canonical(settings: Settings) -> str:
    """The same text for the same settings, however they were spelt or ordered."""

    def described(setting: Between | OneOf) -> dict[str, Any]:
        if isinstance(setting, OneOf):
            return {"choose": setting.choices}
        return {"from": setting.low, "to": setting.high, "step": setting.step}

    return json.dumps(settings, sort_keys=True, default=described, separators=(",", ":"))
