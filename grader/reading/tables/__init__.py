"""Finding the headings, the columns and the rows of an answer table."""
