"""What confirming costs: the wait for the next screenful in a small and a large class, and the keys.

Run it as `python -m benchmarks.confirming`; `--help` tells how to make it shorter. Both parts drive Chromium.
The keys are counted on simulated scans of real handwriting, with a quarter of the answers wrong. For the
times, one scanned picture stands for every student's page, since reading 3,000 is not what is measured.
It exits with 1 if a target is missed.
"""

import os
import shutil
import statistics
import sys
import tempfile
import time
from dataclasses import replace
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Any

import click

import kolokvijum
from benchmarks.speed import PROBLEMS
from engine.problems.ranges import Dice
from generator.record.kinds import keyed, kind_of
from generator.record.model import Record, Variant
from generator.record.storage import read_record
from grader.papers.store import Seen, keep_page, picture_file, read_pages
from kolokvijum.simulated_scans import simulated_pages, write_stack
from kolokvijum.simulation import right_answers, written
from tests.support.browser import chromium
from tests.support.web import serving, visiting

_SCREENFULS, _MOST_RATIO = 5, 2
_TILES = """[...document.querySelectorAll(".reading")].map((tile) => {
  const fields = [...tile.querySelectorAll("input")].map((each) => [each.name, each]);
  const { page, part, text, exponent } = Object.fromEntries(fields);
  return [tile.dataset.letter, page.value, part.value, text.value, exponent.value, "letters" in text.dataset];
})"""


def _issued(root: Path, students: int) -> tuple[Path, Record]:
    exam = root / "midterm"
    exam.mkdir(parents=True)
    (exam / "students.csv").write_text("id\n" + "".join(f"{n}/2025\n" for n in range(1, students + 1)))
    problems = "".join(f'[[problem]]\nid = "{name}"\npoints = 25\n' for name in PROBLEMS)
    head = 'title = "Benchmark"\nseed = 1\nstudents = "students.csv"\n[print]\nscan = true\n'
    (exam / "exam.toml").write_text(head + problems)
    folder = kolokvijum.generate(
        exam / "exam.toml", exam / "print", pdf="none", warn=lambda message: None
    ).folder
    return folder, read_record(folder)


def _answers(record: Record, sheet: Variant) -> dict[str, str]:
    dice, answers = Dice(sheet.variant), {}
    for dealt, parts in zip(sheet.problems, record.parts(sheet), strict=True):
        answers |= right_answers(dealt, parts)
        for part in (part for part in keyed(parts) if dice.below(4) == 0):
            if part.choices:
                answers[part.label] = dice.pick([one for one in part.choices if one != answers[part.label]])
            elif kind_of(part).tolerant:
                answers[part.label] = written(float(answers[part.label]) * (1.1 + dice.below(80) / 100))
    return answers


def _scan(folder: Path, record: Record, sheets: tuple[Variant, ...]) -> None:
    papers = ((sheet, _answers(record, sheet)) for sheet in sheets)
    write_stack(folder.parent / "stack.pdf", simulated_pages(folder, record, papers))
    kolokvijum.scan(folder, folder.parent / "stack.pdf", warn=lambda message: None)


def _accept(page: Any) -> int:
    """Press Enter until the next screen has come, and count the presses. A long screen scrolls first."""
    presses = 1
    while page.evaluate("screenful.getBoundingClientRect().bottom > innerHeight + 4"):
        page.keyboard.press("Enter")
        presses += 1
    with page.expect_navigation():
        page.keyboard.press("Enter")
    return presses


def _seconds(browser: Any, root: Path, students: int) -> float:
    """The median time from Enter until the next screenful stands there with its pictures."""
    folder, record = _issued(root, students)
    _scan(folder, record, record.variants[:1])
    scanned = [page for page, _ in read_pages(folder, print)]
    for number, sheet in enumerate(record.variants[1:]):
        answers = _answers(record, sheet)
        for model in scanned:
            fields = {label: Seen(answers.get(label, "")) for label in model.fields}
            page = replace(model, id=f"e{number:09}{model.number:02}", sheet=sheet.variant, fields=fields)
            keep_page(folder, page, b"")
            picture_file(folder, page).unlink()
            os.link(picture_file(folder, model), picture_file(folder, page))
    times = []
    with serving(root) as server, visiting(browser, server) as tab:
        tab.goto(f"{server.origin}/exams/midterm/confirm", timeout=0)
        while len(times) < _SCREENFULS and tab.locator(".reading").count():
            started = time.perf_counter()
            _accept(tab)
            times += [time.perf_counter() - started] * bool(tab.locator(".reading").count())
    return statistics.median(times)


def _as_written(answer: str, exponent: str) -> str:
    try:
        return f"{Decimal(answer).scaleb(-int(exponent)).normalize():f}"
    except InvalidOperation:
        return answer


def _keys(browser: Any, root: Path, students: int) -> int:
    """The key presses that confirm a class, but for the corrections' own text."""
    folder, record = _issued(root, students)
    _scan(folder, record, record.variants)
    sheets = {sheet.variant: _answers(record, sheet) for sheet in record.variants}
    truth = {page.id: sheets[page.sheet] for page, _ in read_pages(folder, print) if page.sheet}
    accepting = moving = corrections = seen = 0
    with serving(root) as server, visiting(browser, server) as tab:
        tab.goto(f"{server.origin}/exams/midterm/confirm")
        while tiles := tab.evaluate(_TILES):
            in_words = False
            for letter, page, part, text, exponent, takes_letters in tiles:
                if _as_written(text, "0") != (right := _as_written(truth[page].get(part, ""), exponent)):
                    for key in ["Escape"] * in_words + [letter.lower()]:
                        tab.keyboard.press(key)
                        moving += 1
                    tab.keyboard.type(right) if right else tab.keyboard.press("Delete")
                    corrections, in_words = corrections + 1, takes_letters
            accepting, seen = accepting + _accept(tab), seen + len(tiles)
            if tab.locator("[aria-invalid]").count():
                raise click.ClickException("A correction was refused.")
    click.echo(
        f"{students} students, {sum(map(len, sheets.values()))} answers, {seen} shown, "
        f"{corrections} corrected: {accepting + moving} key presses "
        f"({accepting} to accept, {moving} to reach a field); the target is one for each student"
    )
    return accepting + moving


@click.command(help=__doc__)
@click.option("--scanned", default=300, help="The class whose keys are counted; 0 leaves that out.")
@click.option("--large", default=3000, help="The class that is timed against 30; 0 leaves that out.")
def main(scanned: int, large: int) -> None:
    scratch, holds = Path(tempfile.mkdtemp(prefix="kolokvijum-")), True
    try:
        with chromium() as browser:
            if large:
                small, big = (_seconds(browser, scratch / str(size), size) for size in (30, large))
                click.echo(
                    f"The next screenful: {small:.2f} s at 30 students, {big:.2f} s at {large}; "
                    f"{big / small:.2f} times, where the target is at most {_MOST_RATIO}"
                )
                holds &= big <= _MOST_RATIO * small
            if scanned:
                holds &= _keys(browser, scratch / "keys", scanned) <= scanned
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
    sys.exit(0 if holds else 1)


if __name__ == "__main__":
    main()
