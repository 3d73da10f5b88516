"""Grammars whose left sides may be more than one variable."""

from dataclasses import dataclass, field
from typing import ClassVar

from engine.errors import Remark
from engine.models.alphabet import Alphabet
from engine.models.grammar import GrammarSymbol
from engine.models.kinds import Kind

SententialForm = tuple[GrammarSymbol, ...]


@dataclass(frozen=True)
class UnrestrictedGrammar:
    """Variable 0 is the start. Each rule is a left side, never empty, and a right side."""

    kind: ClassVar[Kind] = Kind.UNRESTRICTED

    alphabet: Alphabet
    variables: tuple[str, ...]
    rules: tuple[tuple[SententialForm, SententialForm], ...]
    notes: tuple[Remark, ...] = field(default=(), compare=False)

    def __post_init__(self) -> None:
        known = {*self.alphabet, *range(len(self.variables))}
        if not self.variables or not all(
            left and known.issuperset(left + right) for left, right in self.rules
        ):
            raise ValueError("A rule has an empty left side, or uses an unknown variable or terminal.")
