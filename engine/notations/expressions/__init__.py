"""Text for regular expressions."""
