"""Answering a problem, and looking back at attempts."""
