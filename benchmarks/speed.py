"""Wall time and peak memory of the commands, against one pdflatex run for each sheet and each key.

Run it as `python -m benchmarks.speed`; `--help` tells how to run a part. docs/speed.md gives the method.
"""

import os
import platform
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import click
import psutil

from engine.files.csv_output import write_csv
from engine.problems.ranges import Dice
from engine.workers import cores
from generator.record.kinds import kind_of
from generator.record.model import Record, Variant
from generator.record.storage import read_record
from kolokvijum.simulation import answers_after_slip, right_answers, written
from problem_bank import bank_problem

PROBLEMS = ("torsion.stepped", "bolts.friction-size", "bolts.flange-bending", "bolts.friction-ring")
ENGINES = ("none", "latex", "typst")
PARTS = ("start", "generate", "grade", "cores", "feedback", "large")
_PROGRAM = (
    sys.executable,
    "-c",
    "from kolokvijum.cli import main; main()",
)  # what the installed command does
_LEAST_RATIOS = {"none": 50, "latex": 25, "typst": 10}
_LEAST_WITH_SHORT_KEYS = 25
_SHORT = "generate with short keys"
_SAMPLE = 10  # students of the baseline
_LARGE = 10  # times the class
_MEMORY_POLL = 0.25  # s
_BOOKLET = "\\begin{booklet}"


class Cost(NamedTuple):
    seconds: float
    megabytes: float


class Row(NamedTuple):
    """`holds` is None where there is no target."""

    work: str
    cost: Cost
    ratio: str = ""
    target: str = ""
    holds: bool | None = None


def _megabytes(process: psutil.Process) -> float:
    """Of a process and all below it. Where the system can tell, a page that they share counts once."""
    total = 0
    with suppress(psutil.Error):
        for member in (process, *process.children(recursive=True)):
            with suppress(psutil.Error):
                total += member.memory_full_info().pss if psutil.LINUX else member.memory_info().rss
    return total / 1e6


def _wrong_third(record: Record, variant: Variant) -> dict[str, str]:
    """Likely slips that are carried on, and then miscalculations, until a third of the answers are wrong."""
    dice, pairs = Dice(variant.variant), list(zip(variant.problems, record.parts(variant), strict=True))
    key = {label: text for pair in pairs for label, text in right_answers(*pair).items()}
    answers, wanted = dict(key), (len(key) + dice.below(3)) // 3

    def wrong(cells: dict[str, str]) -> int:
        return sum(cells[label] != key[label] for label in key)

    for dealt, parts in dice.shuffled(pairs):
        slipped = answers | answers_after_slip(bank_problem(dealt.id), dealt, parts, dice)
        answers = slipped if wrong(slipped) <= wanted else answers
    for part in dice.shuffled([part for _, parts in pairs for part in parts if kind_of(part).tolerant]):
        if wrong(answers) < wanted:
            answers[part.label] = written(float(key[part.label]) * (1.1 + dice.below(900) / 1000))
    return answers


