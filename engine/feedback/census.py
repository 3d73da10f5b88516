"""Exact counts of the words that two languages have, and share, at each length."""

from contextlib import suppress
from typing import NamedTuple

from engine.comparison.prepared import Prepared
from engine.limits import MAX_LENGTH, Budget, OutOfBudgetError
from engine.slices.series import Overlay

_LENGTHS_THAT_COUNT = 12


class Counts(NamedTuple):
    """How many words of one length the target has, the answer has, and both have."""

    wanted: int
    given: int
    shared: int
    possible: int  # all words of the length

    @property
    def missing(self) -> int:
        return self.wanted - self.shared

    @property
    def extra(self) -> int:
        return self.given - self.shared


def horizon(target: Prepared) -> int:
    """The length up to which answers are measured. It depends on the target alone.

    It lies 12 past the length by which the target has had a word in and a word out, ε aside. A costly target
    gets a nearer one, so that answers several times as costly still reach it.
    """
    slices = target.slices
    steps = target.limits.slice_steps // 8
    first: dict[bool, int] = {}  # the first length with a word in (True), and with a word out (False)
    for length in range(1, MAX_LENGTH + 1):
        if len(first) == 2 or slices.reach(length, steps) < length:
            break
        words = slices.store.count(slices.at(length))
        if words:
            first.setdefault(True, length)
        if words < len(target.alphabet) ** length:
            first.setdefault(False, length)
    return slices.reach(min(MAX_LENGTH, max(first.values(), default=0) + _LENGTHS_THAT_COUNT), steps)


def has_words_to_measure(target: Prepared) -> bool:
    return any(target.slices.at(length) for length in range(1, horizon(target) + 1))


def census(target: Prepared, answer: Prepared, longest: int, *, nested_to: int = -1) -> list[Counts]:
    """Return the counts for each length from 0, up to `longest` or as far as the budgets reach.

    Up to the length `nested_to`, one language is known to hold the other, which spares laying them together.
    """
    wanted, given = target.slices, answer.slices
    overlay = Overlay(wanted.store, given.store, Budget(answer.limits.slice_steps // 2))
    counts = []
    with suppress(OutOfBudgetError):
        for length in range(longest + 1):
            own, other = wanted.at(length), given.at(length)
            sizes = wanted.store.count(own), given.store.count(other)
            shared = min(sizes) if length <= nested_to else overlay.count_shared(own, other)
            counts.append(Counts(*sizes, shared, possible=len(target.alphabet) ** length))
    return counts
