import tempfile

import pytest

from engine.language.languages import find_language
from engine.language.text import literal
from engine.typesetting import typeset
from engine.typesetting.document import Booklet, PageSetup


@pytest.fixture
def warnings():
    return []


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    """The folder for temporary files, to see what is left in it."""
    folder = tmp_path / "привремено место"
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


@pytest.fixture
def printed(tmp_path, warnings, scratch):
    """Typeset booklets, or the blocks of one, and give the PDF's path. The .tex lies beside it."""

    def run(engine, *content, **settings):
        if not isinstance(content[0], Booklet):
            content = [Booklet(content, literal("Footer"))]
        pdf = tmp_path / "испит 1" / "exam.pdf"
        pdf.parent.mkdir(exist_ok=True)
        setup = PageSetup("Испит (1)", find_language("en"), **settings)
        typeset(iter(content), setup, engine, pdf=pdf, tex=pdf.with_suffix(".tex"), warn=warnings.append)
        return pdf

    return run
