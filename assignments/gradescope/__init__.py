"""An assignment as an autograder for Gradescope. Nothing here needs a database."""
