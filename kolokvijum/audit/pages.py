"""Whether a problem prints: its figures, its maths and its translations."""

import dataclasses
import tempfile
from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import Path

from engine.drawing.collisions import collisions
from engine.drawing.lettering import label_text
from engine.drawing.scene import Scene
from engine.errors import KolokvijumError
from engine.language.catalogues import language_codes
from engine.language.languages import Language, find_language
from engine.language.maths import shape
from engine.language.text import Span, pieces
from engine.problems.checks import maths_placed, place_of, texts
from engine.problems.problem import Problem
from engine.problems.solution import Sentence, Solution
from engine.typesetting import Engine, typeset
from engine.typesetting.document import Booklet, Figure, PageSetup, Paragraph, Working
from engine.typesetting.typst.maths import typst_maths
from generator.content.key import key_booklet
from generator.content.sheet import sheet_booklet
from generator.content.solved import SolvedProblem
from generator.issuing.dealing import check_keys
from generator.record.model import FORMAT, ExamHeader, Question, Record, Source, Variant
from generator.record.solving import frozen
from generator.record.typed_questions import QuestionProblem, placed_texts
from kolokvijum.audit.findings import Finding, Subject, fault, warning

_EXTREMES = 6
_QUOTED = 3


def _representative(variants: Sequence[Solution]) -> list[Solution]:
    """Variants that between them hold every sentence and formula, and the ends of the most ranges."""
    chosen, seen = [], set[object]()
    for solution in variants:
        sentences = (*solution.statement, *solution.assumptions, *solution.script)
        figures = (*solution.figures, *solution.drawings.values())
        traits = {
            *(each.source for each in sentences if isinstance(each, Sentence)),
            *(each.note for each in solution.mistakes),
            *(option for choice in solution.choices().values() for option in choice.order),
            *(each.source for each in figures if isinstance(each.source, Path)),
            *(step.description for step in solution.steps.values()),
            *(getattr(step.note, "source", step.note) for step in solution.steps.values()),
        }
        if not traits <= seen:
            seen |= traits
            chosen.append(solution)
    names = [name for name, given in variants[0].givens.items() if type(given.value) in (int, float)]
    ends = {(name, end(each[name] for each in variants)) for name in names for end in (min, max)}
    for _ in range(_EXTREMES):
        if ends:
            chosen.append(max(variants, key=lambda each: sum(each[name] == end for name, end in ends)))
            ends -= {(name, chosen[-1][name]) for name in names}
    return list({id(each): each for each in chosen or variants[:1]}.values())


def _languages(subject: Subject) -> list[Language]:
    problem = subject.problem
    if subject.setup:
        return [subject.setup.language]
    others = problem.translations if subject.is_own else language_codes()
    return [find_language(code) for code in dict.fromkeys([problem.language, *others])]


def _record(subject: Subject, variants: Sequence[Solution], code: str) -> Record:
    problem, parts = subject.problem, subject.parts
    question = Question(sum((part.points for part in parts), Fraction(0)), {problem.id: Source(parts)})
    sheets = tuple(Variant("CHECK", None, (frozen(problem, each),)) for each in variants)
    return Record(FORMAT, 0, code, ExamHeader(problem.id), (question,), sheets)


def _booklets(subject: Subject, solution: Solution, language: Language) -> tuple[Booklet, ...]:
    """The sheet, the key, and the words that only feedback and `show` print."""
    record = _record(subject, [solution], language.code)
    sheet = [SolvedProblem(subject.problem, solution, language, subject.parts, 1)]
    words = [*(given.description for given in solution.givens.values()), *(m.note for m in solution.mistakes)]
    return (
        sheet_booklet(record, record.variants[0], sheet, language, tables=True),
        key_booklet(record, record.variants[0], sheet, language),
        Booklet(tuple(Paragraph(language.rich(text)) for text in words), ()),
    )


def _maths(content: object) -> Iterator[str]:
    if isinstance(content, Span):
        if content.maths:
            yield content.content
    elif isinstance(content, Figure):
        yield from _maths(content.caption)
        if isinstance(content.content, Scene):
            for label in content.content.labels:
                yield from _maths(label_text(label.content, content.language))
    elif isinstance(content, Working):
        yield from (*_maths(content.description), *content.maths)
    elif isinstance(content, tuple):
        for each in content:
            yield from _maths(each)
    elif dataclasses.is_dataclass(content):
        for field in dataclasses.fields(content):
            yield from _maths(getattr(content, field.name))


def _scenes(problem: Problem, solution: Solution) -> Iterator[tuple[str, Scene]]:
    for illustration in (*solution.figures, *solution.drawings.values()):
        if isinstance(scene := problem.drawn(illustration), Scene):
            yield f"the drawing '{illustration.name}'" if illustration.name else "the figure", scene


