"""An exam file that is being written: it may still lack its students or its problems."""

import secrets
import tomllib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import tomlkit

from engine.errors import KolokvijumError
from engine.files.staging import staged
from engine.files.text import encoding_of, read_bytes, read_text
from generator.exam.exam_file import ExamFile, ProblemSection, QuestionSection, read_exam_file
from generator.exam.loading import load_exam
from generator.record.model import MAX_PROBLEMS
from generator.record.problem_files import is_file_name
from kolokvijum.api.building.toml_text import Key, with_problems, with_value
from kolokvijum.api.reporting import File
from kolokvijum.api.versions import unchanged, version_of

_STAND_IN = {"question": "?", "answer": "!"}
_NAMING = ("id", "file", "pool", *QuestionSection.model_fields)
_TABLES = ("print", "grading", "set")
_Values = dict[tuple[str, ...], Any]


def _defaults(model: Any) -> dict[str, Any]:
    found = {name: field.default for name, field in model.model_fields.items() if not field.is_required()}
    return {name: each.model_dump() if hasattr(each, "model_dump") else each for name, each in found.items()}


@dataclass(frozen=True)
class Draft:
    """An exam file's `keys` as they are written, and the `version` at which they were read."""

    file: Path
    keys: dict[str, Any]
    version: str

    @property
    def problems(self) -> list[dict[str, Any]]:
        return list(self.keys.get("problem", ()))

    def value(self, *key: str | int) -> Any:
        """What a key such as `"print", "duplex"` is set to, or else its default, or else None."""
        problems = [_defaults(ProblemSection)] * len(self.problems)
        found: Any
        for found in (self.keys, _defaults(ExamFile) | {"problem": problems}):
            try:
                for name in key:
                    found = found[name]
            except (LookupError, TypeError):
                continue
            return found
        return None

    def alternatives(self, index: int) -> list[str | dict[str, Any]]:
        """A pool's entries, or the one problem. Each is an id, a file, or the keys of a typed question."""
        keys = self.problems[index]
        question = {name: keys[name] for name in QuestionSection.model_fields if name in keys}
        single = keys.get("id") or keys.get("file") or question
        entries = keys["pool"] if isinstance(keys.get("pool"), list) else [single]
        return [each for each in entries if isinstance(each, str | dict)]

    def references(self, index: int) -> list[str]:
        """The ids or files of a problem, or of a pool's. A typed question has none."""
        return [each for each in self.alternatives(index) if isinstance(each, str)]

    @property
    def named_files(self) -> list[Path]:
        """The roster, wording, logo, templates and problem files that it names, whether they exist or not."""
        keys = [("students",), ("translations",), ("print", "logo"), ("print", "templates")]
        names = [self.value(*key) for key in keys]
        for index, problem in enumerate(self.problems):
            names += [problem.get("file"), *filter(is_file_name, self.references(index))]
        return list(dict.fromkeys(self.file.parent / n for n in names if n and isinstance(n, str)))


def read_draft(exam: File) -> Draft:
    """Read an exam file without checking its values, and without running any problem file."""
    version = version_of(exam)  # first, so that a change while we read is noticed on saving
    try:
        keys = tomllib.loads(read_text(Path(exam)))
    except (ValueError, RecursionError):
        keys = {"problem": None}
    problems = keys.get("problem", [])
    if not (isinstance(problems, list) and all(isinstance(each, dict) for each in problems)):
        read_exam_file(Path(exam))  # refuses it, with the line and the cure
    return Draft(Path(exam), keys, version)


def _fault(exam: Path, keys: dict[str, Any], index: int | None) -> KolokvijumError | None:
    """What `generate` would refuse in one problem, or with no `index` in all but the problems and roster."""
    if index is None:
        tried = {name: value for name, value in keys.items() if name != "students"} | {"problem": [_STAND_IN]}
        tried["variants"] = tried.get("variants") or 1
    else:
        tried = {"title": "?", "seed": 0, "variants": 1, "problem": [keys["problem"][index]]}
    trial = exam.with_name(f".trial-{secrets.token_hex(4)}.toml")  # beside it, since its paths are relative
    try:
        trial.write_text(tomlkit.dumps(tried), encoding="utf-8")
        load_exam(trial, lambda warning: None)
    except KolokvijumError as error:
        place = error.place.replace(str(trial), str(exam))
        place = place.replace(", problem 1", f", problem {(index or 0) + 1}", 1)
        return KolokvijumError(place, error.cause, error.cure)
    finally:
        trial.unlink(missing_ok=True)
    return None


