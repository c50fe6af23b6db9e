"""What the product offers to programs, as plain data. `python -m tests.release.surface` prints it."""

import dataclasses
import inspect
import json
from functools import cache

import click

import kolokvijum
from kolokvijum import authoring
from kolokvijum.cli import cli


def parameters(function):
    """Each parameter as [name, kind, default]; the default is None where the parameter is required."""
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):
        return []
    return [
        [each.name, each.kind.name, None if each.default is each.empty else _default(each.default)]
        for each in signature.parameters.values()
    ]


def _default(value):
    return repr(value) if isinstance(value, str | int | float | tuple | None) else "an object"


def _is_ours(member):
    return inspect.isfunction(member) or inspect.ismethod(member)


def described(thing):
    if inspect.isclass(thing):
        members = {name: getattr(thing, name) for name in dir(thing) if not name.startswith("_")}
        fields = (
            [field.name for field in dataclasses.fields(thing)] if dataclasses.is_dataclass(thing) else []
        )
        return {
            "parameters": parameters(thing),
            "attributes": sorted({*members, *(name for name in fields if not name.startswith("_"))}),
            "methods": {name: parameters(member) for name, member in members.items() if _is_ours(member)},
        }
    return {"parameters": parameters(thing) if _is_ours(thing) else [], "attributes": [], "methods": {}}


@cache
def names():
    return {
        f"{module.__name__}.{name}": described(getattr(module, name))
        for module in (kolokvijum, authoring)
        for name in module.__all__
    }


def commands():
    return {
        name: {
            word: {
                "required": each.required,
                "flag": getattr(each, "is_flag", False),
                "repeats": each.multiple or each.nargs == -1,
                "choices": list(each.type.choices) if isinstance(each.type, click.Choice) else None,
            }
            for index, each in enumerate(command.params)
            for word in (each.opts + each.secondary_opts if isinstance(each, click.Option) else [str(index)])
        }
        for name, command in cli.commands.items()
    }


if __name__ == "__main__":
    for title, entries in (("names", names()), ("commands", commands())):
        for name, entry in entries.items():
            print(json.dumps([title, name, entry], ensure_ascii=False))
