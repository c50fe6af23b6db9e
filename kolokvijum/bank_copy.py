"""A bank problem gathered into one file, with all the figures and rules that it uses.

Whatever `kolokvijum.authoring` offers is imported from there, and the rest is copied, comments and all.
"""

import ast
import re
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from engine.errors import KolokvijumError
from engine.problems.problem import Problem
from kolokvijum import authoring

_WIDTH = 110
_COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)
_SCOPES = (ast.FunctionDef, ast.Lambda, ast.ClassDef, *_COMPREHENSIONS)


class Global(NamedTuple):
    """Where a global name comes from. With no `name`, it is the module itself."""

    module: str
    name: str

    @property
    def is_copied(self) -> bool:
        return self.module.startswith("problem_bank.")


@dataclass(frozen=True, eq=False)
class Definition:
    """A statement at the top level of a bank module. `lines` is the whole module."""

    module: str
    node: ast.stmt
    lines: tuple[str, ...]

    def uses(self, *, bodies: bool = True) -> Iterator[tuple[ast.Name, Global]]:
        for name in _global_names(self.node, frozenset(), bodies):
            if origin := _origin(self.module, name.id):
                yield name, origin

    def needs(self, *, bodies: bool = True) -> list["Definition"]:
        found = (_definition(origin) for _, origin in self.uses(bodies=bodies) if origin.is_copied)
        return [definition for definition in found if definition is not self]


def _bound(node: ast.AST) -> Iterator[str]:
    """The names that `node` binds in the scope where it stands."""
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        yield node.name
    elif isinstance(node, ast.arg):
        yield node.arg
    elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
        yield node.id
    elif not isinstance(node, _SCOPES):
        for child in ast.iter_child_nodes(node):
            yield from _bound(child)


def _global_names(node: ast.AST, hidden: frozenset[str], bodies: bool) -> Iterator[ast.Name]:
    """Each mention of a global; without `bodies`, only those that are read as the file loads."""
    if isinstance(node, ast.Name) and node.id not in hidden:
        yield node
    children = list(ast.iter_child_nodes(node))
    inner = children if isinstance(node, _COMPREHENSIONS) else []
    if isinstance(node, ast.FunctionDef | ast.Lambda):
        inner = [*node.body] if isinstance(node.body, list) else [node.body]
    local = hidden.union(*map(_bound, children)) if inner else hidden
    for child in children:
        if isinstance(node, ast.ClassDef) and isinstance(child, ast.AnnAssign):  # a field is no global
            for part in filter(None, (child.annotation, child.value)):
                yield from _global_names(part, hidden, bodies)
        elif child not in inner:
            yield from _global_names(child, hidden, bodies)
        elif bodies or isinstance(node, _COMPREHENSIONS):
            yield from _global_names(child, local, bodies)


@cache
def _globals_of(module: str) -> dict[str, Definition | Global]:
    source = Path(import_module(module).__file__ or "").read_text(encoding="utf-8")
    found: dict[str, Definition | Global] = {}
    for node in ast.parse(source).body:
        if isinstance(node, ast.ImportFrom):
            found |= {each.asname or each.name: Global(node.module or "", each.name) for each in node.names}
        elif isinstance(node, ast.Import):
            found |= {each.asname or each.name: Global(each.name, "") for each in node.names}
        else:
            found |= dict.fromkeys(_bound(node), Definition(module, node, tuple(source.split("\n"))))
    return found


def _origin(module: str, name: str) -> Global | None:
    """Where a module's global name comes from, or None for a built-in."""
    if (found := _globals_of(module).get(name)) is None or isinstance(found, Definition):
        return Global(module, name) if found else None
    if found.module.split(".")[0] in sys.stdlib_module_names:
        return found
    value = getattr(import_module(found.module), found.name)
    if found.name in authoring.__all__ and getattr(authoring, found.name) is value:
        return Global(authoring.__name__, found.name)
    if not found.is_copied:
        raise KolokvijumError(module, f"it uses '{name}', which is not public", "Start from another problem.")
    return _origin(*found)


def _definition(origin: Global) -> Definition:
    found = _globals_of(origin.module)[origin.name]
    assert isinstance(found, Definition)
    return found


def _reached(start: Iterable[Definition]) -> list[Definition]:
    """These definitions and all that they need, the nearest first."""
    found = list(dict.fromkeys(start))
    for definition in found:
        found += [needed for needed in dict.fromkeys(definition.needs()) if needed not in found]
    return found


