"""The shortest words in and out of a language, for an instructor to check a target by eye."""

from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from engine.comparison.prepared import Prepared
from engine.limits import DEFAULT_LENGTH, Budget, OutOfBudgetError
from engine.models.alphabet import Word
from engine.slices.series import Overlay
from engine.slices.store import Store


class Samples(NamedTuple):
    accepted: list[Word]
    rejected: list[Word]


def shortest_words(language: Prepared, how_many: int, least_length: int = 0) -> Samples:
    """Return the `how_many` least words in the language and out of it, from length `least_length` on.

    Fewer come back where there are no more up to length 64, or within the budget.
    """
    alphabet = language.alphabet
    own = language.slices.store
    everything = Store(len(alphabet), Budget(language.limits.slice_steps))
    overlay = Overlay(everything, own, everything.budget)
    samples = Samples([], [])
    with suppress(OutOfBudgetError):
        for length in range(least_length, DEFAULT_LENGTH + 1):
            inside = language.slices.at(length)
            sources = own.words(inside), overlay.words_outside(everything.all_words(length), inside)
            for words, source in zip(samples, sources, strict=True):
                for symbols in islice(source, how_many - len(words)):
                    words.append(tuple(alphabet[symbol] for symbol in symbols))
            if min(map(len, samples)) == how_many:
                break
    return samples
