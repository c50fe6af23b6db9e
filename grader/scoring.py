"""From submissions to the class's scores. Points add up exactly, as fractions."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from engine.errors import Warn
from generator.content.solved import Problems
from generator.progress import Advance
from generator.record import Grading, Record
from grader.follow_through import Trail
from grader.marking import mark_problem
from grader.results import Results, Score
from grader.submission import Collected, Doubt, Override, Submission


def grade_for(percent: Fraction, grading: Grading) -> str:
    return next((grade for grade, bound in reversed(grading.scale) if percent >= bound), "")


def score_student(
    submission: Submission, record: Record, problems: Problems, overrides: Mapping[str, Override], warn: Warn
) -> Score:
    """One student's score. A problem missing from `problems` is marked from its frozen key alone."""
    variant, marks = submission.variant, []
    for number, (dealt, parts) in enumerate(zip(variant.problems, record.parts(variant), strict=True), 1):
        trail = Trail(problems[number - 1].get(dealt.id), dealt)
        marks.append(mark_problem(trail, parts, submission.answers, overrides, record.grading.follow_through))
        if trail.problem and trail.true is None:
            warn(
                f"Problem {number}: today's {dealt.id} does not reproduce the frozen key, so it is graded "
                "from that key alone, with no follow-through. If the key was wrong, run `kolokvijum rekey`."
            )
    every = [mark for problem in marks for mark in problem]
    total = sum((mark.points for mark in every), Fraction(0))
    percent = total * 100 / record.points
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
    )


def score_class(
    record: Record,
    collected: Collected,
    overrides: Mapping[tuple[str, str], Override],
    problems: Problems,
    warn: Warn,
    advance: Advance,
) -> Results:
    """Every student of the roster in its order, and then those who sat an unnamed sheet."""
    by_student: defaultdict[str, dict[str, Override]] = defaultdict(dict)
    for (student, label), override in overrides.items():
        by_student[student][label] = override
    sheets = {variant.student: variant for variant in record.variants if variant.student is not None}
    sat = {submission.student: submission for submission in collected.submissions}
    for student in by_student:
        if student in sheets and student not in sat:  # entered through overrides.csv alone
            own = sheets[student]
            sat[student] = Submission(student, own.name, collected.seats.get(student, own), {})
    scores = []
    for student in dict.fromkeys([*sheets, *sat, *collected.held]):
        sheet, held = sheets.get(student), student in collected.held
        if student in sat:
            score = score_student(sat[student], record, problems, by_student[student], warn)
            scores.append(replace(score, status="review") if held else score)
            advance(1)
        else:
            name = sheet.name if sheet else collected.held[student]
            scores.append(Score(student, name, sheet, "review" if held else "absent"))
    cells = (
        Doubt(score.student, mark.part.label, mark.answer, mark.notes[-1])
        for score in scores
        for mark in score.all_marks()
        if mark.verdict == "review"
    )
    return Results(record, tuple(scores), (*collected.doubts, *cells), collected.late)
