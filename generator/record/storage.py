"""Reading and writing `exam.json` and `key.csv`."""

import json
import re
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from pathlib import Path, PurePosixPath, PureWindowsPath
from string import ascii_uppercase
from typing import Any

from pydantic import TypeAdapter, ValidationError

from engine.errors import KolokvijumError
from engine.files.csv_output import write_csv
from engine.files.staging import recover
from engine.numbers import number_text, points_text
from generator.record.answer_page.plan import ScanPlan
from generator.record.kinds import KINDS, key_of, kind_of
from generator.record.model import FORMAT, RECORD_FILE, Record

# Fields that format 1 lacks. They are written only if they are not empty.
_ONLY_IF_USED = {"positive", "options", "question", "group", "wording", "roster", "scan"}


def _fields(value: Any) -> dict[str, Any]:
    fields = {name: getattr(value, name) for name in value.__dataclass_fields__}
    return {name: entry for name, entry in fields.items() if entry or name not in _ONLY_IF_USED}


def _plain(value: object) -> object:
    return str(value) if isinstance(value, Fraction | Decimal) else _fields(value)


def format_for(record: Record) -> int:
    """The oldest format whose readers would not misread this exam, so that an older release can open it."""
    parts = [part for bearers in record.columns().values() for part in bearers]
    needs_second = record.groups or record.scan or any(part.tolerance.period for part in parts)
    return max(2 if needs_second else 1, *(kind_of(part).format for part in parts))


def write_record(folder: Path, record: Record) -> None:
    """Write the record with one sheet on each line, so that two records can be compared."""
    fields = _fields(record)
    variants, fields["format"] = fields.pop("variants"), format_for(record)
    if record.keys == "worked":
        del fields["keys"]
    with (folder / RECORD_FILE).open("w", encoding="utf-8", newline="\n") as file:
        file.write(json.dumps(fields, default=_plain, ensure_ascii=False, indent=1).removesuffix("\n}"))
        for index, variant in enumerate(variants):
            file.write(",\n  " if index else ',\n "variants": [\n  ')
            file.write(json.dumps(variant, default=_plain, ensure_ascii=False))
        file.write("\n ]\n}\n")


def _inconsistencies(record: Record) -> Iterator[str]:
    if not record.variants or not record.questions or record.points <= 0:
        yield "it holds no sheets or no problems"
    if len({variant.variant for variant in record.variants}) < len(record.variants):
        yield "two sheets have the same code"
    letters = [variant.group for variant in record.variants if variant.group]
    if letters != list(ascii_uppercase[: len(letters)]) or (record.roster and not letters):
        yield "its groups do not run A, B, C and so on"
    if record.scan and not _has_every_field(record, record.scan):
        yield "its answer pages do not fit its parts"
    for question in record.questions:
        for source in question.sources.values():
            if unknown := [part.label for part in source.parts if part.kind not in KINDS]:
                yield f"part {unknown[0]} is of no known kind"
            file = source.file or ""
            if PureWindowsPath(file).anchor or ".." in PurePosixPath(file.replace("\\", "/")).parts:
                yield f"the problem file {file} lies outside the folder"
    for variant in record.variants:
        if len(variant.problems) != len(record.questions):
            yield f"sheet {variant.variant} has the wrong number of problems"
        for question, dealt in zip(record.questions, variant.problems, strict=False):
            asked = question.sources.get(dealt.id)
            values = {name: entry.value for name, entry in dealt.steps.items()}
            if asked is None or not all(kind_of(p).is_key(values.get(p.step)) for p in asked.parts):
                yield f"sheet {variant.variant} lacks the key of {dealt.id}"


def _has_every_field(record: Record, plan: ScanPlan) -> bool:
    asked = [
        {name: {p.label for p in each.parts} for name, each in q.sources.items()} for q in record.questions
    ]
    planned = [{name: set(each.by_label()) for name, each in pool.items()} for pool in plan.problems]
    combs = [comb for pool in plan.problems for each in pool.values() for comb in each.combs]
    combs += [comb for each in plan.widened.values() for comb in each]
    sound = all(comb.lowest <= comb.exponent <= comb.highest < comb.lowest + 1000 for comb in combs)
    return asked == planned and sound and bool(re.fullmatch("[0-9A-Z]{8}", plan.exam))


def read_record(folder: Path) -> Record:
    """The exam that was generated into `folder`."""
    recover(folder)
    path = folder / RECORD_FILE

    def damaged(cause: str) -> KolokvijumError:
        cure = (
            "Restore it from a backup. Failing that, generate the unchanged exam file into a new folder, "
            "which deals the same sheets, and check some against the printed ones."
        )
        return KolokvijumError(str(path), f"the record is damaged: {cause}", cure)

    if not path.is_file():
        cure = "Name the folder that `kolokvijum generate --out` wrote."
        raise KolokvijumError(str(folder), f"there is no {RECORD_FILE} here", cure)
    try:
        content = json.loads(path.read_bytes())
    except (ValueError, RecursionError) as error:
        raise damaged(f"it is cut short, or is not JSON ({error})") from error
    version = content.get("format") if isinstance(content, dict) else None
    if type(version) is not int or version < 1:
        raise damaged("it names no format")
    if version > FORMAT:
        cause = f"it has format {version}, which is newer than the format {FORMAT} that this version reads"
        raise KolokvijumError(str(path), cause, "Upgrade kolokvijum.")
    try:
        record = TypeAdapter(Record).validate_python(content)
    except ValidationError as error:
        first = error.errors()[0]
        raise damaged(f"{'.'.join(map(str, first['loc']))}: {first['msg'].lower()}") from error
    except (ArithmeticError, TypeError) as error:  # Fraction's own refusals
        raise damaged("a number of points is no number") from error
    for cause in _inconsistencies(record):
        raise damaged(cause)
    return record


def value_text(value: object) -> str:
    """A key for a CSV file, without the last digits, in which machines may differ."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return number_text(value, 12) if isinstance(value, int | float) else str(value)


def write_key(folder: Path, record: Record) -> None:
    """Write `key.csv`. Only an exam in groups has the last column, `group`."""
    in_groups = bool(record.groups)
    rows = (
        (
            variant.student or "",
            variant.variant,
            part.label,
            dealt.id,
            part.step,
            value_text(key_of(part, dealt)),
            part.unit,
            points_text(part.points, 6),
            *([variant.group] if in_groups else []),
        )
        for variant in record.variants
        for dealt, parts in zip(variant.problems, record.parts(variant), strict=True)
        for part in parts
    )
    header = ("student", "variant", "part", "problem", "step", "value", "unit", "points")
    write_csv(folder / "key.csv", (*header, "group") if in_groups else header, rows)
