"""Context-free grammars, exactly as written: ε rules, unit cycles and useless variables included."""

from dataclasses import dataclass, field
from typing import ClassVar, NamedTuple

from engine.errors import Remark
from engine.models.alphabet import Alphabet
from engine.models.kinds import Kind

GrammarSymbol = int | str
"""A variable, as an index into `Grammar.variables`, or a terminal."""
Body = tuple[GrammarSymbol, ...]


class Rule(NamedTuple):
    head: int
    body: Body


@dataclass(frozen=True)
class Grammar:
    """Variable 0 is the start. A variable without a rule derives nothing."""

    kind: ClassVar[Kind] = Kind.CFG

    alphabet: Alphabet
    variables: tuple[str, ...]
    rules: tuple[Rule, ...]
    notes: tuple[Remark, ...] = field(default=(), compare=False)

    def __post_init__(self) -> None:
        if not self.variables or len(set(self.variables)) < len(self.variables):
            raise ValueError("A grammar needs a start variable, and distinct names for its variables.")
        known = {*self.alphabet, *range(len(self.variables))}
        if not all(head in known and known.issuperset(body) for head, body in self.rules):
            raise ValueError("A rule uses an unknown variable or terminal.")

    def bodies(self) -> list[list[tuple[GrammarSymbol, ...]]]:
        """Return the right sides of each variable's rules."""
        bodies: list[list[tuple[GrammarSymbol, ...]]] = [[] for _ in self.variables]
        for head, body in self.rules:
            bodies[head].append(body)
        return bodies
