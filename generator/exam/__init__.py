"""The exam file and its roster, read and checked."""
