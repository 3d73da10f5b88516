"""Runs of Mealy and Moore machines, and the shortest input on which two of them differ."""

from collections.abc import Sequence

from engine.errors import refusal
from engine.limits import Budget
from engine.models import Model, Transducer
from engine.models.alphabet import Alphabet, Word, split_word
from engine.models.kept import kept_with_model
from engine.models.transducer import OutputMove
from engine.regular.product import word_along

# A state, or a further number for a point within a move that reads several symbols; None once it is stuck.
_Place = int | None


def transduce(machine: Model, word: str | Sequence[str]) -> Word | None:
    """The output of a Mealy or Moore machine, or None if it is stuck. Other kinds raise InputError."""
    if not isinstance(machine, Transducer):
        raise refusal("wrong-kind", "Only a Mealy or Moore machine has an output.")
    symbols = split_word(word, machine.alphabet) if isinstance(word, str) else tuple(word)
    if symbols is None:
        return None
    moves = moves_along(machine, symbols)
    if sum(len(move.read) for move in moves) < len(symbols):
        return None
    return tuple(filter(None, [machine.first_output, *map(machine.output_of, moves)]))


def moves_along(machine: Transducer, word: Word) -> list[OutputMove]:
    """Return the moves of the run on the word, as far as it gets."""
    stepper = _stepper(machine)
    place: _Place = machine.start
    moves = []
    for symbol in word:
        place, move = stepper.step(place, symbol)
        if move:
            moves.append(move)
    return moves


def least_difference(
    first: Transducer, second: Transducer, alphabet: Alphabet, budget: Budget
) -> Word | None:
    """Return the least input on which the outputs differ, or None if there is none.

    The search is breadth first, and visits each pair of states once. Between a Mealy and a Moore machine, the
    Moore machine's first output is left out.
    """
    if first.kind == second.kind and first.first_output != second.first_output:
        return ()
    left, right = _stepper(first), _stepper(second)
    pairs: list[tuple[_Place, _Place]] = [(first.start, second.start)]
    seen = set(pairs)
    trail = [(0, 0)]
    for index, (own, other) in enumerate(pairs):
        budget.spend(12 * len(alphabet))
        for number, symbol in enumerate(alphabet):
            own_next, own_move = left.step(own, symbol)
            other_next, other_move = right.step(other, symbol)
            own_output = first.output_of(own_move) if own_move else None
            other_output = second.output_of(other_move) if other_move else None
            if own_output != other_output:
                return tuple(alphabet[each] for each in (*word_along(trail, index), number))
            if (own_next, other_next) not in seen:
                seen.add((own_next, other_next))
                pairs.append((own_next, other_next))
                trail.append((index, number))
    return None


class _Stepper:
    """Runs a machine one symbol at a time, even through moves that read several."""

    def __init__(self, machine: Transducer) -> None:
        self.moves: dict[tuple[_Place, str], OutputMove] = {}
        self.within: dict[tuple[_Place, str], int] = {}
        for move in machine.moves:
            place = move.source
            for symbol in move.read[:-1]:
                place = self.within.setdefault((place, symbol), len(machine.states) + len(self.within))
            self.moves[place, move.read[-1]] = move

    def step(self, place: _Place, symbol: str) -> tuple[_Place, OutputMove | None]:
        """The next place, and the move that the symbol completes, if any."""
        if move := self.moves.get((place, symbol)):
            return move.target, move
        return self.within.get((place, symbol)), None


@kept_with_model
def _stepper(machine: Transducer) -> _Stepper:
    return _Stepper(machine)
