"""Marks that are kept in memory, and the decisions that a person makes while looking at them."""
