"""Drawing the variants of an audit, as `generate` draws a class's."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from engine.problems.fairness.draws import attempts, draw
from engine.problems.problem import ATTEMPTS
from engine.problems.solution import Solution
from generator.exam.loading import Candidate
from generator.record.kinds import tolerances_of
from kolokvijum.audit.findings import Finding, fault, warning

# Below this share of sound draws the sample is cut short, so that a hopeless problem does not take hours.
_SCARCE = 0.05
_LARGE_CLASS = 300


@dataclass(slots=True)
class AuditSample:
    """`waived` describes the flaws that were accepted, since fixed givens or narrow ranges force them."""

    variants: list[Solution] = field(default_factory=list)
    rejections: Counter[str] = field(default_factory=Counter)
    waived: dict[str, None] = field(default_factory=dict)

    @property
    def draws(self) -> int:
        return len(self.variants) + self.rejections.total()


def sample(candidate: Candidate, size: int) -> AuditSample:
    """`size` sound variants, the same in every run. With none to be had, it refuses as `generate` would."""
    found, problem, settings = AuditSample(), candidate.problem, candidate.settings
    tolerances = tolerances_of(candidate.parts)
    while len(found.variants) < size and found.draws < ATTEMPTS + size / _SCARCE:
        seed = f"check {found.draws}"
        for attempt in attempts(problem, seed, settings, tolerances):
            if attempt.flaw:
                found.rejections[attempt.flaw.heading] += 1
            elif attempt.solution:
                found.variants.append(attempt.solution)
                for flaw in attempt.waived:
                    found.waived[f"{flaw.excuse.capitalize()}, {flaw.reason}."] = None
                break
        if not found.variants:
            draw(problem, seed, settings, tolerances)  # the same draws, for the refusal that names the cure
    return found


def draw_findings(drawn: AuditSample) -> Iterator[Finding]:
    yield from map(warning, drawn.waived)
    if (share := len(drawn.variants) / drawn.draws) < _SCARCE:
        refused = 1 - (1 - (1 - share) ** ATTEMPTS) ** _LARGE_CLASS
        cause = f"Only {share:.2%} of the draws are sound; mostly {drawn.rejections.most_common(1)[0][0]}."
        if refused > 0.01:
            yield fault(f"{cause} `generate` may find no variant for some student. Change the ranges.")
        else:
            yield warning(f"{cause} Ranges that suit the conditions would deal faster.")
