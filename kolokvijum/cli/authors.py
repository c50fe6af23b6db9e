"""`check` and `new-problem`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from kolokvijum.cli.options import PDF_CHOICE, complete_problem
from kolokvijum.cli.terminal import quoted, reporting, say, say_table

if TYPE_CHECKING:
    from engine.typesetting import Pdf
    from kolokvijum.audit.findings import Audit, Finding


def _say_findings(findings: "tuple[Finding, ...]", indent: str) -> None:
    for finding in findings:
        say(f"{indent}{finding.severity.capitalize()}: {finding.message}")


def _say_audit(audit: "Audit") -> None:
    from kolokvijum.audit import summary

    for problem in audit.problems:
        say(f"{problem.name}: {problem.title}" if problem.title else problem.name)
        if measures := problem.measures:
            answers = ((spread.part.step, summary.spread_text(spread)) for spread in measures.spreads)
            say_table([*summary.measure_rows(measures), *answers])
        _say_findings(problem.findings, "  ")
        say()
    if audit.copying:
        say(f"On average, copying earns {summary.copying_text(audit.copying)}.")
    _say_findings(audit.findings, "")
    say(summary.verdict(audit))


@click.command()
@click.argument("target", metavar="[EXAM | ID | FILE.py]", required=False, shell_complete=complete_problem)
@click.option(
    "--draws",
    type=click.IntRange(2, 20_000),
    metavar="N",
    help="How many sound variants of each problem to draw: 300 by default, and 150 for the whole bank.",
)
@click.option(
    "--report", type=click.Path(path_type=Path), metavar="FILE.html", help="Also write it with histograms."
)
@click.option(
    "--pdf",
    type=PDF_CHOICE,
    default="auto",
    show_default=True,
    help="What sets the trial pages. none is quicker, but lets an unknown LaTeX command pass.",
)
def check(target: str | None, draws: int | None, report: Path | None, pdf: "Pdf") -> None:
    """Audit an exam, one problem, or the whole bank. It exits with 1 on a fault.

    It draws many variants, and reports how they vary, what copying earns, and whatever would make a sheet
    wrong or unprintable.

    Example: kolokvijum check midterm/exam.toml --report audit.html
    """
    from engine.errors import KolokvijumError
    from engine.files.staging import staged
    from engine.typesetting import choose_engine
    from kolokvijum.audit.auditing import audit
    from kolokvijum.audit.report import report_html

    if report and (report.suffix.lower() not in (".html", ".htm") or report.is_dir()):
        raise KolokvijumError(str(report), "the report is an HTML file", "Name it like audit.html.")
    with reporting() as reporter:
        found = audit(target, draws or (300 if target else 150), choose_engine(pdf, reporter.warn), reporter)
    _say_audit(found)
    if report:
        with staged(report.parent) as stage:
            (stage.path / report.name).write_bytes(report_html(found).encode(errors="replace"))
        say(f"Wrote {report}")
    if found.count("fault"):
        raise click.ClickException(f"{found.name}: the audit failed. Correct each fault that it lists.")


@click.command("new-problem")
@click.argument("file", metavar="FILE.py", type=click.Path(path_type=Path))
@click.option("--like", metavar="ID", help="Start from a copy of this problem of the bank.")
def new_problem(file: Path, like: str | None) -> None:
    """Start a problem of your own, as one Python file.

    Example: kolokvijum new-problem my_joint.py --like bolts.friction-size
    """
    from kolokvijum.scaffold import write_problem

    problem_id = write_problem(file, like)
    say(f"Wrote {file}, with the id {problem_id}. Edit it, and then run:")
    say(f"  kolokvijum solve {quoted(file)} --pdf trial.pdf\n  kolokvijum check {quoted(file)}")
    say(f'To use it in an exam file of the same folder, write file = "{file.name}" under [[problem]].')
