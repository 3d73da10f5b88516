"""What pushdown automata, transducers and Turing machines have in common."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Protocol, TypeVar

from engine.errors import Remark
from engine.models.alphabet import Alphabet


class _Move(Protocol):
    @property
    def source(self) -> int: ...


AnyMove = TypeVar("AnyMove", bound=_Move)


def by_source(moves: Iterable[AnyMove]) -> dict[int, list[AnyMove]]:
    """Return the moves that leave each state that has any."""
    leaving: dict[int, list[AnyMove]] = {}
    for move in moves:
        leaving.setdefault(move.source, []).append(move)
    return leaving


@dataclass(frozen=True, kw_only=True)
class StateMachine:
    """States are indexes into `states`, which holds their names."""

    alphabet: Alphabet
    states: tuple[str, ...]
    start: int
    accepting_states: frozenset[int] = frozenset()
    # Where each state was drawn, if it was; y grows downwards.
    positions: tuple[tuple[float, float], ...] | None = field(default=None, compare=False)
    notes: tuple[Remark, ...] = field(default=(), compare=False)

    @property
    def start_states(self) -> tuple[int, ...]:
        return (self.start,)

    def _validate(self, ends: Iterable[int], symbols_read: Iterable[str] = ()) -> None:
        mentioned = {self.start, *self.accepting_states, *ends}
        if min(mentioned) < 0 or max(mentioned) >= len(self.states):
            raise ValueError("A machine may mention only its own states.")
        if len(set(self.states)) < len(self.states):
            raise ValueError("State names must be distinct.")
        if not set(self.alphabet).issuperset(symbols_read):
            raise ValueError("A move reads a symbol outside the alphabet.")
