"""The exam as a Moodle question bank: a category for each problem, and a question for each sheet."""

import base64
import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from html import escape
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from engine.errors import KolokvijumError, placed
from engine.formulas.units import unit_latex
from engine.language.languages import Language
from engine.language.text import Span, Text, literal
from engine.numbers import points_text
from engine.problems.problem import Problem
from engine.problems.quantities import Value
from engine.progress import Reporter
from engine.typesetting.document import Heading, Paragraph
from engine.typesetting.images import ImageStore
from generator.content.data_tables import data_tables
from generator.content.key import worked_steps
from generator.content.solved import SolvedProblem, language_for
from generator.record.kinds import keyed, kind_of
from generator.record.model import FrozenProblem, Part, Record, Variant
from generator.record.problem_files import issued_problem
from generator.record.solving import changed_steps, solved_again
from grader.exports.moodle_html import Passage, inline, table, table_row
from grader.reading import OVERRIDES_FILE, read_drops
from grader.reading.cells.kinds import rules_of
from grader.submission import Drops

_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
# Moodle keeps 255 characters of a name, and escaping lengthens it.
_LONGEST_NAME = 200


def weights(parts: Sequence[Part]) -> list[int]:
    """Whole weights, as Moodle demands: the points if they are whole, or else the least in proportion."""
    scale = math.lcm(*(part.points.denominator for part in parts))
    whole = [int(part.points * scale) for part in parts]
    return whole if scale == 1 else [weight // math.gcd(*whole) for weight in whole]


def answer_field(part: Part, key: Value, weight: int, language: Language) -> str:
    """A part as an embedded answer of a cloze question: {weight:TYPE:=answer}."""
    return f"{{{weight}:{rules_of(part).moodle(part, key, language)}}}"


def _add_text(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    element = SubElement(parent, tag, attributes)
    SubElement(element, "text").text = _NOT_XML.sub(" ", text)
    return element


def _add_passage(parent: Element, tag: str, passage: Passage) -> None:
    element = _add_text(parent, tag, passage.html, format="html")
    for name, content in passage.files.items():
        file = SubElement(element, "file", name=name, path="/", encoding="base64")
        file.text = base64.b64encode(content).decode("ascii")


def _name(text: str) -> str:
    """Make a name safe, since Moodle strips from it whatever looks like a tag."""
    return escape(" ".join(text.split()), quote=False)[:_LONGEST_NAME]


def _category(*names: str) -> Element:
    element = Element("question", type="category")
    # A slash inside a name is doubled, and one at its end is kept off the separator by a space.
    steps = (re.sub("^(?=/)|(?<=/)$", " ", _name(name).replace("/", "//")) for name in names)
    _add_text(element, "category", "/".join(("$course$", "top", *steps)))
    return element


def _tolerance(part: Part, language: Language) -> str:
    """State the tolerance as a rule, since the margin as a number would give the key away."""
    relative, absolute = float(part.tolerance.relative * 100), float(part.tolerance.absolute)
    limits = [f"±{language.number(relative)}\u00a0%"] if relative else []
    if absolute:
        limits.append(f"±{language.number(absolute)}")
    return ", ".join(limits)


def _answer_table(solved: SolvedProblem, dealt: FrozenProblem) -> str:
    parts, rows = keyed(solved.parts), []
    for part, weight in zip(parts, weights(parts), strict=True):
        key = dealt.steps[part.step].value
        unit = inline((Span(unit_latex(part.unit), maths=True),)) if part.unit else ""
        field = answer_field(part, key, weight, solved.language)
        cells = (
            inline(literal(f"{part.label})", bold=True)),
            "<br>".join(map(inline, (solved.question(part), *solved.options(part)))),
            f'<span style="white-space:nowrap">{field} {unit}</span>',
            f"<small>{_tolerance(part, solved.language)}</small>",
        )
        rows.append(table_row(cells, "llll"))
    return table(rows)


def _exported(parts: Sequence[Part]) -> list[Part]:
    """A cloze question has no place for an essay, so written parts go in only where there are no others."""
    return keyed(parts) or [part for part in parts if rules_of(part).is_essay]


def _question(solved: SolvedProblem, dealt: FrozenProblem, code: str, images: ImageStore) -> Element:
    language, parts = _with_points(solved.language), _exported(solved.parts)
    is_cloze = bool(keyed(parts))
    posed = replace(solved, language=language)
    title = language.rich(Text(solved.problem.title))
    how = Text(
        "Type each result as a bare number, in the unit shown beside its box. "
        "Use a decimal point, as in 12.5, and never a comma."
    )
    asked, feedback = Passage(images), Passage(images)
    asked.add((Heading(title), *posed.statement(), *posed.figures()))
    if any(kind_of(part).numeric for part in solved.parts):
        asked.add([Paragraph(language.rich(how))])
    if is_cloze:
        asked.html += _answer_table(posed, dealt)
    else:
        asked.add(Paragraph(kind_of(p).description(p, solved.solution, language)) for p in parts)
    asked.add(data_tables([posed]))
    feedback.add((Heading(language.rich(Text("Solution"))), *worked_steps(solved)))
    element = Element("question", type="cloze" if is_cloze else "essay")
    _add_text(element, "name", _name(f"{solved.number}-{code} {language.plain(Text(solved.problem.title))}"))
    _add_passage(element, "questiontext", asked)
    _add_passage(element, "generalfeedback", feedback)
    if not is_cloze:
        SubElement(element, "defaultgrade").text = points_text(sum((p.points for p in parts), Fraction(0)), 6)
        SubElement(element, "responseformat").text = "editor"
        _add_passage(element, "graderinfo", feedback)
    return element


@lru_cache(maxsize=64)
def _with_points(language: Language) -> Language:
    """Under an English interface Moodle reads 29,6 as 296, so a question shows no decimal comma to copy."""
    return replace(language, decimal=".")


def _solved(record: Record, variant: Variant, number: int, problem: Problem, drops: Drops) -> SolvedProblem:
    """Today's solution, which must be the one that the sheet was issued with, without the dropped parts."""
    dealt = variant.problems[number - 1]
    with placed(f"problem {number}, sheet {variant.variant}"):
        solution = solved_again(problem, dealt)
        if changed := changed_steps(dealt, solution):
            cause = f"today's {dealt.id} does not reproduce the frozen key of {', '.join(changed)}"
            cure = (
                "If that key was wrong, run `kolokvijum rekey`. "
                "If not, export with the version that issued it."
            )
            raise KolokvijumError("", cause, cure)
    language = language_for(problem, record.words)
    parts = (part for part in record.parts(variant)[number - 1] if (dealt.id, part.label) not in drops.parts)
    return SolvedProblem(problem, solution, language, tuple(parts), number)


def _problem_category(record: Record, number: int, problems: Iterable[Problem]) -> Element:
    named = (language_for(each, record.words).plain(Text(each.title)) for each in problems)
    name = Text("Problem {number}. {title}", number=number, title="; ".join(dict.fromkeys(named)))
    return _category(record.heading.title, record.words.plain(name))


def _elements(folder: Path, record: Record, reporter: Reporter) -> Iterator[Element]:
    advance = reporter.task("Writing questions", len(record.questions) * len(record.variants))
    images, drops = ImageStore([]), read_drops(folder / OVERRIDES_FILE, record)
    for number, slot in enumerate(record.questions, 1):
        problems = {}
        for problem_id, source in slot.sources.items():
            kept = [part for part in source.parts if (problem_id, part.label) not in drops.parts]
            if dropped := [part.label for part in source.parts if part not in kept]:
                reporter.warn(f"{OVERRIDES_FILE} drops {', '.join(dropped)}, so it is left out.")
            exported, left_out = _exported(kept), defaultdict(list)
            for part in kept:
                if part not in exported:
                    left_out[rules_of(part).noun].append(part.label)
            for noun, labels in left_out.items():
                reporter.warn(f"Moodle cannot mark {noun}, so {', '.join(labels)} is left out.")
            if exported:
                problems[problem_id] = issued_problem(folder, problem_id, source)
        if not problems:
            continue
        yield _problem_category(record, number, problems.values())
        for variant in record.variants:
            if (dealt := variant.problems[number - 1]).id in problems:
                solved = _solved(record, variant, number, problems[dealt.id], drops)
                yield _question(solved, dealt, variant.variant, images)
            advance(1)


def write_moodle_xml(path: Path, folder: Path, record: Record, reporter: Reporter) -> int:
    """Write the questions of the exam in `folder` one at a time, and return how many there are."""
    count = 0
    with path.open("w", encoding="utf-8", newline="\n") as file:
        file.write('<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n')
        for element in _elements(folder, record, reporter):
            file.write(ElementTree.tostring(element, encoding="unicode") + "\n")
            count += element.get("type") != "category"
        file.write("</quiz>\n")
    if not count:
        cure = "Export an exam that asks for numbers or sizes."
        raise KolokvijumError(str(folder), "this exam asks only for drawings, which Moodle cannot mark", cure)
    return count
