"""Writing and running assignments and problems."""
