"""Exercises on the closure properties."""
