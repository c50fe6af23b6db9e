"""Blocks and maths as Typst."""
