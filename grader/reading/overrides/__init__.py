"""Reading and writing `overrides.csv`, the instructor's last word."""
