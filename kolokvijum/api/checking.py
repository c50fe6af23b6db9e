"""`check`."""

from dataclasses import dataclass
from os import fspath
from pathlib import Path

from engine.errors import KolokvijumError
from engine.files.staging import staged
from engine.typesetting import Pdf, choose_engine
from kolokvijum.api.reporting import File, OnProgress, OnWarning, reporter_for
from kolokvijum.audit import summary
from kolokvijum.audit.answers import CLASS
from kolokvijum.audit.auditing import audit
from kolokvijum.audit.findings import Finding as Finding
from kolokvijum.audit.findings import ProblemAudit
from kolokvijum.audit.report import report_html


@dataclass(frozen=True)
class CheckedProblem:
    """One problem's audit. `measures` pairs each thing that was measured with its figures, in words.

    Two of them are also numbers: how many of a class's sheets are `distinct`, as a share, and the share of
    the points that copying earns with follow-through on. They are None if the problem gives no variants.
    """

    name: str
    title: str
    measures: tuple[tuple[str, str], ...]
    findings: tuple[Finding, ...]
    distinct: float | None = None
    copying: float | None = None


@dataclass(frozen=True)
class Checked:
    """What `check` found. `findings` and `copying` are of the whole, and `faults` counts every fault."""

    name: str
    problems: tuple[CheckedProblem, ...]
    findings: tuple[Finding, ...]
    copying: str
    summary: str
    faults: int


def _checked(problem: ProblemAudit) -> CheckedProblem:
    if (measures := problem.measures) is None:
        return CheckedProblem(problem.name, problem.title, (), problem.findings)
    answers = ((spread.part.step, summary.spread_text(spread)) for spread in measures.spreads)
    rows = (*summary.measure_rows(measures), *answers)
    return CheckedProblem(
        problem.name,
        problem.title,
        rows,
        problem.findings,
        measures.distinct / CLASS,
        measures.copying[1].mean,
    )


def check(
    target: File | None = None,
    *,
    draws: int | None = None,
    report: File | None = None,
    pdf: Pdf = "auto",
    progress: OnProgress = None,
    warn: OnWarning = None,
) -> Checked:
    """Audit an exam file, a problem file or a problem of the bank; with no `target`, the whole bank."""
    page = None if report is None else Path(report)
    if page and (page.suffix.lower() not in (".html", ".htm") or page.is_dir()):
        raise KolokvijumError(str(page), "the report is an HTML file", "Name it like audit.html.")
    if draws is not None and draws < 2:
        raise KolokvijumError("draws", f"{draws} variants cannot be compared", "Draw at least 2.")
    reporter, name = reporter_for(warn, progress), None if target is None else fspath(target)
    found = audit(name, draws or (300 if name else 150), choose_engine(pdf, reporter.warn), reporter)
    if page:
        with staged(page.parent) as stage:
            (stage.path / page.name).write_bytes(report_html(found).encode(errors="replace"))
    problems = tuple(map(_checked, found.problems))
    copying = summary.copying_text(found.copying) if found.copying else ""
    return Checked(
        found.name, problems, found.findings, copying, summary.verdict(found), found.count("fault")
    )
