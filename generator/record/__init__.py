"""What was issued and to whom, which is all that grading needs."""