def _with_givens(solution: Solution) -> str:
    return ", ".join(f"{name} = {value}" for name, value in solution.given_values().items())


def _figure_findings(subject: Subject, variants: Sequence[Solution]) -> Iterator[Finding]:
    for solution in variants:
        try:
            list(_scenes(subject.problem, solution))
        except KolokvijumError as error:
            yield fault(f"{error} A figure fails so with {_with_givens(solution)}.")
            return


def _fields(text: str) -> set[str]:
    return {name for kind, name, _ in pieces(text) if kind == "field"}


def _quoted(text: str) -> str:
    return f'"{text[:60]}…"' if len(text) > 60 else f'"{text}"'


def _translation_findings(subject: Subject, language: Language) -> Iterator[Finding]:
    problem, code, missing = subject.problem, language.code, language.missing - {""}
    if code == problem.language:
        return
    for source, translated in problem.translations.get(code, {}).items():
        if differing := ", ".join(f"{{{name}}}" for name in sorted(_fields(source) ^ _fields(translated))):
            place = place_of(translated, problem.file)
            yield fault(f"{place}: this translation and its original differ in {differing}.")
    if subject.is_own:
        said = {each.source for each in problem.outline.statement if Path(each.place[0]) == problem.file}
        missing &= said | {text for text, _ in texts(problem.file)}
    if not missing:
        return
    listed = "; ".join(_quoted(text) for text in sorted(missing)[:_QUOTED])
    more = f"; and {len(missing) - _QUOTED} more" if len(missing) > _QUOTED else ""
    message = f"Not translated into {code}: {listed}{more}."
    if subject.is_own and not problem.translations.keys() & {code, language.script_of}:
        yield warning(
            f"{message} These print as written. Add translations; or, if they are in that language and "
            f'script already, add language="{code}" to @problem.'
        )
    else:
        yield fault(message)


def _typesetting_findings(
    subject: Subject, booklets: list[Booklet], maths: Sequence[str], language: Language, engine: Engine
) -> Iterator[Finding]:
    """Only a real engine knows every command, so one variant and each other formula go through it."""
    problem, warnings = subject.problem, list[str]()
    files = [problem.file]
    typed = list(placed_texts(problem.question)) if isinstance(problem, QuestionProblem) else []
    formulas = Booklet(tuple(Paragraph((Span(latex, maths=True),)) for latex in maths), ())
    setup = subject.setup or PageSetup(subject.name, language)
    with tempfile.TemporaryDirectory(prefix="kolokvijum-") as scratch, maths_placed(files, typed):
        pdf, tex = Path(scratch, "check.pdf"), Path(scratch, "check.tex")
        typeset([*booklets, formulas], setup, engine, pdf=pdf, tex=tex, warn=warnings.append)
    yield from map(warning, warnings)
    if setup.templates is not None:
        return
    try:
        with maths_placed(files, typed):
            for latex in maths:
                typst_maths(latex)
    except KolokvijumError as error:
        yield subject.fault_if_stock(f"{error} This concerns Typst, which prints where there is no TeX.")


def page_findings(subject: Subject, variants: Sequence[Solution], engine: Engine) -> Iterator[Finding]:
    problem, chosen = subject.problem, _representative(variants)
    if failed := list(_figure_findings(subject, chosen if subject.is_stock else variants)):
        yield from failed
        return
    languages = [
        dataclasses.replace(each, missing=set()).including(problem.translations).in_family(problem.id)
        for each in _languages(subject)
    ]
    maths: dict[str, str] = {}
    crowded: dict[str, str] = {}
    for language in languages:
        for solution in chosen:
            maths |= {shape(latex): latex for latex in _maths(_booklets(subject, solution, language))}
            for name, scene in _scenes(problem, solution):
                if name not in crowded and (touching := collisions(scene, language)):
                    crowded[name] = f"{touching[0]} ({language.code}; {_with_givens(solution)})"
        yield from _translation_findings(subject, language)
    for name, touch in crowded.items():
        yield subject.fault_if_stock(f"In {name}, the label {touch}.")
    booklets = list(_booklets(subject, chosen[0], languages[0]))
    yield from _typesetting_findings(subject, booklets, list(maths.values()), languages[0], engine)


def zero_findings(subject: Subject, variants: Sequence[Solution]) -> Iterator[Finding]:
    """Check the tolerances against the keys, as `generate` does once the sheets are dealt."""
    try:
        check_keys(_record(subject, variants, "en"), "")
    except KolokvijumError as error:
        yield fault(KolokvijumError(subject.problem.id, error.cause, error.cure))
