"""What has changed in an exam since its sheets were issued."""

from contextlib import suppress

from engine.errors import KolokvijumError
from generator.exam.loading import load_exam
from generator.issuing.reissue import differences
from generator.record.model import RECORD_FILE
from generator.record.storage import read_record
from kolokvijum.api.building.drafts import read_draft
from kolokvijum.api.folders import ExamFolder


def changed_since_issue(exam: ExamFolder) -> bool:
    """Whether the exam file, its roster or one of its problem files was saved after the last `generate`."""
    files = [exam.file]
    with suppress(KolokvijumError):
        draft = read_draft(exam.file)
        names = [name for index in range(len(draft.problems)) for name in draft.references(index)]
        files += [exam.folder / str(name) for name in (draft.value("students"), *names) if name]
    saved = max(file.stat().st_mtime_ns for file in files if file.is_file())
    return exam.is_issued and saved > (exam.output / RECORD_FILE).stat().st_mtime_ns


def frozen_changes(exam: ExamFolder) -> tuple[str, ...]:
    """Each change for which `generate` would refuse to keep the issued sheets."""
    loaded = load_exam(exam.file, lambda warning: None)
    problems = [{each.problem.id: each.problem for each in slot.candidates} for slot in loaded.slots]
    return tuple(differences(read_record(exam.output), loaded, exam.output, problems))
