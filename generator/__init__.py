"""The exam file, the roster, variants, the frozen record and typesetting."""
