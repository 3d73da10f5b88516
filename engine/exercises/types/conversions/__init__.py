"""Exercises that convert a given model."""
