"""Skip marks for TeX and poppler, and ways to read what a PDF prints."""

import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest
from PIL import Image, ImageOps

needs_pdflatex = pytest.mark.skipif(shutil.which("pdflatex") is None, reason="pdflatex is not installed")
needs_poppler = pytest.mark.skipif(
    shutil.which("pdftotext") is None or shutil.which("pdftoppm") is None,
    reason="poppler (pdftotext, pdftoppm) is not installed",
)
ENGINES = [pytest.param("latex", marks=needs_pdflatex), "typst"]

# In mm. Text is 170 wide and starts 17 from the top; a footer of three lines ends about 6 from the bottom.
TEXT_WIDTH, TOP, BOTTOM, SLACK = 170, 17, 5, 0.8


def pages_text(pdf, *, layout=False):
    """The text of each page."""
    command = ["pdftotext", "-enc", "UTF-8", *["-layout"] * layout, "-", "-"]
    output = subprocess.run(command, input=Path(pdf).read_bytes(), capture_output=True, check=True).stdout
    return output.decode("utf-8").split("\f")[:-1]


def pdf_text(pdf):
    """The text of all pages, row by row, with every run of white space as one space."""
    return re.sub(r"\s+", " ", " ".join(pages_text(pdf, layout=True))).strip()


def past_margins(pdf):
    """A line for each page that has ink outside the margins."""
    faults, per_mm = [], 3
    with tempfile.TemporaryDirectory() as folder:
        command = ["pdftoppm", "-gray", "-r", str(25.4 * per_mm), "-", str(Path(folder) / "page")]
        subprocess.run(command, input=Path(pdf).read_bytes(), capture_output=True, check=True)
        for number, path in enumerate(sorted(Path(folder).iterdir()), 1):
            with Image.open(path) as page:
                width, height = (side / per_mm for side in page.size)
                ink = ImageOps.invert(page).getbbox()
            if ink is None:
                continue
            left, top, right, bottom = (edge / per_mm for edge in ink)
            side = (width - TEXT_WIDTH) / 2
            if max(side - left, right - width + side, TOP - top, bottom - height + BOTTOM) > SLACK:
                faults.append(
                    f"page {number}: ink from ({left:.0f}, {top:.0f}) to ({right:.0f}, {bottom:.0f}) mm"
                )
    return faults
