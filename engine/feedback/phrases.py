"""Words inside sentences."""

from collections.abc import Sequence

from engine.models.alphabet import Alphabet, spell
from engine.notations.text.lexicon import EMPTY_WORD_SIGNS, Lexicon

_LONGEST = 80


def shown(word: Sequence[str], alphabet: Alphabet) -> str:
    if len(word) > _LONGEST:
        ends = spell(word[: _LONGEST // 2], alphabet), spell(word[-_LONGEST // 2 :], alphabet)
        return f"“{'…'.join(ends)}” ({len(word):,} symbols)"
    return f"“{spell(word, alphabet)}”" if word else "ε"


def up_to(length: int | None) -> str:
    """What limits a statement that is not proved for every length; it follows the word “word(s)”."""
    return "" if length is None else f" of up to {length} symbols"


def typed(word: Sequence[str], alphabet: Alphabet) -> str:
    """As an answer would have it."""
    return spell(word, alphabet) or Lexicon(alphabet).free_sign(EMPTY_WORD_SIGNS)
