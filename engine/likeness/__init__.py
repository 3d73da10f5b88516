"""What is left of a model when its names and its order are taken away, and what it could do without."""
