"""Algorithms on finite automata and regular expressions. Symbols are indexes into an alphabet."""
