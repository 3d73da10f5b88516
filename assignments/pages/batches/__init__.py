"""Uploading many answers at once."""
