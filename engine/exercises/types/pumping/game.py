"""The splits of a word that the pumping lemmas allow, and what becomes of them."""

from collections.abc import Iterable, Iterator
from itertools import combinations_with_replacement

from engine.comparison.membership import contains
from engine.limits import Budget
from engine.models import Model
from engine.models.alphabet import Word

Split = tuple[Word, ...]
"""x, y, z for a regular language; u, v, x, y, z for a context-free one. Every second part is repeated."""

USUAL_EXPONENTS = (2, 0, 3, 4)


def splits(word: Word, p: int, *, is_context_free: bool) -> Iterator[Split]:
    for begin in range(len(word) if is_context_free else p):
        end = min(len(word), begin + p if is_context_free else p)
        for cuts in combinations_with_replacement(range(begin, end + 1), 3 if is_context_free else 1):
            split = tuple(
                word[a:b] for a, b in zip((0, begin, *cuts), (begin, *cuts, len(word)), strict=True)
            )
            if any(split[1::2]):
                yield split


def pumped(split: Split, times: int) -> Word:
    return sum((part * (times if index % 2 else 1) for index, part in enumerate(split)), ())


class Game:
    """The grader's side of the game. Each method raises OutOfBudgetError once the budget is spent."""

    def __init__(self, language: Model, p: int, budget: Budget, *, is_context_free: bool) -> None:
        self.language = language
        self.p = p
        self.budget = budget
        self.is_context_free = is_context_free
        self._known: dict[Word, bool] = {}

    def has(self, word: Word) -> bool:
        self.budget.spend(10 + len(word) // 4)
        if word not in self._known:
            self._known[word] = contains(self.language, word, self.budget)
        return self._known[word]

    def survivors(self, word: Word, exponents: Iterable[int]) -> Iterator[Split]:
        """Yield the splits that stay in the language under each of the exponents."""
        tried = sorted(exponents)
        for split in splits(word, self.p, is_context_free=self.is_context_free):
            if all(self.has(pumped(split, times)) for times in tried):
                yield split

    def hardest(self, word: Word, exponents: Iterable[int] = ()) -> Split | None:
        """Return the survivor that the fewest of the usual exponents beat, or None if none survives."""
        best = None
        fewest = len(USUAL_EXPONENTS) + 1
        for split in self.survivors(word, exponents):
            beaten = 0
            for times in USUAL_EXPONENTS:
                if beaten < fewest and not self.has(pumped(split, times)):
                    beaten += 1
            if beaten < fewest:
                best = split
                fewest = beaten
            if not fewest:
                break
        return best
