"""Choosing, for `--attempts best`, the one attempt of each student that has the highest total."""

from dataclasses import replace

from engine.errors import listed
from engine.language.languages import find_language
from engine.language.text import Text
from grader.marking.scoring import Examiner
from grader.submission import Collected, Overrides, ReviewRow, Submission, at_place


def with_best_attempts(collected: Collected, overrides: Overrides, examiner: Examiner) -> Collected:
    """Keep each student's best attempt, or the later of equals. A doubt that matters goes to review."""
    best: dict[str, Submission] = {}
    doubts, held = list(collected.doubts), dict(collected.held)
    scored = {
        student: [(each, examiner.score_student(each, overrides.get(student, {}))) for each in attempts]
        for student in dict.fromkeys([*examiner.record.students, *collected.attempts])
        if (attempts := collected.attempts.get(student))
    }
    for student, marked in scored.items():
        chosen, top = max(reversed(marked), key=lambda pair: pair[1].total)
        remark = Text(
            "This is the best of the {count} attempts of {student}, and it alone counts.",
            count=str(len(marked)),
            student=student,
        )
        note = at_place(chosen.place, remark)
        examiner.warn(find_language("en").plain(note))
        best[student] = replace(chosen, notes=(*chosen.notes, note))
        for attempt, score in marked:
            unsettled = [each for each in score.all_marks() if each.verdict == "review"]
            at_most = score.total + sum(each.part.points - each.points for each in unsettled)
            if attempt is not chosen and at_most > top.total:
                reason = Text(
                    "This attempt may be the best, but its answers to {parts} are in doubt. "
                    "Correct them in the answer file, or delete the attempt.",
                    parts=listed([each.part.label for each in unsettled]),
                )
                answers = "; ".join(each.answer for each in unsettled)
                reason = at_place(attempt.place, reason)
                doubts.append(ReviewRow(student, "", answers, reason, attempt.rows, attempt=True))
                held[student] = chosen.name
    submissions = tuple(best.get(each.student, each) for each in collected.submissions)
    return replace(collected, submissions=submissions, doubts=tuple(doubts), held=held, attempts={})
