"""What every generator works with: a source of chance, the order that it fills, and what it draws."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeVar

from engine.feedback.fingerprints import digest
from engine.limits import Budget
from engine.models import Model
from engine.models.alphabet import Alphabet

Item = TypeVar("Item")

_STEPS_FOR_A_DRAFT = 30_000
_WORD_SIZE = 2**64


class Chance:
    """Knuth's linear congruential generator. Python does not promise to keep the draws of its own."""

    def __init__(self, *seed: int | str) -> None:
        self._state = int(digest(seed), 16) % _WORD_SIZE

    def below(self, limit: int) -> int:
        self._state = (self._state * 6364136223846793005 + 1442695040888963407) % _WORD_SIZE
        return self._state * limit // _WORD_SIZE  # the high bits, as the low ones have short periods

    def pick(self, items: Sequence[Item]) -> Item:
        return items[self.below(len(items))]

    def shuffled(self, items: Iterable[Item]) -> list[Item]:
        result: list[Item] = []
        for item in items:
            result.insert(self.below(len(result) + 1), item)
        return result


class Order(NamedTuple):
    alphabet: Alphabet
    size: int
    is_word_in: bool = True  # for a problem that asks about a word; it alternates from variant to variant


class Draft(NamedTuple):
    """A problem that needs its procedure. `work` measures its solution, in a unit of the generator's own."""

    parts: tuple[Model | str, ...]
    work: int


def draft_budget() -> Budget:
    """Return a budget for solving one draft. What needs more is no task for pencil and paper."""
    return Budget(_STEPS_FOR_A_DRAFT)
