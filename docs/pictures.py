"""Take the manual's pictures: each screen of the local page, and the README's scanned page with its marks.

Run it as `python -m docs.pictures`, with Chromium on the PATH. The students are made up, and their pages
simulated.
"""

import base64
import io
import tempfile
from pathlib import Path
from typing import Any

from jinja2 import Template
from PIL import Image

import kolokvijum
from generator.record.storage import read_record
from kolokvijum.simulated_scans import simulated_pages, write_stack
from kolokvijum.simulation import demo_answers, write_typed
from tests.support.browser import chromium
from tests.support.web import serving, visiting

DOCS = Path(__file__).parent
_FOLDER = "my-exams"
_ROWS = 8  # of the paper in the README
_HEADER = {
    "Institution": "Faculty of Mechanical Engineering",
    "Course": "Machine Elements",
    "Date": "2027-01-15",
    "Duration": "90",
}
_PROBLEMS = ("bolts.friction-size", "torsion.stepped")
_QUESTION = {
    "question": "Explain why a preloaded bolt feels little of the working force.",
    "answer": "The clamped parts are stiffer than the bolt, and take most of it.",
    "points": "6",
}
_REPLACE_TEXT = """([old, fresh]) => {
    const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) texts.currentNode.data = texts.currentNode.data.replaceAll(old, fresh);
}"""


def _save(png: bytes, name: str) -> None:
    with Image.open(io.BytesIO(png)) as picture:
        few = picture.convert("RGB").quantize(
            96, Image.Quantize.MAXCOVERAGE, kmeans=3, dither=Image.Dither.NONE
        )
    few.save(DOCS / "images" / f"{name}.png", optimize=True)


class Tour:
    """One instructor's way through the page, from an empty folder to marks."""

    def __init__(self, page: Any, root: Path) -> None:
        self.page, self.root = page, root
        self.exam = root / "first-colloquium"

    def shoot(self, name: str) -> None:
        """The scratch folder's path is left out. A screenshot has no address bar, and so no token."""
        self.page.wait_for_load_state("networkidle")
        self.page.evaluate(_REPLACE_TEXT, [str(self.root), _FOLDER])
        assert self.root.parent.name not in self.page.inner_text("body")
        self.page.mouse.move(0, 0)
        _save(self.page.screenshot(), f"page-{name}")

    def follow(self, selector: str) -> None:
        with self.page.expect_navigation():
            self.page.press(selector, "Enter")

    def try_the_demo(self) -> None:
        self.page.click("text=Try the demo")
        self.page.wait_for_selector('#job[data-state="done"]')
        self.follow("#job button")

    def build(self) -> None:
        page = self.page
        page.fill("#title", "First colloquium")
        self.follow("#title")
        kolokvijum.edit_exam(kolokvijum.read_draft(self.exam / "exam.toml"), {("seed",): 3})
        page.reload()
        for label, text in _HEADER.items():
            with page.expect_response(lambda response: response.request.method == "POST"):
                page.get_by_label(label).fill(text)
                page.keyboard.press("Tab")
        with page.expect_navigation():
            page.set_input_files("#roster", self.root / "demo/students.csv")
        page.get_by_label("Add an answer page that can be scanned").check()
        for problem in _PROBLEMS:
            page.click("text=Add from the gallery")
            page.click(f'[value="{problem}"]')
        page.click("text=Add a written question")
        for name, text in _QUESTION.items():
            page.fill(f"#{name}", text)
        self.follow("text=Add the question")
        self.follow("nav >> text=Build")
        page.wait_for_selector("#preview img")
        page.evaluate("scrollTo(0, 0)")
        self.shoot("build")

    def print(self) -> None:
        self.follow("nav >> text=Print")
        self.page.click("text=Make the sheets")
        self.page.wait_for_selector("text=Files to print")
        self.shoot("print")

    def collect(self) -> dict[str, dict[str, str]]:
        """Half the class is scanned and half typed, as in the demo. Return what each student wrote."""
        folder, stack = self.exam / "print", self.root.parent / "simulated-scans.pdf"
        papers = demo_answers(record := read_record(folder))
        table = stack.with_name("simulated-answers.csv")
        write_typed(table, record, papers[1::2])
        write_stack(stack, simulated_pages(folder, record, papers[::2]))
        self.follow("nav >> text=Collect")
        self.page.set_input_files("#files", [stack, table])
        self.page.wait_for_selector("#scanned")
        self.shoot("collect")
        return {sheet.student or "": answers for sheet, answers in papers}

    def confirm(self, written: dict[str, dict[str, str]]) -> None:
        self.follow("nav >> text=Confirm")
        self.shoot("confirm")
        while tiles := self.page.locator(".reading").all():
            for tile in tiles:
                part, caption = (
                    tile.locator(f'[name="{name}"]').input_value() for name in ("part", "caption")
                )
                field, text = tile.locator('[name="text"]'), written[caption.split()[0]].get(part, "")
                if field.input_value() != text:
                    field.fill(text)
            self.page.wait_for_load_state("networkidle")
            self.follow("#screenful")
            assert not self.page.locator("[aria-invalid]").count()

    def review(self) -> None:
        page = self.page
        self.follow("nav >> text=Review")
        page.wait_for_selector("#doubt-1-answer:focus")
        self.shoot("review")
        page.fill("#doubt-1-points", "0")
        page.keyboard.press("Enter")
        page.wait_for_selector(".doubt", state="detached")
        page.click(".notice >> text=Mark by hand")
        page.wait_for_selector("#mark-1:focus")
        papers = page.locator('[name="points"]').count()
        page.keyboard.type("".join(f"{6 - number % 4}\n" for number in range(papers)) + "\n")
        page.wait_for_selector("text=Nothing is in doubt")

    def results(self) -> None:
        self.page.click("text=Go to Results")
        self.page.click("button:text-is('Make the results')")
        self.page.wait_for_selector("text=Class report")
        self.shoot("results")

    def exams(self) -> None:
        self.page.click("header >> text=Exams")
        self.shoot("exams")


def _shows_follow_through(paper: kolokvijum.Paper) -> bool:
    return any(part.verdict == "follow-through" for part in paper.parts[:_ROWS])


def scan_beside_marks(browser: Any, folder: Path) -> None:
    """The fullest of the demo's scanned papers that has a slip and its follow-through."""
    marking = kolokvijum.mark(folder)
    graded = (each.student for each in kolokvijum.standings(marking) if each.status == "graded")
    papers = (kolokvijum.paper(marking, student) for student in graded)
    paper = max(
        (each for each in papers if each.parts[0].page and _shows_follow_through(each)),
        key=lambda each: sum(bool(part.answer) for part in each.parts),
    )

    def picture(part: str | None = None) -> str:
        return base64.b64encode(kolokvijum.page_picture(folder, paper.parts[0].page, part)).decode()

    page = browser.new_page(viewport={"width": 1366, "height": 768})
    template = Template((DOCS / "scan-to-marks.html").read_text("utf-8"), autoescape=True)
    page.set_content(template.render(paper=paper, parts=paper.parts[:_ROWS], picture=picture))
    _save(page.screenshot(), "scan-to-marks")


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch, chromium() as browser:
        root = Path(scratch).resolve() / _FOLDER
        with serving(root) as server, visiting(browser, server) as page:
            page.set_default_timeout(300_000)
            tour = Tour(page, root)
            tour.try_the_demo()
            scan_beside_marks(browser, root / "demo/print")
            tour.build()
            tour.print()
            tour.confirm(tour.collect())
            tour.review()
            tour.results()
            tour.exams()


if __name__ == "__main__":
    main()
