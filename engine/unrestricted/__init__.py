"""Grammars that are not context-free. Membership is undecidable, so every answer here is bounded."""
