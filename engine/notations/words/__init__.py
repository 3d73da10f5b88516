"""Text for alphabets, words and lists of them."""
