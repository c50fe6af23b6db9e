import io
import os
import pickle
import struct
import zlib
from pathlib import Path

import numpy as np
import pikepdf
import pytest
from PIL import Image

from engine.errors import KolokvijumError
from grader.scanning import files
from grader.scanning.files import DamagedError, list_pages, load
from grader.scanning.locating import is_black_and_white, locate
from tests.support.answer_pages import CODE, blank, pdf

SHADES = (40, 120, 200)


def flat(shade, size=(60, 80)):
    return Image.new("L", size, shade)


def loaded(*paths):
    pages, damaged = list_pages(paths)
    assert not damaged
    return [load(page) for page in pickle.loads(pickle.dumps(pages))]


def png_header(width, height):
    def chunk(content):
        return struct.pack(">I", len(content) - 4) + content + struct.pack(">I", zlib.crc32(content))

    header = b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n" + chunk(header) + chunk(b"IDAT")


@pytest.mark.parametrize("name", ["stack.pdf", "stack.tiff"])
def test_a_file_of_several_pages_gives_each_in_order(tmp_path, name):
    first, *rest = map(flat, SHADES)
    first.save(tmp_path / name, save_all=True, append_images=rest)
    assert [np.median(page) for page in loaded(tmp_path / name)] == pytest.approx(SHADES, abs=2)
    assert str(list_pages([tmp_path])[0][1]).endswith(f"{name}, page 2")


def test_a_folder_is_walked_in_counting_order_without_litter_and_no_file_comes_twice(tmp_path):
    (tmp_path / "z more").mkdir()
    for name, shade in zip(("scan 2.png", "scan 10.JPG", "z more/без наставка"), SHADES, strict=True):
        flat(shade).save(tmp_path / name, "JPEG" if name.endswith("JPG") else "PNG")
    for name in (".DS_Store", "._scan 2.png", "Thumbs.db"):
        (tmp_path / name).write_text("litter")
    assert [np.median(page) for page in loaded(tmp_path, tmp_path / "scan 2.png")] == list(SHADES)


def test_a_photo_is_turned_as_its_camera_asks(tmp_path):
    exif = Image.Exif()
    exif[0x0112] = 6
    flat(99, (80, 60)).save(tmp_path / "photo.jpg", exif=exif)
    assert loaded(tmp_path)[0].shape == (80, 60)


def test_the_preview_inside_a_phones_jpeg_is_no_page(tmp_path):
    flat(40).convert("RGB").save(
        tmp_path / "photo.jpg", "MPO", save_all=True, append_images=[flat(9).convert("RGB")]
    )
    assert len(loaded(tmp_path)) == 1


def test_a_heic_photo_opens():
    (page,) = loaded(Path(__file__).with_name("halves.heic"))
    assert (page[:, :20].mean(), page[:, -20:].mean()) == pytest.approx((40, 200), abs=5)


def test_sixteen_bits_keep_their_greys_and_what_is_transparent_is_paper(tmp_path):
    Image.fromarray(np.array([[0, 32896, 65535]], np.uint16)).save(tmp_path / "1.png")
    Image.new("RGBA", (2, 1), (0, 0, 0, 0)).save(tmp_path / "2.png")
    assert [page.tolist() for page in loaded(tmp_path)] == [[[0, 128, 255]], [[255, 255]]]


@pytest.mark.parametrize(("name", "scale"), [("a.pdf", 0.75), ("a.pdf", 3), ("a.tiff", 1.5), ("a.jpg", 1)])
def test_a_black_and_white_scan_is_still_known_as_one(tmp_path, name, scale):
    page = Image.fromarray(blank())
    page = page.resize([round(side * scale) for side in page.size]).point(lambda shade: 255 * (shade > 170))
    page.convert("1").save(tmp_path / name, **({"resolution": 203 * scale} if name == "a.pdf" else {}))
    assert is_black_and_white(loaded(tmp_path)[0])


def test_a_pdf_that_was_never_on_paper_is_read_too(tmp_path):
    (tmp_path / "tablet.pdf").write_bytes(pdf("us-letter"))
    page = locate(loaded(tmp_path)[0])
    assert (page.code, page.black_and_white) == (CODE, False)


def test_damaged_files_are_named_and_do_not_stop_the_others(tmp_path):
    whole = io.BytesIO()
    Image.fromarray(blank()).save(whole, "JPEG")
    contents = {
        "cut.jpg": whole.getvalue()[:9000],
        "empty.png": b"",
        "cut.pdf": pdf()[:500],
        "notes.txt": b"hello",
    }
    for name, content in contents.items():
        (tmp_path / name).write_bytes(content)
    with pikepdf.open(io.BytesIO(pdf())) as document:
        document.save(tmp_path / "locked.pdf", encryption=pikepdf.Encryption(user="secret", owner="secret"))
    flat(99).save(tmp_path / "sound.png")
    pages, damaged = list_pages([tmp_path])
    results = damaged + [load(page) for page in pages]
    causes = {
        os.path.relpath(each.place, tmp_path): each.cause
        for each in results
        if isinstance(each, DamagedError)
    }
    assert set(causes) == {*contents, "locked.pdf"}
    assert "password" in causes["locked.pdf"]
    assert len(results) == len(causes) + 1


def test_a_tiff_that_is_cut_short_keeps_its_first_pages_and_names_the_loss(tmp_path):
    first, *rest = map(flat, SHADES)
    first.save(path := tmp_path / "stack.tiff", save_all=True, append_images=rest)
    path.write_bytes(path.read_bytes()[:7000])
    pages, damaged = list_pages([path])
    assert np.median(load(pages[0])) == SHADES[0]
    assert [each.place for each in damaged] == [f"{path}, after page 2"]


@pytest.mark.parametrize("side", [10_001, 60_000])
def test_a_picture_of_over_100_megapixels_is_refused_by_name(tmp_path, side):
    (tmp_path / "huge.png").write_bytes(png_header(side, side))
    with pytest.raises(KolokvijumError, match=r"huge\.png: .* 100 megapixels"):
        list_pages([tmp_path])


def test_too_large_a_file_too_many_pages_and_a_missing_path_are_refused_by_name(tmp_path, monkeypatch):
    flat(1).save(tmp_path / "stack.tiff", save_all=True, append_images=[flat(2), flat(3)])
    with pytest.raises(KolokvijumError, match="absent: there is no such file"):
        list_pages([tmp_path / "absent"])
    monkeypatch.setattr(files, "MAX_PAGES", 2)
    with pytest.raises(KolokvijumError, match=r"stack\.tiff: .* more than 2 pages"):
        list_pages([tmp_path])
    monkeypatch.setattr(files, "MAX_FILE_BYTES", 100)
    with pytest.raises(KolokvijumError, match=r"stack\.tiff: the file is larger than"):
        list_pages([tmp_path])
