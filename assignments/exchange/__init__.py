"""Importing a problem file into a course, and exporting one."""
