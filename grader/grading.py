"""`grade`: from an exam's folder and the answer files to the results folder."""

import datetime
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import get_args

from engine.errors import KolokvijumError, Warn
from engine.files.staging import Stage, staged
from engine.problems.problem import Problem
from engine.progress import Reporter
from engine.typesetting import Engine
from generator.content.solved import Problems
from generator.record.model import Record
from generator.record.problem_files import copy_name, issued_problem, kept_preamble
from generator.record.storage import read_record
from grader.marking.best_attempt import with_best_attempts
from grader.marking.scoring import Examiner
from grader.papers.acceptance import Papers, ScannedRow
from grader.papers.sources import answer_files, stamp_of
from grader.papers.store import has_scans
from grader.papers.waiting import write_state
from grader.reading import OVERRIDES_FILE, Attempts, collect, read_drops, read_overrides, read_seats
from grader.reading.decisions import read_decisions
from grader.reports.score_files import ChangedScore, changed_scores
from grader.reports.writing import write_pdfs, write_reports
from grader.results import Results
from grader.submission import Collected, Overrides


@dataclass(frozen=True)
class Marked:
    """A marked class, with the answers and `files` that it was marked from."""

    results: Results
    collected: Collected
    files: tuple[Path, ...]
    unconfirmed: frozenset[tuple[str, str]] = frozenset()  # scanned readings that wait, by student and label


def issued_problems(folder: Path, record: Record, warn: Warn) -> Problems:
    """Today's code for the exam's problems, as far as it can be had."""
    problems: list[dict[str, Problem]] = []
    for number, question in enumerate(record.questions, 1):
        problems.append({})
        for problem_id, source in question.sources.items():
            try:
                problems[-1][problem_id] = issued_problem(folder, problem_id, source)
            except KolokvijumError as error:
                warn(f"Problem {number} has only its frozen key, and so no follow-through. {error}")
    return problems


def _oversights(folder: Path, out: Path, answers: Sequence[Path], results: Results) -> Iterator[str]:
    """Signs that the instructor did not grade what they meant to."""
    answered = any(mark.answer for score in results.scores for mark in score.all_marks())
    if not (answered or results.doubts or results.late or has_scans(folder)):
        yield (
            f"{', '.join(map(str, answers or [folder]))}: it holds no answers. Is it saved, and is it the "
            "one that you typed into? answers.csv and answers.xlsx are separate files."
        )
    read = folder / OVERRIDES_FILE
    if not read.exists():
        for place in dict.fromkeys((folder, out, folder.parent)):
            for stray in filter(Path.is_file, sorted(place.glob("[Oo]verrides*"))):
                yield f"{stray} is not read. Overrides belong in {read}, under exactly that name."
    for source in (source for question in results.record.questions for source in question.sources.values()):
        original = folder / (source.origin or "")
        if source.file and original.is_file() and copy_name(original) not in (source.file, source.outdated):
            yield f"{original} has changed since the exam. If that corrects the key, run `kolokvijum rekey`."


def mark_class(
    folder: Path,
    answers: Sequence[Path],
    reporter: Reporter,
    *,
    deadline: datetime.datetime | None = None,
    attempts: Attempts | None = None,
) -> Marked:
    """Mark these answer files, and all that is kept in the exam's `folder`. No results are written."""
    if attempts is not None and attempts not in get_args(Attempts):
        raise KolokvijumError(
            "attempts", f"{attempts!r} is no way to settle them", "Use 'merge', 'last' or 'best'."
        )
    record, warn = read_record(folder), reporter.warn
    stamp, drops = stamp_of(folder), read_drops(folder / OVERRIDES_FILE, record)
    answers = answer_files(folder, answers, warn)
    scanned, lacking = bool(record.scan) and has_scans(folder), list[str]()
    collected = collect(
        answers,
        record,
        seats=read_seats(folder / OVERRIDES_FILE, record),
        decisions=read_decisions(folder),
        deadline=deadline,
        attempts=attempts,
        warn=warn,
        warn_of_parts=lacking.append if scanned else None,
    )
    papers = Papers(folder, record, collected, warn) if scanned else None
    if papers and lacking and any(each.student not in papers.written for each in collected.submissions):
        warn(f"For students with no scanned page: {lacking[0]}")

    def overrides_for(typed: Collected) -> Overrides:
        return read_overrides(
            folder / OVERRIDES_FILE, record, papers.sitters(typed) if papers else typed, warn
        )

    overrides = overrides_for(collected)
    examiner = Examiner(record, issued_problems(folder, record, warn), drops, warn)
    if collected.attempts:
        collected = with_best_attempts(collected, overrides, examiner)
        # The best attempt may be on another sheet than the last, whose parts the overrides were read for.
        overrides = overrides_for(collected)
    rows: list[ScannedRow] = []
    if papers:
        collected, rows = papers.judged(collected, overrides, examiner.problems)
        write_state(papers, rows, stamp)
    advance = reporter.task("Marking", len(collected.submissions))
    results = examiner.score_class(collected, overrides, advance)
    results = papers.illustrated(results) if papers else results
    unconfirmed = frozenset((row.student, row.part.label) for row in rows if row.open)
    return Marked(results, collected, tuple(answers), unconfirmed)


def sort_papers(folder: Path, record: Record, warn: Warn) -> tuple[Papers, Collected]:
    """Whose each scanned page is, and what was typed. Faults in the other files are left to `grade`."""
    unsaid = list[str]().append
    seats, decisions = read_seats(folder / OVERRIDES_FILE, record), read_decisions(folder)
    try:
        typed = collect(
            answer_files(folder, (), unsaid), record, seats=seats, decisions=decisions, warn=unsaid
        )
    except KolokvijumError:
        typed = collect((), record, seats=seats, warn=unsaid)
    return Papers(folder, record, typed, warn), typed


def review_scans(folder: Path, record: Record, warn: Warn) -> tuple[Papers, list[ScannedRow]]:
    """Decide anew which scanned readings wait."""
    stamp = stamp_of(folder)
    papers, typed = sort_papers(folder, record, warn)
    try:
        overrides = read_overrides(
            folder / OVERRIDES_FILE, record, papers.sitters(typed), lambda message: None
        )
    except KolokvijumError as error:
        warn(f"Until the exam is graded, the answers in {OVERRIDES_FILE} do not show as confirmed. {error}")
        overrides = {}
    _, rows = papers.judged(typed, overrides, issued_problems(folder, record, warn))
    write_state(papers, rows, stamp)
    return papers, rows


def write_results(
    folder: Path,
    marked: Marked,
    out: Path,
    engine: Engine,
    reporter: Reporter,
    *,
    names: bool,
    also: Callable[[Stage], None],
) -> tuple[tuple[Path, ...], tuple[ChangedScore, ...] | None]:
    """Write the results into `out`. Return its new files, and the changes since any earlier grading.

    What `also` stages is written with them.
    """
    results, answers, warn = marked.results, marked.files, reporter.warn
    for oversight in _oversights(folder, out, answers, results):
        warn(oversight)
    with staged(out) as stage:
        changes = changed_scores(out, results, warn)
        write_reports(stage.path, results)
        write_pdfs(stage, out, results, engine, kept_preamble(folder, engine), reporter, names=names)
        files = tuple(out / path.name for path in sorted(stage.path.iterdir()))
        for path in answers:
            if any(file.exists() and file.samefile(path) for file in files):
                raise KolokvijumError(str(path), "the results would replace this answer file", "Rename it.")
        also(stage)
    return files, changes
