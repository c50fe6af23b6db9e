"""From answers to marks and scores. Nothing here reads or writes a file."""
