"""How large an input file may be."""

from engine.errors import KolokvijumError

MEGABYTE = 1024 * 1024
MAX_BYTES = 50 * MEGABYTE
MAX_UNPACKED_BYTES = 500 * MEGABYTE
MAX_COLUMNS = 1_000
MAX_CELLS = 5_000_000
MAX_EMPTY_ROWS = 100_000  # more than an Excel 97 worksheet has, which may be formatted to its end

COPY_THE_TABLE = "Copy just the table into a new workbook, and use that."


def too_wide(place: str) -> KolokvijumError:
    cause = f"the table has more than {MAX_COLUMNS:,} columns, which is the limit"
    return KolokvijumError(place, cause, "Delete the columns that are not needed.")


def too_many_cells(place: str) -> KolokvijumError:
    cause = f"the table has more than {MAX_CELLS:,} cells, which is the limit"
    return KolokvijumError(place, cause, "Delete what is not needed, or split it into several files.")
