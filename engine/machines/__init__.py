"""Running pushdown automata, transducers and Turing machines."""
