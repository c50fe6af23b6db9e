"""Generating into a folder that already holds an exam: what may change, and what may not."""

import itertools
import json
import shutil
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from engine.errors import KolokvijumError, Warn, listed, suggest
from generator.content.solved import Problems
from generator.exam.loading import Exam
from generator.exam.roster import as_issued
from generator.issuing.dealing import questions_of, roster_of
from generator.record.model import HOW_TO_DROP, RECORD_FILE, Question, Record, Source, Variant
from generator.record.problem_files import copy_name
from generator.record.solving import changed_steps, solved_again


def _changed_source(old: Source, new: Source) -> Iterator[str]:
    if old.question and new.question and not old.question.reads_as(new.question):
        yield "its question or its options have changed"
    was, now = json.loads(old.settings or "{}"), json.loads(new.settings or "{}")
    for name in sorted(was.keys() | now.keys()):
        if was.get(name) != now.get(name):
            before, after = (json.dumps(side[name]) if name in side else "not set" for side in (was, now))
            yield f"set {name} was {before}, and is now {after}"
    asked, asks = (", ".join(part.step for part in side.parts) for side in (old, new))
    if asked != asks:
        fewer = {part.step for part in old.parts} - {part.step for part in new.parts}
        yield f"it asked {asked}, and now asks {asks}" + (f". {HOW_TO_DROP}" if fewer else "")


def _changed_question(old: Question, new: Question) -> Iterator[str]:
    if old.sources.keys() != new.sources.keys():
        change = f"it was {' or '.join(old.sources)}, and is now {' or '.join(new.sources)}"
        yield f"{change}. {HOW_TO_DROP}" if new.sources.keys() < old.sources.keys() else change
        return
    for problem_id, source in old.sources.items():
        yield from _changed_source(source, new.sources[problem_id])


def _changed_key(issued: Record, index: int, problems: Problems) -> Iterator[str]:
    for variant in issued.variants:
        dealt = variant.problems[index]
        try:
            steps = changed_steps(dealt, solved_again(problems[index][dealt.id], dealt))
        except KolokvijumError as error:
            yield f"today's {dealt.id} cannot solve the issued givens ({error.cause})"
            return
        if steps:
            yield (
                f"today's {dealt.id} gives another {', '.join(steps)} for the issued givens "
                "(to correct the key, run `kolokvijum rekey`)"
            )
            return


def differences(issued: Record, exam: Exam, folder: Path, problems: Problems) -> Iterator[str]:
    """Each way in which `exam` would change a problem that has been issued."""
    questions = questions_of(exam, folder)
    if issued.seed != exam.seed:
        yield f"the seed was {issued.seed}, and is now {exam.seed}"
    if exam.groups < len(issued.groups):
        yield f"groups was {len(issued.groups)}, and is now {exam.groups}; a group can be added, not removed"
    if exam.groups and any(variant.student for variant in issued.variants):
        yield "its students have sheets of their own, and would now sit in groups"
    if len(issued.questions) != len(questions):
        change = f"the number of problems was {len(issued.questions)}, and is now {len(questions)}"
        fewer = len(questions) < len(issued.questions)
        yield f"{change}. {HOW_TO_DROP} A whole problem takes a row for each part." if fewer else change
    for source in (source for question in issued.questions for source in question.sources.values()):
        if source.file and (copy := folder / source.file).is_file() and copy_name(copy) != source.file:
            yield f"{copy} has been edited (to correct the key with it, run `kolokvijum rekey`)"
    for index, (old, new) in enumerate(zip(issued.questions, questions, strict=False)):
        for change in list(_changed_question(old, new)) or _changed_key(issued, index, problems):
            yield f"problem {index + 1}: {change}"


def with_issued_kinds(record: Record, issued: Record) -> Record:
    """A late sheet asks for one option, as the others did, though `rekey` has since accepted a second."""

    def kept(source: Source, old: Source) -> Source:
        pairs = zip(source.parts, old.parts, strict=True)
        parts = (replace(new, kind=was.kind) if new.choices and was.choices else new for new, was in pairs)
        return replace(source, parts=tuple(parts))

    questions = tuple(
        replace(new, sources={name: kept(source, old.sources[name]) for name, source in new.sources.items()})
        for new, old in zip(record.questions, issued.questions, strict=True)
    )
    return replace(record, questions=questions)


def reweighted_parts(record: Record, issued: Record) -> tuple[str, ...]:
    """The labels of the parts that now carry other points than they were issued with."""
    labels = (
        new.label
        for now, then in zip(record.questions, issued.questions, strict=True)
        for name, source in now.sources.items()
        for new, old in zip(source.parts, then.sources[name].parts, strict=True)
        if new.points != old.points
    )
    return tuple(dict.fromkeys(labels))


def with_issued_roster(record: Record, issued: Record, exam: Exam, warn: Warn) -> Record:
    """An exam in groups takes today's roster, under the kind of id that it was issued with."""
    if not issued.roster:
        return record
    record = replace(record, roster=roster_of(as_issued(exam.students, issued.students, warn)))
    today = record.students
    if gone := [student.id for student in issued.roster if student.id not in today]:
        warn(
            f"No longer in the roster, so any answers under these ids go to review: {listed(gone)}. "
            "If an id was mistyped, correct it in the answers too."
        )
    return record


def renamed(issued: Record | None, ids: Mapping[str, str], exam: Exam) -> tuple[Variant, ...]:
    """The issued sheets, with each of `ids` handed over to the corrected id."""
    variants = issued.variants if issued else ()
    if ids and exam.groups:
        cure = "Correct the id in the roster and in the answers, and generate without --rename."
        raise KolokvijumError("--rename", "in an exam in groups, no sheet bears an id", cure)
    holders, roster = [v.student for v in variants if v.student], [student.id for student in exam.students]
    for old, new in ids.items():
        if old not in holders:
            raise KolokvijumError("--rename", f"no sheet was issued to '{old}'", suggest(old, holders[:20]))
        if new not in roster or old in roster:
            cause = f"the roster must have '{new}' in place of '{old}'"
            raise KolokvijumError("--rename", cause, "Correct it.")
        if list(ids.values()).count(new) > 1:
            raise KolokvijumError("--rename", f"'{new}' would have two sheets", "Give each its own id.")
    # A sheet that was dealt to the right id in the meantime may have been printed, so it becomes a spare.
    spares = itertools.count(1 + max([exam.unnamed, *(variant.number or 0 for variant in variants)]))
    return tuple(
        Variant(variant.variant, None, variant.problems, number=next(spares))
        if variant.student in ids.values()
        else replace(variant, student=ids.get(variant.student or "", variant.student))
        for variant in variants
    )


def unused_name(folder: Path, pattern: str) -> str:
    """The first of `pattern` with 1, 2, … that `folder` does not hold."""
    names = map(pattern.format, itertools.count(1))
    return next(name for name in names if not (folder / name).exists())


def keep_old_record(folder: Path, stage: Path) -> str:
    """Keep the record that is about to be replaced, and return its new name."""
    name = unused_name(folder, "exam.old-{}.json")
    shutil.copyfile(folder / RECORD_FILE, stage / name)
    return name
