"""An exam, checked and ready to deal: its file with the problems, roster and paths resolved."""

import datetime
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from engine.errors import KolokvijumError, Warn, placed, suggest
from engine.language.catalogues import language_codes
from engine.language.languages import Language, find_language
from engine.language.text import Text
from engine.problems.problem import Problem
from engine.problems.ranges import Settings
from engine.problems.settings import read_settings
from engine.problems.tolerances import Tolerance, read_tolerance
from engine.typesetting.document import PageSetup, Paper
from generator.exam.exam_file import CURES, ExamFile, GradingSection, ProblemSection, read_exam_file
from generator.exam.parts import exact, parts_of
from generator.exam.questions import pooled_questions, typed_question
from generator.exam.roster import Student, read_roster
from generator.exam.wording import reworded, warn_of_unused
from generator.record.model import MAX_SHEETS, ExamHeader, Grading, Keys, Part
from generator.record.problem_files import find_problem, is_from_bank, load_problem_file
from generator.record.rooms import by_room
from generator.record.typed_questions import QuestionProblem, pooled_id, question_problem

_SCALES: dict[str, Mapping[str, float]] = {
    "5-10": {"5": 0, "6": 51, "7": 61, "8": 71, "9": 81, "10": 91},
    "A-F": {"F": 0, "E": 50, "D": 60, "C": 70, "B": 80, "A": 90},
}


@dataclass(frozen=True, slots=True)
class Candidate:
    """A problem with the settings and parts that one [[problem]] of the exam file gives it."""

    problem: Problem
    settings: Settings
    parts: tuple[Part, ...]

    @property
    def is_own(self) -> bool:
        """Whether it comes from an instructor's problem file."""
        return not (isinstance(self.problem, QuestionProblem) or is_from_bank(self.problem))


@dataclass(frozen=True, slots=True)
class Slot:
    """A numbered place on the sheet; several candidates make a pool."""

    points: Fraction
    candidates: tuple[Candidate, ...]


@dataclass(frozen=True, slots=True)
class Exam:
    path: Path
    seed: int
    heading: ExamHeader
    setup: PageSetup
    print_tables: bool
    grading: Grading
    slots: tuple[Slot, ...]
    students: tuple[Student, ...]
    unnamed: int
    groups: int = 0
    scan: bool = False
    keys: Keys = "worked"

    @property
    def sheets(self) -> int:
        return (self.groups or len(self.students)) + self.unnamed


def _grading(section: GradingSection) -> Grading:
    bounds = section.scale
    if isinstance(bounds, str):
        if (name := bounds.upper().replace("–", "-")) not in _SCALES:
            raise KolokvijumError("scale", f"'{bounds}' is not a known scale", CURES["scale"])
        bounds = dict(_SCALES[name])
    scale = sorted(((grade, exact(bound)) for grade, bound in bounds.items()), key=lambda pair: pair[1])
    if not scale or scale[0][1] != 0 or scale[-1][1] > 100 or len(set(bounds.values())) < len(scale):
        cure = "Give each grade its own lower bound, from 0 for the failing grade up to 100 at most."
        raise KolokvijumError("scale", "these bounds do not give every percentage one grade", cure)
    return Grading(exact(section.follow_through), tuple(scale))


def _problems(section: ProblemSection, folder: Path) -> list[Problem]:
    if question := typed_question(section):
        return [question_problem(question)]
    if [section.id, section.pool, section.file].count(None) != 2:
        cure = 'Write id = "bolts.eye", say, or question = "…".'
        raise KolokvijumError("", "it needs exactly one of id, pool and file", cure)
    if section.file is not None:
        return [load_problem_file(folder / section.file)]
    references = (entry for entry in section.pool or [section.id or ""] if isinstance(entry, str))
    problems = [find_problem(reference, folder) for reference in references]
    problems += [question_problem(question, pooled_id(question)) for question in pooled_questions(section)]
    if len({problem.id for problem in problems}) < len(problems):
        raise KolokvijumError("pool", "two of its problems have the same id", "List each problem once.")
    return problems


def _settings(problem: Problem, raw: Mapping[str, object], pool: list[Problem]) -> Settings:
    """In a pool, a setting applies to each problem that has such a given."""
    others = {name for other in pool for name in other.outline.givens} - problem.outline.givens.keys()
    if steps := [name for name in raw if name in problem.outline.steps and name not in others]:
        cure = f"An exam sets only givens: {', '.join(problem.outline.givens)}."
        raise KolokvijumError("set", f"'{steps[0]}' is a step of {problem.id}, which students work out", cure)
    return read_settings(problem, {name: value for name, value in raw.items() if name not in others})[0]


