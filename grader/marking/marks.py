"""Marking one problem of one student, as a careful teacher would. Nothing here reads or writes a file."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from engine.language.text import Span, Text
from engine.problems.quantities import Value
from generator.record.kinds import key_of, kind_of
from generator.record.model import Part
from grader.marking.diagnosis import diagnose
from grader.marking.follow_through import Followed, StudentWork
from grader.reading.cells.kinds import matches, rules_of
from grader.results import Mark
from grader.submission import (
    NO_CELL,
    NO_OVERRIDE,
    Answer,
    Blank,
    Name,
    Number,
    PartOverride,
    StudentNote,
    Unreadable,
    WrongKind,
    at_place,
)

_NO_ANSWER = Answer("", Blank(), NO_CELL)


def shown(value: Value, part: Part) -> Span | Text:
    """A value of this part, with its unit."""
    return kind_of(part).shown(part, value)


def _noted(mark: Mark, note: Text) -> Mark:
    return replace(mark, notes=(*mark.notes, note))


def _for_review(mark: Mark, answer: Answer, reason: Text) -> Mark:
    """Send a mark to review. The reason becomes its last note, where `review.csv` looks for it."""
    note = reason if answer is _NO_ANSWER else at_place(answer.place, reason)
    return _noted(replace(mark, verdict="review", points=Fraction(0)), note)


def _entered(points: Decimal, part: Part) -> Fraction:
    """Points as typed. The part's worth as it is printed, 8.33 for 25/3, stands for all of it."""
    typed = Fraction(points)
    rounded = (part.points * 100).denominator != 1 and abs(typed - part.points) < Fraction(1, 100)
    return part.points if rounded else min(typed, part.points)


def _as_overridden(answer: Answer, override: PartOverride) -> tuple[Answer, tuple[Text, ...]]:
    """The answer that counts, and the notes that it has before it is marked."""
    notes = []
    if override.answer:
        if answer.text:
            note = Text("Read by the instructor from “{typed}”.", typed=answer.text)
            notes.append(note if answer.disputed else StudentNote(note))
        answer = override.answer
    if override.note:
        notes.append(Text("Instructor's note: {note}", note=override.note))
    if answer.note:
        notes.append(answer.note)
    return answer, tuple(notes)


