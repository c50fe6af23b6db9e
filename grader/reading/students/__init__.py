"""Whose the rows are, which sheet they answer, and how several rows make one paper."""
