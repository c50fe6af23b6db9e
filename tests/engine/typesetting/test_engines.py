import errno
import os
import sys
import time
from pathlib import Path

import pytest

from engine.errors import KolokvijumError
from engine.language.languages import find_language
from engine.language.text import literal
from engine.typesetting import choose_engine, typeset
from engine.typesetting.document import Booklet, Letterhead, PageSetup, Paragraph
from tests.support.pdf import ENGINES, needs_pdflatex, needs_poppler, pdf_text

WORDS = Paragraph(literal("Words"))
HEAD = Letterhead("A & B", "Course", "Title", ())
HANGS = "open(PIDS, 'a').write(f'{os.getpid()} '); time.sleep(60)"


@pytest.fixture
def fake_pdflatex(tmp_path, monkeypatch):
    """Put a Python script on the PATH as pdflatex. It may note its process id in PIDS, which is returned."""
    if sys.platform == "win32":
        pytest.skip("the stand-in for pdflatex needs a #! line")

    def install(code):
        program, pids = tmp_path / "bin" / "pdflatex", tmp_path / "pids"
        program.parent.mkdir()
        program.write_text(
            f"#!{sys.executable}\nimport os, sys, time\nPIDS = {str(pids)!r}\n{code}\n", "utf-8"
        )
        program.chmod(0o755)
        pids.touch()
        monkeypatch.setenv("PATH", str(program.parent))
        return pids

    return install


def assert_ended(pids):
    assert pids.read_text().split()
    for pid in pids.read_text().split():
        with pytest.raises(ProcessLookupError):
            os.kill(int(pid), 0)


@needs_pdflatex
def test_auto_takes_a_usable_pdflatex(warnings):
    assert (choose_engine("auto", warnings.append), warnings) == ("latex", [])


def test_without_tex_auto_takes_typst_quietly_and_latex_is_refused(monkeypatch, tmp_path, warnings):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert (choose_engine("auto", warnings.append), warnings) == ("typst", [])
    with pytest.raises(KolokvijumError, match=r"not installed.*--pdf typst"):
        choose_engine("latex", warnings.append)


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("print('! File lmodern.sty not found.'); sys.exit(1)", "lmodern.sty"),
        ("print('I cannot find the format file'); sys.exit(3)", "format file"),
        ("pass", "made no PDF"),
        ("open('probe.pdf', 'w'); print('<larm1000.600pk>')", "bitmap fonts"),
        (HANGS, "did not finish"),
    ],
)
def test_a_broken_tex_is_explained(fake_pdflatex, monkeypatch, warnings, code, cause):
    fake_pdflatex(code)
    monkeypatch.setenv("KOLOKVIJUM_TEX_TIMEOUT", "0.2" if code == HANGS else "30")
    assert choose_engine("auto", warnings.append) == "typst"
    assert cause in warnings[0]
    with pytest.raises(KolokvijumError, match=f"{cause}.*--pdf typst"):
        choose_engine("latex", warnings.append)


def test_a_run_that_hangs_is_ended(fake_pdflatex, monkeypatch, printed, scratch):
    pids = fake_pdflatex(HANGS)
    monkeypatch.setenv("KOLOKVIJUM_TEX_TIMEOUT", "1.5")
    with pytest.raises(KolokvijumError, match="KOLOKVIJUM_TEX_TIMEOUT"):
        printed("latex", WORDS)
    assert_ended(pids)
    assert list(scratch.iterdir()) == []


def test_ctrl_c_ends_the_engine_and_removes_its_files(fake_pdflatex, tmp_path, scratch):
    pids = fake_pdflatex(HANGS)

    def booklets():
        yield from [Booklet((WORDS,), ())] * 200
        while not pids.read_text():
            time.sleep(0.01)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        typeset(
            booklets(),
            PageSetup("T", find_language("en")),
            "latex",
            pdf=tmp_path / "a.pdf",
            tex=None,
            warn=print,
        )
    assert_ended(pids)
    assert list(scratch.iterdir()) == []


def test_a_failed_run_names_the_cause_from_the_log(fake_pdflatex, printed):
    fake_pdflatex("print('noise\\n! Font ec-lmr10 not loadable.\\nl.3'); sys.exit(1)")
    with pytest.raises(KolokvijumError, match="Font ec-lmr10 not loadable"):
        printed("latex", WORDS)


