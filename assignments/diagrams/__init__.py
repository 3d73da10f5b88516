"""Where the states of a drawing go."""
