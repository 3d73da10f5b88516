"""Finite automata, deterministic or not."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import NamedTuple, cast

from engine.errors import Remark
from engine.models.alphabet import Alphabet
from engine.models.kinds import Kind

EPSILON = ""


class Transition(NamedTuple):
    source: int
    symbol: str  # EPSILON for a move that reads nothing
    target: int


@dataclass(frozen=True)
class Automaton:
    """States are indexes into `states`, which holds their names. A missing transition rejects."""

    alphabet: Alphabet
    states: tuple[str, ...]
    start_states: tuple[int, ...]
    accepting_states: frozenset[int]
    transitions: tuple[Transition, ...]
    # Where each state was drawn, if it was; y grows downwards.
    positions: tuple[tuple[float, float], ...] | None = field(default=None, compare=False)
    notes: tuple[Remark, ...] = field(default=(), compare=False)

    def __post_init__(self) -> None:
        # Slices of one flat list check a large automaton faster than a loop over its transitions would.
        parts = list(chain.from_iterable(self.transitions))
        symbols = parts[1::3]
        del parts[1::3]
        mentioned = cast(set[int], {*self.start_states, *self.accepting_states, *parts})
        if not self.start_states or min(mentioned) < 0 or max(mentioned) >= len(self.states):
            raise ValueError("An automaton needs a start state, and may mention only its own states.")
        if len(set(self.states)) < len(self.states):
            raise ValueError("State names must be distinct.")
        if not {EPSILON, *self.alphabet}.issuperset(symbols):
            raise ValueError("A transition reads a symbol outside the alphabet.")
        if self.positions is not None and len(self.positions) != len(self.states):
            raise ValueError("Either every state has a position, or none has.")

    @cached_property
    def is_deterministic(self) -> bool:
        departures = {(source, symbol) for source, symbol, _ in self.transitions if symbol != EPSILON}
        return len(self.start_states) == 1 and len(departures) == len(self.transitions)

    @property
    def kind(self) -> Kind:
        return Kind.DFA if self.is_deterministic else Kind.NFA

    def labels(self) -> dict[tuple[int, int], list[str]]:
        """Return the symbols on the arrow from each state to each other: ε, then in the alphabet's order."""
        order = {symbol: number for number, symbol in enumerate((EPSILON, *self.alphabet))}
        labels: dict[tuple[int, int], list[str]] = {}
        for source, symbol, target in sorted(
            self.transitions, key=lambda move: (move.source, order[move.symbol])
        ):
            labels.setdefault((source, target), []).append(symbol)
        return labels

    def missing_transitions(self) -> Iterator[tuple[int, str]]:
        """Yield the pairs of state and symbol on which the automaton has no move."""
        present = {(source, symbol) for source, symbol, _ in self.transitions}
        states = range(len(self.states))
        return (
            (state, symbol) for state in states for symbol in self.alphabet if (state, symbol) not in present
        )
