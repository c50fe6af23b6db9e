"""From submissions to the class's scores. Points add up exactly, as fractions."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from engine.errors import KolokvijumError, Warn, listed
from engine.problems.problem import Problem
from engine.progress import Advance
from generator.content.solved import Problems
from generator.record.model import FrozenProblem, Grading, Part, Record
from generator.record.solving import solved_again
from grader.marking.follow_through import StudentWork
from grader.marking.marks import mark_problem
from grader.results import Mark, Results, Score
from grader.rounding import shown_figures
from grader.submission import (
    NO_DROPS,
    NO_OVERRIDE,
    WHOLE_PAPER,
    Collected,
    Drops,
    Overrides,
    PartOverride,
    ReviewRow,
    Submission,
    Unreadable,
)


def grade_for(percent: Fraction, grading: Grading) -> str:
    return next((grade for grade, bound in reversed(grading.scale) if percent >= bound), "")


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


@dataclass(frozen=True)
class Examiner:
    """Marks the papers of one exam. A problem missing from `problems` is marked from its frozen key alone."""

    record: Record
    problems: Problems
    drops: Drops = NO_DROPS
    warn: Warn = lambda message: None

    def score_student(self, submission: Submission, overrides: Mapping[str, PartOverride]) -> Score:
        variant, grading, marks = submission.variant, self.record.grading, []
        for index, (dealt, parts) in enumerate(
            zip(variant.problems, self.record.parts(variant), strict=True)
        ):
            work = StudentWork(self.problems[index].get(dealt.id), dealt)
            dropped = [part for part in parts if (dealt.id, part.label) in self.drops.parts]
            marked = mark_problem(work, parts, submission.answers, overrides, grading.follow_through, dropped)
            marks.append(tuple(_without(dropped, marked)))
            if grading.follow_through:
                _warn_of_lost_follow_through(submission.student, marks[-1], work, self.warn)
            if work.problem and work.key_solution is None:
                self.warn(
                    f"Problem {index + 1}: today's {dealt.id} does not reproduce the frozen key, so it is "
                    f"graded from that key alone, with no follow-through. {_cure_for(work.problem, dealt)}"
                )
        points = [sum((mark.points for mark in problem), Fraction(0)) for problem in marks]
        total, maximum = sum(points, Fraction(0)), self.drops.maximum(self.record, variant)
        percent = total * 100 / maximum
        return Score(
            submission.student,
            submission.name,
            variant,
            "review" if any(mark.verdict == "review" for problem in marks for mark in problem) else "graded",
            maximum,
            tuple(marks),
            total,
            percent,
            grade_for(percent, grading),
            shown_figures(points, maximum, grading),
            submission.notes,
            overrides.get(WHOLE_PAPER, NO_OVERRIDE).comments,
        )

    def score_class(
        self, collected: Collected, overrides: Overrides, advance: Advance = lambda done: None
    ) -> Results:
        """Every student of the roster in its order, and then those who sat an unnamed sheet."""
        record, roster, scores = self.record, self.record.students, []
        sat = collected.sitters(record, overrides)
        sheets = {sheet.student: sheet for sheet in record.variants}
        for student in dict.fromkeys([*roster, *sat, *collected.held]):
            sheet, held = sheets.get(student), student in collected.held
            if student in sat:
                score = self.score_student(sat[student], overrides.get(student, {}))
                scores.append(replace(score, status="review") if held else score)
                advance(1)
            else:
                name = roster[student].name if student in roster else collected.held[student]
                maximum = self.drops.maximum(record, sheet)
                scores.append(Score(student, name, sheet, "review" if held else "absent", maximum))
        cells = (
            ReviewRow(score.student, mark.part.label, mark.answer, mark.notes[-1])
            for score in scores
            for mark in score.all_marks()
            if mark.verdict == "review"
        )
        doubts = (*collected.doubts, *cells)
        return Results(record, tuple(scores), doubts, collected.late, self.drops, self.problems)
