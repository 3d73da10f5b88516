"""Runs of a pushdown automaton on one word."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from engine.contextfree.earley import leftmost_derivation
from engine.contextfree.triples import triples_of
from engine.limits import Budget, OutOfBudgetError
from engine.models import Pushdown
from engine.models.alphabet import Word
from engine.models.pushdown import StackMove

_STEPS_FOR_TRYING_RUNS = 20_000


class StackConfiguration(NamedTuple):
    state: int
    position: int
    stack: Word  # the top comes first


class Run(NamedTuple):
    accepts: bool
    moves: list[StackMove]  # for a rejected word, of a run that reads as much as any that was tried


def run_of(machine: Pushdown, word: Word, budget: Budget) -> Run:
    """Return whether the machine accepts the word, with a run that shows it.

    The runs are tried breadth first with a share of the budget. If they do not end, as with ε moves that
    push, the machine's grammar decides, in cubic time.
    """
    search = _RunSearch(machine, word)
    share = Budget(min(budget.left // 2, _STEPS_FOR_TRYING_RUNS + 200 * len(word)))
    budget.spend(share.left)
    with suppress(OutOfBudgetError):  # only the share has ended, and the grammar gets the rest
        run = Run(search.finds_acceptance(share), search.best_moves())
        budget.left += share.left
        return run
    if (triples := triples_of(machine)) is None:
        raise OutOfBudgetError
    rules = leftmost_derivation(triples.grammar, word, budget)
    if rules is None:
        return Run(False, search.best_moves())
    return Run(True, [triples.moves[rule] for rule in rules if rule in triples.moves])


def configurations(machine: Pushdown, moves: Sequence[StackMove]) -> Iterator[StackConfiguration]:
    """Yield the configuration before the moves, and the one after each."""
    current = StackConfiguration(machine.start, 0, machine.stack)
    yield current
    for move in moves:
        current = _configuration_after(current, move)
        yield current


def last_configuration(machine: Pushdown, moves: Sequence[StackMove]) -> StackConfiguration:
    """Return where the moves lead, in linear time: `configurations` copies the stack at each move."""
    stack = list(reversed(machine.stack))
    for move in moves:
        stack[len(stack) - len(move.pop) :] = reversed(move.push)
    state = moves[-1].target if moves else machine.start
    return StackConfiguration(state, sum(len(move.read) for move in moves), tuple(reversed(stack)))


def _configuration_after(before: StackConfiguration, move: StackMove) -> StackConfiguration:
    stack = move.push + before.stack[len(move.pop) :]
    return StackConfiguration(move.target, before.position + len(move.read), stack)


class _RunSearch:
    """A breadth-first search of the configurations.

    `best` is the accepting one if there is one. Otherwise it has read the most, and is stuck if any such one
    is.
    """

    def __init__(self, machine: Pushdown, word: Word) -> None:
        self.machine = machine
        self.word = word
        self.best = StackConfiguration(machine.start, 0, machine.stack)
        self.origins: dict[StackConfiguration, tuple[StackConfiguration, StackMove] | None] = {
            self.best: None
        }

    def finds_acceptance(self, budget: Budget) -> bool:
        machine = self.machine
        word = self.word
        leaving = machine.leaving
        pending = [self.best]
        is_best_stuck = False
        for current in pending:
            state, position, stack = current
            if position == len(word) and machine.is_accepting(state, is_stack_empty=not stack):
                self.best = current
                return True
            budget.spend(5 + len(leaving.get(state, ())))
            fitting = [
                move
                for move in leaving.get(state, ())
                if stack[: len(move.pop)] == move.pop
                and word[position : position + len(move.read)] == move.read
            ]
            if position > self.best.position or (
                position == self.best.position and not fitting and not is_best_stuck
            ):
                self.best = current
                is_best_stuck = not fitting
            for move in fitting:
                budget.spend(10 + (len(stack) + len(move.push)) // 4)
                if (following := _configuration_after(current, move)) not in self.origins:
                    self.origins[following] = (current, move)
                    pending.append(following)
        return False

    def best_moves(self) -> list[StackMove]:
        moves = []
        current = self.best
        while origin := self.origins[current]:
            current, move = origin
            moves.append(move)
        return moves[::-1]


def rival_moves(machine: Pushdown) -> tuple[StackMove, StackMove] | None:
    """Return two moves that could both apply to one configuration, or None for a deterministic machine."""
    moves = {(move.source, move.read, move.pop): move for move in machine.moves}
    reads = _beginnings({(move.source, move.read) for move in machine.moves})
    pops = _beginnings({(move.source, move.pop) for move in machine.moves})
    # By state and what it reads: a move that pops more than this.
    by_pop: dict[tuple[int, Word, Word], StackMove] = {}
    for move in machine.moves:
        if (twin := moves[move.source, move.read, move.pop]) != move:
            return move, twin
        for pop in pops[move.source, move.pop][:-1]:
            by_pop.setdefault((move.source, move.read, pop), move)
    for move in machine.moves:
        for read in reads[move.source, move.read]:
            others = [moves.get((move.source, read, pop)) for pop in pops[move.source, move.pop]]
            for other in (*others, by_pop.get((move.source, read, move.pop))):
                if other and other != move:
                    return other, move
    return None


def _beginnings(words: set[tuple[int, Word]]) -> dict[tuple[int, Word], list[Word]]:
    """For each word of a state, the words of that state with which it begins: shortest first, itself last."""
    return {
        (state, word): [word[:end] for end in range(len(word) + 1) if (state, word[:end]) in words]
        for state, word in words
    }


def unpushed_symbols(start: int, moves: Sequence[StackMove]) -> list[str]:
    """What the machine tries to pop, but could never have put on a stack that started empty."""
    # Moves that differ only in what they read count as one, since Σ makes hundreds of them.
    moves = list({(move.source, move.pop, move.push, move.target): move for move in moves}.values())
    waiting: dict[int | str, list[StackMove]] = {}
    for move in moves:
        needs: set[int | str] = {move.source, *move.pop}
        for need in needs:
            waiting.setdefault(need, []).append(move)
    pending: list[int | str] = [start]
    at_hand = set(pending)  # states and symbols
    for need in pending:
        for move in waiting.get(need, ()):
            if at_hand.issuperset((move.source, *move.pop)):
                news: list[int | str] = [move.target, *move.push]
                pending += [each for each in dict.fromkeys(news) if each not in at_hand]
                at_hand.update(news)
    popped = (symbol for move in moves if move.source in at_hand for symbol in move.pop)
    return [symbol for symbol in dict.fromkeys(popped) if symbol not in at_hand]
