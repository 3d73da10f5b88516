"""Why an answer is wrong, how close it is, and how much of that its author is told."""
