"""The signs on which the reader and the writer of grammars must agree."""

from engine.notations.text.lexicon import EMPTY_SET_SIGNS, EMPTY_WORD_SIGNS

OPERATOR_CHARACTERS = frozenset([*"|∣ ", *EMPTY_WORD_SIGNS, *EMPTY_SET_SIGNS])
