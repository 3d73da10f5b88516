"""Changes to assignments and problems, and their versions."""