def test_a_full_disk_is_an_os_error(fake_pdflatex, printed):
    fake_pdflatex("print('!pdfTeX error: pdflatex: fwrite() failed'); sys.exit(1)")
    with pytest.raises(OSError, match="space") as caught:
        printed("latex", WORDS)
    assert caught.value.errno == errno.ENOSPC


def test_a_time_limit_that_is_no_number_is_refused(fake_pdflatex, monkeypatch):
    fake_pdflatex("pass")
    monkeypatch.setenv("KOLOKVIJUM_TEX_TIMEOUT", "soon")
    with pytest.raises(KolokvijumError, match="'soon' is not a time limit"):
        choose_engine("auto", print)


def test_booklets_are_taken_only_as_fast_as_they_are_printed(fake_pdflatex, tmp_path):
    fake_pdflatex("sys.exit(1)")
    booklets = iter([Booklet((WORDS,), ())] * 20_000)
    with pytest.raises(KolokvijumError):
        typeset(
            booklets,
            PageSetup("T", find_language("en")),
            "latex",
            pdf=tmp_path / "a.pdf",
            tex=None,
            warn=print,
        )
    assert len(list(booklets)) > 18_000


def template(tmp_path, name, text):
    folder = tmp_path / "моји шаблони"
    folder.mkdir(exist_ok=True)
    (folder / name).write_text(text, encoding="utf-8-sig", newline="\r\n")
    return folder


@needs_poppler
@pytest.mark.parametrize("engine", ENGINES)
def test_a_template_is_replaced_by_name(printed, tmp_path, warnings, engine):
    template(tmp_path, "letterhead.tex", "\\Paragraph{Own head of <<institution>>}\n")
    folder = template(tmp_path, "letterhead.typ", "paragraph[Own head of <<institution>>]\n")
    assert pdf_text(printed(engine, HEAD, WORDS, templates=folder)).startswith("Own head of A & B Words")
    assert warnings == []


@pytest.mark.parametrize(
    ("engine", "name", "mistake", "cause"),
    [
        ("none", "letterhead.tex", "<% if %>", "Expected an expression"),
        ("none", "letterhead.tex", "<<instituton>>", "instituton"),
        ("none", "letterhead.tex", "<<1 / 0>>", "division by zero"),
        ("none", "preamble.tex", '<% include "absent.tex" %>', "absent.tex"),
        pytest.param("latex", "letterhead.tex", r"\nosuch{<<title>>}", "nosuch", marks=needs_pdflatex),
        pytest.param("latex", "preamble.tex", r"\usepackage{nosuch}", "nosuch.sty", marks=needs_pdflatex),
        ("typst", "letterhead.typ", "nosuch[<<title>>]", "nosuch"),
    ],
)
def test_a_mistake_in_a_template_is_reported_with_file_and_line(
    printed, tmp_path, engine, name, mistake, cause
):
    folder = template(tmp_path, name, f"\n\n{mistake}\n")
    with pytest.raises(KolokvijumError) as caught:
        printed(engine, HEAD, templates=folder)
    assert caught.value.place == f"{Path(folder, name)}, line 3"
    assert cause in caught.value.cause


@needs_pdflatex
@needs_poppler
def test_a_watermark_from_the_preamble_is_on_every_booklet(printed, tmp_path):
    folder = template(tmp_path, "preamble.tex", r"\AddToHook{shipout/background}{\put(99,-99){Specimen}}")
    pdf = printed("latex", *[Booklet((WORDS,), ())] * 3, templates=folder)
    assert pdf_text(pdf).count("Specimen") == 3


def test_templates_that_will_not_be_used_are_warned_of(printed, tmp_path, warnings):
    printed("typst", WORDS, templates=template(tmp_path, "leterhead.tex", "x"))
    assert "Did you mean 'letterhead.tex'?" in warnings[0]
    assert "Typst prints it" in warnings[1]


@pytest.mark.parametrize(
    ("version", "disabled"), [("MiKTeX-pdfTeX 4.19 (MiKTeX 24.4)", True), ("pdfTeX (TeX Live 2022)", False)]
)
def test_only_miktex_is_told_to_install_nothing(fake_pdflatex, warnings, version, disabled):
    options = fake_pdflatex(
        f"if '--version' in sys.argv: print({version!r}); sys.exit()\n"
        "open(PIDS, 'a').write(' '.join(sys.argv)); open('probe.pdf', 'w')"
    )
    assert choose_engine("latex", warnings.append) == "latex"
    assert ("--disable-installer" in options.read_text().split()) == disabled
