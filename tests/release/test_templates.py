"""An instructor's copies of the released templates print all that has been added since."""

import shutil
from pathlib import Path

import pytest

from tests.support.exams import HEAD, generate, run
from tests.support.pdf import ENGINES, needs_poppler, past_margins, pdf_text

COPIES = Path(__file__).parent / "fixtures" / "a4b1ba2" / "exam" / "my-templates"
SUFFIXES = {"latex": "tex", "typst": "typ"}
ROSTER = "id,name,room\n1/2024,Mila Primer,A1\n"
PROBLEMS = """
[[problem]]
id = "stress.plane"
ask = ["phi", "mohr_circle", "safe"]
method = 2

[[problem]]
id = "bolts.flange-torsion"

[[problem]]
question = "Which section is best?"
right = "A thin tube"
wrong = ["A solid bar"]

[[problem]]
question = "Why preload?"
answer = "The plates are stiffer."
"""


@needs_poppler
@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("kept", ["layout", "blocks", "document", "letterhead", "preamble", "*"])
def test_they_print_groups_questions_answer_pages_both_keys_and_room_lists(tmp_path, engine, kept):
    (tmp_path / "mine").mkdir()
    for file in COPIES.glob(f"{kept}.{SUFFIXES[engine]}"):
        shutil.copy(file, tmp_path / "mine")
    assert any((tmp_path / "mine").iterdir())
    for settings in ('keys = "short"\nscan = true\n', ""):
        body = f'[print]\ntemplates = "mine"\n{settings}{PROBLEMS}'
        generate(tmp_path, body, HEAD + "groups = 2\n", ROSTER, options=["--pdf", engine, "--force"])
        sheets, keys = (pdf_text(tmp_path / "print" / name) for name in ("sheets.pdf", "keys.pdf"))
        assert all(words in sheets for words in ("Group", "von Mises", "A thin tube", "Thread to adopt"))
        assert all(words in keys for words in ("Group", "principal element", "The plates are stiffer."))
        assert past_margins(tmp_path / "print/keys.pdf") == []
    assert past_margins(tmp_path / "print/sheets.pdf") == []
    run("export", tmp_path / "print", "--to", "rooms", "--pdf", engine)
    assert "Mila Primer" in pdf_text(tmp_path / "print/export/rooms.pdf")
