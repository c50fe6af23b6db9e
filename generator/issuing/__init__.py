"""Dealing the sheets, and writing an exam's folder."""
