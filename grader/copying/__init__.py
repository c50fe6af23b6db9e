"""Copy detection. Sheets differ, so a wrong answer that is right for another sheet is evidence."""

from grader.copying.suspicions import Suspicion, find_copying, write_copying

__all__ = ["Suspicion", "find_copying", "write_copying"]
