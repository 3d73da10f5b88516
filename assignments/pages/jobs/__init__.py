"""Waiting for a request that a worker finishes."""
