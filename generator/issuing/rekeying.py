"""`rekey`: solve the frozen givens again with today's code, after a mistake was found in a key."""

from dataclasses import dataclass, replace
from pathlib import Path

from engine.errors import KolokvijumError, Warn, placed
from engine.files.staging import staged
from engine.numbers import number_text
from engine.problems.problem import Problem
from engine.problems.quantities import Value
from engine.progress import Reporter
from engine.typesetting import Engine
from engine.typesetting.document import PageSetup
from generator.content.solved import Problems
from generator.exam.exam_file import read_exam_file
from generator.exam.questions import pooled_questions, typed_question
from generator.issuing.printing import PrintJob
from generator.issuing.reissue import keep_old_record
from generator.record.kinds import kind_of
from generator.record.model import Record, Source, Variant
from generator.record.problem_files import copy_name, issued_problem, kept_preamble, load_problem_file
from generator.record.solving import changed_steps, frozen, solved_again
from generator.record.storage import read_record, value_text, write_key, write_record


@dataclass(frozen=True)
class ChangedAnswer:
    """One part of one sheet whose key was corrected."""

    student: str | None
    variant: str
    part: str
    step: str
    old: Value
    new: Value
    unit: str

    def in_words(self) -> str:
        """The change as in `12.5 kN -> 25 kN`."""
        texts = (number_text(v, 6) if isinstance(v, float) else value_text(v) for v in (self.old, self.new))
        return " -> ".join(f"{text} {self.unit}".strip() for text in texts)


@dataclass(frozen=True)
class Rekeyed:
    """What `rekey` did. With no `old_record`, today's code gave the frozen key, and nothing was written."""

    changes: tuple[ChangedAnswer, ...]
    old_record: Path | None
    warnings: tuple[str, ...] = ()


def _corrected_question(folder: Path, number: int, source: Source, warn: Warn) -> Source:
    """A typed question, with the key that the exam file now gives it."""
    assert source.question
    path = folder / (source.origin or "exam.toml")
    try:
        sections = read_exam_file(path).problem[number - 1 : number]
        typed = [each for entry in sections for each in (typed_question(entry), *pooled_questions(entry))]
    except KolokvijumError as error:
        warn(f"Problem {number} keeps its key, since its question cannot be read from the exam file. {error}")
        return source
    today = next((each for each in typed if each and each.reads_as(source.question)), None)
    if today is None:
        warn(
            f"{path}, problem {number}: its question or its options are not as issued, so it keeps its key. "
            "Restore their words, and change only which are right."
        )
        return source
    return replace(source, question=today)


def _todays(folder: Path, problem_id: str, source: Source, warn: Warn) -> tuple[Problem, Source]:
    """Load today's problem. For an instructor's own, that is the original or the copy, as corrected."""
    if not source.file:
        return issued_problem(folder, problem_id, source), source
    copy, original = folder / source.file, folder / (source.origin or source.file)
    versions = {file: copy_name(file) for file in (copy, original) if file.is_file()}
    if versions.get(original) == source.outdated:
        versions.pop(original, None)
    edited = {version: file for file, version in versions.items() if version != source.file}
    if len(edited) > 1:
        cure = "Make the same correction in both, or restore one of them."
        raise KolokvijumError(f"{original} and {copy}", "both have changed, in different ways", cure)
    file = next(iter([*edited.values(), *versions]), copy)
    problem, version = load_problem_file(file), copy_name(file)
    if problem.id != problem_id:
        raise KolokvijumError(str(file), f"its id is no longer '{problem_id}'", "Restore the id.")
    outdated = copy_name(original) if original != copy and original.is_file() else version
    if outdated != version:
        warn(f"{original} lacks the correction; replace it with {folder / version} before you use it again.")
    return problem, replace(source, file=version, outdated=outdated if outdated != version else None)


def _rekeyed(record: Record, variant: Variant, problems: Problems) -> tuple[Variant, list[ChangedAnswer]]:
    solved, changes = [], []
    for dealt, parts, candidates in zip(variant.problems, record.parts(variant), problems, strict=True):
        with placed(f"sheet {variant.variant}"):
            solution = solved_again(candidates[dealt.id], dealt)
        changed = changed_steps(dealt, solution)
        for part in parts:
            step = solution.steps.get(part.step)
            if not kind_of(part).by_hand and (step is None or step.unit != part.unit):
                cause = f"part {part.label} asked '{part.step}' in {part.unit or 'no unit'}, which is gone"
                raise KolokvijumError(dealt.id, cause, "Keep each asked step's name and unit.")
            if step is not None and part.step in changed:
                old = dealt.steps[part.step].value
                where = (variant.student, variant.variant, part.label, part.step)
                changes.append(ChangedAnswer(*where, old, step.value, part.unit))
        solved.append(frozen(candidates[dealt.id], solution) if changed else dealt)
    return replace(variant, problems=tuple(solved)), changes


def rekey(folder: Path, engine: Engine, reporter: Reporter) -> Rekeyed:
    """Correct the key of the exam in `folder`. Sheets, answers and overrides stay as they are."""
    old = read_record(folder)
    problems, questions = [], []
    for number, question in enumerate(old.questions, 1):
        sources = {
            name: _corrected_question(folder, number, source, reporter.warn) if source.question else source
            for name, source in question.sources.items()
        }
        found = {name: _todays(folder, name, source, reporter.warn) for name, source in sources.items()}
        problems.append({name: problem for name, (problem, _) in found.items()})
        questions.append(replace(question, sources={name: source for name, (_, source) in found.items()}))
    results = [_rekeyed(old, variant, problems) for variant in old.variants]
    record = replace(old, questions=tuple(questions), variants=tuple(variant for variant, _ in results))
    if record == old:
        return Rekeyed((), None, tuple(reporter.warnings))
    with staged(folder) as stage:
        old_record = folder / keep_old_record(folder, stage.path)
        stage.obsolete.append(folder / "keys.pdf")
        write_record(stage.path, record)
        write_key(stage.path, record)
        setup = PageSetup(record.heading.title, record.words, record.paper)
        setup = replace(setup, templates=kept_preamble(folder, engine))
        job = PrintJob(record, problems, setup, engine, stage.path, reporter)
        job.copy_problem_files()
        job.keys()
    changes = tuple(change for _, found in results for change in found)
    return Rekeyed(changes, old_record, tuple(reporter.warnings))
