"""The API's English messages in the page's language. The students are made up."""

import ast
import io
import re
from functools import cache
from pathlib import Path

import pytest

import kolokvijum
from kolokvijum import version_of
from kolokvijum.web.jobs import TASKS
from kolokvijum.web.messages import SENTENCES, translated
from tests.support.exams import DRAWN, HEAD, generate, write_exam
from tests.support.web import finished

ROOT = Path(kolokvijum.__file__).parents[1]
# Words that the product fills into a sentence, and the page must know in order to translate them.
FILLED_IN = (
    "(?<=follow-through )on|(?<=follow-through )off|whole (?=step)|^it(?= has a stray)|the students' ids"
    "|have the same email address|are spellings of one id|anybody"
    "|(?<=converted to )a plain number|(?<=typesetting )(sheets|keys)"
)
# Its Cyrillic has no Latin words but symbols, units and names, and none of these.
ENGLISH = re.compile(r"(?i)\b(the|is|are|has|it|of|or|and|to|not|in|was|them|give|problem|rows?)\b")


def shape(text):
    return re.sub(r"\{\w+\}", "{}", text).lower().rstrip(".")


@cache
def product_strings():
    """Every string of the product outside the page, with {} for what is filled in."""
    found = set()
    for package in ("engine", "generator", "grader", "kolokvijum"):
        for file in (ROOT / package).rglob("*.py"):
            if not file.is_relative_to(ROOT / "kolokvijum/web"):
                for node in ast.walk(ast.parse(file.read_text("utf-8"))):
                    if isinstance(node, ast.JoinedStr):
                        found.add(
                            "".join(p.value if isinstance(p, ast.Constant) else "{}" for p in node.values)
                        )
                    elif isinstance(node, ast.Constant) and isinstance(node.value, str):
                        found.add(node.value)
    return {text.lower().replace('{ {} = "{}" }', "{}") for text in found}


def is_said(sentence):
    filled = [found[0] for found in re.finditer(FILLED_IN, shape(sentence))]
    frame = re.sub(FILLED_IN, "{}", shape(sentence)).replace("give a step", "give a {}step")
    wanted = [*filled, *re.split(r"(?<=[a-z}])\. ", frame.rstrip(",:"))]
    return all(any(each.strip() in text for text in product_strings()) for each in wanted)


def test_the_product_still_says_every_sentence_that_the_page_translates():
    assert [sentence for sentence in (*SENTENCES, *TASKS) if not is_said(sentence)] == []
    assert not is_said("The id {student} is doubled.")


def test_each_sentence_is_found_behind_a_place_and_beside_another(server):
    with server.app.test_request_context(headers={"Accept-Language": "sr"}):
        for sentence in SENTENCES:
            message = f"a.csv, row 3: {re.sub(r'{[a-z]+}', '1.5', sentence).rstrip('.')}. Swap them."
            assert not ENGLISH.search(translated(message)), translated(message)
            assert translated(message).startswith("a.csv, ред 3: ")


@pytest.fixture
def serbian(client):
    client.post("/language", data={"language": "sr-Cyrl"})
    return client


def said(response):
    """The mistakes, notices and frozen changes of a page."""
    kinds = r'<p class="mistake"[^>]*>([^<]+)|<span class="typed">([^<]+)|<li[^>]*>([^<]+)'
    return " ".join(map("".join, re.findall(kinds, response.text)))


@pytest.mark.parametrize(
    ("path", "typed"),
    [
        ("fields", {"title": "x" * 301}),
        ("fields", {"groups": "27"}),
        ("fields", {"variants": "99999"}),
        ("fields", {"problem.0.points": "99999"}),
        ("fields", {"grading.tolerance": "150"}),
        ("fields", {"scale": "own", "bounds": "a = 10; b = 50"}),
        ("problems/1", {"problem.0.method": "9"}),
        ("problems/1", {"choose.F": "2 kg"}),
        ("problems/1", {"choose.F": "2 kNN"}),
        ("problems/1", {"choose.F": "-5"}),
        ("problems/1", {"choose.z": "2.5"}),
        ("problems/1", {"choose.bolt_class": "8.9"}),
        ("problems/1", {"from.F": "9", "to.F": "2"}),
        ("problems/1", {"from.F": "2000", "to.F": "3000", "step.F": "5000"}),
        ("problems/1", {"tolerance.thread": "3%"}),
        ("problems/1", {"tolerance.F_b": "3%"}),
        ("problems/1", {"tolerance.F_p": "3 mm"}),
        ("problems/1", {"tolerance.F_p": "-3"}),
    ],
)
def test_a_mistake_at_a_field_is_wholly_in_the_readers_language(serbian, root, path, typed):
    form = {"version": version_of(write_exam(root / "a")), **typed}
    (mistake,) = serbian.post(f"/exams/a/build/{path}", data=form).json["mistakes"].values()
    assert not ENGLISH.search(mistake), mistake


@pytest.mark.parametrize(
    "roster",
    [
        b"",
        b"a,b\n1,2\n",
        b"id,name\n",
        b"id,name\n1,A\n1,B\n",
        b"id,name\n,A\n",
        b"id\n1\n",
        b"id,name\n7/21,A\n007/2021,B\n",
        b"id,name,email\n1,A,a@example.org\n2,B,a@example.org\n",
        b"id,name\n1,A,B\n",
        b"id,name\n1.2E+11,A\n",
        b"id,index,name\n1,5/21,A\n",
        b"%PDF-1.4",
    ],
)
def test_what_is_wrong_with_a_roster_is_in_the_readers_language(serbian, root, roster):
    form = {"version": version_of(write_exam(root / "a")), "roster": (io.BytesIO(roster), "r.csv")}
    words = said(serbian.post("/exams/a/build", data=form, follow_redirects=True))
    assert words and not ENGLISH.search(words), words


@pytest.mark.parametrize(
    ("problems", "head"),
    [
        (DRAWN + "set = { z = 4 }\n", HEAD),
        (DRAWN.replace('"F_s", ', ""), HEAD),
        (DRAWN + DRAWN, HEAD + "groups = 2\n"),
        ('[[problem]]\nid = "bolts.eye"\n', HEAD),
    ],
)
def test_what_is_frozen_is_in_the_readers_language(serbian, server, root, problems, head):
    generate(root / "a", DRAWN)
    write_exam(root / "a", problems, head)
    serbian.post("/exams/a/print/sheets")
    assert finished(server, "a").state == "failed"
    words = said(serbian.get("/exams/a/print"))
    assert "издати испит" in words and not ENGLISH.search(words), words
