"""Which readings count. No student loses a point on a reading that no person has seen."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from engine.errors import Warn
from generator.content.solved import Problems
from generator.record.answer_page.geometry import INDEX
from generator.record.kinds import kind_of
from generator.record.model import Part, Record, Variant
from generator.record.sheet_fields import sheet_fields
from grader.marking.follow_through import StudentWork
from grader.marking.marks import mark_problem
from grader.papers import wording
from grader.papers.edits import confirmed_in_table
from grader.papers.merging import Handwritten, clip_of, handwritten, merged
from grader.papers.owners import Sorting, Undecided, only_points
from grader.papers.store import ScanDecisions
from grader.results import Results
from grader.submission import (
    NO_OVERRIDE,
    Answer,
    Collected,
    Overrides,
    PartOverride,
    ReviewRow,
    Submission,
    Unreadable,
    at_place,
)

State = Literal["accepted", "waiting", "confirmed"]


@dataclass(frozen=True, slots=True)
class ScannedRow:
    """A row of `scans/answers.csv`. It is `open` if confirming its reading would settle it."""

    student: str
    sheet: Variant
    part: Part
    answer: str
    state: State
    written: Handwritten
    open: bool = False


class Papers(Sorting):
    """The scanned papers of the exam in `folder`, beside the answers that were typed."""

    def __init__(self, folder: Path, record: Record, typed: Collected, warn: Warn) -> None:
        super().__init__(folder, record, typed, warn)
        self.written, self.edited = self._handwritten(), dict[str, ScanDecisions]()
        for (student, label), text in confirmed_in_table(folder, warn).items():
            if written := self.written.get(student, {}).get(label):
                old = self.decisions[page_id := written.page.id]
                self.edited[page_id] = self.decisions[page_id] = replace(
                    old, answers=old.answers | {label: text}
                )
        if self.edited:
            self.written = self._handwritten()
        self.names = {student.id: student.name for student in record.students.values()}
        for paper in self.papers:
            if self.names and paper.student not in self.names:
                warn(f"{paper.student} is not in the roster, and is graded on the scanned spare sheet.")

    def _handwritten(self) -> dict[str, dict[str, Handwritten]]:
        return {
            each.student: handwritten(self.folder, self.record, each, self.decisions) for each in self.papers
        }

    def added_to(self, typed: Collected) -> tuple[Collected, dict[str, dict[str, Handwritten]]]:
        """All that was handed in with the best guesses, and by student those that no person has seen."""
        submissions, unseen = {each.student: each for each in typed.submissions}, {}
        for paper in self.papers:
            student, written = paper.student, self.written[paper.student]
            sheet, place = typed.seats.get(student, paper.sheet), next(iter(written.values())).place
            own = submissions.get(
                student, Submission(student, self.names.get(student, ""), sheet, {}, (), place)
            )
            submissions[student], unseen[student] = merged(own, written, self.record)
        waiting = [each for each in self.undecided if not each.page.plain]
        held = {s: self.names.get(s, "") for each in waiting if each.holds for s in each.students[:1]}
        stack = {code: position for position, code in enumerate(self.sheets)}
        collected = replace(
            typed,
            submissions=tuple(sorted(submissions.values(), key=lambda each: stack[each.variant.variant])),
            doubts=(*typed.doubts, *map(self._doubt, waiting)),
            held=held | typed.held,
        )
        return collected, unseen

    def sitters(self, typed: Collected) -> Collected:
        """What `overrides.csv` is read against. Its rows stay valid while a student's unnamed page waits."""
        collected = self.added_to(typed)[0]
        seated = {*(sheet.student for sheet in self.record.variants), *typed.seats}
        sat = {each.student: each for each in collected.submissions}
        for each in self.undecided:
            if each.page.fields and each.student and each.student not in seated:
                sat.setdefault(each.student, Submission(each.student, "", self.sheets[each.page.sheet], {}))
        return replace(collected, submissions=tuple(sat.values()))

    def _doubt(self, undecided: Undecided) -> ReviewRow:
        page = undecided.page
        fields = sheet_fields(self.record, self.sheets[page.sheet]) if page.fields else ()
        index = next((each for each in fields if each.part == INDEX and undecided.why == "unnamed"), None)
        reason = at_place(wording.place_of(page.source, page.id), wording.page_reason(undecided.why, page.id))
        number = page.fields[INDEX].text if INDEX in page.fields else ""
        clips = (clip_of(self.folder, page, index),)
        return ReviewRow(undecided.student, "", number, reason, clips=clips)

    def judged(
        self, typed: Collected, overrides: Overrides, problems: Problems
    ) -> tuple[Collected, list[ScannedRow]]:
        """All that was handed in, with each reading that must wait under review, and the readings' states."""
        collected, unseen = self.added_to(typed)
        submissions, rows = [], []
        for submission in self._with_missing_pages(collected, overrides):
            student, sheet = submission.student, submission.variant
            if student not in self.written:
                submissions.append(submission)
                continue
            parts, own = self.record.parts_by_label(sheet), overrides.get(student, {})
            submissions.append(done := _judged(submission, unseen[student], own, self.record, problems))
            for label, written in self.written[student].items():
                if label in parts:
                    is_unseen, override = label in unseen[student], own.get(label, NO_OVERRIDE)
                    answer, state = _standing(done.answers[label], is_unseen, written, override)
                    is_open = state == "waiting" and is_unseen
                    rows.append(ScannedRow(student, sheet, parts[label], answer, state, written, is_open))
        return replace(collected, submissions=tuple(submissions)), [*rows, *self._undecided_rows()]

    def _with_missing_pages(self, collected: Collected, overrides: Overrides) -> Iterator[Submission]:
        """A student who has the examiner's points sat the exam. With no page, their answers are not blank."""
        handed_in = {each.student for each in collected.submissions}
        for student, own in collected.sitters(self.record, overrides).items():
            has_page = student in self.written or student in collected.held
            given = [label for label, each in overrides.get(student, {}).items() if each.sets_mark]
            if not has_page and only_points(own.answers or given, own.variant, self.record):
                yield merged(own, {}, self.record)[0]
            elif student in handed_in:
                yield own

    def _undecided_rows(self) -> Iterator[ScannedRow]:
        for each in self.undecided:
            if each.why != "rescanned" and each.page.fields:
                sheet = self.sheets[each.page.sheet]
                parts = self.record.parts_by_label(sheet)
                for label, seen in each.page.answers.items():
                    written = Handwritten(seen.text, (), False, each.page, ())
                    yield ScannedRow(each.student, sheet, parts[label], seen.text, "waiting", written)

    def illustrated(self, results: Results) -> Results:
        """The results with the handwriting beside each doubt and each student's marks."""

        def with_clips(doubt: ReviewRow) -> ReviewRow:
            written = self.written.get(doubt.student, {}).get(doubt.part)
            return replace(doubt, clips=written.clips) if written else doubt

        def own(student: str) -> Iterator[tuple[str, Handwritten]]:
            """Pictures that disagree may be of two students' papers."""
            return (pair for pair in self.written.get(student, {}).items() if len(pair[1].clips) == 1)

        scores = (
            replace(score, handwriting={label: each.clips[0] for label, each in own(score.student)})
            for score in results.scores
        )
        return replace(results, scores=tuple(scores), doubts=tuple(map(with_clips, results.doubts)))


