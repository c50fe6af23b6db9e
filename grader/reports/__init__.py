"""The results for people: the class report, feedback, the notice board's list and the workbook."""

from grader.reports.writing import write_reports

__all__ = ["write_reports"]
