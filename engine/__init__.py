"""Formulas, units, steps, random givens, figures and languages. It knows nothing of exams."""
