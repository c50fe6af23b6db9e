import unicodedata

import pytest

from engine.errors import KolokvijumError
from engine.language.text import Span, literal
from engine.typesetting.document import Booklet, Fields, Heading, Letterhead, Paragraph, TableBlock, Working
from engine.typesetting.typst.maths import typst_maths
from tests.support.pdf import ENGINES, needs_poppler, pages_text, pdf_text

pytestmark = needs_poppler

TYPED = [
    "Ђорђе Ћирић", "Đurić", "A_b & C% #1", "O'Hara", r"\input{x}", "a--b---c", "<<a>>", '"q"', "~^", "$x$",
    "#set", "//c", "/*c*/", "[x]", "*b*", "@r", "``a''", ",,a", "?`", "^^41", "{{x}}", "<%x%>", "=1+1",
    "Жёлтый ЉЊЏ mixedСмесь", "στμξθπΔΩ", "a·b×c−d≈e≤f≥g", "m²m³m⁴", "30°Ø8", "„a“–b—c…", "Nguyễn", "Ștefan",
    "Ðað", "Јована Мијић", "Ѓорѓе Ѕвезда Їжак Ігор", "Rīga", "office",
]  # fmt: skip


def squeezed(text):
    return "".join(text.split())


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("bold", [False, True])
def test_text_is_extracted_as_it_was_typed(printed, warnings, engine, bold):
    pdf = printed(engine, *(Paragraph(literal(text, bold=bold)) for text in TYPED))
    lines = [line for line in pages_text(pdf)[0].splitlines() if line.strip()]
    assert lines[: len(TYPED)] == TYPED
    assert warnings == []


@pytest.mark.parametrize("engine", ENGINES)
def test_text_stays_text_in_every_place(printed, engine):
    name = r"]\par}$Ђ#%"
    rich = literal(name)
    blocks = (
        Letterhead(name, name, name, rich, (name, name)),
        Fields(((name, name),)),
        Heading(rich, rich),
        TableBlock("w", (rich,), ((rich,),), rich),
        Working(rich, ("x",)),
    )
    assert squeezed(pdf_text(printed(engine, Booklet(blocks, rich)))).count(name) == 15


@pytest.mark.parametrize("engine", ENGINES)
def test_decomposed_accents_newlines_and_neighbouring_spans_print_truly(printed, engine):
    decomposed = literal(unicodedata.normalize("NFD", "\nČolić\r\n\n[2cm] Йован"))
    pdf = printed(engine, Paragraph(decomposed), Paragraph((Span("a-"), Span("-b\u00a0c"))))
    lines = [" ".join(line.split()) for line in pages_text(pdf)[0].splitlines() if line.strip()]
    assert lines[:3] == ["Čolić", "[2cm] Йован", "a--b c"]


@pytest.mark.parametrize("engine", ENGINES)
def test_every_latin_greek_and_cyrillic_letter_prints_or_is_named(printed, warnings, engine):
    blocks = (range(0xA1, 0x250), range(0x370, 0x460), range(0x1E00, 0x1F00), range(0x2000, 0x2130))
    letters = " ".join(chr(code) for block in blocks for code in block[:: 1 if engine == "latex" else 23])
    text = pdf_text(printed(engine, Paragraph(literal(letters)), Paragraph(literal("end"))))
    assert "end" in text
    assert ("[U+" in text) == any(
        w.startswith("Typst" if engine == "typst" else "pdflatex") for w in warnings
    )


@pytest.mark.parametrize("engine", ENGINES)
def test_a_character_with_no_glyph_gets_a_stand_in_and_a_warning(printed, warnings, engine):
    assert "a[U+0007]b[U+E123]c" in pdf_text(printed(engine, Paragraph(literal("a\x07b\ue123c"))))
    assert len(warnings) == 1
    assert "U+0007" in warnings[0]
    assert "U+E123" in warnings[0]


@pytest.mark.parametrize("engine", ENGINES)
def test_maths_prints_its_numbers_units_and_words(printed, engine):
    expected = {
        r"12{,}5\,\mathrm{N}/\mathrm{mm}": "12,5N/mm",
        r"\text{8.8 ђ \& \% \#\_}": "8.8ђ&%#_",
        r"\max\left(1;\,2{,}75\right) \ge 3\,\%": "max(1;2,75)≥3%",
        r"\mathrm{доз} \Rightarrow 10 ≤ 20": "доз⇒10≤20",
    }
    text = squeezed(pdf_text(printed(engine, *(Working((), (latex,)) for latex in expected))))
    assert [words for words in expected.values() if words not in text] == []


@pytest.mark.parametrize(
    ("latex", "typst"),
    [
        (r"\frac{a, b}{c; d}", r"frac(a \, b, c \; d)"),
        (r"\frac{a}{b}\frac{c}{d}", "frac(a, b) frac(c, d)"),
        (r"\sqrt[3]{120.5}", "root(3, 120.5)"),
        (r"\frac12", "frac(1, 2)"),
        (r"x^23", "x^(2) 3"),
        (r"\left\lceil x \right\rceil^{2}", "lr(ceil.l x ceil.r)^(2)"),
        (r"30{}^{\circ}", "30 degree"),
        (r"\overset{1}{2}", "limits(2)^(1)"),
    ],
)
def test_typst_maths_keeps_the_structure_and_the_digits(latex, typst):
    assert typst_maths(latex) == typst


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    "latex", [r"\frac{12}", r"a}", r"\left( 7", "5 %", "a^1^2", r"3 \nosuchthing{x}", r"\q", "a $ b"]
)
def test_bad_maths_is_shown_in_the_error(printed, scratch, engine, latex):
    with pytest.raises(KolokvijumError) as caught:
        printed(engine, Paragraph((Span("y = 1", maths=True),)), Working((), ("x", latex)))
    assert f"${latex}$" in str(caught.value)
    assert list(scratch.iterdir()) == []


@pytest.mark.parametrize("engine", ENGINES)
def test_a_minus_that_begins_a_piece_subtracts_only_in_a_sum(printed, engine):
    in_list, in_sum = (
        Working((), (r"(17;\,", "-20)", *[r"\quad"] * 50)),
        Working((), ("18", "-30", *[r"\quad"] * 50)),
    )
    text = pdf_text(printed(engine, in_list, in_sum))
    assert "−20)" in text
    assert "18 − 30" in text
