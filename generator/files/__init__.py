"""Users' text files and tables: read however they were saved, and written so that text stays text."""
