"""The scanned papers of an exam: their store, whose they are, and which readings count."""
