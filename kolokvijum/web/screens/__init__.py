"""A module for each screen. Each has a `blueprint`, which the app finds by itself."""
