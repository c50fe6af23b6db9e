"""Words and their translation: texts, the maths in them, and the catalogues."""
