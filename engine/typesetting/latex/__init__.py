"""Blocks and users' text as LaTeX."""
