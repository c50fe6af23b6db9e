"""Putting an exam together without an editor: its file, its roster, its problems and its preview."""
