"""Reading handwritten answers from scans and photos of answer pages."""
