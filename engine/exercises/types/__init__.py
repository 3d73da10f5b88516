"""One module for each family of exercises, or a folder where the family has helpers of its own."""
