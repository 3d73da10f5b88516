"""One module for each family of exercises."""
