"""Dealing each sheet its problems, and freezing them."""

import hashlib
import itertools
import json
import os
from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import closing
from dataclasses import replace
from functools import partial
from pathlib import Path

from engine.errors import KolokvijumError, Warn, placed
from engine.problems.fairness.draws import draw
from engine.problems.ranges import Dice
from engine.problems.settings import canonical
from engine.workers import mapped
from generator.exam.loading import Candidate, Exam
from generator.exam.roster import as_issued
from generator.record.kinds import keyed, kind_of, tolerances_of
from generator.record.model import (
    FORMAT,
    FrozenProblem,
    Question,
    Record,
    Source,
    Variant,
)
from generator.record.problem_files import copy_name
from generator.record.solving import frozen, given_values
from generator.record.storage import format_for
from generator.record.variant_codes import variant_code

# A roster's id, or an unnamed sheet's number.
Holder = str | int


def holder(variant: Variant) -> Holder:
    return variant.student if variant.student is not None else variant.number or 0


def _source(candidate: Candidate, folder: Path) -> Source:
    source = Source(candidate.parts, canonical(candidate.settings))
    if not candidate.is_own:
        return source
    file = candidate.problem.file
    try:
        origin: str | None = Path(os.path.relpath(file, folder)).as_posix()
    except ValueError:  # on another drive
        origin = None
    return replace(source, file=copy_name(file), origin=origin)


def questions_of(exam: Exam, folder: Path) -> tuple[Question, ...]:
    return tuple(
        Question(slot.points, {each.problem.id: _source(each, folder) for each in slot.candidates})
        for slot in exam.slots
    )


def check_tolerances(record: Record, place: str) -> None:
    """No percentage of zero leaves a student any room."""
    for variant in record.variants:
        for number, (dealt, parts) in enumerate(zip(variant.problems, record.parts(variant), strict=True), 1):
            for part in keyed(parts):
                if part.step not in dealt.steps:
                    cause = f"some variants of {dealt.id} have no step '{part.step}'"
                    raise KolokvijumError(f"{place}, problem {number}", cause, "Declare it in every variant.")
                if kind_of(part).tolerant and dealt.steps[part.step].value == 0 == part.tolerance.absolute:
                    cure = (
                        f'Give it an amount: tolerance = {{ {part.step} = "{f"0.01 {part.unit}".strip()}" }}.'
                    )
                    raise KolokvijumError(
                        f"{place}, problem {number}", f"the key of '{part.step}' is 0", cure
                    )


def _deal(exam: Exam, to: Holder) -> tuple[tuple[FrozenProblem, ...], list[str]]:
    """One sheet's problems, and warnings. Each seed holds only what its draw may depend on."""
    seen: Counter[object] = Counter()
    dealt, warnings = [], []
    for number, slot in enumerate(exam.slots, 1):
        candidates = {candidate.problem.id: candidate for candidate in slot.candidates}
        pool = tuple(sorted(candidates))
        # A pool that comes twice deals two different problems.
        turn = Dice(json.dumps([exam.seed, to, pool])).shuffled(pool)[seen[pool] % len(pool)]
        problem, settings = candidates[turn].problem, candidates[turn].settings
        with placed(place := f"{exam.path}, problem {number}"):
            seed = json.dumps([exam.seed, to, problem.id, canonical(settings), seen[problem.id]])
            solution, waived = draw(problem, seed, settings, tolerances_of(candidates[turn].parts))
        for flaw in waived:
            outcome = "The sheets are dealt all the same." if flaw.unavoidable else "They are kept as set."
            warnings.append(f"{place}: {flaw.excuse}, {flaw.reason}. {outcome}")
        seen.update([pool, *pool])
        dealt.append(frozen(problem, solution))
    return tuple(dealt), warnings


def _code(exam: Exam, to: Holder, problems: Iterable[FrozenProblem], taken: set[str]) -> str:
    """It follows the givens too, so that a paper from a replaced exam is not taken for one of this."""
    identity = json.dumps([exam.seed, to, [(dealt.id, given_values(dealt)) for dealt in problems]])
    digests = (hashlib.sha256(f"{identity}{attempt}".encode()).digest() for attempt in itertools.count())
    taken.add(code := next(code for code in map(variant_code, digests) if code not in taken))
    return code


def deal(
    exam: Exam, folder: Path, issued: Iterable[Variant], warn: Warn, advance: Callable[[int], None]
) -> Record:
    """The record of this exam. Sheets already `issued` keep their codes and numbers."""
    sheets = {holder(variant): variant for variant in issued}
    taken = {variant.variant for variant in sheets.values()}
    exam = replace(exam, students=as_issued(exam.students, sheets, warn))
    students = {student.id: student for student in exam.students}
    spares = max([exam.unnamed, *(to for to in sheets if isinstance(to, int))])
    dropped = [to for to in sheets if isinstance(to, str) and to not in students]
    if dropped:
        warn(
            f"No longer in the roster, but their issued sheets are kept: {', '.join(dropped)}. "
            "If an id was mistyped, hand its sheet to the right one with --rename OLD=NEW."
        )
    wanted: list[Holder] = [*students, *dropped, *range(1, spares + 1)]
    # Codes are handed out in a fixed order, so that the roster's order cannot settle a clash.
    new = sorted((to for to in wanted if to not in sheets), key=repr)
    advance(len(wanted) - len(new))
    with closing(mapped(partial(_deal, exam), new)) as drawn:
        for to, (problems, warnings) in drawn:
            for warning in warnings:
                warn(warning)
            student, number = (to, None) if isinstance(to, str) else (None, to)
            sheets[to] = Variant(_code(exam, to, problems, taken), student, problems, number=number)
            advance(1)
    for listed in exam.students:
        sheets[listed.id] = replace(sheets[listed.id], name=listed.name, email=listed.email, room=listed.room)
    record = Record(
        FORMAT,
        exam.seed,
        exam.setup.language.code,
        exam.heading,
        questions_of(exam, folder),
        tuple(sheets[to] for to in wanted),
        exam.grading,
        exam.setup.paper,
        wording=dict(exam.setup.language.wording),
    )
    check_tolerances(record, str(exam.path))
    return replace(record, format=format_for(record))
