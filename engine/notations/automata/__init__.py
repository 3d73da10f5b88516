"""Text for finite automata."""
