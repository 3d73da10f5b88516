"""Closure operations on minimal DFAs over one alphabet. All share one bounded explorer."""

from collections.abc import Callable, Hashable, Iterable
from typing import Literal, TypeVar

from engine.limits import Budget
from engine.regular.machines import Machine, Memo
from engine.regular.minimal import MinimalDFA, minimise

State = TypeVar("State", bound=Hashable)


def explored(
    start: State,
    successors: Callable[[State], Iterable[State]],
    accepts: Callable[[State], bool],
    budget: Budget,
) -> MinimalDFA:
    """Return the minimal form of a DFA whose states are any values, with one successor for each symbol."""
    states = [start, start]  # number 0 is kept for the dead state, and never given out
    numbers = {start: 1}

    def row(number: int) -> list[int]:
        targets = []
        for state in successors(states[number]):
            if state not in numbers:
                numbers[state] = len(states)
                states.append(state)
            targets.append(numbers[state])
        budget.spend(10 + 5 * len(targets))
        return targets

    return minimise(Machine(1, Memo(row), lambda number: accepts(states[number])), budget)


def combined(
    operator: Literal["union", "intersection", "difference"],
    left: MinimalDFA,
    right: MinimalDFA,
    budget: Budget,
) -> MinimalDFA:
    """Return the DFA of a Boolean operation, by the product construction: at most m·n states."""

    def accepts(pair: tuple[int, int]) -> bool:
        in_left, in_right = pair[0] in left.accepting_states, pair[1] in right.accepting_states
        if operator == "union":
            return in_left or in_right
        if operator == "intersection":
            return in_left and in_right
        return in_left and not in_right

    return explored(
        (0, 0), lambda pair: zip(left.rows[pair[0]], right.rows[pair[1]], strict=True), accepts, budget
    )


def concatenated(left: MinimalDFA, right: MinimalDFA, budget: Budget) -> MinimalDFA:
    """Return the DFA for a word of `left` followed by one of `right`.

    A state is one of `left` with a set of those of `right`, so there can be exponentially many.
    """

    def entered(state: int, others: Iterable[int]) -> tuple[int, frozenset[int]]:
        return state, frozenset([*others, 0] if state in left.accepting_states else others)

    def successors(pair: tuple[int, frozenset[int]]) -> Iterable[tuple[int, frozenset[int]]]:
        for symbol, state in enumerate(left.rows[pair[0]]):
            budget.spend(len(pair[1]))
            yield entered(state, [right.rows[other][symbol] for other in pair[1]])

    return explored(entered(0, ()), successors, lambda pair: bool(pair[1] & right.accepting_states), budget)


def starred(base: MinimalDFA, budget: Budget) -> MinimalDFA:
    """Return the DFA for any number of words of `base` in a row.

    A state is a set of those of `base`, so there can be exponentially many. The start is the empty set, which
    no word leads back to.
    """

    def successors(states: frozenset[int]) -> Iterable[frozenset[int]]:
        sources = states if states else frozenset({0})
        for symbol in range(len(base.rows[0])):
            budget.spend(len(states))
            reached = frozenset(base.rows[state][symbol] for state in sources)
            yield reached | {0} if reached & base.accepting_states else reached

    return explored(
        frozenset[int](),
        successors,
        lambda states: not states or bool(states & base.accepting_states),
        budget,
    )
