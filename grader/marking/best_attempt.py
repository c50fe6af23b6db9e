"""Choosing, for `--attempts best`, the one attempt of each student that has the highest total."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace

from engine.errors import Warn, listed
from engine.language.languages import find_language
from engine.language.text import Text
from grader.results import Results, Score
from grader.submission import Collected, ReviewRow, Submission, at_place


def with_best_attempts(collected: Collected, mark: Callable[[Collected], Results], warn: Warn) -> Collected:
    """Keep each student's best attempt, or the later of equals. A doubt that matters goes to review."""
    best: dict[str, Submission] = {}
    doubts, held = list(collected.doubts), dict(collected.held)
    for student, marked in _marked_attempts(collected, mark).items():
        chosen, top = max(reversed(marked), key=lambda pair: pair[1].total)
        remark = Text(
            "This is the best of the {count} attempts of {student}, and it alone counts.",
            count=str(len(marked)),
            student=student,
        )
        note = at_place(chosen.place, remark)
        warn(find_language("en").plain(note))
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


def _marked_attempts(
    collected: Collected, mark: Callable[[Collected], Results]
) -> dict[str, list[tuple[Submission, Score]]]:
    """Everyone's first attempts are marked as one class, then the second ones, and so on."""
    marked = defaultdict(list)
    for turn in range(max(map(len, collected.attempts.values()), default=0)):
        due = {student: each[turn] for student, each in collected.attempts.items() if turn < len(each)}
        for score in mark(replace(collected, submissions=tuple(due.values()))).scores:
            if score.student in due:
                marked[score.student].append((due[score.student], score))
    return marked
