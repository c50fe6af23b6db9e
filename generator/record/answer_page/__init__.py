"""The answer page that can be scanned: where everything on it stands, and its printed lines."""
