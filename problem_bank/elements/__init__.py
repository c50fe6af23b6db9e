"""Machine elements: a rolling bearing and a spring."""
