"""Exercises on the pumping lemmas."""
