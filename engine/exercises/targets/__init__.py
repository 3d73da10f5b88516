"""The language that an instructor asks for: reading it, keeping it prepared, and checking it."""
