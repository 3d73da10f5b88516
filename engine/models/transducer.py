"""Mealy and Moore machines: deterministic, and possibly without a move on some inputs."""

from dataclasses import dataclass
from typing import NamedTuple

from engine.models.alphabet import Word
from engine.models.kinds import Kind
from engine.models.machine import StateMachine


class OutputMove(NamedTuple):
    source: int
    read: Word  # never empty; of two moves from one state, neither reads the beginning of the other
    output: str  # "" for none, and always in a Moore machine
    target: int


@dataclass(frozen=True, kw_only=True)
class Transducer(StateMachine):
    moves: tuple[OutputMove, ...]
    state_outputs: tuple[str, ...] | None = None  # which make it a Moore machine

    def __post_init__(self) -> None:
        self._validate(
            (end for move in self.moves for end in (move.source, move.target)),
            (symbol for move in self.moves for symbol in move.read),
        )
        if self.state_outputs is not None and len(self.state_outputs) != len(self.states):
            raise ValueError("A Moore machine has an output for each state.")

    @property
    def kind(self) -> Kind:
        return Kind.MEALY if self.state_outputs is None else Kind.MOORE

    @property
    def first_output(self) -> str:
        return "" if self.state_outputs is None else self.state_outputs[self.start]

    def output_of(self, move: OutputMove) -> str:
        return move.output if self.state_outputs is None else self.state_outputs[move.target]
