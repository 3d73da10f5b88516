"""The home page, a course, and its people."""
