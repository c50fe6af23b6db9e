"""`export`: from an exam's folder to files for a learning platform, the exam day or the next sitting."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from engine.errors import KolokvijumError
from engine.files.locking import locks_folder
from engine.files.staging import staged
from engine.progress import Reporter
from engine.typesetting import Pdf, choose_engine
from generator.record.model import RECORD_FILE
from generator.record.storage import read_record
from grader.exports.cell_map import write_cell_map
from grader.exports.gradebooks import read_gradebook, write_canvas_grades, write_moodle_grades
from grader.exports.homework import write_homework
from grader.exports.moodle_xml import write_moodle_xml
from grader.exports.resit import write_resit
from grader.exports.room_lists import write_room_lists
from grader.reading import OVERRIDES_FILE

Format = Literal["moodle-grades", "canvas-grades", "moodle-xml", "cell-map", "sheets", "rooms", "resit"]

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


@locks_folder
def export(
    folder: Path,
    to: Format,
    reporter: Reporter,
    *,
    out: Path | None = None,
    results: Path | None = None,
    pdf: Pdf = "auto",
) -> Exported:
    """Write the exam in `folder`, or its last grading in `results`, in the format `to`."""
    record = read_record(folder)
    out, results = out or folder / "export" / _FILE_NAMES[to], results or folder / "results"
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
            count = write_room_lists(path, folder, record, choose_engine(pdf, reporter.warn), reporter.warn)
        elif to == "resit":
            count = write_resit(path, folder, results, record, reporter.warn)
        else:
            gradebook = read_gradebook(folder, results, record, reporter.warn)
            write = write_moodle_grades if to == "moodle-grades" else write_canvas_grades
            write(path, record, gradebook)
            count = len(gradebook.totals)
    return Exported(out, count)