def _values(keys: dict[str, Any], index: int | None) -> _Values:
    """Each value of one problem, or with no `index` of all else, by its table and name."""
    values: _Values = {}
    for name, value in (keys if index is None else keys["problem"][index]).items():
        if name in _TABLES and isinstance(value, dict):
            values |= {(name, inner): each for inner, each in value.items()}
        elif name != "problem":
            values[name,] = value
    return values


def _hidden_fault(draft: Draft, keys: dict[str, Any], index: int | None) -> KolokvijumError | None:
    """Only a file's first fault is reported, so the change is tried on those of its values that are sound."""

    def fault_of(values: _Values) -> KolokvijumError | None:
        table: dict[str, Any] = {"title": "?", "seed": 0} if index is None else {}
        for (*tables, name), value in values.items():
            (table.setdefault(tables[0], {}) if tables else table)[name] = value
        return _fault(draft.file, table if index is None else {"problem": [table] * (index + 1)}, index)

    old, new = _values(draft.keys, index), _values(keys, index)
    sound = {key: value for key, value in old.items() if index is not None and key[0] in _NAMING}
    unavoidable = str(fault_of(sound))
    for key in [*old, *old]:  # twice, since a value may need a later one, as `method` needs `points`
        if key not in sound and str(fault_of(sound | {key: old[key]})) == unavoidable:
            sound[key] = old[key]
    fault = fault_of({key: value for key, value in new.items() if key in sound or old.get(key) != value})
    return None if str(fault) == unavoidable else fault


def _save(draft: Draft, change: Callable[[str], str], check: Callable[[dict[str, Any]], None]) -> Draft:
    with unchanged(draft.file, draft.version), staged(draft.file.parent) as stage:
        encoding = encoding_of(content := read_bytes(draft.file))
        old = content.decode(encoding)
        text = change(read_text(draft.file))
        try:
            keys = tomllib.loads(text)
        except ValueError as error:
            cause = "it is laid out in a way that this change would spoil"
            raise KolokvijumError(str(draft.file), cause, "Make the change in an editor.") from error
        check(keys)
        text = "\ufeff" * old.startswith("\ufeff") + text.replace("\n", "\r\n" if "\r\n" in old else "\n")
        # A code page is guessed from the letters, so new ones could be misread; TOML's own is UTF-8.
        (stage.path / draft.file.name).write_bytes(text.encode(encoding if "utf" in encoding else "utf-8"))
        # An editor takes no lock, and the check may have taken seconds.
        with unchanged(draft.file, draft.version):
            version = version_of(stage.path / draft.file.name)
    return Draft(draft.file, keys, version)


def edit_exam(draft: Draft, changes: Mapping[Key, object]) -> Draft:
    """Save new values for keys such as `("title",)` or `("problem", 0, "points")`. None removes a key.

    A value that `generate` would refuse is refused, unless the file had that very fault before.
    """
    indexes = {key[1] if key[0] == "problem" else None for key in changes}

    def change(text: str) -> str:
        for key, value in changes.items():
            text = with_value(text, key, value)
        return text

    def check(keys: dict[str, Any]) -> None:
        for index in indexes:
            assert not isinstance(index, str)
            fault = _fault(draft.file, keys, index)
            if fault and str(fault) == str(_fault(draft.file, draft.keys, index)):
                fault = _hidden_fault(draft, keys, index)
            if fault:
                raise fault

    return _save(draft, change, check)


def arrange_problems(draft: Draft, problems: Sequence[int | Mapping[str, object]]) -> Draft:
    """Save a new list of problems. An index keeps the problem that stands there now; a table is a new one."""

    def check(keys: dict[str, Any]) -> None:
        if len(problems) > max(MAX_PROBLEMS, len(draft.problems)):
            cause = f"an exam has at most {MAX_PROBLEMS} problems"
            raise KolokvijumError(str(draft.file), cause, "Remove one first.")
        for index, problem in enumerate(problems):
            if not isinstance(problem, int) and (fault := _fault(draft.file, keys, index)):
                raise fault

    return _save(draft, lambda text: with_problems(text, problems), check)


def problem_keys(references: Sequence[str | Mapping[str, object]]) -> dict[str, object]:
    """The `id`, `file` or `pool` that names these problems. A table is a typed question of a pool."""
    if len(references) > 1 or not isinstance(references[0], str):
        return {"pool": list(references)}
    return {"file" if is_file_name(references[0]) else "id": references[0]}


def set_alternatives(draft: Draft, index: int, entries: Sequence[str | Mapping[str, object]]) -> Draft:
    """Save what a problem is drawn from, as `Draft.alternatives` lists it. Its points and settings stay."""
    old = [name for name in _NAMING if name in draft.problems[index]]
    keys = dict.fromkeys(old) | problem_keys(entries)
    return edit_exam(draft, {("problem", index, name): value for name, value in keys.items()})
