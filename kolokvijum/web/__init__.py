"""The local page: a thin face on the public API. The exams' files are its only store."""
