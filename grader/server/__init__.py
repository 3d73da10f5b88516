"""What an operator does for the whole installation: finding, exporting and deleting people."""
