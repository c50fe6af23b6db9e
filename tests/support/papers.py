"""A small exam with answer pages, and pictures of them filled in."""

from PIL import Image

import kolokvijum
from generator.record.storage import read_record
from kolokvijum.simulated_scans import simulated_pages
from tests.support.exams import FIXED, HEAD, generate, rows

# The key of FIXED, to four figures.
RIGHT = {"1a": "1000", "1b": "14580", "1c": "37.98", "1d": "M10", "2a": "214.3", "2b": "4.6", "3a": "-6.167"}
MILA, DJORDJE, THIRD = "1/2024", "2/2024", "3/2024"


class Exam:
    """Its `folder` holds the exam that was issued. Each student's `3b` is left empty."""

    def __init__(self, root, top="variants = 1\n", body=FIXED):
        self.root, self.folder, self.count = root, root / "print", 0
        generate(root, body, HEAD + top + "[print]\nscan = true\n")
        self.record = read_record(self.folder)

    def sheet(self, name):
        """By student or group, or the spare for None."""
        return next(each for each in self.record.variants if (each.group or each.student) == name)

    def pictures(self, name, answers=RIGHT, spoil=lambda image: image):
        """Each call is another hand, through the scanner anew."""
        self.count += 1
        pages = simulated_pages(self.folder, self.record, [(self.sheet(name), answers)], self.count)
        paths = []
        for number, page in enumerate(pages):
            paths.append(self.root / f"page-{self.count}-{number}.png")
            Image.fromarray(spoil(page.copy())).save(paths[-1], compress_level=1)
        return paths

    def scan(self, name, answers=RIGHT, **options):
        return kolokvijum.scan(self.folder, self.pictures(name, answers, **options))

    def states(self, student=MILA):
        table = rows(self.folder / "scans/answers.csv")
        return {row["part"]: (row["answer"], row["state"]) for row in table if row["student"] == student}

    def confirm_all(self, answers=RIGHT):
        while waiting := kolokvijum.waiting_readings(self.folder).readings:
            kolokvijum.confirm_readings(
                self.folder, {(r.page, r.part): answers.get(r.part, "") for r in waiting}
            )

    def override(self, text):
        (self.folder / "overrides.csv").write_text(text, encoding="utf-8")

    def grade(self, *answers):
        self.graded = kolokvijum.grade(self.folder, answers, pdf="none")
        return {score.student: score for score in self.graded.scores}

    def verdicts(self, student=MILA, *answers):
        return {mark.part: mark.verdict for mark in self.grade(*answers)[student].marks}
