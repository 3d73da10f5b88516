"""Languages a length at a time. A slice is the set of all words of one length, held as a decision diagram."""
