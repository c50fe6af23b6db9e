"""Finding every text that the product prints: in its source, and in solved variants of the bank."""

import ast
from collections.abc import Iterator
from pathlib import Path

import jinja2

from engine.drawing.scene import Scene
from engine.language import catalogues
from engine.language.text import Text
from engine.problems.fairness.draws import draw
from engine.problems.methods import Adoption, Trial
from engine.problems.problem import Problem
from engine.problems.questions import Choice, Essay
from engine.problems.solution import Listing, Section, Sentence, Solution
from engine.problems.steps import Method
from engine.problems.tables import Lookup, Table
from problem_bank import PROBLEM_IDS, bank_problem

DRAWS = 12  # of each problem, to meet the texts that only some variants print
# For each function, the positions and keywords of its arguments that are translated.
TEXT_ARGUMENTS: dict[str, tuple[int | str, ...]] = {
    "Text": (0,),
    "say": (0,),
    "assume": (0,),
    "remark": (0,),
    "section": (0, "title"),
    "listing": (0, 1, "title", "head"),
    "mistake": (2, "note"),
    "given": (3, "description"),
    "step": (3, "description", "note"),
    "choice": (1, 2, 3, "description", "right", "wrong"),
    "written": (1, 2, "description", "answer"),
    "drawing": (1, "description"),
    "first_that": (2, "rule"),
    "problem": (1, "title"),
    "Table": (0, 1, "title", "heading"),
    "Series": (0, "title"),
}
# These are the author's words only in the bank: the generator has a Table of its own, for one.
ONLY_IN_THE_BANK = TEXT_ARGUMENTS.keys() - {"Text"}


def _literals(node: ast.expr | None) -> Iterator[str]:
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    elif isinstance(node, ast.IfExp):
        yield from (*_literals(node.body), *_literals(node.orelse))
    elif isinstance(node, ast.Tuple | ast.List):
        for element in node.elts:
            yield from _literals(element)


def written_in(source: str, *, is_problem: bool) -> Iterator[str]:
    """The texts that stand as literals in the calls of some Python source, in its order."""
    calls = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call))
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        name = getattr(call.func, "attr", getattr(call.func, "id", ""))
        if is_problem or name not in ONLY_IN_THE_BANK:
            arguments: dict[int | str | None, ast.expr] = {each.arg: each.value for each in call.keywords}
            arguments.update(enumerate(call.args))
            for place in TEXT_ARGUMENTS.get(name, ()):
                yield from _literals(arguments.get(place))


def written_in_page(source: str) -> Iterator[str]:
    """The texts in the `_("…")` calls of a Jinja page."""
    for call in jinja2.Environment().parse(source).find_all(jinja2.nodes.Call):
        if getattr(call.node, "name", "") == "_" and isinstance(call.args[0], jinja2.nodes.Const):
            yield call.args[0].value


def _sources(*things: object) -> Iterator[str]:
    """The sources of these texts, and of the texts in their fields."""
    for thing in things:
        if isinstance(thing, Text):
            yield thing.source
            yield from _sources(*(field for field in thing.fields.values() if isinstance(field, Text)))
        elif isinstance(thing, str):
            yield thing


def _of_method(method: Method) -> Iterator[str]:
    if isinstance(method, Choice | Essay):
        yield from _sources(*method.options) if isinstance(method, Choice) else _sources(method.answer)
    if isinstance(method, Adoption | Trial):
        yield from _sources(method.rule)
    data = method.table if isinstance(method, Lookup) else getattr(method, "source", None)
    if data:
        yield from (data.title, data.heading) if isinstance(data, Table) else (data.title,)


def printed_by(problem: Problem, solution: Solution) -> Iterator[str]:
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


def product_texts() -> dict[str, Path]:
    """Each text, with the file in which it is first met."""
    found: dict[str, Path] = {}
    for package in catalogues.PACKAGES:
        for file in sorted((catalogues.ROOT / package).rglob("*.py")):
            for text in written_in(file.read_text(encoding="utf-8"), is_problem=package == "problem_bank"):
                found.setdefault(text, file)
    for file in sorted((catalogues.ROOT / "templates").rglob("*.html")):
        for text in written_in_page(file.read_text(encoding="utf-8")):
            found.setdefault(text, file)
    for problem in map(bank_problem, PROBLEM_IDS):
        for number in range(DRAWS):
            for text in printed_by(problem, draw(problem, f"test {number}", {})[0]):
                found.setdefault(text, problem.file)
    return {text: file for text, file in found.items() if text}
