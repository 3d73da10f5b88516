"""Headings above an answer, such as “Homework 2, question 3”. Skipping one always leaves a note."""

import re

from engine.notations.text.findings import Line
from engine.notations.text.lexicon import Lexicon

_WORD = re.compile(r"[^\W\d_]{3,}")
_NUMBERING = re.compile(
    r"(?:(?:Q|HW|P|A|Ex|No)\.? ?\d{1,3}(?:\.\d{1,2})?[a-z]?[.:)]?"
    r"|\d{1,3}[a-z]?[.:)]|[a-z][.)]|\([a-z]\)|[-=_*]{3,})",
    re.IGNORECASE,
)


def prose_words(line: Line, lexicon: Lexicon) -> list[str]:
    """Return the words of a line that the alphabet cannot spell."""
    words = _WORD.findall(line.text[:300])
    words = [word for word in words if not lexicon.is_empty_word(word) and word.isprintable()]
    if lexicon.is_inferred:
        return words
    return [word for word in words if len(set(word) - lexicon.characters - set("ελΣU")) > 1]


def looks_like_title(line: Line, lexicon: Lexicon) -> bool:
    text = line.text.strip()
    if _NUMBERING.fullmatch(text):
        return not lexicon.characters.issuperset(set(text) - set("()*"))
    return bool(prose_words(line, lexicon)) or (text.endswith(":") and ":" not in lexicon.symbols)
