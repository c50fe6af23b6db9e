"""Vector figures: the scene, the drafting kit, and their writers."""
