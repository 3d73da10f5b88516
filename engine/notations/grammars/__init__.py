"""Text for grammars, context-free or not."""
