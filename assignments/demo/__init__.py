"""The demo course."""
