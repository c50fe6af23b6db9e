"""The results for people: the class report, feedback, the notice board's list and the workbook."""

from pathlib import Path

from generator.content.solved import Problems
from generator.progress import Reporter
from generator.staging import Stage
from generator.typesetting import Engine
from grader.results import Results


def write_reports(
    stage: Stage,
    folder: Path,
    results: Results,
    problems: Problems,
    engine: Engine,
    reporter: Reporter,
    *,
    names: bool,
) -> None:
    """Write them on `stage`, which is bound for `folder`."""
