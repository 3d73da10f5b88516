"""Deleting a course or a person for good, and exporting what is held about a person."""
