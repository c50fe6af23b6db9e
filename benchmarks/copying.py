"""Measure copy detection on simulated classes: `python -m benchmarks.copying --help`."""

import random
import tempfile
import time
import tracemalloc
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import Path

import click

from engine.errors import KolokvijumError
from engine.problems.quantities import Value
from engine.problems.slips import slips
from generator.exam.loading import load_exam
from generator.issuing.dealing import deal
from generator.record.kinds import kind_of
from generator.record.model import FrozenProblem, Part, Record, Variant
from generator.record.solving import given_values
from grader.copying.suspicions import find_copying
from grader.grading import issued_problems
from grader.marking.scoring import Examiner
from grader.results import Results
from grader.submission import Collected, Submission
from kolokvijum.simulation import as_read, written
from problem_bank import bank_problem

# What a student wrote for one problem, by label.
Answers = dict[str, Value]
Paper = list[Answers]


@dataclass(frozen=True)
class Course:
    """`problems` are the bodies of [[problem]] tables. With `sheets`, so many are photocopied for all."""

    problems: tuple[str, ...]
    students: int = 300
    sheets: int = 0


def _ids(*ids: str) -> tuple[str, ...]:
    return tuple(f'id = "{each}"' for each in ids)


STANDARD = _ids("torsion.stepped", "bolts.friction-size", "bolts.flange-bending", "bolts.friction-ring")
COURSES = {
    "standard": Course(STANDARD),
    "other problems": Course(
        _ids("torsion.hollow", "bolts.friction-class", "bolts.separation", "weld.cantilever")
    ),
    "pools": Course(
        (
            'pool = ["torsion.bending", "torsion.fixed-ends"]',
            *['pool = ["bolts.friction-size", "bolts.friction-class", "bolts.friction-count"]'] * 2,
        )
    ),
    "two or three parts": Course(
        (
            'id = "torsion.stepped"\nask = ["D_req", "theta"]',
            'id = "bolts.friction-size"\nask = ["F_p", "A_req", "thread"]',
            'id = "bolts.flange-bending"\nask = ["F_r", "A_req"]',
            'id = "bolts.friction-ring"\nask = ["F_s", "F_p", "thread"]',
        )
    ),
    "one problem fixed": Course(
        (
            *STANDARD[::2],
            'id = "bolts.friction-size"\n'
            'set = { F = 6000, z = 4, mu = 0.2, S_mu = 1.5, xi_p = 1.5, i = 1, bolt_class = "8.8" }',
        )
    ),
    "only the load varies": Course(
        tuple(
            f'id = "bolts.friction-{name}"\nset = {{ F = {{ from = 2000, to = 20000, step = 100 }}, '
            f"z = 4, mu = 0.2, S_mu = 1.5, xi_p = 1.5, i = {faces}, {last} }}"
            for name, faces, last in (
                ("size", 1, 'bolt_class = "8.8"'),
                ("size", 2, 'bolt_class = "5.6"'),
                ("class", 1, 'thread = "M16"'),
            )
        )
    ),
    "class of 30": Course(STANDARD, students=30),
    "class of 10": Course(STANDARD, students=10),
    "four photocopied groups": Course(STANDARD, students=100, sheets=4),
}


@dataclass(frozen=True)
class Copy:
    """`source` is what should be reported: a student's id, or a variant code."""

    source: str
    problems: int
    victim: str = ""


def _ignore(_: object) -> None:
    """Stands for both the warnings and the progress bar."""


def _dealt(course: Course, seed: int) -> Record:
    tables = "".join(f"[[problem]]\n{problem}\npoints = 25\n" for problem in course.problems)
    sheets = course.sheets or course.students + course.students // 10
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "exam.toml")
        path.write_text(f'title = "Trial"\nseed = {seed}\nvariants = {sheets}\n{tables}', encoding="utf-8")
        return deal(load_exam(path, _ignore), Path(folder), (), _ignore, _ignore)


def _mistaken(
    dealt: FrozenProblem, step: str, pins: Answers, others: Sequence[FrozenProblem], dice: random.Random
) -> Value:
    """What a student makes of one step when something goes wrong."""
    problem, givens = bank_problem(dealt.id), given_values(dealt)
    solution, kind = problem.solve(givens, pins), dice.random()
    right: float = solution[step]
    if kind < 0.45:  # the commoner slips come first, and many students share them
        likely = [slip.value for slip in slips(solution, step)] or [-right]
        return likely[int(dice.random() ** 2 * len(likely))]
    if kind < 0.6:
        return right * dice.choice((2, 0.5, 10, 0.1, 1000, 0.001))
    if kind < 0.75:  # a misread given leads to exactly the key of a sheet that could have been dealt
        name = dice.choice(sorted(givens))
        misread: Value = problem.solve(givens | {name: dice.choice(others).givens[name].value}, pins)[step]
        return misread
    return right * dice.lognormvariate(0, 0.5)


def _worked(
    dealt: FrozenProblem,
    parts: Sequence[Part],
    others: Sequence[FrozenProblem],
    ability: float,
    dice: random.Random,
) -> Answers:
    """An honest attempt: any part may go wrong, most mistakes are carried on, and some students give up."""
    problem, givens = bank_problem(dealt.id), given_values(dealt)
    if dice.random() > ability + 0.4:
        name = dice.choice(sorted(givens))
        givens[name] = dice.choice(others).givens[name].value
    attempted = parts if dice.random() < ability + 0.3 else parts[: dice.randrange(len(parts))]
    answers: Answers = {}
    pins: Answers = {}
    solution = None
    for part in attempted:
        try:
            solution = solution or problem.solve(givens, pins)
            answers[part.label] = solution[part.step]
            if kind_of(part).tolerant and dice.random() < (1 - ability) / 2:
                answers[part.label] = _mistaken(dealt, part.step, pins, others, dice)
                if dice.random() < 0.8:
                    pins[part.step], solution = answers[part.label], None
        except KolokvijumError:  # the mistake has led off the end of a table
            break
    return answers


