"""The problems that ship with the product, and their standard tables."""
