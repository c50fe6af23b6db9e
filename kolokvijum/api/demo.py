"""`demo`: the whole path on a sample exam."""

from dataclasses import dataclass
from pathlib import Path

from engine.files.staging import staged
from engine.typesetting import Pdf, choose_engine
from generator.exam.loading import load_exam
from generator.issuing import generation
from generator.record.storage import read_record
from grader import grading
from kolokvijum.api.grading import Graded, graded
from kolokvijum.api.reporting import File, OnProgress, OnWarning, reporter_for
from kolokvijum.api.starting import sample, write_new
from kolokvijum.simulation import write_demo_answers


@dataclass(frozen=True)
class Demo:
    """The sample exam's file, the simulated class's answers, and what became of both."""

    exam: Path
    answers: Path
    generated: generation.Generated
    graded: Graded


def demo(folder: File, *, pdf: Pdf = "auto", progress: OnProgress = None, warn: OnWarning = None) -> Demo:
    """Write a sample exam into `folder`, print it, and grade a simulated class of made-up students."""
    folder, reporter = Path(folder), reporter_for(warn, progress)
    write_new(folder, {"exam.toml": sample("demo.toml"), "students.csv": sample("demo-students.csv")})
    exam, printed, answers = folder / "exam.toml", folder / "print", folder / "simulated-answers.csv"
    engine = choose_engine(pdf, reporter.warn)
    generated = generation.generate(load_exam(exam, reporter.warn), printed, engine, reporter)
    with staged(folder) as stage:
        write_demo_answers(stage.path / answers.name, read_record(printed))
    outcome = grading.grade(printed, [answers], printed / "results", engine, reporter)
    return Demo(exam, answers, generated, graded(outcome, reporter.warnings))