def _slot(
    section: ProblemSection, number: int, folder: Path, tolerance: Tolerance, language: Language
) -> Slot:
    problems, points = _problems(section, folder), exact(section.points)
    if (method := exact(section.method)) >= points:
        cure = "It is a share of the problem's points: give it fewer, or raise points."
        cause = f"{section.method:g} of {section.points:g} leaves nothing to ask"
        raise KolokvijumError("method", cause, cure)
    by_part = section.tolerance if isinstance(section.tolerance, dict) else {}
    if section.tolerance is not None and not isinstance(section.tolerance, dict):
        tolerance = read_tolerance(section.tolerance)
    candidates = []
    for problem in problems:
        settings = _settings(problem, section.set, problems)
        parts = parts_of(problem, number, points, language, section.ask, tolerance, by_part, method)
        candidates.append(Candidate(problem, settings, parts))
    asked = dict.fromkeys(part.step for candidate in candidates for part in candidate.parts)
    if unasked := [name for name in by_part if name not in asked]:
        raise KolokvijumError("tolerance", f"'{unasked[0]}' is not asked", suggest(unasked[0], asked))
    return Slot(points, tuple(candidates))


def _heading(file: ExamFile, language: Language) -> ExamHeader:
    date, duration = file.date, file.duration
    if isinstance(date, datetime.datetime):
        date = f"{language.date(date.date())}, {date:%H:%M}"
    elif isinstance(date, datetime.date):
        date = language.date(date)
    if isinstance(duration, int):
        duration = language.plain(Text("{minutes:minute|minutes}", minutes=duration))
    return ExamHeader(file.title, file.institution, file.course, date, duration, file.instructions)


def _setup(file: ExamFile, folder: Path, language: Language) -> PageSetup:
    logo, templates = (folder / name if name else None for name in (file.print.logo, file.print.templates))
    relative = "Paths are relative to the exam file."
    if logo and not logo.is_file():
        raise KolokvijumError("[print], logo", f"there is no file {logo}", relative)
    if templates and not templates.is_dir():
        raise KolokvijumError("[print], templates", f"there is no folder {templates}", relative)
    paper: Paper = "a4" if file.paper.lower() == "a4" else "letter"
    return PageSetup(file.title, language, paper, file.print.duplex, logo, templates)


def load_exam(path: Path, warn: Warn, skip: Callable[[int, KolokvijumError], None] | None = None) -> Exam:
    """Read and check an exam file, with its roster and its own problem files.

    With `skip`, a problem that is refused is handed to it by number, and left out.
    """
    file, folder = read_exam_file(path), path.parent
    students = read_roster(folder / file.students, warn) if file.students else ()
    if file.print.order == "room":
        if not any(student.room for student in students):
            warn(f"{path}: order = \"room\" changes nothing, since no roster has a column headed 'room'.")
        students = tuple(student for room in by_room(students).values() for student in room)
    with placed(str(path)):
        spellings = {code.lower(): code for code in language_codes()}
        language = find_language(spellings.get(file.language.lower().replace("_", "-"), file.language))
        if file.translations:
            language = reworded(language, folder / file.translations)
        if not 0 < (sheets := (file.groups or len(students)) + file.variants) <= MAX_SHEETS:
            cure = (
                f'Give students = "students.csv", variants = 10, or both, for 1 to {MAX_SHEETS:,} sheets; '
                "or groups = 2, for masters to photocopy."
            )
            raise KolokvijumError("", f"it asks for {sheets:,} sheets", cure)
        with placed("[grading]"):
            grading, tolerance = _grading(file.grading), read_tolerance(file.grading.tolerance)
        setup, slots = _setup(file, folder, language), []
        for number, section in enumerate(file.problem, 1):
            try:
                slots.append(_slot(section, number, folder, tolerance, language))
            except KolokvijumError as error:
                if skip is None:
                    raise error.within(f"problem {number}") from error
                skip(number, error)
                continue
            counts = {candidate.problem.id: len(candidate.parts) for candidate in slots[-1].candidates}
            if len(set(counts.values())) > 1:
                listed = ", ".join(f"{name} has {count}" for name, count in counts.items())
                warn(f"{path}, problem {number}: the pool's problems differ in number of parts ({listed}).")
    if file.translations:
        problems = (candidate.problem for slot in slots for candidate in slot.candidates)
        warn_of_unused(language, problems, folder / file.translations, warn)
    heading = _heading(file, language)
    return Exam(
        path,
        file.seed,
        heading,
        setup,
        file.print.tables,
        grading,
        tuple(slots),
        students,
        file.variants,
        groups=file.groups,
        scan=file.print.scan,
        keys=file.print.keys,
    )
