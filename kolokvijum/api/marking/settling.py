"""Settling doubts. Each decision is on disk when its call returns, and none marks the whole class again.

A refusal's `place` is the name of the argument at fault.
"""

import datetime
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import get_args

from engine.errors import KolokvijumError
from engine.files.locking import locked
from engine.language.languages import find_language
from generator.record.kinds import kind_of
from generator.record.model import Part, Variant
from grader.marking.scoring import Examiner
from grader.reading import OVERRIDES_FILE, Attempts, read_answer, read_drops, read_overrides
from grader.reading.cells.quantities import read_points
from grader.reading.decisions import DECISIONS_FILE, read_decisions, write_decisions
from grader.reading.decisions import Decisions as Decisions
from grader.reading.decisions import RowDecision as RowDecision
from grader.reading.overrides.rows import EVERYONE, Override
from grader.results import Score
from grader.submission import WHOLE_PAPER, Unreadable
from kolokvijum.api.marking.counting import forget
from kolokvijum.api.marking.doubts import rows_for_everyone
from kolokvijum.api.marking.marks import Marking
from kolokvijum.api.marking.papers import Paper, paper_of, sheet_parts
from kolokvijum.api.marking.rulings import change_ruling, override_rows, ruling_of, version_for
from kolokvijum.api.reporting import File
from kolokvijum.api.versions import check_version


def _marked_again(marking: Marking, student: str) -> Score:
    record, collected, path = marking.record, marking.marked.collected, marking.folder / OVERRIDES_FILE
    overrides = read_overrides(path, record, collected, lambda message: None)
    examiner = Examiner(record, marking.marked.results.problems, read_drops(path, record))
    own = tuple(one for one in collected.submissions if one.student == student)
    results = examiner.score_class(replace(collected, submissions=own), {student: overrides.get(student, {})})
    return next(score for score in results.scores if score.student == student)


def _check_mark(marking: Marking, part: Part, points: str, answer: str) -> None:
    if points and answer:
        raise KolokvijumError("points and answer", "both are given", "Keep one of them.")
    if points not in ("", "all") and read_points(points, part.points) is None:
        cure = f"Give a number from 0 to {float(part.points):.4g}."
        raise KolokvijumError("points", f"part {part.label} cannot earn '{points[:50]}'", cure)
    decimal = marking.record.words.decimal
    if answer and (kind_of(part).by_hand or isinstance(read_answer(answer, part, decimal), Unreadable)):
        raise KolokvijumError("answer", f"'{answer[:50]}' cannot be read", "Give one answer, or - for none.")


def settle_part(
    marking: Marking,
    student: str,
    part: str,
    *,
    points: str = "",
    answer: str = "",
    comment: str = "",
    version: str | None = None,
    language: str | None = None,
) -> Paper:
    """Give a part's points or its answer as it should be read, and a comment. What is empty is taken back.

    It returns the paper as it is now marked. With `version`, a ruling that has changed since is kept.
    """
    score, points, answer = marking.score_of(student), points.strip(), answer.strip()
    if part not in (parts := sheet_parts(marking, score)):
        cause = f"the sheet of {score.student} has no part '{part[:50]}'"
        raise KolokvijumError("part", cause, "Check which sheet the student sat.")
    with locked(marking.folder):
        rows = override_rows(marking)[score.student, part]
        if (points, answer) != (ruling_of(rows).points, ruling_of(rows).answer):
            _check_mark(marking, parts[part][1], points, answer)
        change_ruling(marking, rows, Override(score.student, part, points, answer, comment=comment), version)
        return paper_of(marking, _marked_again(marking, score.student), marking.words(language))


def _sheet(marking: Marking, typed: str) -> Variant:
    """The sheet that has this code or letter, or that was printed for this student."""
    record, owner = marking.record, marking.named_by(typed)
    owned = (sheet for sheet in record.variants if owner and sheet.student == owner)
    sheet = marking.directory.by_code(typed) or next(owned, None)
    if sheet is None:
        cure = "Give its code, its group's letter, or the id of the student for whom it was printed."
        raise KolokvijumError("sheet", f"the exam has no sheet '{typed[:50]}'", cure)
    return sheet


def settle_paper(
    marking: Marking, student: str, *, sheet: str = "", comment: str = "", version: str | None = None
) -> str:
    """Say which sheet a student sat, and comment on the whole paper. It returns the new version."""
    student, sheet = marking.score_of(student).student, sheet.strip()
    with locked(marking.folder):
        rows = override_rows(marking)[student, WHOLE_PAPER]
        code = sheet if sheet in ("", ruling_of(rows).variant) else _sheet(marking, sheet).variant
        change_ruling(marking, rows, Override(student, comment=comment, variant=code), version)
        return ruling_of(override_rows(marking)[student, WHOLE_PAPER]).version


