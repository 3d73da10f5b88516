"""Exercises whose answer is a derivation."""
