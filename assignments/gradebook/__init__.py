"""Scores that staff set by hand, and the gradebook as files for a spreadsheet or an LMS."""
