"""`cell-map.json`: where each cell of the answer pages is printed."""

import json
from pathlib import Path

import pypdfium2 as pdfium
import zxingcpp

from engine.errors import KolokvijumError
from engine.files.pdf_pages import read_each_page
from engine.progress import Reporter
from generator.record.answer_page.code import PageCode, parse
from generator.record.answer_page.geometry import CODES, PageCell
from generator.record.model import Record
from generator.record.sheet_fields import plan_of, sheet_fields

_PER_MM = 8  # pixels
_POINTS_PER_MM = 72 / 25.4
_CURE = "Generate the exam again, with scan = true and without --pdf none."


def write_cell_map(path: Path, folder: Path, record: Record, reporter: Reporter) -> int:
    """Write the map of the sheets in `folder`, and count them."""
    exam, pdf = plan_of(record, folder).exam, folder / "sheets.pdf"
    numbers, sheets = answer_page_numbers(pdf, reporter), []
    for variant in record.variants:
        fields = []
        for field in sheet_fields(record, variant):
            if (page := numbers.get(PageCode(exam, variant.variant, field.page))) is None:
                raise KolokvijumError(str(pdf), f"it lacks an answer page of sheet {variant.variant}", _CURE)
            fields.append({"part": field.part, "page": page, "cells": list(map(_cell, field.cells))})
        sheet = {"variant": variant.variant, "student": variant.student, "fields": fields}
        sheets.append(json.dumps(sheet, ensure_ascii=False))
    path.write_text('{"sheets": [\n' + ",\n".join(sheets) + "\n]}\n", encoding="utf-8", newline="\n")
    return len(sheets)


def _cell(cell: PageCell) -> dict[str, object]:
    entries = {"role": cell.role, "place": cell.place, "value": cell.value, "box": list(cell.box)}
    return {name: entry for name, entry in entries.items() if entry is not None}


def _codes(page: pdfium.PdfPage) -> list[PageCode]:
    (width, height), box = page.get_size(), CODES[0].grown(2)
    left, top, right, bottom = (mm * _POINTS_PER_MM for mm in (box.x, box.y, box.right, box.bottom))
    crop = (left, height - bottom, width - right, top)
    corner = page.render(_PER_MM / _POINTS_PER_MM, crop=crop, grayscale=True).to_pil()
    symbols = zxingcpp.read_barcodes(corner, zxingcpp.BarcodeFormats(zxingcpp.BarcodeFormat.QRCode))
    return [found[0] for symbol in symbols if (found := parse(symbol.text))]


def answer_page_numbers(pdf: Path, reporter: Reporter) -> dict[PageCode, int]:
    """Where each answer page stands in `pdf`. Templates decide how long a sheet is, so the codes are read."""
    if not pdf.is_file():
        raise KolokvijumError(str(pdf), "there is no such file, so its pages cannot be counted", _CURE)
    try:
        pages = read_each_page(pdf, _codes, "Finding answer pages", reporter)
    except (pdfium.PdfiumError, ValueError) as error:
        raise KolokvijumError(str(pdf), "it is damaged, or is not the exam's own", _CURE) from error
    return {code: number for number, codes in enumerate(pages, 1) for code in codes}
