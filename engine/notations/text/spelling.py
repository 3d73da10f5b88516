"""What the writers share: spelling symbols so that they are read back as themselves."""

from collections.abc import Iterable

from engine.models.alphabet import Alphabet
from engine.notations.text.lexicon import (
    Lexicon,
    escape,
)


class SymbolSpeller:
    """Spells symbols and operators so that neither is taken for the other."""

    def __init__(
        self, alphabet: Alphabet, used: Iterable[str], operators: frozenset[str], bare: str = ""
    ) -> None:
        self.lexicon = Lexicon(alphabet)
        self.operators = operators
        self.bare = bare  # signs that need no quotes although they are neither letters nor digits
        # One quoted sign is enough to make the reader take all bare signs for operators.
        self.signs_are_free = not operators.isdisjoint(used)
        self.space = " " if self.signs_are_free or " " not in alphabet else ""

    def sign(self, spellings: str) -> str:
        return spellings[0] if self.signs_are_free else self.lexicon.free_sign(spellings)

    def is_hidden(self, sign: str) -> bool:
        """Tell whether the sign, written bare, would be read as a symbol and not as an operator."""
        return sign in self.lexicon.symbols and not self.signs_are_free

    def symbol(self, symbol: str) -> str:
        is_plain = (symbol.isascii() and symbol.isalnum()) or (len(symbol) == 1 and symbol in self.bare)
        needs_bounds = self.lexicon.has_long_symbols and not self.space
        return (
            symbol if is_plain and symbol not in self.operators and not needs_bounds else self.quoted(symbol)
        )

    def quoted(self, symbol: str) -> str:
        return escape(symbol, self.lexicon.quote_sign)
