"""How well handwriting is read, on simulated pages with real digits by writers left out of training.

Run it as `python -m benchmarks.reading`. docs/scanning.md gives the method.
"""

import time
from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from pathlib import Path
from random import Random
from typing import NamedTuple

import click
import cv2
import numpy as np

from benchmarks.training import data_sets
from generator.record.answer_page.code import PageCode
from generator.record.answer_page.layout import MOST_ANSWERS, Comb, lay_out
from generator.record.answer_page.lines import page_scene
from grader.scanning.locating import locate
from grader.scanning.network import MODEL
from grader.scanning.reading import read_page
from grader.scanning.results import AnswerPage
from grader.scanning.simulation.capture import Capture, captured
from grader.scanning.simulation.hands import Hand, sample_hands
from grader.scanning.simulation.writing import Pen, printed

TOLERANCE = Decimal("0.02")
LEFT_EMPTY = 2  # fields on each page


class Row(NamedTuple):
    capture: Capture
    writers: str = "swiss"
    unseen_set: bool = False  # whether it takes the model that was trained without the writers' data set


ROWS = {
    "scan": Row("scan"),
    "photo": Row("photo"),
    "other-country": Row("scan", unseen_set=True),
    "american": Row("scan", "mnist"),
    "curled": Row("curled photo"),
    "black-and-white": Row("black and white"),
    "photocopy": Row("photocopy"),
}


class Answer(NamedTuple):
    comb: Comb
    key: Decimal
    written: Decimal


def rounded(value: Decimal, figures: int) -> Decimal:
    return value.quantize(Decimal(1).scaleb(value.adjusted() - figures + 1))


def is_right(value: Decimal, key: Decimal) -> bool:
    return abs(value - key) <= TOLERANCE * abs(key)


def mistaken(key: Decimal, chance: Random) -> Decimal:
    """A near miss, a slip of a factor or of the sign, or the key with one of its first two digits changed."""
    kind = chance.randrange(3)
    if kind == 0:
        return key * Decimal(1 + chance.choice((-1, 1)) * chance.uniform(0.02, 0.3))
    if kind == 1:
        return key * Decimal(chance.choice(("2", "0.5", "10", "0.1", "-1", "1.414", "3.142")))
    sign, digits, exponent = key.as_tuple()
    at = chance.randrange(2)
    return Decimal((sign, (*digits[:at], chance.randrange(at == 0, 10), *digits[at + 1 :]), int(exponent)))


def answers(chance: Random, share_wrong: float) -> Iterator[Answer]:
    """Of 3 or 4 significant figures, between 0.1 and 10,000. A tenth are negative."""
    for number in range(MOST_ANSWERS):
        key = rounded(Decimal(10 ** chance.uniform(-1, 4)), 6) * (-1 if chance.random() < 0.1 else 1)
        figures, wrong = chance.choice((3, 4)), chance.random() < share_wrong
        written = rounded(key, figures)
        while wrong and is_right(written, key):
            written = rounded(mistaken(key, chance), figures)
        highest, lowest = max(key.adjusted() + chance.randint(1, 2), 0), min(key.adjusted() - 4, 0)
        yield Answer(Comb(str(number), highest, lowest, room=10), key, written)


def measure(
    capture: Capture, hands: Sequence[Hand], model: Path, pages: int, seed: int, wrong: float
) -> Counter[str]:
    counts: Counter[str] = Counter()
    for number in range(seed, seed + pages):
        chance, code = Random(number), PageCode("BENCHMRK", f"{number:06}", 1)
        sheet = list(answers(chance, wrong))
        fields = lay_out([answer.comb for answer in sheet])
        given = {
            each.comb.part: f"{each.written:f}" for each in chance.sample(sheet, len(sheet) - LEFT_EMPTY)
        }
        pen = Pen(printed(page_scene(code, fields, ",")), number, hand=hands[number % len(hands)])
        picture = np.rot90(captured(pen.fill_in(fields, given), capture, number), chance.randrange(4)).copy()
        start, page = time.process_time(), locate(picture)
        found = isinstance(page, AnswerPage) and page.code == code
        readings = {each.part: each for each in read_page(page, fields, model).readings} if found else {}
        counts.update(pages=1, identified=found, ms=round(1000 * (time.process_time() - start)))
        for comb, key, written in sheet:
            reading = readings.get(comb.part)
            empty = bool(reading and reading.empty)
            if comb.part not in given:
                counts.update(blank=1, blank_accepted=empty)
                continue
            value = Decimal(reading.text) if reading and reading.text else None
            accepted = value is not None and reading.sure and is_right(value, key)
            kind = "right" if is_right(written, key) else "wrong"
            counts.update({"answers": 1, "exact": value == written, "lost": empty, kind: 1})
            counts[f"{kind}_accepted"] += accepted
    return counts


def table_row(name: str, counts: Counter[str]) -> str:
    cells = (
        name,
        f"{counts['identified']} of {counts['pages']}",
        f"{100 * counts['exact'] / counts['answers']:.1f} %",
        f"{100 * counts['right_accepted'] / counts['right']:.1f} %" if counts["right"] else "",
        f"{counts['wrong_accepted']} of {counts['wrong']}",
        f"{counts['lost']} of {counts['answers']}",
        f"{100 * counts['blank_accepted'] / counts['blank']:.0f} %",
        f"{counts['ms'] / counts['pages'] / 1000:.2f}",
    )
    return f"| {' | '.join(cells)} |"


@click.command(help=__doc__)
@click.option("--data", type=Path, help="The data sets' folder. Without it, the shipped sample is used.")
@click.option("--without-swiss", type=Path, help="A model trained without the Swiss set, for other-country.")
@click.option("--row", "names", type=click.Choice(list(ROWS)), multiple=True, help="Measure only these.")
@click.option("--pages", default=100, help="For each row.")
@click.option("--wrong", default=0.25, type=click.FloatRange(0, 1), help="The share of wrong answers.")
@click.option("--tuning", is_flag=True, help="Use the training writers, as any change to a threshold must.")
def main(
    data: Path | None,
    without_swiss: Path | None,
    names: tuple[str, ...],
    pages: int,
    wrong: float,
    tuning: bool,
) -> None:
    if tuning and not data:
        raise click.UsageError("--tuning needs --data.")
    cv2.setNumThreads(1)
    print("| row | pages identified | exact | right, unseen | wrong, credited | taken for empty ", end="")
    print(f"| empty, unseen | CPU s a page |\n{'|---' * 8}|")
    for name in names or ROWS:
        row = ROWS[name]
        model = without_swiss if row.unseen_set else MODEL
        if not model or not (data or row.writers == "swiss"):
            print(f"| {name} | not measured: it needs {'--data' if model else '--without-swiss'} |")
            continue
        hands = (
            data_sets.hands(data_sets.load(data, row.writers, test=not tuning)) if data else sample_hands()
        )
        seed = 10_000 * list(ROWS).index(name) + 500_000 * tuning
        print(table_row(name, measure(row.capture, hands, model, pages, seed, wrong)), flush=True)


if __name__ == "__main__":
    main()
