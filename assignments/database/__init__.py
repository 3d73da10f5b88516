"""Saving, locking and searching that behave alike on SQLite and PostgreSQL."""
