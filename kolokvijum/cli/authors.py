"""`check` and `new-problem`."""

from pathlib import Path

import click

import kolokvijum
from kolokvijum.cli.options import PATH, PDF_CHOICE, complete_problem
from kolokvijum.cli.terminal import quoted, say, say_table, watched


def _say_findings(findings: "tuple[kolokvijum.Finding, ...]", indent: str) -> None:
    for finding in findings:
        say(f"{indent}{finding.severity.capitalize()}: {finding.message}")


def _say_checked(checked: "kolokvijum.Checked") -> None:
    for problem in checked.problems:
        say(f"{problem.name}: {problem.title}" if problem.title else problem.name)
        say_table(problem.measures)
        _say_findings(problem.findings, "  ")
        say()
    if checked.copying:
        say(f"On average, copying earns {checked.copying}.")
    _say_findings(checked.findings, "")
    say(checked.summary)


@click.command()
@click.argument("target", metavar="[EXAM | ID | FILE.py]", required=False, shell_complete=complete_problem)
@click.option(
    "--draws",
    type=click.IntRange(2, 20_000),
    metavar="N",
    help="How many sound variants of each problem to draw: 300 by default, and 150 for the whole bank.",
)
@click.option("--report", type=PATH, metavar="FILE.html", help="Also write it with histograms.")
@click.option(
    "--pdf",
    type=PDF_CHOICE,
    default="auto",
    show_default=True,
    help="What sets the trial pages. none is quicker, but lets an unknown LaTeX command pass.",
)
def check(target: str | None, draws: int | None, report: Path | None, pdf: "kolokvijum.Pdf") -> None:
    """Audit an exam, one problem, or the whole bank. It exits with 1 on a fault.

    It draws many variants, and reports how they vary, what copying earns, and whatever would make a sheet
    wrong or unprintable.

    Example: kolokvijum check midterm/exam.toml --report audit.html
    """
    found = watched(kolokvijum.check, target, draws=draws, report=report, pdf=pdf)
    _say_checked(found)
    if report:
        say(f"Wrote {report}")
    if found.faults:
        raise click.ClickException(f"{found.name}: the audit failed. Correct each fault that it lists.")


@click.command("new-problem")
@click.argument("file", metavar="FILE.py", type=PATH)
@click.option("--like", metavar="ID", help="Start from a copy of this problem of the bank.")
def new_problem(file: Path, like: str | None) -> None:
    """Start a problem of your own, as one Python file.

    Example: kolokvijum new-problem my_joint.py --like bolts.friction-size
    """
    problem_id = kolokvijum.new_problem(file, like=like)
    say(f"Wrote {file}, with the id {problem_id}. Edit it, and then run:")
    say(f"  kolokvijum solve {quoted(file)} --pdf trial.pdf\n  kolokvijum check {quoted(file)}")
    say(f'To use it in an exam file of the same folder, write file = "{file.name}" under [[problem]].')
