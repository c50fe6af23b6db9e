"""Dealing each sheet its problems, and freezing them."""

import hashlib
import itertools
import json
import os
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from engine.errors import KolokvijumError, Warn, listed, placed
from engine.problems.fairness.draws import draw
from engine.problems.problem import Problem
from engine.problems.ranges import Dice
from engine.problems.settings import canonical
from engine.problems.solution import Solution
from engine.workers import mapped
from generator.exam.loading import Candidate, Exam
from generator.exam.roster import Student, as_issued
from generator.issuing.even_letters import SheetProblems, evened
from generator.issuing.groups import Group, first_groups, shared_parts
from generator.record.kinds import keyed, kind_of, tolerances_of
from generator.record.model import FORMAT, Examinee, FrozenProblem, Part, Question, Record, Source, Variant
from generator.record.problem_files import copy_name
from generator.record.solving import frozen, given_values
from generator.record.storage import format_for
from generator.record.typed_questions import QuestionProblem
from generator.record.variant_codes import variant_code

# A roster's id, an unnamed sheet's number, or a group.
Holder = str | int | Group
# A group's problem is drawn at most so often, in search of answers that no earlier group has.
_GROUP_DRAWS = 40
_YEAR = re.compile("(?:19|20)[0-9][0-9]")


def _holder_of(variant: Variant) -> Holder:
    if variant.group:
        return Group(variant.group)
    return variant.student if variant.student is not None else variant.number or 0


def _relative(file: Path, folder: Path) -> str | None:
    try:
        return Path(os.path.relpath(file, folder)).as_posix()
    except ValueError:  # on another drive
        return None


def _source(candidate: Candidate, exam: Exam, folder: Path) -> Source:
    source, problem = Source(candidate.parts, canonical(candidate.settings)), candidate.problem
    if isinstance(problem, QuestionProblem):
        return replace(source, question=problem.question, origin=_relative(exam.path, folder))
    if candidate.is_own:
        return replace(source, file=copy_name(problem.file), origin=_relative(problem.file, folder))
    return source


def questions_of(exam: Exam, folder: Path) -> tuple[Question, ...]:
    return tuple(
        Question(slot.points, {each.problem.id: _source(each, exam, folder) for each in slot.candidates})
        for slot in exam.slots
    )


def _check_part(part: Part, dealt: FrozenProblem) -> None:
    if part.step not in dealt.steps:
        cause = f"some variants of {dealt.id} have no step '{part.step}'"
        raise KolokvijumError("", cause, "Declare it in every variant.")
    if len(dealt.options.get(part.step, part.choices)) != len(part.choices):
        cause = f"the variants of {dealt.id} differ in the number of options of '{part.step}'"
        raise KolokvijumError("", cause, "Give each the same number.")
    if kind_of(part).tolerant and dealt.steps[part.step].value == 0 == part.tolerance.absolute:
        amount = f"0.01 {part.unit}".strip()  # no percentage of zero leaves a student any room
        cure = f'Give it an amount: tolerance = {{ {part.step} = "{amount}" }}.'
        raise KolokvijumError("", f"the key of '{part.step}' is 0", cure)


def check_keys(record: Record, place: str) -> None:
    """Refuse an exam in which some sheet has a part that could not be marked."""
    for variant in record.variants:
        for number, (dealt, parts) in enumerate(zip(variant.problems, record.parts(variant), strict=True), 1):
            with placed(f"{place}, problem {number}"):
                for part in keyed(parts):
                    _check_part(part, dealt)


def _place_in_row(who: Holder) -> tuple[str, int]:
    """What a sheet shares with its neighbours in the list, and its own number: /2024 and 12 for 12/2024."""
    if isinstance(who, Group):
        return "group", who.turn + 1
    text = str(who)
    for number in reversed(list(re.finditer("[0-9]{1,18}", text))):
        if number[0] == text or not _YEAR.fullmatch(number[0]):
            return text[: number.start()] + text[number.end() :], int(number[0])
    return text, 0


def _with_letters_in_turn(problem: Problem, solution: Solution, key: list[object], who: Holder) -> Solution:
    """Sheets with consecutive numbers take the right letters in turn, which leaves few to be evened out."""
    row, number = _place_in_row(who)
    orders: dict[str, Any] = {}
    for name, choice in solution.choices().items():
        rounds, turn = divmod(number - 1, len(choice.options))
        orders[name] = choice.order_in_turn(Dice(json.dumps([*key, name, row, rounds])), turn)
    return problem.solve(solution.given_values() | orders) if orders else solution


def _draws(
    exam: Exam, who: Holder, candidate: Candidate, repeat: int
) -> Iterator[tuple[FrozenProblem, list[str]]]:
    """One fair draw after another, with warnings. Each seed holds only what its draw may depend on."""
    problem, settings = candidate.problem, candidate.settings
    key = [exam.seed, who, problem.id, canonical(settings), repeat]
    for attempt in itertools.count():
        seed = json.dumps([*key, attempt] if attempt else key)
        solution, waived = draw(problem, seed, settings, tolerances_of(candidate.parts), words=False)
        solution = _with_letters_in_turn(problem, solution, [exam.seed, problem.id, repeat], who)
        outcomes = {True: "The sheets are dealt all the same.", False: "They are kept as set."}
        warnings = [f"{flaw.excuse}, {flaw.reason}. {outcomes[flaw.unavoidable]}" for flaw in waived]
        yield frozen(problem, solution), warnings


