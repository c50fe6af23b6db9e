"""Formulas and units: one expression gives a value, a check of dimensions and a typeset line."""
