"""One student's feedback: their marks, their follow-through and the solution of their sheet."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from engine.errors import KolokvijumError, Warn
from engine.language.languages import Language
from engine.language.text import Rich, Text, literal
from engine.typesetting.document import (
    Block,
    Booklet,
    Fields,
    Heading,
    Items,
    Paragraph,
    TableBlock,
)
from generator.content.key import opening, worked_steps
from generator.content.letterhead import footer, identity, letterhead
from generator.content.solved import SolvedProblem
from generator.record.kinds import kind_of
from generator.record.model import Record
from grader.marking.follow_through import StudentWork
from grader.reports.own_work import own_handwriting, own_working
from grader.reports.wording import (
    NOTHING,
    VERDICTS,
    MarkDetail,
    mark_details,
    out_of,
    percent_figure,
    percentage,
    right_answer,
    sentences,
)
from grader.results import Mark, Results, Score
from grader.submission import StudentNote


def student_notes(mark: Mark) -> tuple[Text, ...]:
    """What the student may be told about a mark."""
    if mark.verdict == "review":
        waiting = Text("The instructor has yet to mark this part. It counts as 0 points until then.")
        return (waiting, *mark.comments)
    if mark.verdict == "dropped":
        return (Text("This part is left out of everyone's total, and of the maximum."), *mark.comments)
    notes = tuple(note.to_student for note in mark.notes if isinstance(note, StudentNote))
    return replace(mark, notes=notes).remarks()


def _outcome(score: Score, record: Record, language: Language) -> str:
    if (failing := record.grading.failing) is None:
        return ""
    return language.plain(Text("fail") if score.grade == failing else Text("pass"))


def _standing(score: Score, record: Record, language: Language) -> Iterator[Block]:
    provisional = score.status == "review"
    entries = (
        (
            Text("Provisional points") if provisional else Text("Points"),
            out_of(score.shown.total, score.maximum, language),
        ),
        (Text("Percent"), percentage(percent_figure(score, language), language)),
        (Text("Provisional grade") if provisional else Text("Grade"), score.grade),
        (Text("Provisional outcome") if provisional else Text("Outcome"), _outcome(score, record, language)),
    )
    yield Fields(tuple((language.plain(caption), entry) for caption, entry in entries if entry))
    if provisional:
        caution = Text("Some of your answers are still under review, so your points and grade may change.")
        yield Paragraph(language.rich(caution))
    for comment in score.comments:
        yield Paragraph(language.rich(comment))


def _answer(mark: Mark, language: Language) -> Rich:
    if kind_of(mark.part).by_hand:
        return language.rich(Text("on your paper"))
    if mark.disputed:
        return language.rich(Text("several answers"))
    return literal(mark.answer or NOTHING)


def _row(line: MarkDetail, language: Language) -> tuple[Rich, ...]:
    mark = line.mark
    return (
        literal(mark.part.label, bold=True),
        line.quantity,
        _answer(mark, language),
        right_answer(mark, language) or literal(NOTHING),
        literal(language.plain(VERDICTS[mark.verdict]), bold=mark.verdict in ("wrong", "review")),
        literal(out_of(mark.points, mark.worth, language)),
    )


def _answers(lines: Sequence[MarkDetail], language: Language) -> Iterator[Block]:
    head = (
        Text("Part"),
        Text("Quantity sought"),
        Text("Your answer"),
        Text("Right answer"),
        Text("Verdict"),
        Text("Points"),
    )
    yield Heading(language.rich(Text("Your answers")))
    yield TableBlock("lwlllr", tuple(map(language.rich, head)), tuple(_row(line, language) for line in lines))
    notes = ((line.mark.part.label, sentences(student_notes(line.mark), line.language), ()) for line in lines)
    if said := tuple(note for note in notes if note[1]):
        yield Heading(language.rich(Text("Notes")), level=2)
        yield Items(said)


def _worked(solved: SolvedProblem, marks: Sequence[Mark], earned: Rich) -> Iterator[Block]:
    language = solved.language
    yield opening(solved, replace(solved.heading, aside=earned))
    if own := own_working(marks, solved):
        yield Heading(language.rich(Text("Follow-through, with your own numbers")), level=2)
        yield from own
    yield Heading(language.rich(Text("Solution")), level=2)
    yield from worked_steps(solved)


def _problem(index: int, score: Score, results: Results, warn: Warn) -> list[Block]:
    """Working is printed only if it leads to the frozen key, by which the student was marked."""
    number, dealt, marks = index + 1, score.dealt[index], score.marks[index]
    problem, language = results.problem(index, dealt.id)
    parts = tuple(mark.part for mark in marks)
    most = sum((mark.worth for mark in marks), Fraction(0))
    earned = literal(out_of(score.shown.problems[index], most, language))
    if problem and (solution := StudentWork(problem, dealt).key_solution):
        try:
            return list(_worked(SolvedProblem(problem, solution, language, parts, number), marks, earned))
        except KolokvijumError as error:
            warn(f"Problem {number} has no worked solution in the feedback. {error}")
    lacking = Text("No worked solution can be shown for this problem. Its right answers are in the table.")
    return [
        Heading(language.rich(Text("Problem {number}", number=number)), earned),
        Paragraph(language.rich(lacking)),
    ]


def feedback_booklet(score: Score, results: Results, warn: Warn) -> Booklet:
    """For a student who sat."""
    assert score.variant
    record, language = results.record, results.record.words
    sheet = replace(score.variant, student=score.student, name=score.name or NOTHING, room="")
    title = language.plain(Text("Feedback"))
    blocks: list[Block] = [
        letterhead(record.heading, sheet, language, literal(title, bold=True)),
        identity(sheet, language),
        *_standing(score, record, language),
        *_answers(list(mark_details(score, results)), language),
        *own_handwriting(score, language),
    ]
    for index in range(len(score.marks)):
        blocks += _problem(index, score, results, warn)
    return Booklet(tuple(blocks), footer(sheet, language, literal(title)))


def feedback_facts(score: Score, record: Record) -> object:
    """All that the feedback depends on, but for the problems' code."""
    marks = [
        (mark.part.label, mark.part.points, mark.answer, mark.verdict, mark.points, student_notes(mark))
        for mark in score.all_marks()
    ]
    return (
        record.heading,
        record.language,
        record.grading.scale[:1],
        score.student,
        score.name,
        score.status,
        score.grade,
        score.variant,
        marks,
        *score.comments,
        *sorted({clip.page for clip in score.handwriting.values()}),
    )