def _most_unlike(
    draws: Iterator[tuple[FrozenProblem, list[str]]], parts: Sequence[Part], others: Sequence[FrozenProblem]
) -> tuple[FrozenProblem, list[str]]:
    """The first draw that shares no answer with the `others`, or else the one that shares the least."""
    tried = []
    for dealt, warnings in itertools.islice(draws, _GROUP_DRAWS):
        if not (shared := shared_parts(dealt, parts, others)):
            return dealt, warnings
        numbers = [part.label for part in shared if kind_of(part).tolerant]
        tried.append((numbers, shared, dealt, warnings))
    numbers, _, dealt, warnings = min(tried, key=lambda each: (len(each[0]), len(each[1])))
    # Groups cannot help sharing a thread, or a yes, so the warning is only for numbers that are worked out.
    if labels := list(dict.fromkeys(numbers)):
        alike = f"two groups have much the same answer to {listed(labels)}, so copying would pay there."
        warnings = [*warnings, f"{alike} To part them, use fewer groups, or let more givens vary."]
    return dealt, warnings


def _deal(
    exam: Exam, who: Holder, rivals: Sequence[Variant] = ()
) -> tuple[tuple[FrozenProblem, ...], list[str]]:
    """One sheet's problems, and warnings. Its answers differ from those of the `rivals`, where they can."""
    seen: Counter[object] = Counter()
    dealt, warnings = [], []
    for number, slot in enumerate(exam.slots, 1):
        candidates = {candidate.problem.id: candidate for candidate in slot.candidates}
        pool = tuple(sorted(candidates))
        # A pool that comes twice deals two different problems, and groups take its problems in turn.
        owner, first = (None, who.turn) if isinstance(who, Group) else (who, 0)
        turn = Dice(json.dumps([exam.seed, owner, pool])).shuffled(pool)[(first + seen[pool]) % len(pool)]
        with placed(place := f"{exam.path}, problem {number}"):
            draws = _draws(exam, who, candidates[turn], seen[turn])
            others = [rival.problems[number - 1] for rival in rivals]
            problem, remarks = _most_unlike(draws, candidates[turn].parts, others)
        warnings += [f"{place}: {remark}" for remark in remarks]
        seen.update([pool, *pool])
        dealt.append(problem)
    return tuple(dealt), warnings


def _code(exam: Exam, who: Holder, problems: Iterable[FrozenProblem], taken: set[str]) -> str:
    """A sheet's code. It depends on the givens, so that no paper of a replaced exam passes for this one."""
    identity = json.dumps([exam.seed, who, [(dealt.id, given_values(dealt)) for dealt in problems]])
    digests = (hashlib.sha256(f"{identity}{attempt}".encode()).digest() for attempt in itertools.count())
    taken.add(code := next(code for code in map(variant_code, digests) if code not in taken))
    return code


def roster_of(students: Iterable[Student]) -> tuple[Examinee, ...]:
    return tuple(Examinee(student.id, student.name, student.email, student.room) for student in students)


def deal(
    exam: Exam, folder: Path, issued: Iterable[Variant], warn: Warn, advance: Callable[[int], None]
) -> Record:
    """The record of this exam. Sheets already `issued` keep their codes and numbers."""
    sheets = {_holder_of(variant): variant for variant in issued}
    taken = {variant.variant for variant in sheets.values()}
    exam = replace(exam, students=as_issued(exam.students, sheets, warn))
    students = {} if exam.groups else {student.id: student for student in exam.students}
    groups = first_groups(exam.groups)
    for group in groups:  # one at a time, since each must differ from those before it
        if group not in sheets:
            problems, warnings = _deal(exam, group, [sheets[other] for other in groups[: group.turn]])
            for warning in warnings:
                warn(warning)
            sheets[group] = Variant(_code(exam, group, problems, taken), None, problems, group=group.letter)
    spares = max([exam.unnamed, *(who for who in sheets if isinstance(who, int))])
    dropped = [who for who in sheets if isinstance(who, str) and who not in students]
    if dropped:
        warn(
            f"No longer in the roster, but their issued sheets are kept: {', '.join(dropped)}. "
            "If an id was mistyped, hand its sheet to the right one with --rename OLD=NEW."
        )
    wanted: list[Holder] = [*groups, *students, *dropped, *range(1, spares + 1)]
    # Codes are handed out in a fixed order, so that the roster's order cannot settle a clash.
    new = sorted((who for who in wanted if who not in sheets and not isinstance(who, Group)), key=repr)
    advance(len(wanted) - len(new))
    fresh: dict[str | int, SheetProblems] = {}
    with closing(mapped(partial(_deal, exam), new)) as drawn:
        for who, (problems, warnings) in drawn:
            for warning in warnings:
                warn(warning)
            fresh[who] = problems
            advance(1)
    for kind in (str, int):  # the students' sheets are even by themselves, since spares may stay unused
        batch = {who: problems for who, problems in fresh.items() if isinstance(who, kind)}
        kept = [sheet.problems for who, sheet in sheets.items() if isinstance(who, str | kind)]
        for who, problems in evened(exam, batch, kept).items():
            student, number = (who, None) if isinstance(who, str) else (None, who)
            sheets[who] = Variant(_code(exam, who, problems, taken), student, problems, number=number)
    for each in students.values():
        sheets[each.id] = replace(sheets[each.id], name=each.name, email=each.email, room=each.room)
    record = Record(
        FORMAT,
        exam.seed,
        exam.setup.language.code,
        exam.heading,
        questions_of(exam, folder),
        tuple(sheets[who] for who in wanted),
        exam.grading,
        exam.setup.paper,
        wording=dict(exam.setup.language.wording),
        roster=roster_of(exam.students) if groups else (),
        keys=exam.keys,
    )
    check_keys(record, str(exam.path))
    return replace(record, format=format_for(record))
