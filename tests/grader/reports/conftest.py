"""Graded classes of made-up students, all on the same fixed sheet of 16 points."""

import csv
import io

import pytest

from tests.support.exams import FIXED, generate, grade

RIGHT = {
    "1a": "1000",
    "1b": "14583",
    "1c": "37.98",
    "1d": "M10",
    "2a": "214.3",
    "2b": "4.6",
    "3a": "-37/6",
    "3b": "-0.02321",
}
ROSTER = (
    "id,name\n10/2024,Ana Prva\n9/2024,Ђорђе Други\n100/2024,Cveta Treća\n2/2024,Dara Četvrta\n"
    "30/2024,Emil Peti\n4/2024,Filip Odsutni\n"
)
# Each part is worth 2 points. Nobody has 3b right.
ANSWERS = {
    "10/2024": RIGHT | {"3b": "5"},  # 14 points
    "9/2024": RIGHT | {"1b": "9722.2", "1c": "25.32", "1d": "M8", "3b": "5"},  # S_μ left out: 12
    "100/2024": RIGHT | {"1b": "9722.2", "1c": "", "1d": "", "3b": "5"},  # 8
    "2/2024": RIGHT | {"1d": "M10 or M12", "3b": "5"},  # 12 so far
    "30/2024": {"1a": "1000"},  # 2
}
HOSTILE = (
    "=1+1",
    "@SUM(A1)",
    "-1+2",
    "<script>alert(1)</script>",
    "</script><img src=x>",
    r"\input{x}",
    "<r><t>x</t></r>",
    '#read("x") $y$',
    "{total} <!--",
)


@pytest.fixture(scope="session")
def graded(tmp_path_factory):
    """The results folder of the class above."""
    folder = tmp_path_factory.mktemp("class")
    generate(folder, FIXED, roster=ROSTER)
    (folder / "print/overrides.csv").write_text(
        "student,part,points,answer,note\n9/2024,2a,2,,as for Ana Prva\n*,2b,,4.6,raised by Emil Peti\n"
        "30/2024,2b,0,,\n",
        encoding="utf-8",
    )
    grade(folder, ANSWERS, options=("--pdf", "typst"))
    return folder / "print/results"


@pytest.fixture(scope="session")
def hostile(tmp_path_factory):
    """The results folder of a class whose ids, names and answers look like code; and those texts."""
    folder, roster = tmp_path_factory.mktemp("hostile"), io.StringIO()
    csv.writer(roster, lineterminator="\n").writerows([("id", "name"), *zip(HOSTILE, HOSTILE, strict=True)])
    generate(folder, FIXED, roster=roster.getvalue())
    grade(folder, {text: {"1a": text} for text in HOSTILE})
    return folder / "print/results", HOSTILE
