"""Changing the text of an exam file so that its comments and its order stay."""

import re
import tomllib
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import tomlkit
from tomlkit.items import AoT, Comment, InlineTable, Item, Table

Key = tuple[str | int, ...]

_GONE = "\ue000"  # stands in for a value while its line is looked for
_PROBLEM = re.compile(r"""\s*\[\[\s*["']?problem["']?\s*\]\]""")
_OTHER_SECTION = re.compile(r"""\s*\[\s*["']?(print|grading)\b[^=]*\]\s*(#.*)?$""")


def _item(value: object) -> Item:
    if isinstance(value, Mapping):
        table = tomlkit.inline_table()
        table.update({name: _item(each) for name, each in value.items()})
        # Parsed again, so that it has the spaces inside its braces that the manual shows.
        return tomlkit.value(f"{{ {table.as_string()[1:-1]} }}")
    if isinstance(value, list):
        return tomlkit.value(f"[{', '.join(_item(each).as_string() for each in value)}]")
    return tomlkit.item(value)


def _pair(name: str, value: object) -> str:
    return f"{tomlkit.key(name).as_string().strip()} = {_item(value).as_string()}\n"


def _changed(table: Any, key: Key, value: object) -> Any:
    """A copy of plain data with one value set, or with None removed. A table that this empties goes too."""
    if not key:
        return value
    if isinstance(table, list):
        return [_changed(each, key[1:], value) if at == key[0] else each for at, each in enumerate(table)]
    table = table if isinstance(table, dict) else {}
    inner = _changed(table.get(key[0]), key[1:], value)
    found = {**table, key[0]: inner}
    if inner is None or (inner == {} and value is None):
        del found[key[0]]
    return found


def with_value(text: str, key: Key, value: object) -> str:
    """Set one key, such as ("problem", 0, "points"). None removes it."""
    document = tomlkit.parse(text if text.endswith("\n") else text + "\n")
    table: Any = document
    whole_key = key
    # Go down as far as there are sections; an inline table is written anew as a whole.
    while len(key) > 1 and (isinstance(key[0], int) or key[0] in table):
        if not isinstance(inner := table[key[0]], dict | AoT) or isinstance(inner, InlineTable):
            break
        table, key = inner, key[1:]
    name = str(key[0])
    value = _changed(table.unwrap().get(name), key[1:], value)
    if value is None or value == {}:
        return _without(document, table, name)
    if name == "pool" and isinstance(value, list) and all(isinstance(each, Mapping) for each in value):
        if name not in table and isinstance(table, Table):
            table[name] = tomlkit.aot()
        if isinstance(table.get(name), AoT):
            return _with_questions(document, table[name], value)
    if name == "pool" and isinstance(table.get(name), AoT):  # sections cannot hold an id
        return with_value(_with_questions(document, table[name], []), whole_key, value)
    body = getattr(table.value if isinstance(table, Table) else table, "body", ())
    above = [item for named, item in body if named and not isinstance(item, Table | AoT)]
    above += [
        item for _, item in body if isinstance(item, Comment) and item.as_string().startswith(f"# {name} =")
    ]
    is_dotted = isinstance(table, Table) and table.is_super_table()  # as in `print.duplex = true`
    if table is document and name in ("print", "grading") and name not in table:
        table[name] = value
    elif name in table or not above or is_dotted:
        table[name] = _item(value)
    else:  # tomlkit would put it below the comments that head the next section
        above[-1].trivia.trail += _pair(name, value)
    return tomlkit.dumps(document)


def _with_questions(document: tomlkit.TOMLDocument, pool: AoT, wanted: list[Mapping[str, object]]) -> str:
    """Make these the [[problem.pool]] sections. Comments stay, since the last may head the next problem."""
    left = []
    for at, section in enumerate(pool):
        if section.unwrap() not in wanted:
            comments = (item for _, item in section.value.body if isinstance(item, Comment))
            left.append("".join(comment.as_string() for comment in comments))
            pool.body[at].clear()
            pool.body[at].value.body.clear()
            pool.body[at]["question"] = _GONE
    for question in wanted:
        if question not in pool.unwrap():
            section = tomlkit.table()
            section.update({name: _item(value) for name, value in question.items()})
            pool.append(section)
    gone = re.compile(rf'(?m)^[ \t]*\[\[.*\n\s*question = "{_GONE}"\n')
    return gone.sub(lambda found: left.pop(0), tomlkit.dumps(document))


def _without(document: tomlkit.TOMLDocument, table: Any, name: str) -> str:
    """A line that has a comment is switched off, and any other goes."""
    if name not in table or isinstance(table[name], Table | AoT):
        table.pop(name, None)
        return tomlkit.dumps(document)
    old = _pair(name, table.unwrap()[name]).rstrip()
    table[name] = _GONE
    line = re.compile(rf'(?m)^.*"{_GONE}"[ \t]*(#.*)?\n')
    return line.sub(lambda found: f"# {old}   {found[1]}\n" if found[1] else "", tomlkit.dumps(document))


class _Block(NamedTuple):
    """The lines of one [[problem]]: the comments right above it begin at `start`."""

    start: int
    header: int
    end: int


def _blocks(lines: Sequence[str]) -> list[_Block]:
    def start(header: int) -> int:
        at = header
        while at and lines[at - 1].lstrip().startswith("#"):
            at -= 1
        return header if at and lines[at - 1].strip() else at

    headers = [at for at, line in enumerate(lines) if _PROBLEM.match(line) or _OTHER_SECTION.match(line)]
    ends = [*map(start, headers[1:]), len(lines)]
    return [
        _Block(start(at), at, end)
        for at, end in zip(headers, ends, strict=False)
        if _PROBLEM.match(lines[at])
    ]


def _rearranged(text: str, wanted: Sequence[int | Mapping[str, object]]) -> str:
    lines = [f"{line}\n" for line in text.rstrip("\n").split("\n")]
    blocks = _blocks(lines)
    texts = [
        "".join(lines[blocks[each].start : blocks[each].end])
        if isinstance(each, int)
        else "[[problem]]\n" + "".join(_pair(name, value) for name, value in each.items())
        for each in wanted
    ]
    # What stood above a problem that goes may be about all of them.
    above = ["".join(lines[each.start : each.header]) for at, each in enumerate(blocks) if at not in wanted]
    first = blocks[0].start if blocks else len(lines)
    inside = {n for each in blocks for n in range(each.start, each.end)}
    after = "".join(line for at, line in enumerate(lines) if at >= first and at not in inside)
    pieces = ["".join(lines[:first]), *above, *texts, after]
    return "\n".join(piece.rstrip("\n") + "\n" for piece in pieces if piece.strip())


def with_problems(text: str, wanted: Sequence[int | Mapping[str, object]]) -> str:
    """Set the list of problems: a number stands for the one that is now at that index, with its comments."""
    keys = tomllib.loads(text)
    old = keys.pop("problem", [])
    problems = [old[each] if isinstance(each, int) else dict(each) for each in wanted]
    with suppress(ValueError, IndexError):
        new = _rearranged(text, wanted)
        if tomllib.loads(new) == keys | ({"problem": problems} if problems else {}):
            return new
    # The problems are in an inline list, or a long text has a line that looks like a heading.
    document = tomlkit.parse(text)
    document.pop("problem", None)
    return tomlkit.dumps(document) + "".join(
        "\n[[problem]]\n" + "".join(_pair(name, value) for name, value in each.items()) for each in problems
    )
