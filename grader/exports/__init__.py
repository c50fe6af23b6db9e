"""Files for a learning platform: gradebooks, and the problems as a question bank."""
