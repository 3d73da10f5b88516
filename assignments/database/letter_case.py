"""Ignoring letter case in every script. SQLite knows only ASCII, and PostgreSQL what its locale does."""

import re
import unicodedata
from functools import cache

_END_OF_CASED_LETTERS = 0x1F000


def caseless(text: str) -> str:
    """Return a form of the text to compare by.

    Texts that differ only in letter case, or in how their letters are composed, give the same result.
    """
    return unicodedata.normalize("NFKC", unicodedata.normalize("NFKC", text).casefold())


def in_any_case(word: str) -> str:
    """Return a pattern for the `regex` lookup that finds the word in any letter case, on either database."""
    return "".join(map(_letter_pattern, unicodedata.normalize("NFC", word)))


def _letter_pattern(letter: str) -> str:
    fold = letter.casefold()
    forms = [re.escape(form) for form in _letters_by_fold().get(fold, [])]
    if len(fold) > 1:  # ß is also written ss
        forms.append("".join(map(_letter_pattern, fold)))
    else:
        forms.append(re.escape(fold))
    return f"(?:{'|'.join(forms)})"


@cache
def _letters_by_fold() -> dict[str, list[str]]:
    letters: dict[str, list[str]] = {}
    for letter in map(chr, range(_END_OF_CASED_LETTERS)):
        if letter.casefold() != letter:
            letters.setdefault(letter.casefold(), []).append(letter)
    return letters
