import re
import shutil
import subprocess

import pikepdf
import pytest
from PIL import Image

from engine.drawing.scene import Label, Stroke
from engine.errors import KolokvijumError
from engine.language.languages import find_language
from engine.language.text import Span, literal
from engine.typesetting import typeset, typeset_each
from engine.typesetting.document import (
    AnswerBox,
    AnswerTable,
    Booklet,
    Fields,
    Figure,
    Heading,
    Items,
    Letterhead,
    PageSetup,
    Paragraph,
    TableBlock,
    Together,
    Working,
)
from tests.support.pdf import ENGINES, needs_pdflatex, needs_poppler, pages_text, past_margins, pdf_text
from tests.support.scenes import scene_of

pytestmark = needs_poppler

ENGLISH = find_language("en")
HEAD = Letterhead("Faculty", "Course", "Title", literal("90 minutes"), ("Variant", "K7X"))
SMALL_TABLE = TableBlock("lr", (literal("Thread"), literal("Area")), ((literal("M10"), literal("52.3")),))


def frame(width, height, name="edge"):
    outline = Stroke((1, 1), (((width - 1, 1),), ((width - 1, height - 1),), ((1, height - 1),)), closed=True)
    label = Label((width - 2, 3), rf"\text{{{name}}}", "right")
    return Figure(scene_of(width, height, (outline,), (label,)), ENGLISH)


def booklet_of(pages, name):
    return Booklet(tuple(frame(50, 190) for _ in range(pages)), literal(name))


def long_table(rows):
    cells = tuple((literal(f"id{row}x"), literal("7")) for row in range(rows))
    return TableBlock("lr", (literal("Index"), literal("Points")), cells)


def footers(pdf):
    return [" ".join(page.strip().splitlines()[-1].split()) for page in pages_text(pdf, layout=True)]


@pytest.mark.parametrize("engine", ENGINES)
def test_each_booklet_counts_its_own_pages(printed, engine):
    pdf = printed(engine, booklet_of(1, "A"), booklet_of(3, "B"), booklet_of(0, "C"))
    assert footers(pdf) == [
        "A Page 1 of 1",
        "B Page 1 of 3",
        "B Page 2 of 3",
        "B Page 3 of 3",
        "C Page 1 of 1",
    ]


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    "odd", ["", " ", "a\u2028b", "a\u2029b", "a\x85b", "a\rb", "a\x0bb", "W" * 30, "…" * 9]
)
def test_the_cells_of_a_row_stay_on_one_line_whatever_stands_above_them(printed, engine, odd):
    rows = [
        (odd, "", odd, ""),
        ("", "", "", ""),
        ("1a", "3", "M10", ""),
        ("", "7", "", ""),
        ("1c", "2", "M8", ""),
    ]
    table = TableBlock("lcrl", (), tuple(tuple(map(literal, row)) for row in rows))
    lines = [line.split() for line in pages_text(printed(engine, table), layout=True)[0].splitlines()]
    assert [line for line in lines if line][-4:-1] == [["1a", "3", "M10"], ["7"], ["1c", "2", "M8"]]


@pytest.mark.parametrize(
    "preamble",
    [
        "#let ruled-table(widths, aligns, factor, flat, caption, head, ..cells) = table(columns: 2, ..cells)",
        '#show "M10": set text(30pt)',
    ],
)
def test_an_instructors_own_look_of_tables_keeps_each_row_whole(printed, tmp_path, preamble):
    (tmp_path / "preamble.typ").write_text(preamble, encoding="utf-8")
    rows = [["1a", "M10"], ["1b", "7"], ["1c", "M8"]]
    table = TableBlock("ll", (), tuple(tuple(map(literal, row)) for row in rows))
    text = pages_text(printed("typst", table, templates=tmp_path), layout=True)[0]
    assert [line.split() for line in text.splitlines() if line.strip()][-3:-1] == rows[1:]


