"""Beams, trusses and states of stress, each drawn in one call."""
