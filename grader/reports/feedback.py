"""One student's feedback: their marks, their follow-through and the solution of their sheet."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from engine.errors import KolokvijumError, Warn
from engine.language import Language
from engine.problem import Problem
from engine.text import Rich, Text, literal
from generator.content.key import worked_steps
from generator.content.letterhead import footer, identity, letterhead
from generator.content.solved import Problems, Solved
from generator.document import Block, Booklet, Fields, Heading, Items, Paragraph, Table, Together
from generator.record import Dealt, Record
from grader.follow_through import Trail
from grader.marking import shown
from grader.reports.own_numbers import own_working
from grader.reports.wording import NOTHING, VERDICTS, out_of, percent_figure, percentage, remarked, sentences
from grader.results import Mark, Score
from grader.score_files import problem_languages

# Notes are written for the instructor. One reaches the student only if these are its fields, which hold
# nothing but the student's own cell; any other may name a file, a row or another student.
_OWN_FIELDS = ({"parts", "value"}, {"typed"}, {"typed", "unit"}, {"unit"}, {"date", "name"})
# Stands between the answers of rows that disagree, of which one may be another person's.
_RIVALS = " | "


def student_notes(mark: Mark) -> tuple[Text, ...]:
    """What the student may be told about a mark."""
    if mark.verdict == "review":
        return (Text("The instructor has yet to mark this part. It counts as 0 points until then."),)
    notes = []
    for note in mark.notes:
        fields = set(note.fields)
        if mark.verdict == "follow-through" and fields == {"parts", "value"}:
            notes.append(Text("It follows from your own {parts}, which leads to {value}.", **note.fields))
        elif fields == {"versions"}:
            notes.append(Text("You answered this more than once, and the latest answer counts."))
        elif fields in _OWN_FIELDS and _RIVALS not in str(note.fields.get("typed")):
            notes.append(note)
    return replace(mark, notes=tuple(notes)).remarks()


def _standing(score: Score, record: Record, language: Language) -> Iterator[Block]:
    provisional = score.status == "review"
    entries = (
        (
            Text("Provisional points") if provisional else Text("Points"),
            out_of(score.total, record.points, language),
        ),
        (Text("Percent"), percentage(percent_figure(score.percent, language), language)),
        (Text("Provisional grade") if provisional else Text("Grade"), score.grade),
    )
    yield Fields(tuple((language.plain(caption), entry) for caption, entry in entries if entry))
    if provisional:
        caution = Text("Some of your answers are still under review, so your points and grade may change.")
        yield Paragraph(language.rich(caution))


def _answer(mark: Mark, language: Language) -> Rich:
    if mark.part.kind == "drawing":
        return language.rich(Text("on your paper"))
    if _RIVALS in mark.answer:
        return language.rich(Text("several answers"))
    return literal(mark.answer or NOTHING)


def _row(mark: Mark, sought: Rich, language: Language) -> tuple[Rich, ...]:
    part = mark.part
    return (
        literal(part.label, bold=True),
        sought,
        _answer(mark, language),
        literal(NOTHING) if mark.expected is None else language.field(shown(mark.expected, part)),
        literal(language.plain(VERDICTS[mark.verdict]), bold=mark.verdict in ("wrong", "review")),
        literal(out_of(mark.points, part.points, language)),
    )


def _answers(score: Score, problems: Problems, language: Language) -> Iterator[Block]:
    languages = problem_languages(score, problems, language)
    rows = (_row(line.mark, line.quantity, language) for line in remarked(score, problems, language))
    marks = [(mark, own) for marks, own in zip(score.marks, languages, strict=True) for mark in marks]
    head = (
        Text("Part"),
        Text("Quantity sought"),
        Text("Your answer"),
        Text("Right answer"),
        Text("Verdict"),
        Text("Points"),
    )
    yield Heading(language.rich(Text("Your answers")))
    yield Table("lwlllr", tuple(map(language.rich, head)), tuple(rows))
    notes = ((mark.part.label, sentences(student_notes(mark), own), ()) for mark, own in marks)
    if said := tuple(note for note in notes if note[1]):
        yield Heading(language.rich(Text("Notes")), level=2)
        yield Items(said)


def _worked(solved: Solved, marks: Sequence[Mark], earned: Rich) -> Iterator[Block]:
    language = solved.language
    yield Together((replace(solved.heading(), aside=earned), *solved.statement(), *solved.figures()))
    if own := own_working(marks, solved):
        yield Heading(language.rich(Text("Follow-through, with your own numbers")), level=2)
        yield from own
    yield Heading(language.rich(Text("Solution")), level=2)
    yield from worked_steps(solved)


def _problem(
    number: int, problem: Problem | None, dealt: Dealt, marks: Sequence[Mark], language: Language, warn: Warn
) -> list[Block]:
    """Working is printed only if it leads to the frozen key, by which the student was marked."""
    parts = tuple(mark.part for mark in marks)
    points, most = (sum((each.points for each in group), Fraction(0)) for group in (marks, parts))
    earned = literal(out_of(points, most, language))
    if problem and (solution := Trail(problem, dealt).true):
        try:
            return list(_worked(Solved(problem, solution, language, parts, number), marks, earned))
        except KolokvijumError as error:
            warn(f"Problem {number} has no worked solution in the feedback. {error}")
    lacking = Text("No worked solution can be shown for this problem. Its right answers are in the table.")
    return [
        Heading(language.rich(Text("Problem {number}", number=number)), earned),
        Paragraph(language.rich(lacking)),
    ]


def feedback_booklet(
    score: Score, record: Record, problems: Problems, language: Language, warn: Warn
) -> Booklet:
    """For a student who sat."""
    assert score.variant
    sheet = replace(score.variant, student=score.student, name=score.name or NOTHING, room="")
    languages, title = problem_languages(score, problems, language), language.plain(Text("Feedback"))
    blocks: list[Block] = [
        letterhead(record.heading, sheet, language, literal(title, bold=True)),
        identity(sheet, language),
        *_standing(score, record, language),
        *_answers(score, problems, language),
    ]
    for index, dealt in enumerate(sheet.problems):
        problem = problems[index].get(dealt.id)
        blocks += _problem(index + 1, problem, dealt, score.marks[index], languages[index], warn)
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
        score.student,
        score.name,
        score.status,
        score.grade,
        score.variant,
        marks,
    )
