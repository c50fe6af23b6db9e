"""`export`."""

from pathlib import Path
from typing import get_args

from engine.errors import KolokvijumError, suggest
from engine.typesetting import Pdf
from grader.exports import exporting
from grader.exports.exporting import Exported as Exported
from kolokvijum.api.reporting import File, OnProgress, OnWarning, reporter_for

ExportFormat = exporting.Format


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
    target, graded = (None if path is None else Path(path) for path in (out, results))
    return exporting.export(
        Path(folder), to, reporter_for(warn, progress), out=target, results=graded, pdf=pdf
    )
