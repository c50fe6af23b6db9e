"""Reading `overrides.csv`, the instructor's last word."""

from grader.reading.overrides.drops import read_drops
from grader.reading.overrides.marks import read_overrides
from grader.reading.overrides.rows import OVERRIDES_FILE
from grader.reading.overrides.seats import read_seats

__all__ = ["OVERRIDES_FILE", "read_drops", "read_overrides", "read_seats"]
