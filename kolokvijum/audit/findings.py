"""What is audited, and what an audit finds."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from engine.typesetting.document import PageSetup
from generator.exam.loading import Candidate
from generator.record.kinds import keyed
from generator.record.model import Part


@dataclass(frozen=True, slots=True)
class Subject(Candidate):
    """The problem under audit, with its settings and parts. `setup` is that of its exam, if it is in one."""

    name: str
    setup: PageSetup | None = None

    @property
    def is_stock(self) -> bool:
        """A bank problem as it ships, which is held to the bank's own limits."""
        return self.setup is None and not self.is_own

    @property
    def written_parts(self) -> list[Part]:
        return keyed(self.parts)

    def fault_if_stock(self, message: str) -> "Finding":
        """This is a fault in the bank, and only a warning where an instructor may have chosen it."""
        return fault(message) if self.is_stock else warning(message)


class Finding(NamedTuple):
    """A fault makes a sheet wrong, unsolvable or unprintable. A warning is the instructor's to weigh."""

    severity: Literal["fault", "warning"]
    message: str


def fault(message: object) -> Finding:
    return Finding("fault", str(message))


def warning(message: object) -> Finding:
    return Finding("warning", str(message))


class Share(NamedTuple):
    """A mean share of the points, with its standard error."""

    mean: float
    error: float


@dataclass(frozen=True, slots=True)
class Spread:
    """One part's answers in rising order. `commonest` is a discrete answer, with its share of them.

    `guessed` is the share of its points that the best blind guess earns, where the sheet lists the options.
    """

    part: Part
    values: tuple[float, ...] | tuple[str, ...]
    commonest: tuple[float | str, float] | None
    guessed: float | None = None


@dataclass(frozen=True, slots=True)
class Measures:
    """`rejections` counts draws by their flaw. `copying` is with follow-through off, and then on."""

    draws: int
    variants: int
    rejections: tuple[tuple[str, int], ...]
    spreads: tuple[Spread, ...]
    distinct: float
    copying: tuple[Share, Share]


@dataclass(frozen=True, slots=True)
class ProblemAudit:
    """A problem that gives no variants has no `measures`."""

    name: str
    title: str
    findings: tuple[Finding, ...]
    measures: Measures | None = None


@dataclass(frozen=True, slots=True)
class Audit:
    """`findings` and `copying` are of the whole: the bank's average, or the exam's."""

    name: str
    problems: tuple[ProblemAudit, ...]
    findings: tuple[Finding, ...] = ()
    copying: tuple[Share, Share] | None = None

    def count(self, severity: str) -> int:
        own = (finding for problem in self.problems for finding in problem.findings)
        return sum(finding.severity == severity for finding in (*self.findings, *own))
