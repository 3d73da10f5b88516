"""A finite automaton for a grammar in which no variable derives itself with symbols on both sides.

Such a grammar is regular (Chomsky, 1959): each group of mutually recursive variables is right-linear or
left-linear over the groups below it. The construction follows Nederhof (2000).
"""

from engine.contextfree.analysis import strong_components
from engine.contextfree.binary import BinaryGrammar
from engine.limits import Budget, OutOfBudgetError
from engine.models.alphabet import Alphabet
from engine.models.automaton import EPSILON, Automaton, Transition

_START, _END = 0, 1


def unfolded(grammar: BinaryGrammar, alphabet: Alphabet, steps: int) -> Automaton | None:
    """Return an NFA for the grammar, or None if the grammar is self-embedding or `steps` do not suffice.

    The automaton can be exponentially larger than the grammar.
    """
    groups = strong_components(
        [[*own.units, *(part for pair in own.pairs for part in pair)] for own in grammar.variables]
    )
    left_recursive: set[int] = set()
    right_recursive: set[int] = set()
    for group, own in zip(groups, grammar.variables, strict=True):
        for left, right in own.pairs:
            if groups[left] == group:
                left_recursive.add(group)
            if groups[right] == group:
                right_recursive.add(group)
    if left_recursive & right_recursive:
        return None
    # Endings are shared but beginnings are not, so what is left-linear unfolds far smaller in a mirror.
    for is_mirrored in (False, True):
        left_linear = right_recursive if is_mirrored else left_recursive
        unfolding = _Unfolding(grammar, alphabet, groups, left_linear, is_mirrored)
        try:
            return unfolding.automaton(Budget(steps // 2))
        except OutOfBudgetError:
            continue
    return None


class _Unfolding:
    def __init__(
        self,
        grammar: BinaryGrammar,
        alphabet: Alphabet,
        groups: list[int],
        left_linear: set[int],
        is_mirrored: bool,
    ) -> None:
        self.grammar = grammar
        self.alphabet = alphabet
        self.groups = groups
        self.left_linear = left_linear
        self.is_mirrored = is_mirrored
        self.members: dict[int, list[int]] = {}
        for variable, group in enumerate(groups):
            self.members.setdefault(group, []).append(variable)
        self.size = 2
        self.moves: list[Transition] = []
        self.entries: dict[tuple[int, int], int] = {}
        self.pending: list[tuple[int, int]] = []

    def automaton(self, budget: Budget) -> Automaton:
        if self.grammar.has_empty_word:
            self._link(_START, _END)
        if self.grammar.start is not None:
            self._link(_START, self._entry(self.grammar.start, _END))
        for variable, leave in self.pending:
            before = len(self.moves)
            if self.groups[variable] in self.left_linear:
                self._unfold_left(variable, leave)
            else:
                self._unfold_right(variable, leave)
            budget.spend(16 * (len(self.moves) - before))
        start, end = (_END, _START) if self.is_mirrored else (_START, _END)
        names = tuple(map(str, range(self.size)))
        return Automaton(self.alphabet, names, (start,), frozenset({end}), tuple(self.moves))

    def _entry(self, variable: int, leave: int) -> int:
        """The state from which exactly the variable's words lead to `leave`."""
        if (variable, leave) not in self.entries:
            self.entries[variable, leave] = self._new_state()
            self.pending.append((variable, leave))
        return self.entries[variable, leave]

    def _unfold_right(self, variable: int, leave: int) -> None:
        """Add the paths for a variable's rules. Recursion on the right comes back to an entry that exists."""
        entry = self.entries[variable, leave]
        own = self.grammar.variables[variable]
        for terminal in own.terminals:
            self._link(entry, leave, self.alphabet[terminal])
        for unit in own.units:
            self._link(entry, self._entry(unit, leave))
        for first, second in self._pairs(variable):
            self._link(entry, self._entry(first, self._entry(second, leave)))

    def _unfold_left(self, variable: int, leave: int) -> None:
        """Add a whole left-linear group at once, with a state for “a word of this member has been read”."""
        entry = self.entries[variable, leave]
        after = {member: self._new_state() for member in self.members[self.groups[variable]]}
        self._link(after[variable], leave)
        for member, done in after.items():
            own = self.grammar.variables[member]
            for terminal in own.terminals:
                self._link(entry, done, self.alphabet[terminal])
            rests = [(unit, done) for unit in own.units]
            rests += [(first, self._entry(second, done)) for first, second in self._pairs(member)]
            for first, rest in rests:
                if first in after:
                    self._link(after[first], rest)
                else:
                    self._link(entry, self._entry(first, rest))

    def _pairs(self, variable: int) -> list[tuple[int, int]]:
        pairs = self.grammar.variables[variable].pairs
        return [(right, left) for left, right in pairs] if self.is_mirrored else list(pairs)

    def _new_state(self) -> int:
        self.size += 1
        return self.size - 1

    def _link(self, source: int, target: int, symbol: str = EPSILON) -> None:
        if self.is_mirrored:
            source, target = target, source
        self.moves.append(Transition(source, symbol, target))
