import csv

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.errors import KolokvijumError
from engine.files.csv_output import write_csv
from engine.files.table import read_tables
from engine.files.text import decode, read_text

MIXED = 'title = "Први колоквијум"\nid,name\n1,Šćepan Đurđević\n'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_is_read_with_or_without_a_mark(tmp_path, encoding):
    path = tmp_path / "испит.toml"
    path.write_bytes(MIXED.replace("\n", "\r\n").encode(encoding))
    assert read_text(path) == MIXED


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("id;name\n1;Miloš\n", "cp1250"),
        ("id;name\n1;Ana Đurić\n2;Žarko Čolić\n", "cp1250"),
        ("id;name\n1;Š. Ilić\n", "cp1250"),
        ("id;name\n1;Erdős Győző\n2;Jiří Dvořák\n3;Michał\n", "cp1250"),
        ("id;name\n1;Ана\n", "cp1251"),
        ("id;name\n1;Ђорђе Љубић\n", "cp1251"),
        ("student;1a\n1;М10\n", "cp1251"),
        ("student;1а\n1;5 Н\n", "cp1251"),
        ("student;1a;1b\n1;М10;1,3°\n", "cp1251"),
        ("student;1a\n1;1,3°\n2;1,4·10^4\n", "cp1250"),
        ("student;1a\n1;1,46×10^4\n", "cp1250"),
        ("student;1a\n1;Ø18\n", "cp1252"),
        ("student;1a\nMiloš;38 mm²\n", "cp1252"),
    ],
)
def test_a_code_page_is_told_from_a_few_letters(text, encoding):
    assert decode(text.encode(encoding), "file") == text


def test_a_line_in_another_encoding_is_refused_by_its_number():
    content = "id,name\n1,Ђорђе\n".encode() + "2,Ilić\n".encode("cp1250")
    with pytest.raises(KolokvijumError, match="line 3"):
        decode(content, "file")


def test_missing_files_folders_and_pictures_are_refused_by_name(tmp_path):
    (tmp_path / "photo.png").write_bytes(b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR" + bytes(range(256)))
    for name, cause in (("gone.csv", "no such file"), ("", "a folder"), ("photo.png", "not a text file")):
        with pytest.raises(KolokvijumError, match=cause) as refusal:
            read_text(tmp_path / name)
        assert refusal.value.place == str(tmp_path / name)


def test_a_file_past_fifty_megabytes_is_refused(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(50 * 1024 * 1024 + 1)
    with pytest.raises(KolokvijumError, match="50 MB"):
        read_text(tmp_path / "huge.csv")


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.binary(max_size=60))
def test_any_bytes_are_read_or_refused(content):
    try:
        assert "\x00" not in decode(content, "file")
    except KolokvijumError as refusal:
        assert refusal.place.startswith("file")


def test_text_that_looks_like_a_formula_gets_an_apostrophe(tmp_path):
    path = tmp_path / "out.csv"
    write_csv(path, ["a"], [["=1+1", "@x", "+a", "\t=1", "\r-x", "-6,17", "-6.17", "-1e-3", -2, None, "Ana"]])
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")
    with path.open(encoding="utf-8-sig", newline="") as file:
        written = list(csv.reader(file))[1]
    assert written == ["'=1+1", "'@x", "'+a", "'\t=1", "'\r-x", "'-6,17", "-6.17", "-1e-3", "-2", "", "Ana"]


def test_guarded_text_reads_back_as_it_was(tmp_path):
    texts = ["=cmd|x", "'=quoted", "-", "O'Hara", 'say "no", twice']
    write_csv(tmp_path / "out.csv", list("abcde"), [texts])
    assert [cell.text for cell in read_tables(tmp_path / "out.csv")[0].rows[1].cells] == texts
