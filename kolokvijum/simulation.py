"""Simulated students, for the demo, the audit and the benchmarks."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from pathlib import Path

from engine.errors import KolokvijumError
from engine.files.csv_output import write_csv
from engine.numbers import significant
from engine.problems.problem import Problem
from engine.problems.quantities import Value
from engine.problems.ranges import Dice
from engine.problems.slips import NAMED, slips
from generator.record.kinds import keyed, kind_of
from generator.record.model import FrozenProblem, Part, Record, Variant
from generator.record.solving import given_values
from generator.record.storage import value_text
from grader.marking.follow_through import StudentWork
from grader.marking.marks import mark_problem
from grader.reading import read_answer
from grader.results import Mark
from grader.submission import NO_CELL, Answer
from problem_bank import bank_problem


def written(value: Value, figures: int = 4) -> str:
    """A value as a student writes it. Adding 0 turns a negative zero into 0."""
    if isinstance(value, bool):
        return value_text(value)
    return format(significant(value, figures) + 0, "f") if isinstance(value, float) else str(value)


def right_answers(dealt: FrozenProblem, parts: Sequence[Part], figures: int = 4) -> dict[str, str]:
    """The key, by label."""
    return {part.label: written(dealt.steps[part.step].value, figures) for part in keyed(parts)}


def as_read(answers: Mapping[str, str], parts: Iterable[Part]) -> dict[str, Answer]:
    """Answers that are written with a decimal point, as the reader hands them to marking."""
    return {
        part.label: Answer(text, read_answer(text, part, "."), NO_CELL)
        for part in parts
        if (text := answers.get(part.label))
    }


def marked(
    problem: Problem,
    dealt: FrozenProblem,
    parts: Sequence[Part],
    answers: Mapping[str, str],
    share: Fraction = Fraction(1),
) -> tuple[Mark, ...]:
    """The marks of answers that are written with a decimal point."""
    return mark_problem(StudentWork(problem, dealt), parts, as_read(answers, parts), {}, share)


def answers_after_slip(
    problem: Problem, dealt: FrozenProblem, parts: Sequence[Part], dice: Dice
) -> dict[str, str]:
    """A student makes one likely slip, and carries on correctly from it."""
    givens = given_values(dealt)
    part = dice.pick([part for part in parts if kind_of(part).tolerant])
    key = problem.solve(givens)
    earlier = {other.step: key[other.step] for other in keyed(parts[: parts.index(part)])}
    ratios = [
        slip.value / key[part.step]
        for slip in slips(problem.solve(givens, earlier), part.step)
        if slip.rank <= NAMED
    ]
    plainly_wrong = [ratio for ratio in ratios if 0.1 < ratio < 0.9 or 1.1 < ratio < 10]
    for ratio in (*dice.shuffled(plainly_wrong), 0.1):
        try:
            solution = problem.solve(givens, {part.step: key[part.step] * ratio})
        except KolokvijumError:
            continue
        return {each.label: written(solution[each.step]) for each in keyed(parts)}
    return right_answers(dealt, parts) | {part.label: written(key[part.step] * 10)}


def honest_answers(record: Record, variant: Variant) -> dict[str, str]:
    """One student of some ability, who may slip, give up, or miscalculate on each problem of the bank."""
    dice = Dice(variant.variant)
    ability = dice.pick((20, 40, 55, 70, 80, 90))
    answers: dict[str, str] = {}
    for dealt, parts in zip(variant.problems, record.parts(variant), strict=True):
        numbers = [part for part in parts if kind_of(part).tolerant]
        if dice.below(100) < ability:
            found = right_answers(dealt, parts)
        elif not numbers:
            found = {part.label: dice.pick(part.choices) for part in parts if part.choices}
        else:
            found = answers_after_slip(bank_problem(dealt.id), dealt, parts, dice)
        labels = list(found)
        if labels and dice.below(100) >= ability:
            found = {label: found[label] for label in labels[: dice.below(len(labels))]}
        elif numbers and dice.below(100) >= ability:
            part = dice.pick(numbers)
            found[part.label] = written(float(found[part.label]) * (1.1 + dice.below(900) / 1000))
        answers |= found
    return answers


def demo_answers(record: Record) -> list[tuple[Variant, dict[str, str]]]:
    """One student is absent, one writes two answers in a box, and one copies the numbers of a sheet."""
    *present, _absent = (variant for variant in record.variants if variant.student)
    rows = [honest_answers(record, variant) for variant in present]
    columns = record.columns()
    labels, best, copier, undecided = list(columns), 2, 3, 5
    for dealt, parts in zip(present[best].problems, record.parts(present[best]), strict=True):
        rows[best] |= right_answers(dealt, parts)
    rows[copier] = {label: text for label, text in rows[best].items() if kind_of(columns[label][0]).tolerant}
    rows[undecided] |= right_answers(present[undecided].problems[0], record.parts(present[undecided])[0])
    right = rows[undecided][labels[0]]
    rows[undecided][labels[0]] = f"{right} or {float(right) / 2:g}"
    return list(zip(present, rows, strict=True))


def write_typed(path: Path, record: Record, papers: Iterable[tuple[Variant, Mapping[str, str]]]) -> None:
    """The sheets' answers as a table."""
    labels = list(record.columns())
    rows = ((v.student, v.name, v.variant, *(row.get(label, "") for label in labels)) for v, row in papers)
    write_csv(path, ("student", "name", "variant", *labels), rows)
