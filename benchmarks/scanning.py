"""Time and peak memory of `scan`, from a copier's PDF to `scans/answers.csv`.

Run it as `python -m benchmarks.scanning`. docs/speed.md gives the method.
"""

import shutil
import sys
import tempfile
from itertools import islice
from pathlib import Path

import click

import kolokvijum
from benchmarks.speed import PROBLEMS, Bench
from engine.files.csv_output import write_csv
from engine.workers import cores
from generator.record.storage import read_record
from kolokvijum.simulated_scans import simulated_pages, write_stack
from kolokvijum.simulation import honest_answers

_PAGES_TO_A_FILE = 300
_MOST_SECONDS, _MOST_MEGABYTES = 0.3, 1000


def _class_of(count: int, folder: Path) -> tuple[Path, Path]:
    """An issued exam, and a folder with a scanned answer page for each of its students."""
    (stack := folder / "stack").mkdir(parents=True)
    write_csv(
        folder / "students.csv", ("id", "name"), ((f"{n}/2025", f"Made Up {n}") for n in range(1, count + 1))
    )
    head = 'title = "Benchmark"\nseed = 1\nstudents = "students.csv"\n[print]\nscan = true\n'
    problems = "".join(f'[[problem]]\nid = "{problem}"\n' for problem in PROBLEMS)
    (folder / "exam.toml").write_text(head + problems, encoding="utf-8")
    printed = kolokvijum.generate(folder / "exam.toml", folder / "print", pdf="none").folder
    record = read_record(printed)
    pages = simulated_pages(
        printed, record, ((each, honest_answers(record, each)) for each in record.variants)
    )
    for start in range(0, count, _PAGES_TO_A_FILE):
        write_stack(stack / f"{start}.pdf", islice(pages, _PAGES_TO_A_FILE))
    return printed, stack


@click.command()
@click.argument("sizes", nargs=-1, type=click.IntRange(1))
def main(sizes: tuple[int, ...]) -> None:
    """Scan classes of these SIZES, by default 30, 300 and 3000. Exit with 1 if a target is missed."""
    click.echo(f"{cores()} cores\n\n| pages | s a page | peak MB |\n|---|---|---|")
    holds = True
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(scratch), 0, 1, memory=True)
        # One page first, so that the modules are compiled.
        bench.run(sys.executable, "-m", "kolokvijum", "scan", *_class_of(1, Path(scratch, "one")))
        for count in sizes or (30, 300, 3000):
            printed, stack = _class_of(count, folder := Path(scratch, str(count)))
            cost = bench.run(sys.executable, "-m", "kolokvijum", "scan", printed, stack, watched=True)
            click.echo(f"| {count:,} | {cost.seconds / count:.2f} | {cost.megabytes:.0f} |")
            holds &= cost.megabytes < _MOST_MEGABYTES and (
                count < 300 or cost.seconds / count <= _MOST_SECONDS
            )
            shutil.rmtree(folder)
    click.echo("\nEvery target that these sizes test is met." if holds else "\nA target is missed.")
    sys.exit(0 if holds else 1)


if __name__ == "__main__":
    main()
