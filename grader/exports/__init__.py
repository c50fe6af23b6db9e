"""The formats of `export`: gradebooks, a question bank, homework, room lists and the cell map."""
