"""Copying, exporting and importing problems."""
