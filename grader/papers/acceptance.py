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
from grader.results import Mark, Results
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

    def added_to(self, typed: Collected) -> Collected:
        """All that was handed in, with the best guesses."""
        submissions = {each.student: each for each in typed.submissions}
        for paper in self.papers:
            student, written = paper.student, self.written[paper.student]
            sheet, place = typed.seats.get(student, paper.sheet), next(iter(written.values())).place
            empty = Submission(student, self.names.get(student, ""), sheet, {}, (), place)
            submissions[student] = merged(submissions.get(student, empty), written, self.record)
        waiting = [each for each in self.undecided if not each.page.plain]
        held = {s: self.names.get(s, "") for each in waiting if each.holds for s in each.students[:1]}
        stack = {code: position for position, code in enumerate(self.sheets)}
        return replace(
            typed,
            submissions=tuple(sorted(submissions.values(), key=lambda each: stack[each.variant.variant])),
            doubts=(*typed.doubts, *map(self._doubt, waiting)),
            held=held | typed.held,
        )

    def sitters(self, typed: Collected) -> Collected:
        """What `overrides.csv` is read against. Its rows stay valid while a student's unnamed page waits."""
        collected = self.added_to(typed)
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
        collected, submissions, rows = self.added_to(typed), [], list[ScannedRow]()
        for submission in self._with_missing_pages(collected, overrides):
            if submission.student in self.written:
                own = overrides.get(submission.student, {})
                submission = self._judged(submission, own, problems)
                rows += self._rows(submission, own)
            submissions.append(submission)
        return replace(collected, submissions=tuple(submissions)), [*rows, *self._undecided_rows()]

    def _judged(
        self, submission: Submission, overrides: Mapping[str, PartOverride], problems: Problems
    ) -> Submission:
        """The paper, with each unseen reading that is doubtful or that costs points under review."""
        answers, sure, sheet = dict(submission.answers), set(), submission.variant
        record, written = self.record, self.written[submission.student]

        def wait(label: str) -> None:
            by_hand = kind_of(record.parts_by_label(sheet)[label]).by_hand
            reason = wording.reading_reason(written[label].doubts, written[label].page.id, by_hand=by_hand)
            answers[label] = replace(answers[label], reading=Unreadable(reason))
            sure.discard(label)

        for label in [label for label, answer in answers.items() if answer.unseen]:
            override = overrides.get(label, NO_OVERRIDE)
            if override.answer:  # the student need not hear of a wrong guess
                answers[label] = replace(answers[label], text="")
            elif written[label].doubts:
                wait(label)
            elif written[label].text and not override.sets_mark:
                sure.add(label)
        share = record.grading.follow_through
        for pool, dealt, parts in zip(problems, sheet.problems, record.parts(sheet), strict=True):
            # An answer that follows from one that waits earns nothing yet, so it waits in the next round.
            while any(part.label in sure for part in parts):
                marks = mark_problem(StudentWork(pool.get(dealt.id), dealt), parts, answers, overrides, share)
                costly = [mark.part.label for mark in marks if mark.part.label in sure and _costs(mark)]
                if not costly:
                    break
                for label in costly:
                    wait(label)
        return replace(submission, answers=answers)

    def _rows(self, judged: Submission, overrides: Mapping[str, PartOverride]) -> Iterator[ScannedRow]:
        parts = self.record.parts_by_label(judged.variant)
        for label, written in self.written[judged.student].items():
            if label in parts:
                text, state = _standing(judged.answers[label], written, overrides.get(label, NO_OVERRIDE))
                is_open = state == "waiting" and judged.answers[label].unseen
                yield ScannedRow(judged.student, judged.variant, parts[label], text, state, written, is_open)

    def _with_missing_pages(self, collected: Collected, overrides: Overrides) -> Iterator[Submission]:
        """A student who has the examiner's points sat the exam. With no page, their answers are not blank."""
        handed_in = {each.student for each in collected.submissions}
        for student, own in collected.sitters(self.record, overrides).items():
            has_page = student in self.written or student in collected.held
            given = [label for label, each in overrides.get(student, {}).items() if each.sets_mark]
            if not has_page and only_points(own.answers or given, own.variant, self.record):
                yield merged(own, {}, self.record)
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


def _costs(mark: Mark) -> bool:
    return mark.verdict not in ("correct", "follow-through") or mark.points < mark.part.points


def _standing(answer: Answer, written: Handwritten, override: PartOverride) -> tuple[str, State]:
    if override.answer:
        text = override.answer.text.lstrip("'")
        return "" if text == "-" else text, "confirmed"
    if override.sets_mark:
        return written.text, "confirmed"
    if isinstance(answer.reading, Unreadable):
        return written.text, "waiting"
    return (written.text, "accepted") if answer.unseen else (written.text or answer.text, "confirmed")
