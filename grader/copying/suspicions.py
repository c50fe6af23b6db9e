"""Which papers are worth comparing, and `copying.csv`. Nothing here changes a mark."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from engine.files.csv_output import write_csv
from engine.language.languages import Language
from engine.language.text import Text
from generator.record.model import Variant
from grader.copying.evidence import Match, find_matches
from grader.results import Results, Score

# The estimate cannot be trusted to tell smaller chances apart.
_SMALLEST_CHANCE = 1e-9


@dataclass(frozen=True, slots=True)
class Suspicion:
    """A reason to look at two papers: the student's wrong answers to `parts` are those of `source`.

    `source` is a student's id. If `unclaimed`, it is a group's letter, or the code of a sheet that nobody
    handed in or that several shared. `chance` is an upper estimate of how often an honest student would
    match anyone so well.
    """

    student: str
    source: str
    unclaimed: bool
    parts: tuple[str, ...]
    chance: float
    note: Text


def _suspicion(student: str, match: Match, sheet: Variant | None, holders: Sequence[Score]) -> Suspicion:
    """`sheet` is the one whose key was matched, if any was, and `holders` had it, or wrote the paper."""
    unclaimed = bool(sheet and (sheet.group or len(holders) != 1))
    source = sheet.label if sheet and unclaimed else holders[0].student
    fields = {"parts": ", ".join(match.parts), "source": source}
    if sheet and sheet.group:
        note = Text(
            "The answers to {parts} are wrong for this student's sheet, but right for group {source}. "
            "Look at the paper, and check first that its group was typed correctly.",
            **fields,
        )
    elif not holders:
        note = Text(
            "The answers to {parts} are wrong for this student's sheet, but right for sheet {source}, which "
            "nobody handed in. Look at the paper: the student may simply have been given that sheet.",
            **fields,
        )
    elif len(holders) > 1:
        note = Text(
            "The answers to {parts} are wrong for this student's sheet, but right for sheet {source}, which "
            "several students had. Look at the paper, and check first that its variant was typed correctly.",
            **fields,
        )
    elif match.written:
        note = Text(
            "The answers to {parts} are wrong for this student's sheet, but agree with those of {source}, "
            "whose sheet they fit better. Compare the two papers, and check first that they were typed in "
            "correctly.",
            **fields,
        )
    else:
        note = Text(
            "The answers to {parts} are wrong for this student's sheet, but right for that of {source}. "
            "Compare the two papers, and check first that they were typed in correctly.",
            **fields,
        )
    return Suspicion(student, source, unclaimed, match.parts, max(match.chance, _SMALLEST_CHANCE), note)


def _distinct(suspicions: Iterable[Suspicion]) -> list[Suspicion]:
    """One student's, strongest first, without those that only explain the same answers again."""
    kept: dict[str, Suspicion] = {}
    for each in suspicions:
        explained = {label for other in kept.values() for label in other.parts}
        if first := kept.get(each.source):
            if set(each.parts) > set(first.parts):
                kept[each.source] = replace(each, chance=first.chance)
        elif 2 * len(explained.intersection(each.parts)) < len(each.parts):
            kept[each.source] = each
    return list(kept.values())


def find_copying(results: Results) -> tuple[Suspicion, ...]:
    """The matches that chance does not explain, the least likely first."""
    papers = results.sitters()
    holders: defaultdict[str, list[Score]] = defaultdict(list)
    for score in results.scores:
        if score.variant and score.status != "absent":
            holders[score.variant.variant].append(score)

    def described(student: str, match: Match) -> Suspicion:
        if match.written:
            return _suspicion(student, match, None, [papers[match.source]])
        sheet = results.record.variants[match.source]
        return _suspicion(student, match, sheet, holders[sheet.variant])

    found = [
        suspicion
        for score, matches in find_matches(results.record, papers)
        for suspicion in _distinct(described(score.student, match) for match in matches)
    ]
    return tuple(sorted(found, key=lambda suspicion: suspicion.chance))


def write_copying(folder: Path, suspicions: Iterable[Suspicion], language: Language) -> None:
    rows = (
        (each.student, each.source, " ".join(each.parts), f"{each.chance:.0e}", language.plain(each.note))
        for each in suspicions
    )
    write_csv(folder / "copying.csv", ("student", "source", "parts", "chance", "note"), rows)
