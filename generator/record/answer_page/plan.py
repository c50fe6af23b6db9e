"""What an exam's record keeps of its answer pages. With `layout.lay_out`, that fixes every cell."""

from dataclasses import dataclass, field

from generator.record.answer_page.layout import Comb, FreeBox, Request, Ticks


@dataclass(frozen=True, slots=True)
class ProblemFields:
    """What one problem asks of the answer page, which is the same on every sheet."""

    combs: tuple[Comb, ...] = ()
    ticks: tuple[Ticks, ...] = ()
    boxes: tuple[FreeBox, ...] = ()

    def by_label(self) -> dict[str, Request]:
        requests: tuple[Request, ...] = (*self.combs, *self.ticks, *self.boxes)
        return {request.part: request for request in requests}


@dataclass(frozen=True, slots=True)
class ScanPlan:
    """`exam` stands in every page's code, and `index` is the pattern of the index number's cells.

    `problems` has an entry for each question, by its problems' ids. `widened` has, by variant code, the combs
    of a late sheet whose key the usual ones could not hold. The plan outlives `scan = false`, since papers
    may have been sat, and is then no longer `printed`.
    """

    exam: str
    index: str
    problems: tuple[dict[str, ProblemFields], ...]
    widened: dict[str, tuple[Comb, ...]] = field(default_factory=dict)
    printed: bool = True
