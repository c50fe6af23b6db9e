"""`generate`: from an exam file to a folder of sheets, keys and the frozen record."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from engine.errors import KolokvijumError
from engine.files.staging import staged
from engine.progress import Reporter
from engine.typesetting import Engine
from generator.content.solved import Problems
from generator.exam.loading import Exam
from generator.issuing import reissue
from generator.issuing.carry_over import write_answer_tables
from generator.issuing.dealing import deal
from generator.issuing.printing import PrintJob, print_workers
from generator.issuing.scan_plan import with_scan_plan
from generator.record.model import RECORD_FILE, Record
from generator.record.problem_files import keep_preamble
from generator.record.storage import read_record


@dataclass(frozen=True)
class Generated:
    """What `generate` did. `late` counts sheets added to an issued exam, which `late_file` holds alone.

    `reweighted` are the labels of its parts whose points have changed.
    """

    folder: Path
    sheets: int
    engine: str
    files: tuple[Path, ...]
    late: int = 0
    late_file: Path | None = None
    old_record: Path | None = None
    warnings: tuple[str, ...] = ()
    reweighted: tuple[str, ...] = ()


def _problems(exam: Exam) -> Problems:
    return [{each.problem.id: each.problem for each in slot.candidates} for slot in exam.slots]


def _issued(exam: Exam, folder: Path, force: bool) -> Record | None:
    """The folder's exam, if its sheets are to be kept."""
    try:
        issued = read_record(folder)
        if changes := list(reissue.differences(issued, exam, folder, _problems(exam))):
            cause = "\n  - ".join(["this would change the exam that was issued here:", *changes])
            cure = (
                "\nUndo that, or generate into another folder. If nobody has sat these sheets, "
                "add --force to deal new ones; the old record is kept."
            )
            raise KolokvijumError(str(folder), cause, cure)
    except KolokvijumError:
        if force:
            return None
        raise
    return issued


def generate(
    exam: Exam,
    folder: Path,
    engine: Engine,
    reporter: Reporter,
    *,
    force: bool = False,
    rename: Mapping[str, str] | None = None,
) -> Generated:
    """Write the exam's folder, keeping what was issued and typed in. `rename` maps old ids to new."""
    count = exam.sheets
    with staged(folder, exclusive=True) as stage, print_workers(count, engine):
        held_exam = (folder / RECORD_FILE).exists()
        issued = _issued(exam, folder, force) if held_exam else None
        advance = reporter.task("Drawing variants", count)
        record = deal(exam, folder, reissue.renamed(issued, rename or {}, exam), reporter.warn, advance)
        if issued:
            record = reissue.with_issued_kinds(record, issued)
            record = reissue.with_issued_roster(record, issued, exam, reporter.warn)
        record = with_scan_plan(record, exam, issued)
        old_record = None
        if held_exam and not issued:
            old_record = folder / reissue.keep_old_record(folder, stage.path)
            stage.obsolete.extend([folder / "sheets.pdf", folder / "keys.pdf", *folder.glob("sheets-late-*")])
        elif engine == "none" and record != issued and (folder / "sheets.pdf").exists():
            reporter.warn(
                f"{folder}: the PDFs are those of an earlier run; generate again without --pdf none."
            )

        job = PrintJob(record, _problems(exam), exam.setup, engine, stage.path, reporter, exam.print_tables)
        job.copy_problem_files()
        if any(each.is_own for slot in exam.slots for each in slot.candidates):
            keep_preamble(exam.setup.templates, stage, folder)
        job.record_sheets_and_keys()
        known = {variant.variant for variant in (issued or record).variants}
        late_file = None
        if late := [variant for variant in record.variants if variant.variant not in known]:
            name = Path(reissue.unused_name(folder, "sheets-late-{}.tex")).stem
            job.sheets(name, late)
            late_file = folder / f"{name}.{'tex' if engine == 'none' else 'pdf'}"
        # Last, so that whatever is typed into them while the pages are being set is kept too.
        write_answer_tables(folder, stage.path, record, reporter.warn)
        files = tuple(folder / path.name for path in sorted(stage.path.iterdir()))
    sheets, warnings = len(record.variants), tuple(reporter.warnings)
    reweighted = reissue.reweighted_parts(record, issued) if issued else ()
    return Generated(folder, sheets, engine, files, len(late), late_file, old_record, warnings, reweighted)


def preview(exam: Exam, folder: Path, engine: Engine, reporter: Reporter) -> Path:
    """Write the first sheet and its key as one file. Nothing is frozen."""
    unnamed = 0 if exam.students or exam.groups else 1
    first = replace(exam, students=exam.students[:1], unnamed=unnamed, groups=min(exam.groups, 1))
    record = deal(first, folder, (), reporter.warn, lambda done: None)
    record = with_scan_plan(record, exam, None)
    with staged(folder) as stage:
        setup = replace(exam.setup, duplex=False)
        PrintJob(record, _problems(exam), setup, engine, stage.path, reporter, exam.print_tables).preview()
    return folder / f"preview.{'tex' if engine == 'none' else 'pdf'}"
