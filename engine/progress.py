"""How long work reports to whoever started it."""

from collections.abc import Callable
from dataclasses import dataclass, field

from engine.errors import Warn

Advance = Callable[[int], None]


def _no_bar(description: str, total: int) -> Advance:
    return lambda done: None


@dataclass(frozen=True)
class Reporter:
    """`task` starts a progress bar and returns the function that advances it."""

    show_warning: Warn = lambda message: None
    task: Callable[[str, int], Advance] = _no_bar
    warnings: dict[str, None] = field(default_factory=dict)

    def warn(self, message: str) -> None:
        """Give each warning once, however many sheets cause it."""
        if message not in self.warnings:
            self.warnings[message] = None
            self.show_warning(message)
