"""`export`: from an exam's folder to files for a learning platform, the exam day or the next sitting."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal, get_args

from engine.errors import KolokvijumError, suggest
from engine.files.locking import locked
from engine.files.staging import staged
from engine.typesetting import Pdf, choose_engine
from generator.record.model import RECORD_FILE
from generator.record.storage import read_record
from grader.exports.cell_map import write_cell_map
from grader.exports.gradebooks import write_canvas_grades, write_moodle_grades, write_resit
from grader.exports.homework import write_homework
from grader.exports.moodle_xml import write_moodle_xml
from grader.exports.room_lists import write_room_lists
from grader.reading import OVERRIDES_FILE
from kolokvijum.api.reporting import File, OnProgress, OnWarning, reporter_for

ExportFormat = Literal["moodle-grades", "canvas-grades", "moodle-xml", "cell-map", "sheets", "rooms", "resit"]

_FILE_NAMES = {
    "moodle-grades": "moodle-grades.csv",
    "canvas-grades": "canvas-grades.csv",
    "moodle-xml": "moodle-questions.xml",
    "cell-map": "cell-map.json",
    "sheets": "sheets",
    "rooms": "rooms.pdf",
    "resit": "resit.csv",
}
_EXAM_FILES = (RECORD_FILE, "key.csv", OVERRIDES_FILE, "answers.*", "sheets*", "keys.*")
_RESULT_FILES = ("scores.*", "details.csv", "review.csv", "copying.csv", "report.html", "results.pdf")


@dataclass(frozen=True)
class Exported:
    """`count` is of students, or of a question bank's questions. For "sheets", `file` is a folder."""

    file: Path
    count: int


def _check_target(out: Path, folder: Path, results: Path) -> None:
    if out.is_dir():
        raise KolokvijumError(str(out), "this is a folder, not a file", "Give --out the name of a file.")
    own = [path for pattern in _EXAM_FILES for path in folder.glob(pattern)]
    own += [path for pattern in _RESULT_FILES for path in results.glob(pattern)]
    if out.exists() and any(out.samefile(path) for path in own):
        cause = "the export would replace this file of the exam"
        raise KolokvijumError(str(out), cause, "Give --out another name.")


def _check_folder(out: Path, folder: Path, results: Path) -> None:
    if any(out.resolve() == own.resolve() for own in (folder, results, results / "feedback")):
        cause = "the export could replace files of the exam here"
        raise KolokvijumError(str(out), cause, "Give --out a folder of its own.")


def export(
    folder: File,
    to: ExportFormat,
    *,
    out: File | None = None,
    results: File | None = None,
    pdf: Pdf = "auto",
    progress: OnProgress = None,
    warn: OnWarning = None,
) -> Exported:
    """Write the exam in `folder`, or its last grading in `results`, in the format `to`.

    `pdf` chooses the engine that sets "rooms".
    """
    if to not in get_args(ExportFormat):
        raise KolokvijumError("to", f"'{to}' is no format", suggest(to, get_args(ExportFormat)))
    folder, reporter = Path(folder), reporter_for(warn, progress)
    out = folder / "export" / _FILE_NAMES[to] if out is None else Path(out)
    results = folder / "results" if results is None else Path(results)
    with locked(folder):
        record = read_record(folder)
        if to == "sheets":
            _check_folder(out, folder, results)
            with staged(out) as stage:
                return Exported(out, write_homework(stage, out, folder, record, reporter))
        _check_target(out, folder, results)
        with staged(out.parent) as stage:
            path = stage.path / out.name
            if to == "moodle-xml":
                count = write_moodle_xml(path, folder, record, reporter)
            elif to == "cell-map":
                count = write_cell_map(path, folder, record, reporter)
            elif to == "rooms":
                engine = choose_engine(pdf, reporter.warn)
                count = write_room_lists(path, folder, record, engine, reporter.warn)
            elif to == "resit":
                count = write_resit(path, folder, results, record, reporter.warn)
            elif to == "moodle-grades":
                count = write_moodle_grades(path, folder, results, record, reporter.warn)
            else:
                count = write_canvas_grades(path, folder, results, record, reporter.warn)
        return Exported(out, count)
