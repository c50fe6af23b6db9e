"""Writing all the reports of one grading, and retiring the PDFs of an earlier one."""

from functools import partial
from pathlib import Path

from engine.files.staging import Stage
from engine.progress import Reporter
from engine.typesetting import Engine, typeset, typeset_each
from engine.typesetting.document import PageSetup
from generator.record.model import Examinee
from grader.copying.suspicions import find_copying, write_copying
from grader.reports.class_report import write_class_report
from grader.reports.feedback import feedback_booklet, feedback_facts
from grader.reports.mail import MAIL_FILE, file_names, write_mail_table
from grader.reports.notice import notice_booklet, notice_facts
from grader.reports.register import retire_outdated
from grader.reports.score_files import write_score_files
from grader.reports.wording import mark_details
from grader.reports.workbook import write_workbook
from grader.results import Results

_NOTICE, _FEEDBACK = "results.pdf", "feedback"


def write_reports(folder: Path, results: Results) -> None:
    """Write the tables, the class report and the workbook."""
    details = [list(mark_details(score, results)) for score in results.scores]
    suspicions = find_copying(results)
    write_score_files(folder, results, details)
    write_copying(folder, suspicions, results.record.words)
    write_class_report(folder / "report.html", results, details, suspicions)
    write_workbook(folder / "scores.xlsx", results, details)


def write_pdfs(
    stage: Stage,
    folder: Path,
    results: Results,
    engine: Engine,
    templates: Path | None,
    reporter: Reporter,
    *,
    names: bool,
) -> None:
    """Write the notice and the feedback into `stage`, whose files will replace those of `folder`."""
    record, language, warn = results.record, results.record.words, reporter.warn
    # The absent are named too, so that a late paper renames nobody's file.
    files = file_names(score.student for score in results.scores)
    feedback = {f"{_FEEDBACK}/{files[score.student]}": score for score in results.sitters()}
    if engine != "none":
        setup = PageSetup(record.heading.title, language, record.paper, templates=templates)
        notice = notice_booklet(results, names=names)
        typeset([notice], setup, engine, pdf=stage.path / _NOTICE, tex=None, warn=warn)
        if feedback:
            (stage.path / _FEEDBACK).mkdir()
            booklets = (
                (feedback_booklet(each, results, warn), stage.path / name) for name, each in feedback.items()
            )
            advance = reporter.task("Typesetting feedback", len(feedback))
            typeset_each(booklets, setup, engine, warn=warn, advance=advance)
    contents = {name: partial(feedback_facts, score, record) for name, score in feedback.items()}
    retire_outdated(stage, folder, {_NOTICE: partial(notice_facts, results), **contents}, warn)
    roster, retired = record.students, set(stage.obsolete)
    letters = [
        (roster.get(score.student) or Examinee(score.student, score.name), name)
        for name, score in feedback.items()
        if (stage.path / name).exists() or ((folder / name).exists() and folder / name not in retired)
    ]
    if letters:
        write_mail_table(stage.path, letters)
    elif (folder / MAIL_FILE).exists():
        stage.obsolete.append(folder / MAIL_FILE)