@dataclass
class Bench:
    folder: Path
    students: int
    repeats: int
    memory: bool

    def run(self, *command: object, cwd: Path | None = None, watched: bool = False) -> Cost:
        # With compiled modules, as an installed program has them.
        variables = os.environ | {
            "PYTHONPYCACHEPREFIX": str(self.folder / "pyc"),
            "PYTHONDONTWRITEBYTECODE": "",
        }
        peak, ended, start = 0.0, threading.Event(), time.perf_counter()
        process = psutil.Popen(
            [str(word) for word in command],
            cwd=cwd,
            env=variables,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )

        def watch() -> None:
            nonlocal peak
            while not ended.wait(_MEMORY_POLL):
                peak = max(peak, _megabytes(process))

        if watched:
            threading.Thread(target=watch, daemon=True).start()
        output = process.communicate()[0]
        seconds = time.perf_counter() - start
        ended.set()
        if process.returncode:
            raise click.ClickException(f"{command} failed:\n{output.decode(errors='replace')[-2000:]}")
        return Cost(seconds, peak)

    def median(self, *command: object, repeats: int) -> Cost:
        """Watching the memory slows a run, so the one that is watched is not timed."""
        megabytes = self.run(*command, watched=self.memory).megabytes
        return Cost(statistics.median(self.run(*command).seconds for _ in range(repeats)), megabytes)

    def exam(self, students: int, keys: str = "worked") -> Path:
        roster = ((f"{number}/2026", f"Made-up Student {number}") for number in range(1, students + 1))
        write_csv(self.folder / f"{students}.csv", ("id", "name"), roster)
        head = f'title = "Machine Elements: first colloquium"\nseed = 482913\nstudents = "{students}.csv"\n'
        head += f'[print]\nkeys = "{keys}"\n'
        problems = "".join(f'[[problem]]\nid = "{problem}"\npoints = 25\n' for problem in PROBLEMS)
        (path := self.folder / f"{students}.toml").write_text(head + problems, encoding="utf-8")
        return path

    def command(self, name: str, engine: str, students: int, *, watched: bool = False) -> Cost:
        """One run of `generate` or `grade`, into an empty folder."""
        if name == _SHORT:
            name, inputs, out = "generate", [self.exam(students, "short")], self.folder / "short"
        elif name == "generate":
            inputs, out = [self.exam(students)], self.folder / f"print-{students}"
        else:
            inputs, out = [self.issued(students), self.answers(students)], self.folder / "results"
        shutil.rmtree(out, ignore_errors=True)
        return self.run(*_PROGRAM, name, *inputs, "--pdf", engine, "--out", out, watched=watched)

    def issued(self, students: int) -> Path:
        if not (folder := self.folder / f"print-{students}").exists():
            self.command("generate", "none", students)
        return folder

    def answers(self, students: int) -> Path:
        if not (answers := self.folder / f"answers-{students}.csv").exists():
            record = read_record(self.issued(students))
            labels, cells = list(record.columns()), ((v, _wrong_third(record, v)) for v in record.variants)
            rows = ((variant.student, variant.variant, *map(row.get, labels)) for variant, row in cells)
            write_csv(answers, ("student", "variant", *labels), rows)
        return answers

    def baseline(self) -> float:
        """Seconds for the class, scaled from a sample: our pages, each alone in a file that loads TikZ."""
        seconds = 0.0
        for name in ("sheets.tex", "keys.tex"):
            text = (self.issued(_SAMPLE) / name).read_text(encoding="utf-8")
            opening, *booklets = text.replace("\\end{document}", "").split(_BOOKLET)
            opening = opening.replace("\\begin{document}", "\\usepackage{tikz}\n\\begin{document}")
            for number, booklet in enumerate([booklets[0], *booklets]):
                source = f"{opening}{_BOOKLET}{booklet}\\end{{document}}\n"
                (self.folder / "one.tex").write_text(source, encoding="utf-8")
                cost = self.run("pdflatex", "-interaction=nonstopmode", "one.tex", cwd=self.folder)
                seconds += cost.seconds if number else 0  # the first only warms the disk's cache
        return seconds / _SAMPLE * self.students


def _start(bench: Bench, engines: Sequence[str]) -> Iterator[Row]:
    bare = bench.median(sys.executable, "-c", "import click", repeats=21)
    yield Row('python -c "import click"', bare)
    for option in ("--help", "--version"):
        cost = bench.median(*_PROGRAM, option, repeats=21)
        ratio = cost.seconds / bare.seconds
        yield Row(option, cost, f"{ratio:.1f} × as long", "at most 2", ratio <= 2)
    for engine in engines:
        command = (*_PROGRAM, "generate", bench.exam(bench.students), "--preview", "--pdf", engine)
        yield Row(f"generate --preview --pdf {engine}", bench.median(*command, repeats=bench.repeats))


def _against_baseline(bench: Bench, commands: Sequence[tuple[str, str]]) -> Iterator[Row]:
    """Each round times the baseline and then every command, so that the machine's drift affects both."""
    count, baselines = bench.students, []
    times: dict[tuple[str, str], list[float]] = {command: [] for command in commands}
    for _ in range(bench.repeats):
        baselines.append(bench.baseline())
        for command in commands:
            times[command].append(bench.command(*command, count).seconds)
    baseline = statistics.median(baselines)
    yield Row(f"baseline, {count}", Cost(baseline, 0), f"{baseline / count:.2f} s a student")
    for (name, engine), seconds in times.items():
        ratios = [base / own for base, own in zip(baselines, seconds, strict=True)]
        ratio = statistics.median(ratios)
        least = _LEAST_WITH_SHORT_KEYS if name == _SHORT else _LEAST_RATIOS[engine]
        megabytes = bench.command(name, engine, count, watched=True).megabytes if bench.memory else 0
        shown = f"{ratio:.1f} × as fast ({min(ratios):.1f} to {max(ratios):.1f})"
        cost = Cost(statistics.median(seconds), megabytes)
        yield Row(f"{name} --pdf {engine}, {count}", cost, shown, f"at least {least}", ratio >= least)


