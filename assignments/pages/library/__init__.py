"""Browsing the library of problems."""
