"""`export`: from an exam's folder to one file for a learning platform."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from engine.errors import KolokvijumError
from engine.files.locking import locks_folder
from engine.files.staging import staged
from engine.progress import Reporter
from generator.record.model import RECORD_FILE
from generator.record.storage import read_record
from grader.exports.cell_map import write_cell_map
from grader.exports.gradebooks import read_gradebook, write_canvas_grades, write_moodle_grades
from grader.exports.moodle_xml import write_moodle_xml
from grader.reading import OVERRIDES_FILE

Format = Literal["moodle-grades", "canvas-grades", "moodle-xml", "cell-map"]

_FILE_NAMES = {
    "moodle-grades": "moodle-grades.csv",
    "canvas-grades": "canvas-grades.csv",
    "moodle-xml": "moodle-questions.xml",
    "cell-map": "cell-map.json",
}
_EXAM_FILES = (RECORD_FILE, "key.csv", OVERRIDES_FILE, "answers.*", "sheets*", "keys.*")
_RESULT_FILES = ("scores.*", "details.csv", "review.csv", "copying.csv", "report.html", "results.pdf")


@dataclass(frozen=True)
class Exported:
    """`count` is of the students in a gradebook, or of the questions in a question bank."""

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


@locks_folder
def export(
    folder: Path, to: Format, reporter: Reporter, *, out: Path | None = None, results: Path | None = None
) -> Exported:
    """Write the exam in `folder`, or its last grading in `results`, in the format `to`."""
    record = read_record(folder)
    out, results = out or folder / "export" / _FILE_NAMES[to], results or folder / "results"
    _check_target(out, folder, results)
    with staged(out.parent) as stage:
        path = stage.path / out.name
        if to == "moodle-xml":
            count = write_moodle_xml(path, folder, record, reporter)
        elif to == "cell-map":
            count = write_cell_map(path, folder, record, reporter)
        else:
            gradebook = read_gradebook(folder, results, record, reporter.warn)
            write = write_moodle_grades if to == "moodle-grades" else write_canvas_grades
            write(path, record, gradebook)
            count = len(gradebook.totals)
    return Exported(out, count)
