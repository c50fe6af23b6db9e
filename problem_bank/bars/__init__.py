"""Members under axial force: a heated bar, a truss and a column."""
