"""The manual's commands and examples run, and its links lead somewhere."""

import re
import shlex
from pathlib import Path

import pytest
from PIL import Image

from docs.build import gallery
from generator.record.storage import read_record
from kolokvijum.simulated_scans import simulated_pages
from tests.support.exams import rows, run

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, kind):
    return re.findall(rf"^```{kind}\n(.*?)^```", (ROOT / page).read_text("utf-8"), re.DOTALL | re.MULTILINE)


def hand_in(folder, stack):
    """The scan of the third student's empty answer page."""
    record = read_record(folder)
    first, *more = map(Image.fromarray, simulated_pages(folder, record, [(record.variants[2], {})]))
    first.save(stack, save_all=True, append_images=more, resolution=200, quality=95)


def run_commands(page):
    lines = [
        line for block in blocks(page, "sh") for line in block.splitlines() if line.startswith("kolokvijum ")
    ]
    assert lines
    for line in lines:
        if line.startswith("kolokvijum scan "):
            hand_in(*map(Path, line.split()[2:4]))
        run(*shlex.split(line, comments=True)[1:])


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text("utf-8")):
        file = page.parent / target if target else page
        assert file.exists(), target
        assert not anchor or anchor in anchors(file), (target, anchor)


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []


def test_every_picture_is_shown():
    manual = "".join(page.read_text("utf-8") for page in PAGES)
    assert [
        file.name for file in (ROOT / "docs/images").iterdir() if f"images/{file.name}" not in manual
    ] == []


def test_the_gallery_is_that_of_todays_bank():
    stale = [path for path, text in gallery() if (ROOT / "docs" / path).read_text("utf-8") != text]
    assert not stale, "Run `python -m docs.build`."


def test_the_commands_and_then_the_api_example_run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    run_commands("docs/commands.md")
    assert (tmp_path / "joint.pdf").exists()
    assert (tmp_path / "midterm/print/results/report.html").exists()
    (tmp_path / "midterm/print/overrides.csv").write_text(blocks("docs/review.md", "csv")[0], "utf-8")
    exec(blocks("docs/python-api.md", "python")[0], {})
    assert "102/2025 graded 11.0 5" in capsys.readouterr().out  # 3 for 2a, and all 8 of 3c


def test_the_reference_exam_generates(tmp_path):
    (tmp_path / "exam.toml").write_text(blocks("docs/exam-file.md", "toml")[0], "utf-8")
    run("generate", tmp_path / "exam.toml", "--out", tmp_path, "--pdf", "none")
    assert len({row["variant"] for row in rows(tmp_path / "key.csv")}) == 10
