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


class Configuration(NamedTuple):
    state: int
    position: int
    stack: Word  # the top comes first


class Run(NamedTuple):
    accepts: bool
    moves: list[StackMove]  # for a rejected word, of a run that reads as much as any that was tried


def run_of(machine: Pushdown, word: Word, budget: Budget) -> Run:
    """Tries the runs, shortest first. If they do not end, as with ε moves that push, the grammar decides."""
    search = _Search(machine, word)
    budget.spend(share := min(budget.left // 2, _STEPS_FOR_TRYING_RUNS + 200 * len(word)))
    with suppress(OutOfBudgetError):
        return Run(search.finds_acceptance(Budget(share)), search.best_moves())
    if (triples := triples_of(machine)) is None:
        raise OutOfBudgetError
    rules = leftmost_derivation(triples.grammar, word, budget)
    if rules is None:
        return Run(False, search.best_moves())
    return Run(True, [triples.moves[rule] for rule in rules if rule in triples.moves])


def configurations(machine: Pushdown, moves: Sequence[StackMove]) -> Iterator[Configuration]:
    """Before the moves, and after each."""
    yield (current := Configuration(machine.start, 0, machine.stack))
    for move in moves:
        yield (current := _after(current, move))


def _after(before: Configuration, move: StackMove) -> Configuration:
    stack = move.push + before.stack[len(move.pop) :]
    return Configuration(move.target, before.position + len(move.read), stack)


class _Search:
    def __init__(self, machine: Pushdown, word: Word) -> None:
        self.machine, self.word = machine, word
        self.best = Configuration(machine.start, 0, machine.stack)
        self.origins: dict[Configuration, tuple[Configuration, StackMove] | None] = {self.best: None}

    def finds_acceptance(self, budget: Budget) -> bool:
        machine, word = self.machine, self.word
        leaving: dict[int, list[StackMove]] = {}
        for move in machine.moves:
            leaving.setdefault(move.source, []).append(move)
        pending, is_best_stuck = [self.best], False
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
            if (position, not fitting) > (self.best.position, is_best_stuck):
                self.best, is_best_stuck = current, not fitting
            for move in fitting:
                budget.spend(10 + (len(stack) + len(move.push)) // 4)
                if (following := _after(current, move)) not in self.origins:
                    self.origins[following] = (current, move)
                    pending.append(following)
        return False

    def best_moves(self) -> list[StackMove]:
        moves, current = [], self.best
        while origin := self.origins[current]:
            current, move = origin
            moves.append(move)
        return moves[::-1]


def rival_moves(machine: Pushdown) -> tuple[StackMove, StackMove] | None:
    """Two moves that could both apply to one configuration. A deterministic machine has none."""
    moves = {(move.source, move.read, move.pop): move for move in machine.moves}
    # By state: the beginnings of what a move reads, with the beginnings of what it pops.
    by_pop: dict[tuple[int, Word, Word], StackMove] = {}
    for move in machine.moves:
        if (twin := moves[move.source, move.read, move.pop]) != move:
            return move, twin
        for length in range(len(move.pop)):
            by_pop.setdefault((move.source, move.read, move.pop[:length]), move)
    for move in machine.moves:
        for read in (move.read[:length] for length in range(len(move.read) + 1)):
            others = [
                moves.get((move.source, read, move.pop[:length])) for length in range(len(move.pop) + 1)
            ]
            for other in (*others, by_pop.get((move.source, read, move.pop))):
                if other and other != move:
                    return other, move
    return None


def unpushed_symbols(start: int, moves: Sequence[StackMove]) -> list[str]:
    """What the machine tries to pop, but could never have put on a stack that started empty."""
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
