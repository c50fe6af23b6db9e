"""Stresses in a section and at a point."""
