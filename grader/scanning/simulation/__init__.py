"""Simulated papers: real handwritten digits on printed pages, as a scanner or a phone would show them."""
