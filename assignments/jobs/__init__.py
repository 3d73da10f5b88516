"""Requests that are too slow for a web process, and that a worker finishes."""
