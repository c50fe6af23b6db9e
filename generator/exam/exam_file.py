"""The shape of `exam.toml`, and errors that point into it."""

import datetime
import re
import tomllib
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from engine.errors import KolokvijumError, nearest, suggest
from engine.files.text import read_text
from generator.record.model import HOW_TO_DROP, MAX_GROUPS, MAX_PROBLEMS, MAX_SHEETS, Keys

Line = Annotated[str, Field(max_length=300)]
Passage = Annotated[str, Field(max_length=2000)]


class _Section(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, frozen=True, allow_inf_nan=False)


class PrintSection(_Section):
    duplex: bool = True
    tables: bool = True
    order: Literal["roster", "room"] = "roster"
    scan: bool = False
    keys: Keys = "worked"
    logo: str | None = None
    templates: str | None = None


class GradingSection(_Section):
    tolerance: Any = "2%"
    follow_through: Annotated[float, Field(ge=0, le=1)] = 1.0
    scale: str | dict[str, float] = "5-10"


class QuestionSection(_Section):
    question: Passage | None = None
    right: Passage | list[Passage] | None = None
    wrong: Passage | list[Passage] | None = None
    answer: Passage | None = None


class ProblemSection(QuestionSection):
    id: str | None = None
    pool: Annotated[list[str | QuestionSection], Field(min_length=1, max_length=MAX_PROBLEMS)] | None = None
    file: str | None = None
    points: Annotated[float, Field(gt=0, le=10_000)] = 10
    ask: list[str] | dict[str, float] | None = None
    tolerance: Any = None
    set: dict[str, Any] = {}
    method: Annotated[float, Field(ge=0)] = 0


class ExamFile(_Section):
    title: Annotated[Line, Field(min_length=1)]
    seed: int
    institution: Line = ""
    course: Line = ""
    date: Line | datetime.datetime | datetime.date = ""
    duration: Line | Annotated[int, Field(gt=0)] = ""
    instructions: Annotated[str, Field(max_length=5000)] = ""
    paper: Literal["a4", "letter", "A4", "Letter"] = "a4"
    language: str = "en"
    translations: str | None = None
    students: str | None = None
    variants: Annotated[int, Field(ge=0, le=MAX_SHEETS)] = 0
    groups: Annotated[int, Field(ge=0, le=MAX_GROUPS)] = 0
    print: PrintSection = PrintSection()
    grading: GradingSection = GradingSection()
    problem: Annotated[list[ProblemSection], Field(min_length=1, max_length=MAX_PROBLEMS)]


_SECTIONS: dict[str, type[_Section]] = {
    "": ExamFile,
    "print": PrintSection,
    "grading": GradingSection,
    "problem": ProblemSection,
}
CURES = {
    "title": 'Write the exam\'s name in quotes: title = "First colloquium".',
    "seed": "Write any whole number, such as seed = 482913.",
    "problem": f'Give 1 to {MAX_PROBLEMS} problems, each as [[problem]] with a line like id = "bolts.eye".',
    "variants": f"Write a whole number of unnamed sheets, up to {MAX_SHEETS:,}.",
    "groups": f"Write how many there are, up to {MAX_GROUPS}: groups = 2 gives A and B.",
    "order": 'Write "roster" or "room".',
    "points": "Write a positive number, such as points = 25.",
    "ask": 'Write ask = ["F_p", "thread"], or weights: ask = { F_p = 2, thread = 1 }.',
    "pool": 'Write pool = ["bolts.eye", "bolts.tension"], or put each question under [[problem.pool]].',
    "method": "Write how many of the problem's points are for the working, such as method = 5.",
    "right": 'Write right = "A thin tube", or a list of texts in quotes, of up to 2,000 characters each.',
    "wrong": 'Write wrong = ["A solid bar", "A slit tube"], in quotes, with up to 2,000 characters each.',
    "set": "Write set = { z = 4 }.",
    "scale": 'Write "5-10", "A-F", or lower bounds in percent: { fail = 0, pass = 50 }.',
    "follow_through": "Write a share from 0 to 1, such as 0.5.",
    "date": 'Write 2027-01-15, or any text in quotes: "January term".',
    "duration": 'Write minutes, such as 90, or any text in quotes: "2 hours".',
    "paper": 'Write "a4" or "letter".',
    "duplex": "Write true or false.",
    "tables": "Write true or false.",
    "scan": "Write true or false.",
    "keys": 'Write "worked" for whole solutions, or "short" for the final answers alone.',
    "print": "Write [print] on a line of its own, with its keys below.",
    "grading": "Write [grading] on a line of its own, with its keys below.",
}


