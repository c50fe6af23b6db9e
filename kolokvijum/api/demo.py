"""`demo`: the whole path on a sample exam."""

from dataclasses import dataclass
from pathlib import Path

from engine.files.locking import locked
from engine.files.staging import staged
from engine.typesetting import Pdf, choose_engine
from generator.exam.loading import load_exam
from generator.issuing import generation
from generator.record.storage import read_record
from grader import collecting
from kolokvijum.api.grading import Graded, graded
from kolokvijum.api.marking.counting import Counting
from kolokvijum.api.reporting import File, OnProgress, OnWarning, reporter_for
from kolokvijum.api.scanning import Scanned, confirm_readings, waiting_readings
from kolokvijum.api.starting import sample, write_new
from kolokvijum.simulated_scans import simulated_pages, write_stack
from kolokvijum.simulation import demo_answers, write_typed

_LEFT_WAITING = 3  # readings, to show what review looks like


@dataclass(frozen=True)
class Demo:
    """The sample exam's file, the simulated class's answers, and what became of both.

    Half the class is typed into `answers`, and half is in `scans`, of whose readings the demo itself
    `confirmed` so many.
    """

    exam: Path
    answers: Path
    generated: generation.Generated
    graded: Graded
    scans: Path
    scanned: Scanned
    confirmed: int


def demo(folder: File, *, pdf: Pdf = "auto", progress: OnProgress = None, warn: OnWarning = None) -> Demo:
    """Write a sample exam into `folder`, print it, and grade a simulated class of made-up students."""
    folder, reporter = Path(folder), reporter_for(warn, progress)
    write_new(folder, {"exam.toml": sample("demo.toml"), "students.csv": sample("demo-students.csv")})
    exam, printed, answers = folder / "exam.toml", folder / "print", folder / "simulated-answers.csv"
    engine = choose_engine(pdf, reporter.warn)
    generated = generation.generate(load_exam(exam, reporter.warn), printed, engine, reporter)
    record, scans = read_record(printed), folder / "simulated-scans.pdf"
    papers = demo_answers(record)
    with staged(folder) as stage:
        write_typed(stage.path / answers.name, record, papers[1::2])
        write_stack(stage.path / scans.name, simulated_pages(printed, record, papers[::2]))
    with locked(printed):
        scanned = collecting.scan(printed, [scans], reporter)
    written = {sheet.student: row for sheet, row in papers}
    waiting = waiting_readings(printed, scanned.waiting).readings[:-_LEFT_WAITING]
    confirm_readings(printed, {(r.page, r.part): written[r.student].get(r.part, "") for r in waiting})
    results = graded(printed, Counting((answers,)), printed / "results", engine, reporter)
    return Demo(exam, answers, generated, results, scans, scanned, len(waiting))
