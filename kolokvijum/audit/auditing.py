"""Auditing the bank, an exam or one problem. A broken problem is a finding, and the others go on."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from pathlib import Path

from engine.errors import KolokvijumError
from engine.language.languages import find_language
from engine.progress import Reporter
from engine.typesetting import Engine
from generator.exam.loading import load_exam
from generator.exam.parts import parts_of
from generator.record.problem_files import find_problem, is_file_name
from kolokvijum.audit import answers, marks, pages, structure
from kolokvijum.audit.findings import Audit, Finding, Measures, ProblemAudit, Share, Subject, fault, warning
from kolokvijum.audit.sampling import draw_findings, sample
from problem_bank import PROBLEM_IDS, bank_problem

_CHECKS = (
    structure.description_findings,
    structure.repeat_findings,
    structure.mistake_findings,
    structure.given_findings,
    structure.giveaway_findings,
    marks.key_findings,
    marks.unpunished_mistake_findings,
    pages.zero_findings,
)


def audit_problem(subject: Subject, draws: int, engine: Engine) -> ProblemAudit:
    measures = None
    findings: list[Finding] = []
    try:
        drawn = sample(subject, draws)
        variants = drawn.variants
        # All else relies on every variant having the same names.
        if misshapen := tuple(structure.shape_findings(subject, variants)):
            return ProblemAudit(subject.name, subject.problem.title, misshapen)
        for check in (*_CHECKS, partial(pages.page_findings, engine=engine)):
            try:
                findings.extend(check(subject, variants))
            except KolokvijumError as error:
                findings.append(fault(error))
        spreads = tuple(answers.spreads(subject, variants))
        earned = answers.copying(subject, variants)
        rejections, distinct = tuple(drawn.rejections.most_common()), answers.distinct_in_class(variants)
        measures = Measures(drawn.draws, len(variants), rejections, spreads, distinct, earned)
        findings += [*draw_findings(drawn), *answers.variety_findings(subject, variants, spreads, earned)]
    except KolokvijumError as error:
        findings.append(fault(error))
    ordered = sorted(dict.fromkeys(findings), key=lambda finding: finding.severity)
    return ProblemAudit(subject.name, subject.problem.title, tuple(ordered), measures)


def _audit_alone(reference: str, draws: int, engine: Engine) -> ProblemAudit:
    try:
        problem = find_problem(reference)
        parts = parts_of(problem, 1, Fraction(10), find_language(problem.language))
    except KolokvijumError as error:
        return ProblemAudit(reference, "", (fault(error),))
    return audit_problem(Subject(problem, {}, parts, problem.id), draws, engine)


def _average(audits: Sequence[ProblemAudit], weights: Sequence[float]) -> tuple[Share, Share] | None:
    pairs = [(each.measures.copying, w) for each, w in zip(audits, weights, strict=True) if each.measures]
    whole = sum(weight for _, weight in pairs)

    def mean(mode: int) -> Share:
        return Share(
            sum(earned[mode].mean * weight for earned, weight in pairs) / whole,
            math.hypot(*(earned[mode].error * weight for earned, weight in pairs)) / whole,
        )

    return (mean(0), mean(1)) if len(pairs) > 1 else None


def _audit_bank(draws: int, engine: Engine, reporter: Reporter) -> Audit:
    advance, audits = reporter.task("Auditing problems", len(PROBLEM_IDS)), []
    for problem_id in PROBLEM_IDS:
        audits.append(_audit_alone(problem_id, draws, engine))
        advance(1)
    earned = _average(audits, [1] * len(audits))
    findings = tuple(answers.average_findings(earned, of_bank=True)) if earned else ()
    return Audit("the bank", tuple(audits), findings, earned)


def _audit_exam(path: Path, draws: int, engine: Engine, reporter: Reporter) -> Audit:
    warnings: list[str] = []
    broken: dict[int, KolokvijumError] = {}
    exam = load_exam(path, warnings.append, broken.__setitem__)
    advance = reporter.task("Auditing problems", sum(len(slot.candidates) for slot in exam.slots))
    audits, weights = [], []
    sound = iter(exam.slots)  # the exam has a slot for each number that is not broken
    for number in range(1, len(exam.slots) + len(broken) + 1):
        if number in broken:
            audits.append(ProblemAudit(f"Problem {number}", "", (fault(broken[number]),)))
            weights.append(0.0)
            continue
        slot = next(sound)
        for candidate in slot.candidates:
            name = f"Problem {number}, {candidate.problem.id}"
            subject = Subject(candidate.problem, candidate.settings, candidate.parts, name, exam.setup)
            audits.append(audit_problem(subject, draws, engine))
            weights.append(float(slot.points) / len(slot.candidates))
            advance(1)
    earned = _average(audits, weights)
    findings = [*map(warning, warnings), *(answers.average_findings(earned, of_bank=False) if earned else ())]
    return Audit(str(path), tuple(audits), tuple(findings), earned)


def audit(target: str | None, draws: int, engine: Engine, reporter: Reporter) -> Audit:
    """Audit an exam file, a problem file or a problem of the bank; with no `target`, the whole bank."""
    if target is None:
        return _audit_bank(draws, engine, reporter)
    if not is_file_name(target) and target not in PROBLEM_IDS:
        if Path(target).is_dir():
            raise KolokvijumError(target, "this is a folder", "Name an exam file or a problem file in it.")
        if target.lower().endswith(".toml") or Path(target).exists():
            return _audit_exam(Path(target), draws, engine, reporter)
        bank_problem(target)  # refuses it, with the nearest id
    return Audit(target, (_audit_alone(target, draws, engine),))
