"""A grammar that is being rewritten."""

from collections.abc import Iterable, Iterator
from itertools import chain, count

from engine.conversions.steps import Step, Worked
from engine.models import Grammar
from engine.models.grammar import Rule

_LETTERS = "ABCDEFGHIJKLMNOPQRTUVWXYZ"
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class Rewriting:
    """A grammar's rules, and the steps that have changed them so far. Variable 0 stays the start."""

    def __init__(self, grammar: Grammar) -> None:
        self.alphabet = grammar.alphabet
        self.names = list(grammar.variables)
        self.rules = list(grammar.rules)
        self.steps: list[Step] = []
        self._recorded = set(self.rules)
        self._taken = {*self.names, *"".join(self.alphabet)}
        self._fresh: Iterator[str] = chain(
            _LETTERS, (f"X{number}".translate(_SUBSCRIPTS) for number in count(1))
        )

    def new_variable(self, wanted: str = "") -> int:
        """Add a variable, named `wanted` if that name is free, and return its number."""
        name = next(name for name in chain([wanted], self._fresh) if name and name not in self._taken)
        self._taken.add(name)
        self.names.append(name)
        return len(self.names) - 1

    def new_start(self) -> int:
        """Add a start without rules, and return the number that the old start has from now on."""
        old = self.new_variable(f"{self.names[0]}₀" if len(self.names[0]) == 1 else "")
        self.names[0], self.names[old] = self.names[old], self.names[0]
        self.rules = [
            Rule(old if head == 0 else head, tuple(old if s == 0 else s for s in body))
            for head, body in self.rules
        ]
        return old

    def record(self, title: str, remark: str, rules: Iterable[Rule]) -> None:
        """Replace the rules, and note that as a step unless it changes nothing."""
        self.rules = list(dict.fromkeys(rules))
        if set(self.rules) != self._recorded:
            self._recorded = set(self.rules)
            self.steps.append(Step(title, remark, self.grammar))

    @property
    def grammar(self) -> Grammar:
        """The grammar as it stands, without the variables that no rule mentions."""
        mentioned = [0, *(s for head, body in self.rules for s in (head, *body) if isinstance(s, int))]
        numbers = {old: new for new, old in enumerate(dict.fromkeys(mentioned))}
        rules = (
            Rule(numbers[head], tuple(numbers[s] if isinstance(s, int) else s for s in body))
            for head, body in self.rules
        )
        return Grammar(self.alphabet, tuple(self.names[old] for old in numbers), tuple(rules))

    def worked(self) -> Worked[Grammar]:
        if self.steps:  # a later step may have put the same rules in another order
            self.steps[-1] = self.steps[-1]._replace(shown=self.grammar)
        return Worked(self.grammar, tuple(self.steps))
