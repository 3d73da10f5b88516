"""Speed, measured beside automata-lib and pyformlang. See docs/performance.md."""
