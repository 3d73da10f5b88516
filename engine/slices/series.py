"""The slices of one language, and two languages laid over each other.

Each language has a store and a budget of its own. So how far it reaches depends on nothing else, and a
target's slices can be kept from one answer to the next without changing any result.
"""

from collections.abc import Callable, Iterator

from engine.limits import Budget, OutOfBudgetError
from engine.slices.store import NOTHING, ONLY_EMPTY_WORD, Store, new_store

Symbols = tuple[int, ...]


class Series:
    """The slices of one language, each worked out when it is first asked for."""

    def __init__(self, source: Callable[[Store], Iterator[int]], width: int, steps: int) -> None:
        self.store = new_store(width, Budget(steps))
        self._steps = steps
        self._source: Iterator[int] | None = source(self.store)
        self._slices: list[int] = []
        self._costs: list[int] = []

    def at(self, length: int) -> int:
        """Return the slice of this length. Raises OutOfBudgetError if the budget does not reach it."""
        while len(self._slices) <= length:
            if self._source is None:
                raise OutOfBudgetError
            try:
                self._slices.append(next(self._source))
            except OutOfBudgetError:
                self._source = None
                self.store.freeze()
            else:
                self._costs.append(self._steps - self.store.budget.left)
        return self._slices[length]

    def reach(self, wanted: int, steps: int | None = None) -> int:
        """Return the greatest length up to `wanted` that the budget reaches, or -1 if it reaches none.

        With `steps`, a length counts only if it was reached within that many.
        """
        for length in range(wanted + 1):
            try:
                self.at(length)
            except OutOfBudgetError:
                return length - 1
            if steps is not None and self._costs[length] > steps:
                return length - 1
        return wanted

    def cost(self, length: int) -> int:
        """Return the steps that were spent up to this length, which must have been reached already."""
        return self._costs[length]

    @property
    def weight(self) -> int:
        """The memory held, in units of about 25 bytes."""
        if self._source is None:  # the store is frozen, and holds only its nodes
            return 4 * len(self.store.children)
        return self._steps - self.store.budget.left


class Overlay:
    """Walks over a slice of `inner` and the equally long slice of `outer` together. It builds no nodes."""

    def __init__(self, inner: Store, outer: Store, budget: Budget) -> None:
        self._inner, self._outer = inner, outer
        self._budget = budget
        self._cost = 8 + inner.width
        self._twins = {NOTHING: NOTHING, ONLY_EMPTY_WORD: ONLY_EMPTY_WORD}
        self._unequal: set[tuple[int, int]] = set()
        self._included: set[tuple[int, int]] = set()
        self._shared: dict[tuple[int, int], int] = {}

    def are_equal(self, inner: int, outer: int) -> bool:
        """Return whether the two slices hold the same words.

        A set has one node in each store, so every node is visited once, whatever the length.
        """
        twin = self._twins.get(inner)
        if twin is not None:
            return twin == outer
        if (inner, outer) in self._unequal:
            return False
        for child, other_child in zip(self._inner.children[inner], self._outer.children[outer], strict=False):
            if self._twins.get(child) != other_child and not self.are_equal(child, other_child):
                self._unequal.add((inner, outer))
                return False
        self._twins[inner] = outer
        return True

    def words_outside(self, inner: int, outer: int) -> Iterator[Symbols]:
        """The words of `inner` that `outer` lacks, in alphabetical order."""
        if not inner or self._twins.get(inner) == outer or (inner, outer) in self._included:
            return
        if not outer:
            yield from self._inner.words(inner)
            return
        self._budget.spend(self._cost)
        is_included = True
        for symbol, pair in enumerate(
            zip(self._inner.children[inner], self._outer.children[outer], strict=True)
        ):
            for rest in self.words_outside(*pair):
                is_included = False
                yield (symbol, *rest)
        if is_included:
            self._included.add((inner, outer))

    def count_shared(self, inner: int, outer: int) -> int:
        """Return how many words are in both slices. Each pair of nodes is visited at most once."""
        if not inner or not outer:
            return 0
        shared = self._shared.get((inner, outer))
        if shared is None:
            if self.are_equal(inner, outer):
                return self._inner.count(inner)
            self._budget.spend(self._cost)
            children = self._inner.children[inner], self._outer.children[outer]
            shared = self._shared[inner, outer] = sum(map(self.count_shared, *children))
        return shared
