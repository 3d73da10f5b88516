"""Algorithms on context-free grammars."""
