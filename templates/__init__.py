"""Jinja templates for LaTeX, Typst and HTML."""