def _cores(bench: Bench, engine: str) -> Row:
    """The commands inherit this process's choice of cores."""
    process, pairs = psutil.Process(), []
    every = process.cpu_affinity()
    for _ in range(bench.repeats):
        process.cpu_affinity(every[:1])
        alone = bench.command("generate", engine, bench.students).seconds
        process.cpu_affinity(every)
        pairs.append((alone, alone / bench.command("generate", engine, bench.students).seconds))
    seconds, ratio = map(statistics.median, zip(*pairs, strict=True))
    work = f"generate --pdf {engine}, {bench.students}, on one core"
    return Row(work, Cost(seconds, 0), f"{ratio:.1f} × as long")


def _large(bench: Bench, name: str, engine: str) -> Row:
    count = bench.students * _LARGE
    usual, large = (bench.command(name, engine, size, watched=True) for size in (bench.students, count))
    ratio = large.seconds / usual.seconds
    holds = ratio <= 12 and large.megabytes < 1000
    return Row(f"{name} --pdf {engine}, {count}", large, f"{ratio:.1f} × as long", "at most 12, 1 GB", holds)


def _rows(bench: Bench, parts: Sequence[str], engines: Sequence[str]) -> Iterator[Row]:
    commands = [*(("generate", engine) for engine in engines), ("grade", "none")]
    if "typst" in engines:
        commands.insert(-1, (_SHORT, "typst"))
    for command in commands:  # compiles the modules
        bench.command(*command, _SAMPLE)
    bench.command("generate", "none", bench.students)  # and those of the workers
    if "start" in parts:
        yield from _start(bench, engines)
    if timed := [command for command in commands if command[0].split()[0] in parts]:
        yield from _against_baseline(bench, timed)
    if "cores" in parts and not psutil.MACOS:  # which cannot hold a process to one core
        yield from (_cores(bench, engine) for engine in engines)
    if "large" in parts:
        yield from (_large(bench, *command) for command in commands)
    if "feedback" in parts:
        for engine in (engine for engine in engines if engine != "none"):
            cost = bench.command("grade", engine, bench.students, watched=True)
            yield Row(f"grade --pdf {engine}, {bench.students}", cost)


@click.command()
@click.argument("parts", nargs=-1, type=click.Choice(PARTS))
@click.option("--pdf", "engines", multiple=True, type=click.Choice(ENGINES), help="Only these engines.")
@click.option("--students", default=300, show_default=True, type=click.IntRange(1, 2000))
@click.option("--repeats", default=3, show_default=True, type=click.IntRange(1))
@click.option("--memory/--no-memory", default=True, help="Run each timed command once more, for its memory.")
def main(parts: Sequence[str], engines: Sequence[str], students: int, repeats: int, memory: bool) -> None:
    """Measure the named parts, or all. The exit status is 1 if a target is missed."""
    if not shutil.which("pdflatex"):
        raise click.ClickException("The baseline needs pdflatex, with TikZ.")
    click.echo(f"{platform.platform()}, {cores()} cores, Python {platform.python_version()}\n")
    click.echo("| work | seconds | MB | ratio | target | |\n|---|--:|--:|---|---|---|")
    missed = False
    with tempfile.TemporaryDirectory(prefix="kolokvijum-speed-") as folder:
        for row in _rows(Bench(Path(folder), students, repeats, memory), parts or PARTS, engines or ENGINES):
            memory = f"{row.cost.megabytes:.0f}" if row.cost.megabytes else ""
            verdict = {True: "met", False: "missed", None: ""}[row.holds]
            click.echo(
                f"| {row.work} | {row.cost.seconds:.3g} | {memory} | {row.ratio} | {row.target} | {verdict} |"
            )
            missed |= row.holds is False
    sys.exit(missed)


if __name__ == "__main__":
    main()