def _judged(
    submission: Submission,
    unseen: Mapping[str, Handwritten],
    overrides: Mapping[str, PartOverride],
    record: Record,
    problems: Problems,
) -> Submission:
    answers, sure, sheet = dict(submission.answers), set(), submission.variant

    def wait(label: str) -> None:
        by_hand = kind_of(record.parts_by_label(sheet)[label]).by_hand
        reason = wording.reading_reason(unseen[label].doubts, unseen[label].page.id, by_hand=by_hand)
        answers[label] = replace(answers[label], reading=Unreadable(reason))
        sure.discard(label)

    for label, written in unseen.items():
        override = overrides.get(label, NO_OVERRIDE)
        if override.answer:
            answers[label] = replace(answers[label], text="")  # the student need not hear of a wrong guess
        elif written.doubts:
            wait(label)
        elif written.text and not override.sets_mark:
            sure.add(label)
    share = record.grading.follow_through
    for pool, dealt, parts in zip(problems, sheet.problems, record.parts(sheet), strict=True):
        # An answer that follows from one that waits earns nothing yet, so it waits in the next round.
        while any(part.label in sure for part in parts):
            marks = mark_problem(StudentWork(pool.get(dealt.id), dealt), parts, answers, overrides, share)
            earning = ("correct", "follow-through")
            costly = [
                mark.part.label
                for mark in marks
                if mark.part.label in sure and (mark.verdict not in earning or mark.points < mark.part.points)
            ]
            if not costly:
                break
            for label in costly:
                wait(label)
    return replace(submission, answers=answers)


def _standing(
    answer: Answer, unseen: bool, written: Handwritten, override: PartOverride
) -> tuple[str, State]:
    if override.answer:
        text = override.answer.text.lstrip("'")
        return "" if text == "-" else text, "confirmed"
    if override.sets_mark:
        return written.text, "confirmed"
    if isinstance(answer.reading, Unreadable):
        return written.text, "waiting"
    return (written.text, "accepted") if unseen else (written.text or answer.text, "confirmed")
