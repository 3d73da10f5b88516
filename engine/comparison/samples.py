"""The shortest words in and out of a language, for an instructor to check a target by eye."""

from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from engine.limits import DEFAULT_LENGTH, DEFAULT_LIMITS, Budget, OutOfBudgetError
from engine.models import Model
from engine.models.alphabet import Word
from engine.slices.sources import slices_of
from engine.slices.store import Store


class Samples(NamedTuple):
    accepted: list[Word]
    rejected: list[Word]


def shortest_words(model: Model, how_many: int) -> Samples:
    """Fewer come back where there are no more up to length 64, or within the budget."""
    alphabet = model.alphabet
    store = Store(len(alphabet), Budget(DEFAULT_LIMITS.slice_steps // 2))
    samples = Samples([], [])
    with suppress(OutOfBudgetError):
        for length, inside in enumerate(islice(slices_of(model, alphabet, store), DEFAULT_LENGTH + 1)):
            outside = store.difference(store.all_words(length), inside)
            for words, node in zip(samples, (inside, outside), strict=True):
                for symbols in islice(store.words(node), how_many - len(words)):
                    words.append(tuple(alphabet[symbol] for symbol in symbols))
            if min(map(len, samples)) == how_many:
                break
    return samples
