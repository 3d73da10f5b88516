"""Runs of Mealy and Moore machines, and the shortest input on which two of them differ."""

from collections.abc import Sequence

from engine.errors import refusal
from engine.limits import Budget
from engine.models import Model, Transducer
from engine.models.alphabet import Alphabet, Word, split_word
from engine.models.transducer import OutputMove
from engine.regular.product import word_along

# A state and what has been read towards its next move; None once the run is stuck.
_Place = tuple[int, Word] | None


def transduce(machine: Model, word: str | Sequence[str]) -> Word | None:
    """The output of a Mealy or Moore machine, or None if it is stuck. Other kinds raise InputError."""
    if not isinstance(machine, Transducer):
        raise refusal("wrong-kind", "Only a Mealy or Moore machine has an output.")
    symbols = split_word(word, machine.alphabet) if isinstance(word, str) else tuple(word)
    moves = moves_along(machine, symbols or ())
    if symbols is None or sum(len(move.read) for move in moves) < len(symbols):
        return None
    return tuple(filter(None, [machine.first_output, *map(machine.output_of, moves)]))


def moves_along(machine: Transducer, word: Word) -> list[OutputMove]:
    """As far as the run gets."""
    stepper = _Stepper(machine)
    place: _Place = (machine.start, ())
    moves = []
    for symbol in word:
        place, move = stepper.step(place, symbol)
        moves += [move] if move else []
    return moves


def least_difference(
    first: Transducer, second: Transducer, alphabet: Alphabet, budget: Budget
) -> Word | None:
    """Breadth first over pairs of states. Between the two kinds, Moore's first output is left out."""
    if first.kind == second.kind and first.first_output != second.first_output:
        return ()
    left, right = _Stepper(first), _Stepper(second)
    pairs: list[tuple[_Place, _Place]] = [((first.start, ()), (second.start, ()))]
    seen, trail = set(pairs), [(0, 0)]
    for index, (own, other) in enumerate(pairs):
        budget.spend(12 * len(alphabet))
        for number, symbol in enumerate(alphabet):
            (own_next, own_move), (other_next, other_move) = left.step(own, symbol), right.step(other, symbol)
            if (own_move and first.output_of(own_move)) != (other_move and second.output_of(other_move)):
                return tuple(alphabet[each] for each in (*word_along(trail, index), number))
            if (own_next, other_next) not in seen:
                seen.add((own_next, other_next))
                pairs.append((own_next, other_next))
                trail.append((index, number))
    return None


class _Stepper:
    def __init__(self, machine: Transducer) -> None:
        self.moves = {(move.source, move.read): move for move in machine.moves}
        self.beginnings = {
            (move.source, move.read[:length]) for move in machine.moves for length in range(1, len(move.read))
        }

    def step(self, place: _Place, symbol: str) -> tuple[_Place, OutputMove | None]:
        """The next place, and the move that the symbol completes, if any."""
        if place is None:
            return None, None
        reached = (place[0], (*place[1], symbol))
        if move := self.moves.get(reached):
            return (move.target, ()), move
        return (reached if reached in self.beginnings else None), None
