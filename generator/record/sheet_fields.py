"""Where one sheet's answers are written."""

from functools import lru_cache

from engine.errors import KolokvijumError
from generator.record.answer_page.geometry import Field
from generator.record.answer_page.layout import lay_out
from generator.record.answer_page.plan import ScanPlan
from generator.record.model import Record, Variant

_laid_out = lru_cache(maxsize=256)(lay_out)


def plan_of(record: Record, place: object) -> ScanPlan:
    """The exam's answer pages. It is refused if it has none."""
    if record.scan is None:
        cure = "Write scan = true under [print] in the exam file, and generate and print the sheets again."
        raise KolokvijumError(str(place), "this exam has no answer pages to scan", cure)
    return record.scan


def sheet_fields(record: Record, variant: Variant) -> tuple[Field, ...]:
    """The fields of all the sheet's answer pages, in order."""
    plan = record.scan
    assert plan
    widened = {comb.part: comb for comb in plan.widened.get(variant.variant, ())}
    requests = []
    for pool, dealt, parts in zip(plan.problems, variant.problems, record.parts(variant), strict=True):
        own = pool[dealt.id].by_label() | widened
        requests += [own[part.label] for part in parts]
    return _laid_out(tuple(requests), plan.index if variant.student is None else None)
