"""Extracting the product's texts, and writing catalogues of them."""
