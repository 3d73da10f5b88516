"""Pushdown automata. A move may read, pop and push any number of symbols."""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, Literal, NamedTuple

from engine.models.alphabet import Word
from engine.models.kinds import Kind
from engine.models.machine import StateMachine, by_source

Acceptance = Literal["final_state", "empty_stack", "both"]
ACCEPTANCES: dict[Acceptance, str] = {
    "final_state": "final state",
    "empty_stack": "empty stack",
    "both": "final state and empty stack",
}


class StackMove(NamedTuple):
    source: int
    read: Word
    pop: Word  # the top comes first, here and in `push`
    push: Word
    target: int


@dataclass(frozen=True, kw_only=True)
class Pushdown(StateMachine):
    kind: ClassVar[Kind] = Kind.PDA

    moves: tuple[StackMove, ...]
    stack: Word = ()  # at the start: one marker, or nothing
    acceptance: Acceptance = "final_state"

    def __post_init__(self) -> None:
        self._validate(
            (end for move in self.moves for end in (move.source, move.target)),
            (symbol for move in self.moves for symbol in move.read),
        )

    @cached_property
    def leaving(self) -> dict[int, list[StackMove]]:
        return by_source(self.moves)

    def is_accepting(self, state: int, *, is_stack_empty: bool) -> bool:
        """Tell whether a run that has read all of its input accepts in this state."""
        if self.acceptance == "empty_stack":
            return is_stack_empty
        if self.acceptance == "final_state":
            return state in self.accepting_states
        return is_stack_empty and state in self.accepting_states