def settle_for_everyone(
    marking: Marking,
    part: str,
    points: str,
    *,
    problem: str = "",
    comment: str = "",
    version: str | None = None,
) -> str:
    """Give a part's `points` for everyone: "drop", "all", or "" for neither. It returns the new version."""
    with locked(marking.folder):
        rows = rows_for_everyone(marking, override_rows(marking), part, problem)
        if problem and any(row.problem != problem for row in rows):
            cause = f"a row of {OVERRIDES_FILE} sets part {part} for the whole pool"
            raise KolokvijumError("problem", cause, "Take that row back first.")
        answer = "" if points else ruling_of(rows).answer
        ruling = Override(EVERYONE, part, points, answer, "", comment, "", problem)
        change_ruling(marking, rows, ruling, version)
        return ruling_of(rows_for_everyone(marking, override_rows(marking), part, problem)).version


def _decide(marking: Marking, key: str, decision: RowDecision, version: str | None) -> str:
    rows = (row for doubt in marking.marked.collected.doubts for row in doubt.rows if row.key == key)
    made, row = read_decisions(marking.folder), next(rows, None)
    check_version(marking.folder / DECISIONS_FILE, version_for(made.rows.get(key)), version)
    if row is None and key not in made.rows:
        raise KolokvijumError("key", "this row is no longer in doubt", "Look at the doubts again.")
    decision = replace(decision, place=find_language("en").plain(row.place) if row else made.rows[key].place)
    write_decisions(marking.folder, replace(made, rows={**made.rows, key: decision}))
    return version_for(decision)


def settle_row(
    marking: Marking,
    key: str,
    student: str,
    sheet: str,
    answers: Mapping[str, str],
    *,
    version: str | None = None,
) -> str:
    """Grade a doubtful row as if it held just these. Its file is not changed. It returns the new version."""
    record, typed = marking.record, student.strip()
    student, sat = marking.named_by(typed) or typed, _sheet(marking, sheet.strip()) if sheet.strip() else None
    if not student or student == EVERYONE or not (sat or student in record.students or not record.students):
        cure = "Give an id of the roster, or the sheet as well."
        raise KolokvijumError("student", f"the roster has no student '{typed[:50]}'", cure)
    has_own = any(each.student == student for each in record.variants)
    if not (sat or has_own or student in marking.marked.collected.seats or len(record.variants) == 1):
        cause = f"it is not known which sheet {student} sat"
        raise KolokvijumError("sheet", cause, "Give its code or letter.")
    given = {label: answers[label].strip() for label in record.columns() if answers.get(label, "").strip()}
    decision = RowDecision("", student=student, variant=sat.variant if sat else "", answers=given)
    with locked(marking.folder):
        new = _decide(marking, key, decision, version)
        # A row alone cannot claim a sheet that is, or may be, somebody else's.
        seat = marking.marked.collected.seats.get(student)
        shared = sat and (
            sat.student == student or not record.students or (sat.group and student in record.students)
        )
        if sat and (seat or not shared):
            rows = override_rows(marking)[student, WHOLE_PAPER]
            seated = Override(student, comment=ruling_of(rows).comment, variant=sat.variant)
            change_ruling(marking, rows, seated, None)
    return new


def leave_row_out(marking: Marking, key: str, *, version: str | None = None) -> str:
    """Do not grade a doubtful row. Its file is not changed. It returns the new version."""
    with locked(marking.folder):
        return _decide(marking, key, RowDecision("", left_out=True), version)


def row_decisions(folder: File) -> Decisions:
    """What was decided about rows of the answer files, and about separate attempts."""
    return read_decisions(Path(folder))


def reopen_rows(folder: File, keys: Iterable[str]) -> None:
    """Take back the decisions about these rows."""
    with locked(Path(folder)):
        made, reopened = read_decisions(Path(folder)), set(keys)
        rows = {key: row for key, row in made.rows.items() if key not in reopened}
        write_decisions(Path(folder), replace(made, rows=rows))


def settle_attempts(folder: File, attempts: Attempts | None) -> None:
    """Keep a rule for separate attempts, which `grade` follows unless it is given another."""
    if attempts not in (None, *get_args(Attempts)):
        raise KolokvijumError("attempts", f"{attempts!r} is no rule", "Use 'merge', 'last' or 'best'.")
    with locked(Path(folder)):
        write_decisions(Path(folder), replace(read_decisions(Path(folder)), attempts=attempts))
        forget(Path(folder), "attempts")


def settle_deadline(folder: File, deadline: datetime.datetime | None) -> None:
    """Keep a deadline, which `grade` follows unless it is given another."""
    with locked(Path(folder)):
        write_decisions(Path(folder), replace(read_decisions(Path(folder)), deadline=deadline))
        forget(Path(folder), "deadline")
