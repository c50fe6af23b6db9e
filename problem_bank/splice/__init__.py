"""The bolted site splice of a rolled beam."""