def _ordered(main: Definition) -> list[Definition]:
    """Put the problem first and the rest by module, but each after whatever it needs as the file loads."""
    reached = _reached([main])
    modules = list(dict.fromkeys(definition.module for definition in reached))
    seen: set[Definition] = set()

    def place(definition: Definition) -> Iterator[Definition]:
        if definition not in seen:
            seen.add(definition)
            for needed in _reached(definition.needs(bodies=False)):
                yield from place(needed)
            yield definition

    reached.sort(key=lambda each: (each is not main, modules.index(each.module), each.node.lineno))
    return [placed for definition in reached for placed in place(definition)]


def _spellings(definitions: list[Definition]) -> dict[Global, str]:
    """A name for each global. Where two clash, the later takes its module's name as a prefix."""
    wanted = {origin: name.id for each in definitions for name, origin in each.uses()}
    wanted |= {Global(each.module, name): name for each in definitions for name in _bound(each.node)}
    words = {word for each in definitions for word in re.findall(r"\w+", ast.unparse(each.node))}
    spellings: dict[Global, str] = {}
    for origin in sorted(wanted, key=lambda origin: origin.module != authoring.__name__):
        name = wanted[origin]
        if name in spellings.values():
            prefix = origin.module.rpartition(".")[2]
            while name in words or name in spellings.values():
                name = f"{prefix.upper() if name.isupper() else prefix}_{name.lstrip('_')}"
        spellings[origin] = name
    return spellings


def _rewritten(definition: Definition, spellings: dict[Global, str]) -> str:
    """A definition's source, renamed and with the comments above it. The parser counts columns in bytes."""
    node, lines = definition.node, [line.encode() for line in definition.lines]
    for name, origin in sorted(definition.uses(), key=lambda use: -use[0].col_offset):
        if spellings[origin] != name.id:
            line, spelt = lines[name.lineno - 1], spellings[origin].encode()
            lines[name.lineno - 1] = line[: name.col_offset] + spelt + line[name.end_col_offset :]
    first = node.lineno - 1
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        spelt = spellings[Global(definition.module, node.name)].encode()
        lines[first] = lines[first].replace(b" " + node.name.encode(), b" " + spelt, 1)
        first = min(each.lineno for each in (node, *node.decorator_list)) - 1
    while lines[first - 1].startswith(b"#"):
        first -= 1
    return b"\n".join(lines[first : node.end_lineno]).decode()


def _imports(spellings: dict[Global, str]) -> str:
    def statement(module: str, name: str, spelt: str) -> str:
        return (name or module) + (f" as {spelt}" if spelt != (name or module) else "")

    imported = sorted((*origin, spelt) for origin, spelt in spellings.items() if not origin.is_copied)
    lines = [f"import {statement(*each)}" for each in imported if not each[1]]
    modules = {each[0] for each in imported if each[1]}
    for module in sorted(modules, key=lambda name: (name == authoring.__name__, name)):
        names = [statement(*each) for each in imported if each[0] == module and each[1]]
        line = f"from {module} import {', '.join(names)}"
        if len(line) > _WIDTH:
            line = "\n".join([f"from {module} import (", *(f"    {name}," for name in names), ")"])
        lines.append("\n" * (module == authoring.__name__) + line)
    return "\n".join(lines).lstrip()


def standalone_source(problem: Problem, problem_id: str) -> str:
    """The source of a problem file that does what `problem` does, under another id."""
    function, bank_id = problem.function, problem.id
    definitions = _ordered(main := _definition(Global(function.__module__, function.__name__)))
    spellings = _spellings(definitions)
    summary = (import_module(main.module).__doc__ or "").strip().replace("\\", "\\\\")
    source = (
        f'"""{summary}\n\nA copy of {bank_id}, to change as you like.\nThe problem comes first, under '
        f'@problem; what it uses follows.\n"""\n\n{_imports(spellings)}'
    )
    previous = None
    for definition in definitions:
        text = _rewritten(definition, spellings)
        if definition is main:
            text = text.replace(f'"{bank_id}"', f'"{problem_id}"', 1)
        constants = all(each and isinstance(each.node, ast.Assign) for each in (previous, definition))
        source += ("\n" if constants else "\n\n\n") + text
        previous = definition
    return source + "\n"
