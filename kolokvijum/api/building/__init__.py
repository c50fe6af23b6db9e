"""Putting an exam together without an editor: its file, its roster and its problems."""