@pytest.mark.parametrize("engine", ENGINES)
def test_duplex_pads_an_odd_booklet_with_a_page_that_says_so(printed, engine):
    pdf = printed(engine, booklet_of(1, "A"), booklet_of(2, "B"), booklet_of(1, "C"), duplex=True)
    assert footers(pdf) == [f"{name} Page {page} of 2" for name in "ABC" for page in (1, 2)]
    assert ["left blank" in page for page in pages_text(pdf)] == [False, True, False, False, False, True]


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(("paper", "size"), [("a4", [595, 842]), ("letter", [612, 792])])
def test_nothing_runs_past_a_margin(printed, tmp_path, engine, paper, size):
    Image.new("RGB", (3000, 200), "grey").save(picture := tmp_path / "wide.png")
    word, words, sums = "W1" * 100, "Веома дугачко име " * 8, (Span("a+" * 120 + "b", maths=True),)
    pdf = printed(
        engine,
        Letterhead(words, word, word, literal(word), (words, word)),
        Fields((("Name", words), ("Id", word), ("Room", "W" * 22))),
        Heading(literal(word), literal(words)),
        Paragraph(literal(word) + sums),
        Items(((word, literal(word), literal(words)),)),
        Working(literal(word), ("x", *[r"+ \frac{1234.5}{2}"] * 30, "= " + sums[0].content), "12a"),
        TableBlock("lww", (), ((literal(word), literal(word), sums),)),
        TableBlock("lr", (), ((literal(words), literal("\ue000" * 20)),)),
        TableBlock("r" * 40, (literal("Head"),) * 40, ((literal("123.45"),) * 40,)),
        AnswerTable(((AnswerBox("1a", sums, literal(words)),) * 9,)),
        frame(400, 30),
        frame(30, 400),
        Figure(picture, ENGLISH, literal(word)),
        paper=paper,
        logo=picture,
    )
    assert past_margins(pdf) == []
    with pikepdf.open(pdf) as opened:
        assert [round(side) for side in opened.pages[0].mediabox][2:] == size


def test_the_margin_check_sees_ink_outside(printed, tmp_path):
    (tmp_path / "preamble.typ").write_text("#set page(margin: 5mm)", encoding="utf-8")
    assert past_margins(printed("typst", Paragraph(literal("x")), templates=tmp_path))


@pytest.mark.parametrize("engine", ENGINES)
def test_a_long_answer_wraps_and_loses_nothing(printed, engine):
    answer = "1234567890" * 20
    pdf = printed(engine, TableBlock("lw", (), ((literal("a"), literal(answer)),)))
    assert answer in pdf_text(pdf).replace(" ", "")


@pytest.mark.parametrize("engine", ENGINES)
def test_a_long_table_repeats_its_head_and_keeps_every_row(printed, engine):
    pages = pages_text(
        printed(engine, Together((Heading(literal("Results")), long_table(1700)))), layout=True
    )
    assert all(re.search(r"Index +Points", page) for page in pages)
    assert re.findall(r"id(\d+)x", "".join(pages)) == [str(row) for row in range(1700)]
    assert f"Page {len(pages)} of {len(pages)}" in pages[-1]


@pytest.mark.parametrize("engine", ENGINES)
def test_a_problem_stays_with_its_heading_and_figure(printed, engine):
    problem = Together((Paragraph(literal("Statement")), frame(50, 100, "figure")))
    pages = pages_text(printed(engine, frame(50, 190), Heading(literal("Problem")), problem))
    assert [word in pages[1] for word in ("Problem", "Statement", "figure")] == [True] * 3


@pytest.mark.parametrize("engine", ENGINES)
def test_a_heading_is_never_the_last_thing_on_a_page(printed, engine):
    follows = (
        Paragraph(literal("follows")),
        Working(literal("follows"), ("x",)),
        long_table(80),
        SMALL_TABLE,
    )
    booklets = [
        Booklet((frame(50, 150), frame(50, height), Heading(literal("Heading")), block), ())
        for height in range(76, 100, 3)
        for block in follows
    ]
    with_heading = [page for page in pages_text(printed(engine, *booklets)) if "Heading" in page]
    assert len(with_heading) == len(booklets)
    assert all(re.search("follows|id0x|M10", page) for page in with_heading)


