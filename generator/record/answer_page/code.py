"""The QR code that names a page."""

import re
from dataclasses import dataclass

import numpy as np
import zxingcpp
from numpy.typing import NDArray

# Nineteen capitals and digits fit a code of 25 by 25 modules at the highest level of error correction.
_TEXT = re.compile(r"K([0-9A-Z]{8})([0-9A-Z]{6})([0-9]{3})([01])")


@dataclass(frozen=True, slots=True)
class PageCode:
    """`exam` is eight capitals or digits, and `sheet` a variant's code.

    `page` counts the sheet's answer pages from 1. It is 0 on any other page of the sheet.
    """

    exam: str
    sheet: str
    page: int


def modules(code: PageCode, copy: int = 0) -> NDArray[np.bool_]:
    """The code's squares, true where they are black. Each `copy` on a page tells which one it is."""
    text = f"K{code.exam}{code.sheet}{code.page:03}{copy}"
    if parse(text) != (code, copy):
        raise ValueError(f"{code} cannot be printed")
    symbol = zxingcpp.create_barcode(text, zxingcpp.BarcodeFormat.QRCode, ec_level="H")
    return np.asarray(zxingcpp.write_barcode_to_image(symbol, add_quiet_zones=False)) < 128


def parse(text: str) -> tuple[PageCode, int] | None:
    """The page and the copy that a QR code's text names, if it is one of ours."""
    found = _TEXT.fullmatch(text)
    return (PageCode(found[1], found[2], int(found[3])), int(found[4])) if found else None
