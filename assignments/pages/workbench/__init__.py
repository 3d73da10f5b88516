"""Previews while typing, and the Practice page."""