def _misplaced(key: str, section: str) -> str:
    """The cure for a key that its section does not know."""
    if key in ("options", "choices", "answers", "correct") and section in ("problem", "pool"):
        return 'Give the right option as right = "…", and the others as wrong = ["…", "…"].'
    if section == "pool":
        return suggest(key, QuestionSection.model_fields, "Move it up, under the pool's [[problem]].")
    homes = [name for name, model in _SECTIONS.items() if key in model.model_fields]
    if not homes or nearest(key, _SECTIONS[section].model_fields):
        return suggest(key, _SECTIONS[section].model_fields)
    return f"Move it under [{homes[0]}]." if homes[0] else "Move it above the first [section]."


def _in_pool(location: tuple[int | str, ...]) -> bool:
    """Whether a fault is in a key of a question of a pool."""
    return location[2:3] == ("pool",) and len(location) > 5


def _refusal(path: Path, error: ValidationError) -> KolokvijumError:
    # A misspelt key also leaves the right one missing, and is the better thing to report.
    # So is a fault inside a pool's question, beside the complaint that the question is no id.
    details = error.errors()
    detail = min(details, key=lambda each: (each["type"] != "extra_forbidden", not _in_pool(each["loc"])))
    place, section, location = str(path), "", list(detail["loc"])
    if location[0] in _SECTIONS and len(location) > 1 + (location[0] == "problem"):
        section = str(location.pop(0))
        place += f", problem {int(location.pop(0)) + 1}" if section == "problem" else f", [{section}]"
    if _in_pool(detail["loc"]):
        section, place, location = "pool", f"{place}, pool entry {int(location[1]) + 1}", location[3:]
    key = str(location[0])
    if detail["type"] == "extra_forbidden":
        return KolokvijumError(place, f"unknown key '{key}'", _misplaced(key, section))
    cure = CURES.get(key, f'Write it as text in quotes: {key} = "…".')
    if key == "points" and detail["input"] == 0:
        cure += f" {HOW_TO_DROP}"
    if detail["type"] == "missing":
        return KolokvijumError(place, f"'{key}' is missing", cure)
    if detail["type"] in ("too_long", "string_too_long"):
        cause = f"{len(detail['input']):,} is more than the limit of {detail['ctx']['max_length']:,}"
        return KolokvijumError(f"{place}, {key}", cause, CURES.get(key, "Use fewer characters."))
    return KolokvijumError(f"{place}, {key}", f"{repr(detail['input'])[:60]} cannot be used here", cure)


def _syntax_refusal(path: Path, text: str, error: Exception) -> KolokvijumError:
    match = re.fullmatch(r"(.*) \(at line (\d+), column \d+\)", str(error))
    if not match:
        return KolokvijumError(str(path), f"this is not valid TOML: {error}", "Close each quote and bracket.")
    line = text.split("\n")[int(match[2]) - 1].strip()
    if re.search("[“”„‘’]", line):
        cure = 'Use straight quotes ("), not the curly ones of a word processor.'
    elif "\u00a0" in line:
        cure = "It holds a no-break space, as pasted text often does; type its spaces again."
    elif line == "[problem]":
        cure = "Start each problem with [[problem]], in double brackets."
    elif line.startswith("date"):
        cure = CURES["date"]
    elif "\\" in line:
        cure = "In a path write / for \\, or put the text in 'single quotes'."
    elif re.search(r"=\s*\d+,\d", line):
        cure = "Write numbers with a decimal point."
    else:
        cure = 'Each line is key = value, with text in "quotes", and each key comes once.'
    return KolokvijumError(f"{path}, line {match[2]}", f"{match[1].lower()} in `{line[:80]}`", cure)


def read_exam_file(path: Path) -> ExamFile:
    text = read_text(path)
    try:
        content = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise _syntax_refusal(path, text, error) from error
    try:
        return ExamFile.model_validate(content)
    except ValidationError as error:
        raise _refusal(path, error) from error
