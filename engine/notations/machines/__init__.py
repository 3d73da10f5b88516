"""Text for pushdown automata, transducers and Turing machines."""
