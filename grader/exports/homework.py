"""A PDF for each student, cut out of `sheets.pdf`, so that it has the exam's own templates and logo."""

import re
from collections import Counter
from collections.abc import Mapping
from contextlib import closing, suppress
from pathlib import Path

import pypdfium2 as pdfium

from engine.errors import KolokvijumError, listed
from engine.files.pdf_pages import PDFIUM, read_each_page
from engine.files.staging import Stage
from engine.progress import Reporter
from generator.record.model import Record, Variant
from generator.record.variant_codes import LENGTH, LETTERS
from grader.reports.mail import MAIL_FILE, file_names, write_mail_table
from grader.reports.score_files import read_columns

_CODE = re.compile(f"(?=([{LETTERS}]{{{LENGTH}}}))")
_OWN_FILE = re.compile(r"[\w-]+\.pdf")
_PRINT_AGAIN = "Generate the exam again into this folder, without --pdf none; its sheets stay as issued."


def dealt_sheets(record: Record, sent: Mapping[str, Variant]) -> dict[str, Variant]:
    """Each student's sheet. Groups are dealt out in turn, in the order of the stack, to those `sent` none."""
    if not record.groups:
        return {variant.student: variant for variant in record.variants if variant.student}
    sheets = {student: sent[student] for student in record.students if student in sent}
    sizes = Counter(sheet.group for sheet in sheets.values())
    for student in record.students:
        if student not in sheets:
            letter = min(record.groups, key=sizes.__getitem__)
            sheets[student] = record.groups[letter]
            sizes[letter] += 1
    return sheets


def _text(page: pdfium.PdfPage) -> str:
    return "".join(page.get_textpage().get_text_bounded().split())


def _bears(text: str, sheet: Variant) -> bool:
    """Whether a page shows the sheet's id. Only digits are compared, since a letter may have a stand-in."""
    return re.sub("[^0-9]", "", sheet.student or "") in re.sub("[^0-9]", "", text)


def _pages(pdf: Path, record: Record, reporter: Reporter) -> dict[str, list[int]]:
    """The pages of each sheet, by its code. A page without a code, such as a blank back, follows the last."""
    try:
        texts = read_each_page(pdf, _text, "Finding each sheet", reporter)
    except pdfium.PdfiumError as error:
        raise KolokvijumError(str(pdf), "it is damaged", _PRINT_AGAIN) from error
    sheets = {variant.variant: variant for variant in record.variants}
    following = dict(zip(sheets, record.variants[1:], strict=False))
    pages: dict[str, list[int]] = {}
    current = ""
    for at, text in enumerate(texts):
        codes = sheets.keys() & _CODE.findall(text)
        coming = following.get(current) if current else record.variants[0]
        names_another = coming and coming.student and len(coming.student) > 3 and coming.student in text
        if len(codes) > 1 or (not codes and names_another):
            cure = "Keep the variant code on each sheet's first page in your templates, and generate again."
            raise KolokvijumError(f"{pdf}, page {at + 1}", "it is not plain whose page this is", cure)
        current = next(iter(codes), current)
        if current and current not in pages and not _bears(text, sheets[current]):
            cause = f"sheet {current} does not bear the id {sheets[current].student}"
            raise KolokvijumError(f"{pdf}, page {at + 1}", cause, _PRINT_AGAIN)
        pages.setdefault(current, []).append(at)
    if missing := [sheet.label for code, sheet in sheets.items() if code not in pages]:
        cure = f"{_PRINT_AGAIN} Templates of your own must print the variant code."
        raise KolokvijumError(str(pdf), f"it lacks the sheets {listed(missing)}", cure)
    return pages


def _earlier_files(out: Path) -> dict[str, Path]:
    """The PDFs of an earlier export, by student."""
    with suppress(OSError, ValueError):
        rows = read_columns(out / MAIL_FILE, "student", "file")
        return {row["student"]: out / row["file"] for row in rows if _OWN_FILE.fullmatch(row["file"])}
    return {}


def _earlier_groups(files: Mapping[str, Path], record: Record) -> dict[str, Variant]:
    """The master that each of these files holds, since its student may have it already."""
    masters, found = {master.variant: master for master in record.groups.values()}, {}
    for student, path in files.items() if masters else ():
        with PDFIUM, suppress(OSError, pdfium.PdfiumError), closing(pdfium.PdfDocument(path)) as document:
            if len(codes := masters.keys() & _CODE.findall(_text(document[0]))) == 1:
                found[student] = masters[codes.pop()]
    return found


def write_homework(stage: Stage, out: Path, folder: Path, record: Record, reporter: Reporter) -> int:
    """Stage the PDFs and `mail.csv` for the folder `out`, and count the students."""
    from engine.typesetting.pdf_files import extract

    students, pdf = record.students, folder / "sheets.pdf"
    if not students:
        cure = 'Give the exam file students = "students.csv", and generate it again.'
        raise KolokvijumError(str(folder), "this exam has no roster, so no sheet is anybody's", cure)
    if not pdf.is_file():
        raise KolokvijumError(str(pdf), "there is no such file to cut the sheets from", _PRINT_AGAIN)
    pages, files = _pages(pdf, record, reporter), file_names(students)
    earlier = _earlier_files(out)
    sheets = dealt_sheets(record, _earlier_groups(earlier, record))
    if sheets != dealt_sheets(record, {}):
        reporter.warn(
            f"{out}: students keep the groups of the earlier export, which they may have been sent. "
            "To deal the groups afresh, delete this folder and export again."
        )
    extract(pdf, ((pages[sheets[each].variant], stage.path / files[each]) for each in students))
    write_mail_table(stage.path, ((student, files[student.id]) for student in students.values()))
    written = {name.lower() for name in files.values()}
    stage.obsolete.extend(path for path in earlier.values() if path.name.lower() not in written)
    if lacking := [student.id for student in students.values() if not student.email]:
        reporter.warn(
            f"{out / MAIL_FILE} has no address for {listed(lacking)}. "
            "Fill in the roster's column 'email', then generate and export again."
        )
    return len(students)
