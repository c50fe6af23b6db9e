"""What has changed in an exam since its sheets were issued."""

from contextlib import suppress

from engine.errors import KolokvijumError
from generator.exam.loading import load_exam
from generator.issuing.reissue import differences, renamed
from generator.record.model import RECORD_FILE
from generator.record.storage import read_record
from kolokvijum.api.building.drafts import read_draft
from kolokvijum.api.folders import ExamFolder


def changed_since_issue(exam: ExamFolder) -> bool:
    """Whether the exam file, or a file that it names, was saved after the last `generate`."""
    if not exam.is_issued:
        return False
    files = [exam.file]
    with suppress(KolokvijumError, OSError, ValueError):
        for path in read_draft(exam.file).named_files:
            files += [*path.glob("*.tex*"), *path.glob("*.typ*")] if path.is_dir() else [path]
    # `rekey` writes the record anew, but not the sheets.
    made = (file for name in (RECORD_FILE, "sheets.tex") if (file := exam.output / name).is_file())
    saved = max(file.stat().st_mtime_ns for file in files if file.is_file())
    return saved > min(file.stat().st_mtime_ns for file in made)


def frozen_changes(exam: ExamFolder) -> tuple[str, ...]:
    """Each change for which `generate` would refuse to keep the issued sheets."""
    loaded = load_exam(exam.file, lambda warning: None)
    problems = [{each.problem.id: each.problem for each in slot.candidates} for slot in loaded.slots]
    return tuple(differences(read_record(exam.output), loaded, exam.output, problems))


def check_rename(exam: ExamFolder, old: str, new: str) -> None:
    """Refuse what `generate` would refuse in `rename={old: new}`."""
    renamed(read_record(exam.output), {old: new}, load_exam(exam.file, lambda warning: None))
