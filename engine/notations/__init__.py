"""Reading models from text and files the way people write them, and writing them back."""
