"""The results for people: the class report, feedback, the notice board's list and the workbook."""
