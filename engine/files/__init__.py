"""Users' text files and tables, read however they were saved, and output that is all or nothing."""
