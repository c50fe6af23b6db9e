"""Reading one cell: its number, its unit or its name."""
