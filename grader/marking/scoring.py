"""From submissions to the class's scores. Points add up exactly, as fractions."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from engine.errors import KolokvijumError, Warn, listed
from engine.language.text import Text
from engine.problems.problem import Problem
from engine.progress import Advance
from generator.content.solved import Problems
from generator.record.model import FrozenProblem, Grading, Part, Record
from generator.record.solving import solved_again
from grader.marking.follow_through import StudentWork
from grader.marking.marks import mark_problem
from grader.results import Mark, Results, Score
from grader.submission import (
    NO_DROPS,
    WHOLE_PAPER,
    Collected,
    Drops,
    PartOverride,
    ReviewRow,
    Submission,
    Unreadable,
)


def grade_for(percent: Fraction, grading: Grading) -> str:
    return next((grade for grade, bound in reversed(grading.scale) if percent >= bound), "")


def _comments(override: PartOverride | None) -> tuple[Text, ...]:
    comments = override.comments if override else ()
    return tuple(Text("Instructor's comment: {comment}", comment=comment) for comment in comments)


def _commented(mark: Mark, overrides: Mapping[str, PartOverride]) -> Mark:
    comments = _comments(overrides.get(mark.part.label))
    return replace(mark, comments=comments) if comments else mark


def _without(dropped: Sequence[Part], marks: Sequence[Mark]) -> Iterator[Mark]:
    """Apply drops to finished marks. A dropped part is marked first, as later answers may follow from it."""
    others_wait = any(mark.verdict == "review" and mark.part not in dropped for mark in marks)
    for mark in marks:
        if mark.part not in dropped:
            yield mark
            continue
        # The reason for its review matters only to a part that waits for it.
        notes = mark.notes[:-1] if mark.verdict == "review" and not others_wait else mark.notes
        yield replace(mark, verdict="dropped", points=Fraction(0), notes=notes, diagnosis=())


def _warn_of_lost_follow_through(student: str, marks: Sequence[Mark], work: StudentWork, warn: Warn) -> None:
    """Points settle an unreadable answer, but leave nothing for the later parts to follow from."""
    unread = (mark for mark in marks if mark.verdict == "override" and isinstance(mark.reading, Unreadable))
    for part in (mark.part for mark in unread):
        wrong = (mark.part for mark in marks if mark.verdict == "wrong")
        if later := [other.label for other in wrong if part.step in work.behind(other.step)]:
            warn(
                f"{student}: {part.label} has points but no readable answer, so no follow-through from it "
                f"was tried for {listed(later)}. In overrides.csv, give its answer instead, or their points."
            )


def _cure_for(problem: Problem, dealt: FrozenProblem) -> str:
    """How to get follow-through back, where today's code does not give the frozen key."""
    try:
        solved_again(problem, dealt)
    except KolokvijumError as error:
        return f"It is now refused: {error} Correct your problem's file, and run `kolokvijum rekey`."
    return "If the key was wrong, run `kolokvijum rekey`."


def score_student(
    submission: Submission,
    record: Record,
    problems: Problems,
    overrides: Mapping[str, PartOverride],
    warn: Warn,
    drops: Drops = NO_DROPS,
) -> Score:
    """One student's score. A problem missing from `problems` is marked from its frozen key alone."""
    variant, marks = submission.variant, []
    for number, (dealt, parts) in enumerate(zip(variant.problems, record.parts(variant), strict=True), 1):
        work = StudentWork(problems[number - 1].get(dealt.id), dealt)
        dropped = [part for part in parts if (dealt.id, part.label) in drops.parts]
        marked = mark_problem(
            work, parts, submission.answers, overrides, record.grading.follow_through, dropped
        )
        marks.append(tuple(_commented(mark, overrides) for mark in _without(dropped, marked)))
        if record.grading.follow_through:
            _warn_of_lost_follow_through(submission.student, marks[-1], work, warn)
        if work.problem and work.key_solution is None:
            warn(
                f"Problem {number}: today's {dealt.id} does not reproduce the frozen key, so it is graded "
                f"from that key alone, with no follow-through. {_cure_for(work.problem, dealt)}"
            )
    every = [mark for problem in marks for mark in problem]
    total = sum((mark.points for mark in every), Fraction(0))
    percent = total * 100 / drops.maximum(record, variant)
    return Score(
        submission.student,
        submission.name,
        variant,
        "review" if any(mark.verdict == "review" for mark in every) else "graded",
        tuple(marks),
        total,
        percent,
        grade_for(percent, record.grading),
        submission.notes,
        _comments(overrides.get(WHOLE_PAPER)),
    )


def score_class(
    record: Record,
    collected: Collected,
    overrides: Mapping[tuple[str, str], PartOverride],
    problems: Problems,
    warn: Warn,
    advance: Advance,
    drops: Drops = NO_DROPS,
) -> Results:
    """Every student of the roster in its order, and then those who sat an unnamed sheet."""
    by_student: defaultdict[str, dict[str, PartOverride]] = defaultdict(dict)
    for (student, label), override in overrides.items():
        by_student[student][label] = override
    sheets = {variant.student: variant for variant in record.variants if variant.student is not None}
    roster = record.students
    sat = {submission.student: submission for submission in collected.submissions}
    for student, own_overrides in by_student.items():
        marked_by_hand = any(override.sets_mark for override in own_overrides.values())
        seat = collected.seats.get(student) or sheets.get(student)
        if marked_by_hand and seat and student in roster and student not in sat:
            sat[student] = Submission(student, roster[student].name, seat, {})
    scores = []
    for student in dict.fromkeys([*roster, *sat, *collected.held]):
        sheet, held = sheets.get(student), student in collected.held
        if student in sat:
            score = score_student(sat[student], record, problems, by_student[student], warn, drops)
            scores.append(replace(score, status="review") if held else score)
            advance(1)
        else:
            name = roster[student].name if student in roster else collected.held[student]
            scores.append(Score(student, name, sheet, "review" if held else "absent"))
    cells = (
        ReviewRow(score.student, mark.part.label, mark.answer, mark.notes[-1])
        for score in scores
        for mark in score.all_marks()
        if mark.verdict == "review"
    )
    return Results(record, tuple(scores), (*collected.doubts, *cells), collected.late, drops)