def _key(dealt: FrozenProblem, parts: Sequence[Part]) -> Answers:
    return {part.label: dealt.steps[part.step].value for part in parts}


def _honest_paper(variant: Variant, record: Record, dice: random.Random) -> Paper:
    ability, paper = dice.uniform(0.2, 1), []
    for index, (dealt, parts) in enumerate(zip(variant.problems, record.parts(variant), strict=True)):
        others = [each.problems[index] for each in record.variants if each.problems[index].id == dealt.id]
        paper.append(_worked(dealt, parts, others, ability, dice))
    return paper


def _sheet_of(student: int, record: Record) -> Variant:
    return record.variants[student % len(record.variants)]


def _worth_copying(own: Variant, sheet: Variant, paper: Paper, record: Record) -> list[int]:
    """Nobody copies a problem that is unfinished, another one than theirs, or the same on both sheets."""
    problems = zip(own.problems, sheet.problems, paper, record.parts(sheet), strict=True)
    return [
        index
        for index, (ours, theirs, answers, parts) in enumerate(problems)
        if ours.id == theirs.id and ours != theirs and len(answers) == len(parts)
    ]


def _submission(student: int, paper: Paper, figures: int, record: Record) -> Submission:
    sheet = _sheet_of(student, record)
    texts = {label: written(value, figures) for answers in paper for label, value in answers.items()}
    return Submission(str(student), "", sheet, as_read(texts, chain(*record.parts(sheet))))


def simulate(course: Course, seed: int) -> tuple[Results, dict[str, Copy]]:
    """A marked class, in which a tenth copy two problems and a tenth copy one, and who copied from whom."""
    record, dice, students = _dealt(course, seed), random.Random(seed), range(course.students)
    figures = [dice.choice((3, 4, 4, 5)) for _ in students]
    papers = [_honest_paper(_sheet_of(student, record), record, dice) for student in students]
    # A source past the last student is the key of a spare.
    sources = papers + [
        list(map(_key, spare.problems, record.parts(spare))) for spare in record.variants[course.students :]
    ]
    copiers, copies = course.students // 5, {}
    for copier in range(copiers):
        count, worth = 2 - copier % 2, []
        while len(worth) < count:
            source = dice.randrange(copiers, len(sources))
            sheet = _sheet_of(source, record)
            worth = _worth_copying(_sheet_of(copier, record), sheet, sources[source], record)
        for index in dice.sample(worth, count):
            papers[copier][index] = sources[source][index]
        if source in students:
            figures[copier] = min(figures[source], dice.choice((3, 4)))
            copies[str(copier)] = Copy(sheet.variant if course.sheets else str(source), count, str(source))
        else:
            copies[str(copier)] = Copy(sheet.variant, count)
    submissions = tuple(_submission(each, papers[each], figures[each], record) for each in students)
    problems = issued_problems(Path(), record, _ignore)
    return Examiner(record, problems).score_class(Collected(submissions, (), {}), {}), copies


def tally(results: Results, copies: dict[str, Copy]) -> Counter[str]:
    """A copier counts as found only if the true source is named."""
    named = {(each.student, each.source) for each in find_copying(results)}
    flagged = {student for student, _ in named} - copies.keys()
    counts = Counter({"honest": len(results.scores) - len(copies), "flagged": len(flagged)})
    for student, copy in copies.items():
        counts[f"copied {copy.problems}"] += 1
        counts[f"found {copy.problems}"] += bool({(student, copy.source), (student, copy.victim)} & named)
    return counts


def _row(name: str, counts: Counter[str]) -> str:
    def found(problems: int) -> str:
        some, every = counts[f"found {problems}"], counts[f"copied {problems}"]
        return f"{some} of {every} ({some / every:.1%})"

    return f"| {name} | {found(2)} | {found(1)} | {counts['flagged']} of {counts['honest']} |"


def _rates(classes: int, seed: int) -> None:
    click.echo("| exam | copied two: found | copied one: found | honest: flagged |\n|---|---|---|---|")
    for name, course in COURSES.items():
        repeats = range(seed, seed + classes * 300 // course.students)
        click.echo(_row(name, sum((tally(*simulate(course, each)) for each in repeats), Counter())))


def _speed(sizes: Sequence[int], seed: int) -> None:
    for students in sizes:
        results, copies = simulate(replace(COURSES["standard"], students=students), seed)
        start = time.process_time()
        counts = tally(results, copies)
        seconds = time.process_time() - start
        tracemalloc.start()
        find_copying(results)
        megabytes = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        click.echo(f"{_row(f'{students} students', counts)} {seconds:.2f} s | {megabytes:.0f} MB |")


@click.command()
@click.option(
    "--classes", default=5, show_default=True, type=click.IntRange(1), help="Of 300, for each exam."
)
@click.option("--seed", default=2000, show_default=True)
@click.option("--speed", "sizes", multiple=True, type=click.IntRange(10), help="Time a class of this size.")
def main(classes: int, seed: int, sizes: Sequence[int]) -> None:
    """Measure how many copiers are found and how many honest students flagged, or how long it takes."""
    if sizes:
        _speed(sizes, seed)
    else:
        _rates(classes, seed)


if __name__ == "__main__":
    main()
