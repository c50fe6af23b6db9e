"""Every text that the product prints. `python -m tests.support.texts CODE` lists those that CODE lacks."""

import ast
import json
import sys
from functools import cache
from pathlib import Path

from engine.drawing.scene import Scene
from engine.language import find_language, language_codes
from engine.methods import Adoption, Lookup, Trial
from engine.solution import Listing, Section, Sentence
from engine.tables import Table
from engine.text import Text
from problem_bank import PROBLEM_IDS, bank_problem
from tests.support.bank import variants

ROOT = Path(__file__).parents[2]
PACKAGES = ("engine", "problem_bank", "generator", "grader", "kolokvijum")
DRAWS = 12
# For each function, the positions and keywords of its arguments that are translated.
TEXT_ARGUMENTS = {
    "Text": (0,),
    "say": (0,),
    "assume": (0,),
    "remark": (0,),
    "section": (0, "title"),
    "listing": (0, 1, "title", "head"),
    "mistake": (2, "note"),
    "given": (3, "description"),
    "step": (3, "description", "note"),
    "drawing": (1, "description"),
    "first_that": (2, "rule"),
    "problem": (1, "title"),
    "Table": (0, 1, "title", "heading"),
    "Series": (0, "title"),
}
# These are the author's words only in the bank: the generator has a Table of its own, for one.
ONLY_IN_THE_BANK = TEXT_ARGUMENTS.keys() - {"Text"}


def _literals(node):
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    elif isinstance(node, ast.IfExp):
        yield from (*_literals(node.body), *_literals(node.orelse))
    elif isinstance(node, ast.Tuple | ast.List):
        for element in node.elts:
            yield from _literals(element)


def written_in(source, *, is_problem):
    """The texts that stand as literals in the calls of some Python source, in its order."""
    calls = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call))
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        name = getattr(call.func, "attr", getattr(call.func, "id", ""))
        if is_problem or name not in ONLY_IN_THE_BANK:
            arguments = dict(enumerate(call.args)) | {keyword.arg: keyword.value for keyword in call.keywords}
            for place in TEXT_ARGUMENTS.get(name, ()):
                yield from _literals(arguments.get(place))


def _sources(*things):
    """The sources of these texts, and of the texts in their fields."""
    for thing in things:
        if isinstance(thing, Text):
            yield thing.source
            yield from _sources(*(field for field in thing.fields.values() if isinstance(field, Text)))
        elif isinstance(thing, str):
            yield thing


def _of_method(method):
    if isinstance(method, Adoption | Trial):
        yield from _sources(method.rule)
    data = method.table if isinstance(method, Lookup) else getattr(method, "source", None)
    if data:
        yield from (data.title, data.heading) if isinstance(data, Table) else (data.title,)


def printed_by(problem, solution):
    """The texts of one variant, among them those that reach the page through a variable."""
    yield problem.title
    yield from (given.description for given in solution.givens.values())
    for entry in (*solution.statement, *solution.assumptions, *solution.script):
        if isinstance(entry, Sentence):
            yield from _sources(solution.text(entry))
        elif isinstance(entry, Section):
            yield entry.title
        elif isinstance(entry, Listing):
            cells = (cell for row in entry.rows() for cell in row if isinstance(cell, Text))
            yield from _sources(entry.title, *entry.head, *cells)
    for step in solution.steps.values():
        yield from (*_sources(step.description, step.note), *_of_method(step.method))
    yield from (mistake.note for mistake in solution.mistakes)
    for illustration in (*solution.figures, *solution.drawings.values()):
        yield illustration.description
        if isinstance(scene := problem.drawn(illustration), Scene):
            yield from _sources(*(label.content for label in scene.labels if isinstance(label.content, Text)))


@cache
def product_texts():
    """Each text, with the file in which it is first met."""
    found = {}
    for file in (file for package in PACKAGES for file in sorted((ROOT / package).rglob("*.py"))):
        place = file.relative_to(ROOT)
        for text in written_in(file.read_text(encoding="utf-8"), is_problem=place.parts[0] == "problem_bank"):
            found.setdefault(text, place.as_posix())
    for problem in map(bank_problem, PROBLEM_IDS):
        for solution in variants(problem.id, DRAWS):
            for text in printed_by(problem, solution):
                found.setdefault(text, problem.file.relative_to(ROOT).as_posix())
    return {text: place for text, place in found.items() if text}


def missing_from(code):
    return {text: place for text, place in product_texts().items() if text not in find_language(code).texts}


def _quoted(text):
    is_plainer_raw = "\\" in text and "'" not in text and text.isprintable()
    return f"'{text}'" if is_plainer_raw else json.dumps(text, ensure_ascii=False)


def as_toml(texts):
    """Empty catalogue entries, under the names of the files that they come from."""
    lines = []
    for place in dict.fromkeys(texts.values()):
        lines += ["", f"# {place}", *(f'{_quoted(text)} = ""' for text in texts if texts[text] == place)]
    return "\n".join(lines)


if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1] not in language_codes():
        sys.exit(f"Usage: python -m tests.support.texts CODE, with one of {', '.join(language_codes())}.")
    sys.stdout.reconfigure(encoding="utf-8")
    print(as_toml(missing_from(sys.argv[1])))