@pytest.mark.parametrize("engine", ENGINES)
def test_a_group_taller_than_a_page_breaks(printed, engine):
    pdf = printed(engine, Together(tuple(Paragraph(literal(f"line{n}x")) for n in range(70))))
    assert len(pages_text(pdf)) == 2
    assert len(re.findall(r"line\d+x", pdf_text(pdf))) == 70
    assert past_margins(pdf) == []


@pytest.mark.parametrize("engine", ENGINES)
def test_batches_join_in_order_without_fonts_for_each_booklet(tmp_path, engine):
    booklets = (Booklet((SMALL_TABLE,), literal(f"student{n}x")) for n in range(200))
    pdf, advances = tmp_path / "all.pdf", []
    typeset(booklets, PageSetup("T", ENGLISH), engine, pdf=pdf, tex=None, warn=print, advance=advances.append)
    assert footers(pdf) == [f"student{n}x Page 1 of 1" for n in range(200)]
    assert pdf_text(pdf).count("M10 52.3") == 200
    assert sum(advances) == 200
    with pikepdf.open(pdf) as opened:
        fonts = [o for o in opened.objects if isinstance(o, pikepdf.Dictionary) and "/FontName" in o]
    assert 1 < len(fonts) < 16


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("duplex", [False, True])
def test_a_booklet_typeset_alone_holds_nothing_of_the_others(tmp_path, engine, duplex):
    Image.new("RGB", (40, 40), "red").save(picture := tmp_path / "own.jpg")
    booklets = [
        booklet_of(2, "Ana"),
        Booklet((Figure(picture, ENGLISH),), literal("Bo")),
        booklet_of(3, "Cy"),
    ]
    paths = [tmp_path / f"{name}.pdf" for name in "abc"]
    typeset_each(
        zip(booklets, paths, strict=True), PageSetup("T", ENGLISH, duplex=duplex), engine, warn=print
    )
    for path, name, count in zip(paths, ("Ana", "Bo", "Cy"), (2, 2, 4) if duplex else (2, 1, 3), strict=True):
        assert footers(path) == [f"{name} Page {page + 1} of {count}" for page in range(count)]
        with pikepdf.open(path) as opened:
            objects = [o for o in opened.objects if isinstance(o, pikepdf.Dictionary | pikepdf.Stream)]
            assert sum(o.get("/Type") == "/Page" for o in objects) == count
            assert sum(o.get("/Subtype") == "/Image" for o in objects) == (name == "Bo")
            assert set(opened.Root.keys()) == {"/Type", "/Pages"}


@needs_pdflatex
def test_the_tex_file_compiles_by_itself_in_one_pass_after_it_is_moved(printed, tmp_path):
    Image.new("RGB", (80, 40), "blue").save(logo := tmp_path / "грб #1 %.png")
    pdf = printed("none", Booklet((HEAD, frame(50, 190), frame(50, 190)), literal("Ђорђе")), logo=logo)
    assert not pdf.exists()
    moved = shutil.move(pdf.parent, tmp_path / "moved")
    logo.unlink()
    command = ["pdflatex", "-interaction=nonstopmode", "-no-shell-escape", "exam.tex"]
    subprocess.run(command, cwd=moved, check=True, capture_output=True)
    assert footers(moved / "exam.pdf") == ["Ђорђе Page 1 of 2", "Ђорђе Page 2 of 2"]


def test_the_tex_file_is_the_same_whatever_prints(printed):
    sources = [printed(e, HEAD, frame(50, 20)).with_suffix(".tex").read_bytes() for e in ("none", "typst")]
    assert sources[0] == sources[1]
    assert b"\r" not in sources[0]


@pytest.mark.parametrize("content", [b"", b"%PDF-1.4", b"\x89PNG\r\n\x1a\n cut short", None])
def test_a_picture_that_cannot_be_read_is_refused_by_name(printed, tmp_path, content):
    logo = tmp_path / "logo.png"
    if content is not None:
        logo.write_bytes(content)
    with pytest.raises(KolokvijumError, match=r"logo\.png"):
        printed("none", HEAD, logo=logo)
