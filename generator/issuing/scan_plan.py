"""Choosing a comb, ticks or a free box for each part, and keeping those that were issued."""

import hashlib
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from engine.errors import KolokvijumError
from engine.language.languages import Language
from engine.problems.fairness.draws import draw
from engine.problems.problem import Problem
from engine.problems.ranges import Dice
from engine.problems.settings import canonical
from generator.content.answer_page import CAPTION_SIZE, SIZE, beside_comb, tick_caption, width_of
from generator.exam.loading import Candidate, Exam
from generator.record.answer_page.layout import MOST_INDEX_CELLS, Comb, FreeBox, Ticks
from generator.record.answer_page.plan import ProblemFields, ScanPlan
from generator.record.kinds import key_of, kind_of, tolerances_of
from generator.record.model import FrozenProblem, Part, Record, Variant
from generator.record.solving import frozen
from generator.record.storage import format_for

_DRAWS = 80  # that stand for a problem's range
_MARGIN = 2.0  # by which a key may lie outside all of those
_FIGURES = 4
_FEWEST_DIGITS = 7  # so that a narrow range does not give its size away
_MOST_PLAIN_DIGITS = 11  # more would leave no room for a correction
_NOISE = 1e-9  # of the largest key; anything less is a zero

_samples: dict[tuple[Problem, str], list[FrozenProblem]] = {}


def with_scan_plan(record: Record, exam: Exam, issued: Record | None) -> Record:
    """Add the answer pages that were issued, or else new ones if the exam asks for them."""
    if issued and issued.scan:
        known = {variant.variant for variant in issued.variants}
        late = [variant for variant in record.variants if variant.variant not in known]
        widened = {v.variant: combs for v in late if (combs := tuple(_widened(record, issued.scan, v)))}
        plan = replace(issued.scan, widened=widened | issued.scan.widened, printed=exam.scan)
    elif exam.scan:
        plan = _new_plan(record, exam)
    else:
        return record
    record = replace(record, scan=plan)
    return replace(record, format=format_for(record))


def _new_plan(record: Record, exam: Exam) -> ScanPlan:
    problems = tuple(
        {each.problem.id: _fields(each, record, index) for each in slot.candidates}
        for index, slot in enumerate(exam.slots)
    )
    pattern = index_pattern([student.id for student in exam.students], record.words)
    # A sheet's code follows only its givens, so pages whose cells differ must differ in this code.
    identity = repr((exam.seed, pattern, problems)).encode()
    return ScanPlan(hashlib.sha256(identity).hexdigest()[:8].upper(), pattern, problems)


def index_pattern(ids: Sequence[str], language: Language) -> str:
    """Cells that hold any of these ids, as `lay_out` takes them; none if an id has letters."""
    if not ids:  # where a decimal comma is written, so is an index number such as 123/2025
        return "####/####" if language.decimal == "," else "#" * 10
    if any(letter.isalpha() for each in ids for letter in each):
        return ""
    groups = [[len(group) for group in re.findall("[0-9]+", each)] for each in ids]
    if len({len(each) for each in groups}) > 1:
        return "#" * max(map(sum, groups))
    lengths = [max(column) for column in zip(*groups, strict=True)]
    roomy = [max(length, 3) for length in lengths]  # for a late student
    return "/".join("#" * length for length in (roomy if sum(roomy) <= MOST_INDEX_CELLS else lengths))


def _sample(candidate: Candidate) -> list[FrozenProblem]:
    """Draws that depend on the problem and its settings alone. They are remembered for the next preview."""
    problem, settings = candidate.problem, candidate.settings
    if (key := (problem, canonical(settings))) not in _samples:
        drawn = []
        for number in range(_DRAWS):
            with suppress(KolokvijumError):  # such a draw would not be dealt either
                solution, _ = draw(problem, f"comb {number}", settings, tolerances_of(candidate.parts))
                drawn.append(frozen(problem, solution))
        _samples[key] = drawn
    return _samples[key]


def _fields(candidate: Candidate, record: Record, index: int) -> ProblemFields:
    combs, ticks, boxes, language = [], [], [], record.words
    own = [dealt for each in record.variants if (dealt := each.problems[index]).id == candidate.problem.id]
    for part in candidate.parts:
        kind = kind_of(part)
        if kind.numeric:
            sizes = _sizes(part, _sample(candidate))
            sizes = [size * factor for size in sizes for factor in (1 / _MARGIN, _MARGIN)]
            # The class's own keys count only where one lies outside even that, and then for every sheet.
            highest, lowest = _places(part, sizes + _sizes(part, own))
            dice = Dice(f"{candidate.problem.id} {part.step}")
            while highest - lowest + 1 < _FEWEST_DIGITS:
                highest, lowest = dice.pick(((highest + 1, lowest), (highest, lowest - 1)))
            combs.append(_comb(part, highest, lowest))
        elif part.choices and not kind.by_hand:
            room = max(width_of(tick_caption(part, each, language), CAPTION_SIZE) for each in part.choices)
            ticks.append(Ticks(part.label, part.choices, kind.several, room))
        else:
            boxes.append(FreeBox(part.label))
    return ProblemFields(tuple(combs), tuple(ticks), tuple(boxes))


def _sizes(part: Part, dealt: Iterable[FrozenProblem]) -> list[float]:
    keys = (key_of(part, each) for each in dealt if part.step in each.steps)
    return [abs(key) for key in keys if isinstance(key, int | float)]


def _places(part: Part, sizes: Sequence[float]) -> tuple[int, int]:
    """The highest and lowest powers of ten that hold each size to enough figures, and ten times it."""
    relative, absolute = float(part.tolerance.relative), float(part.tolerance.absolute)
    least = max(_NOISE * max(sizes, default=0), _NOISE * absolute)
    sizes = [size for size in sizes if size > least] or [absolute or 1.0]
    figures = max(_FIGURES, math.ceil(1 - math.log10(relative)) if relative else 0)
    lowest = _place(min(sizes)) - figures + 1
    if absolute and not relative:
        lowest = min(lowest, _place(absolute))
    return _place(max(sizes) * 10.01), lowest  # 9999.6 is written as 10000


def _place(size: float) -> int:
    return math.floor(math.log10(size))


def _comb(part: Part, highest: int, lowest: int) -> Comb:
    """A power of ten is printed only where the plain number would need too many cells."""
    exponent = 0
    if max(highest, 0) - min(lowest, 0) < _MOST_PLAIN_DIGITS or lowest <= 0 <= highest:
        highest, lowest = max(highest, 0), min(lowest, 0)
    else:
        exponent = 3 * round((lowest + 2) / 3)
    return Comb(part.label, highest, lowest, exponent, width_of(beside_comb(part, exponent), SIZE))


def _widened(record: Record, plan: ScanPlan, variant: Variant) -> Iterator[Comb]:
    for pool, dealt, parts in zip(plan.problems, variant.problems, record.parts(variant), strict=True):
        combs = {comb.part: comb for comb in pool[dealt.id].combs}
        for part in parts:
            if (comb := combs.get(part.label)) and any(sizes := _sizes(part, [dealt])):
                if sizes[0] < _NOISE * 10.0 ** (comb.highest - 2):
                    continue
                highest, lowest = _places(part, sizes)
                if highest > comb.highest or lowest < comb.lowest:
                    yield _comb(part, max(highest, comb.highest), min(lowest, comb.lowest))
