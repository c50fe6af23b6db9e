"""Measure copy detection on simulated classes: `python -m benchmarks.copying --help`."""

import argparse
import random
import tempfile
import time
import tracemalloc
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from engine.errors import KolokvijumError
from engine.language import language
from engine.quantities import Value
from engine.slips import slips
from engine.text import Text
from generator.dealing import deal, given_values
from generator.exam import load_exam
from generator.record import Dealt, Part, Record, Variant
from grader.copying import find_copying
from grader.grading import issued_problems
from grader.reading.answers import read_answer
from grader.results import Results
from grader.scoring import score_class
from grader.simulation import written
from grader.submission import Answer, Collected, Submission
from problem_bank import bank_problem

# What a student wrote for one problem, by label.
Answers = dict[str, Value]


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


def _mistaken(dealt: Dealt, step: str, pins: Answers, others: Sequence[Dealt], dice: random.Random) -> Value:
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
    dealt: Dealt, parts: Sequence[Part], others: Sequence[Dealt], ability: float, dice: random.Random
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
            if part.kind == "number" and dice.random() < (1 - ability) / 2:
                answers[part.label] = _mistaken(dealt, part.step, pins, others, dice)
                if dice.random() < 0.8:
                    pins[part.step], solution = answers[part.label], None
        except KolokvijumError:  # the mistake has led off the end of a table
            break
    return answers


def _key(dealt: Dealt, parts: Sequence[Part]) -> Answers:
    return {part.label: dealt.steps[part.step].value for part in parts}


def _submission(student: str, variant: Variant, record: Record, texts: dict[str, str]) -> Submission:
    answers = {
        part.label: Answer(text, read_answer(text, part, language("en").decimal), Text("no cell"))
        for parts in record.parts(variant)
        for part in parts
        if (text := texts.get(part.label))
    }
    return Submission(student, "", variant, answers)


def simulate(course: Course, seed: int) -> tuple[Results, dict[str, Copy]]:
    """A marked class, in which a tenth copy two problems and a tenth copy one, and who copied from whom."""
    record, dice = _dealt(course, seed), random.Random(seed)
    sheets = [record.variants[index % len(record.variants)] for index in range(course.students)]
    papers, figures = [], [dice.choice((3, 4, 4, 5)) for _ in sheets]
    for variant in sheets:
        ability, paper = dice.uniform(0.2, 1), []
        for index, (dealt, parts) in enumerate(zip(variant.problems, record.parts(variant), strict=True)):
            others = [each.problems[index] for each in record.variants if each.problems[index].id == dealt.id]
            paper.append(_worked(dealt, parts, others, ability, dice))
        papers.append(paper)
    copiers, copies = course.students // 5, {}
    for copier in range(copiers):
        count, own = 2 - copier % 2, sheets[copier]
        while True:
            source = dice.randrange(copiers, max(course.students, len(record.variants)))
            sheet = record.variants[source % len(record.variants)]
            keys = list(map(_key, sheet.problems, record.parts(sheet)))
            paper = papers[source] if source < course.students else keys
            # Nobody copies a problem that is unfinished, another one than theirs, or the same on both sheets.
            worth = [
                index
                for index, (ours, theirs) in enumerate(zip(own.problems, sheet.problems, strict=True))
                if ours.id == theirs.id and ours != theirs and len(paper[index]) == len(keys[index])
            ]
            if len(worth) >= count:
                break
        for index in dice.sample(worth, count):
            papers[copier][index] = paper[index]
        if source < course.students:
            figures[copier] = min(figures[source], dice.choice((3, 4)))
            copies[str(copier)] = Copy(sheet.variant if course.sheets else str(source), count, str(source))
        else:
            copies[str(copier)] = Copy(sheet.variant, count)
    submissions = tuple(
        _submission(
            str(index),
            sheets[index],
            record,
            {label: written(value, figures[index]) for answers in paper for label, value in answers.items()},
        )
        for index, paper in enumerate(papers)
    )
    problems = issued_problems(Path(), record, _ignore)
    return score_class(record, Collected(submissions, (), {}), {}, problems, _ignore, _ignore), copies


def tally(results: Results, copies: dict[str, Copy]) -> Counter[str]:
    """A copier counts as found only if the true source is named."""
    named = {(each.student, each.source) for each in find_copying(results)}
    flagged = {student for student, _ in named} - copies.keys()
    counts = Counter({"honest": len(results.scores) - len(copies), "flagged": len(flagged)})
    counts["victims"] = len(flagged & {copy.victim for copy in copies.values()})
    for student, copy in copies.items():
        counts[f"copied {copy.problems}"] += 1
        counts[f"found {copy.problems}"] += bool({(student, copy.source), (student, copy.victim)} & named)
    return counts


def row(name: str, counts: Counter[str]) -> str:
    def found(problems: int) -> str:
        some, every = counts[f"found {problems}"], counts[f"copied {problems}"]
        return f"{some} of {every} ({some / every:.1%})"

    return f"| {name} | {found(2)} | {found(1)} | {counts['flagged']} of {counts['honest']} |"


def _rates(classes: int, seed: int) -> None:
    print("| exam | copied two: found | copied one: found | honest: flagged |\n|---|---|---|---|")
    for name, course in COURSES.items():
        repeats = range(seed, seed + classes * 300 // course.students)
        print(row(name, sum((tally(*simulate(course, each)) for each in repeats), Counter())), flush=True)


def _speed(sizes: Sequence[int], seed: int) -> None:
    for students in sizes:
        results, copies = simulate(replace(COURSES["standard"], students=students), seed)
        start = time.process_time()
        counts = tally(results, copies)
        seconds = time.process_time() - start
        tracemalloc.start()
        find_copying(results)
        print(row(f"{students} students", counts), f"{seconds:.2f} s |", end=" ")
        print(f"{tracemalloc.get_traced_memory()[1] / 1e6:.0f} MB |", flush=True)
        tracemalloc.stop()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--classes", type=int, default=5, help="of 300 students, for each exam")
    parser.add_argument("--seed", type=int, default=2000)
    parser.add_argument(
        "--speed", type=int, nargs="+", metavar="STUDENTS", help="time classes of these sizes"
    )
    options = parser.parse_args()
    if options.speed:
        _speed(options.speed, options.seed)
    else:
        _rates(options.classes, options.seed)


if __name__ == "__main__":
    main()
