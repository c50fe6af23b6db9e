"""`mail.csv`, from which a mail merge sends each student their own PDF. Nothing here sends anything."""

from collections.abc import Iterable
from pathlib import Path

from engine.files.csv_output import write_csv
from generator.record.model import Examinee

MAIL_FILE = "mail.csv"


def write_mail_table(folder: Path, letters: Iterable[tuple[Examinee, str]]) -> None:
    """Each letter is a student and their file, whose path starts in `folder`."""
    rows = ((student.id, student.name, student.email, file) for student, file in letters)
    write_csv(folder / MAIL_FILE, ("student", "name", "email", "file"), rows)
