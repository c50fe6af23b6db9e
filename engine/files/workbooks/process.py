"""A script that turns the workbook on its standard input into pickled rows on its standard output.

Calamine ends the whole process when a damaged file makes it ask for too much memory, so it gets its own.
"""

import contextlib
import pickle
import sys
from io import BytesIO

MEMORY_BYTES = 1024**3


def _cap_memory() -> None:
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_BYTES, MEMORY_BYTES))


def _worksheets(content: bytes) -> list[tuple[str, bool, list[tuple[int, list[object]]]]]:
    """Each worksheet's name, whether it is hidden, and its filled rows with their numbers."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    workbook = CalamineWorkbook.from_filelike(BytesIO(content))
    worksheets = []
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        worksheet = workbook.get_sheet_by_name(about.name)
        top, left = worksheet.start or (0, 0)
        margin: list[object] = [""] * left
        rows = [
            (number, [*margin, *values])
            for number, values in enumerate(worksheet.to_python(), top + 1)
            if values.count("") < len(values)
        ]
        worksheets.append((about.name, about.visible != SheetVisibleEnum.Visible, rows))
    return worksheets


if __name__ == "__main__":
    _cap_memory()
    pickle.dump(_worksheets(sys.stdin.buffer.read()), sys.stdout.buffer)
