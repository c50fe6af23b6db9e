"""Each student's PDF: a name that is legal and distinct on every system, and `mail.csv` for a mail merge.

Nothing here sends anything.
"""

import hashlib
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from engine.files.csv_output import write_csv
from engine.files.spelling import by_sound
from generator.record.model import Examinee

_LONGEST = 48  # Windows allows 260 characters for the whole path
_DEVICE = re.compile(r"con|prn|aux|nul|(com|lpt)\d", re.IGNORECASE)
MAIL_FILE = "mail.csv"


def _stem(student: str) -> str:
    """The id in ASCII, which survives any archive or mail program, and never with two hyphens in a row."""
    latin = unicodedata.normalize("NFKD", by_sound(student))
    bare = "".join(letter for letter in latin if not unicodedata.combining(letter))
    return re.sub(r"[^A-Za-z0-9_]+", "-", bare)[:_LONGEST].strip("-")


def file_names(students: Iterable[str]) -> dict[str, str]:
    """007/2021 is 007-2021.pdf. Ids that would share a name each add a digest, whatever their order."""
    stems = {student: _stem(student) for student in students}
    uses = Counter(stem.lower() for stem in stems.values())

    def name(student: str, stem: str) -> str:
        if stem and uses[stem.lower()] == 1 and not _DEVICE.fullmatch(stem):
            return f"{stem}.pdf"
        digest = hashlib.sha256(student.encode(errors="backslashreplace")).hexdigest()[:12]
        return f"{stem or 'id'}--{digest}.pdf"

    return {student: name(student, stem) for student, stem in stems.items()}


def write_mail_table(folder: Path, letters: Iterable[tuple[Examinee, str]]) -> None:
    """Each letter is a student and their file, whose path starts in `folder`."""
    rows = ((student.id, student.name, student.email, file) for student, file in letters)
    write_csv(folder / MAIL_FILE, ("student", "name", "email", "file"), rows)
