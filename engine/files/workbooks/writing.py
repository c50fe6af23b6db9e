"""Writing workbooks in which no user's text can act as a formula or as markup."""

from typing import Any


def write_text(worksheet: Any, row: int, column: int, text: str, style: object) -> None:
    # XlsxWriter copies text of this shape into the file as markup, unless it comes in pieces.
    if text.startswith("<r>") and text.endswith("</r>"):
        worksheet.write_rich_string(row, column, text[:1], text[1:2], text[2:], style)
    else:
        worksheet.write_string(row, column, text, style)
