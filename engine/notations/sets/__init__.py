"""Set notation for target languages. The grammar is in docs/notation.md."""
