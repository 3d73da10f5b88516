"""Statements as HTML."""
