"""The minimal DFA, numbered canonically: two languages are equal exactly when these values are."""

from collections import defaultdict
from typing import NamedTuple

from engine.limits import Budget
from engine.models.alphabet import Alphabet
from engine.models.automaton import Automaton, Transition
from engine.regular.machines import DEAD, Machine, reachable_states

_FEW_SYMBOLS = 8


class MinimalDFA(NamedTuple):
    """A complete DFA. State 0 starts, and the others are numbered in the order of the least word to each."""

    rows: tuple[tuple[int, ...], ...]
    accepting_states: frozenset[int]

    @property
    def dead_state(self) -> int | None:
        """The state from which no word is accepted, if there is one."""
        stuck = (state for state, row in enumerate(self.rows) if set(row) <= {state})
        return next((state for state in stuck if state not in self.accepting_states), None)

    def automaton(self, alphabet: Alphabet) -> Automaton:
        moves = (
            Transition(state, *move)
            for state, row in enumerate(self.rows)
            for move in zip(alphabet, row, strict=True)
        )
        names = tuple(f"q{state}" for state in range(len(self.rows)))
        return Automaton(alphabet, names, (0,), self.accepting_states, tuple(moves))

    def machine(self) -> Machine:
        dead = self.dead_state
        numbers = [DEAD if state == dead else state + 1 for state in range(len(self.rows))]
        rows = [[DEAD] * len(self.rows[0]), *([numbers[target] for target in row] for row in self.rows)]
        return Machine(numbers[0], rows, {numbers[state] for state in self.accepting_states}.__contains__)


def minimise(machine: Machine, budget: Budget) -> MinimalDFA:
    """Return the machine's minimal DFA. Every reachable state is made first, and then equal ones merge."""
    states = list(reachable_states(machine, budget))
    numbers = {state: number for number, state in enumerate(states)}
    rows = [[numbers[target] for target in machine.rows[state]] for state in states]
    accepting = {number for number, state in enumerate(states) if machine.accepts(state)}
    block_of = equivalence_classes(rows, accepting, budget)
    # The states are in breadth-first order, so their blocks, taken as they first appear, are too.
    representatives: dict[int, int] = {}
    for state, block in enumerate(block_of):
        representatives.setdefault(block, state)
    renumbered = {block: number for number, block in enumerate(representatives)}
    return MinimalDFA(
        tuple(
            tuple(renumbered[block_of[target]] for target in rows[state])
            for state in representatives.values()
        ),
        frozenset(renumbered[block_of[state]] for state in accepting),
    )


def equivalence_classes(rows: list[list[int]], accepting: set[int], budget: Budget) -> list[int]:
    """Return a block number for each state of a complete DFA, the same for states that accept the same words.

    This is Hopcroft's refinement (1971), in O(k n log n) for n states and k symbols.
    """
    width = len(rows[0])
    budget.spend(3 * width * len(rows))
    sources: list[dict[int, list[int]]] = [{} for _ in range(width)]
    for state, row in enumerate(rows):
        for symbol, target in enumerate(row):
            sources[symbol].setdefault(target, []).append(state)
    # Over a large alphabet, most states are entered on only a few of its symbols.
    entering: defaultdict[int, list[int]] = defaultdict(list)
    if width > _FEW_SYMBOLS:
        for symbol in range(width):
            for target in sources[symbol]:
                entering[target].append(symbol)
    blocks = [set(range(len(rows))) - accepting, set(accepting)]
    block_of = [1 if state in accepting else 0 for state in range(len(rows))]
    splitters = [1 if len(blocks[1]) < len(blocks[0]) else 0]
    while splitters:
        splitter = list(blocks[splitters.pop()])
        budget.spend(width * (2 + 3 * len(splitter)))
        symbols = (
            sorted({symbol for target in splitter for symbol in entering[target]})
            if entering
            else range(width)
        )
        for symbol in symbols:
            sources_of = sources[symbol]
            touched: dict[int, set[int]] = {}
            for target in splitter:
                for state in sources_of.get(target, ()):
                    touched.setdefault(block_of[state], set()).add(state)
            for block, part in sorted(touched.items()):
                if len(part) == len(blocks[block]):
                    continue
                blocks[block] -= part
                # The smaller half takes the new number: only it is relabelled, and only it need be queued.
                if len(part) > len(blocks[block]):
                    blocks[block], part = part, blocks[block]
                for state in part:
                    block_of[state] = len(blocks)
                splitters.append(len(blocks))
                blocks.append(part)
    return block_of