class _Marker:
    """Goes through the parts in order, remembering what the student wrote.

    `doubtful` are the steps under review. `bare` has each follow-through that only rounds or looks up an
    earlier answer, with the steps that it comes from and its mark if nothing else vouches for it.
    """

    def __init__(
        self, work: StudentWork, parts: Sequence[Part], share: Fraction, dropped: Collection[Part]
    ) -> None:
        self.work, self.share = work, share
        self.dropped = {part.step for part in dropped}
        self.labels = {part.step: part.label for part in parts}
        self.doubtful: set[str] = set()
        self.bare: dict[str, tuple[tuple[str, ...], Mark]] = {}

    def mark(self, part: Part, answer: Answer, override: PartOverride) -> Mark:
        answer, notes = _as_overridden(answer, override)
        reading = answer.reading
        if isinstance(reading, Number) and reading.compression:
            reading = self._compressed(reading, part)
        if isinstance(reading, Unreadable) and not answer.disputed:
            reading = rules_of(part).read_on_sheet(answer.text, part, self.work.dealt) or reading
        key = key_of(part, self.work.dealt)
        mark = Mark(
            part, "wrong", Fraction(0), answer.text, reading, key, notes, override.comments, answer.disputed
        )
        if override.points is not None:
            mark = replace(mark, verdict="override", points=_entered(override.points, part))
        elif isinstance(reading, Unreadable):
            mark = self._in_doubt(mark, answer, reading.reason)
        elif kind_of(part).by_hand:
            mark = self._by_hand(mark, answer)
        elif isinstance(reading, Blank):
            mark = replace(mark, verdict="blank")
        elif isinstance(reading, WrongKind):
            mark = _noted(mark, StudentNote(reading.note))
        elif matches(reading, key, part):
            mark = replace(mark, verdict="correct", points=part.points)
        else:
            mark = self._differs(mark, answer, reading)
        if rules_of(part).follows and isinstance(reading, Name | Number) and part.step not in self.doubtful:
            self.work.written[part.step] = reading
        return mark

    def _in_doubt(self, mark: Mark, answer: Answer, reason: Text) -> Mark:
        """Send a mark to review, and with it whatever may follow from its answer."""
        self.doubtful.add(mark.part.step)
        return _for_review(mark, answer, reason)

    def _compressed(self, reading: Number, part: Part) -> Number:
        """Compression is a minus on a signed step, and only describes the magnitude on any other."""
        first, *others = (Number(way.value.copy_abs(), way.spread) for way in reading.ways())
        if (solution := self.work.key_solution) is None:  # the frozen key does not say whether it is signed
            return replace(reading, others=(*reading.others, first))
        return reading if solution.steps[part.step].signed else replace(first, others=tuple(others))

    def _by_hand(self, mark: Mark, answer: Answer) -> Mark:
        if isinstance(mark.reading, Number):
            return replace(mark, verdict="manual", points=_entered(mark.reading.value, mark.part))
        return _for_review(mark, answer, rules_of(mark.part).unmarked)

    def _differs(self, mark: Mark, answer: Answer, reading: Name | Number) -> Mark:
        """Mark an answer that differs from the key."""
        part, work = mark.part, self.work
        solution = work.solution(part)
        followed = work.follow(part, reading, solution) if solution else None
        # A follow-through that earns all the points leaves nothing in doubt.
        if isinstance(reading, Number) and not (followed and self.share == 1):
            for other in reading.others:
                follows = self.share and solution and not followed and work.follow(part, other, solution)
                if follows or matches(other, mark.expected, part):
                    return self._in_doubt(mark, answer, _two_readings(reading, other, part))
        worded = rules_of(part).read_on_sheet(answer.text, part, work.dealt)
        if worded and matches(worded, mark.expected, part):  # the options are letters too, such as supports
            reason = Text(
                "As a letter it is wrong, but it is also the text of the right option, {letter}. "
                "Look at the paper, and give the points in overrides.csv.",
                letter=worded.value,
            )
            return self._in_doubt(mark, answer, reason)
        if not (followed and self.share == 1) and work.is_close_call(part, reading):
            reason = Text(
                "It is not the key, but this sheet is so close to a limit that fair rounding can lead to it. "
                "Look at the paper, and give the points in overrides.csv."
            )
            return self._in_doubt(mark, answer, reason)
        partly = rules_of(part).share(reading, mark.expected)
        if followed and self.share >= partly:
            return self._followed(mark, answer, followed)
        if partly:
            return replace(mark, verdict="partial", points=part.points * partly)
        if self.share and (waiting := self.doubtful & work.behind(part.step)):
            return _for_review(mark, answer, self._waits_for(waiting))
        return replace(mark, diagnosis=diagnose(reading, part, mark.expected, work.with_mistakes(solution)))

    def _waits_for(self, steps: set[str]) -> Text:
        """A dropped part is no item of the review, so the part that waits for it must name the cure."""
        if dropped := steps & self.dropped:
            return Text(
                "It is not the key, but may follow from {parts}, which is dropped and whose answer is in "
                "doubt. In overrides.csv, give that answer as it should be read, or - for none.",
                parts=self._listed(dropped),
            )
        return Text(
            "It is not the key, but may follow from {parts}, which is under review. Settle that first.",
            parts=self._listed(steps),
        )

    def _followed(self, mark: Mark, answer: Answer, followed: Followed) -> Mark:
        fields = {"parts": self._listed(followed.inputs), "value": shown(followed.value, mark.part)}
        if not self.share:
            note = Text("It follows from {parts}, but this exam gives no points for that.", **fields)
            return _noted(mark, StudentNote(note))
        if followed.bare:
            reason = Text(
                "It follows from the student's earlier answer, but nothing else in the problem shows that "
                "this was worked out. Look at the paper, and give the points in overrides.csv."
            )
            self.bare[mark.part.step] = followed.inputs, _for_review(mark, answer, reason)
        earned = replace(
            mark,
            verdict="follow-through",
            points=mark.part.points * self.share,
            pins=followed.pins,
            followed=followed.value,
        )
        note = StudentNote(
            Text("Follows from the student's own {parts}, which leads to {value}.", **fields),
            to_student=Text("It follows from your own {parts}, which leads to {value}.", **fields),
        )
        return _noted(earned, note)

    def confirmed(self, mark: Mark, marks: Sequence[Mark]) -> Mark:
        """Send a bare rounding or look-up to review, unless another mark shows that real work was done."""
        if mark.part.step not in self.bare:
            return mark
        inputs, for_review = self.bare[mark.part.step]
        earned_another = any(other.points > 0 and other.part.step not in self.bare for other in marks)
        input_diagnosed = any(other.diagnosis and other.part.step in inputs for other in marks)
        return mark if earned_another or input_diagnosed else for_review

    def _listed(self, steps: Collection[str]) -> str:
        return ", ".join(label for step, label in self.labels.items() if step in steps)


def _two_readings(first: Number, other: Number, part: Part) -> Text:
    return Text(
        "It reads as {first}, which is wrong, but may mean {other}, which is right. "
        "Give the answer as it should be read in overrides.csv. "
        "If that reads both ways too, give its points.",
        first=shown(float(first.value), part),
        other=shown(float(other.value), part),
    )


def mark_problem(
    work: StudentWork,
    parts: Sequence[Part],
    answers: Mapping[str, Answer],
    overrides: Mapping[str, PartOverride],
    share: Fraction,
    dropped: Collection[Part] = (),
) -> tuple[Mark, ...]:
    """The marks of `parts`, from answers and overrides by label. `share` is what a follow-through earns."""
    marker = _Marker(work, parts, share, dropped)
    marks = [
        marker.mark(part, answers.get(part.label, _NO_ANSWER), overrides.get(part.label, NO_OVERRIDE))
        for part in parts
    ]
    return tuple(marker.confirmed(mark, marks) for mark in marks)
