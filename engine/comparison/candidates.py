"""The words on which a model is tried, where it cannot be checked on all words at once."""

from collections.abc import Iterator, Sequence
from itertools import product
from random import Random

from engine.comparison.prepared import Prepared
from engine.limits import DEFAULT_LENGTH
from engine.models.alphabet import Alphabet, Word
from engine.slices.store import ONLY_EMPTY_WORD, Store

MOST_SHORT_WORDS = 20_000
FEWEST_SHORT_WORDS = 2_500
_LONGEST = 32
_FURTHER = 8  # at least so many lengths past the short words
_MEMBERS_OF_A_LENGTH = 4


def short_length(alphabet: Alphabet, most_words: int) -> int:
    """Return the greatest length such that there are at most `most_words` words up to it."""
    total = 0
    for length in range(DEFAULT_LENGTH + 1):
        total += len(alphabet) ** length
        if total > most_words:
            return length - 1
    return DEFAULT_LENGTH


def words_of(alphabet: Alphabet, length: int) -> Iterator[Word]:
    return product(alphabet, repeat=length)


class LongerWords:
    """Words of a language, their near misses, and a few arbitrary ones. They are the same on every run."""

    def __init__(self, alphabet: Alphabet, checked: int) -> None:
        self.alphabet = alphabet
        self.checked = checked
        self.lengths = range(checked + 1, max(_LONGEST, min(checked + _FURTHER, DEFAULT_LENGTH)) + 1)
        self._chance = Random(0)

    def around(self, language: Prepared | None, short_members: Sequence[Word]) -> list[Word]:
        """Return words longer than those that were checked, shortest first.

        Past the reach of the language's slices, members are guessed by stretching the short ones.
        """
        if not self.alphabet:
            return []
        reach = language.slices.reach(self.lengths.stop - 1) if language else -1
        members: list[Word] = []
        for length in self.lengths:
            if language and length <= reach:
                members += self._members(language.slices.store, language.slices.at(length))
        if reach < self.lengths.stop - 1:
            members += [word for word in self._stretched(short_members) if len(word) > reach]
        arbitrary = [tuple(self._pick(self.alphabet) for _ in range(length)) for length in self.lengths]
        words = {*members, *arbitrary, *(miss for word in members for miss in self._near_misses(word))}
        order = {symbol: number for number, symbol in enumerate(self.alphabet)}
        kept = (word for word in words if len(word) > self.checked)
        return sorted(kept, key=lambda word: (len(word), [order[symbol] for symbol in word]))

    def _below(self, bound: int) -> int:
        return int(self._chance.random() * bound)  # the one method that is the same in every Python

    def _pick(self, symbols: Sequence[str]) -> str:
        return symbols[self._below(len(symbols))]

    def _members(self, store: Store, root: int) -> list[Word]:
        """Return the first word of a slice, its last, and some at random."""
        total = store.count(root)
        ranks = [0, total - 1, *(min(total - 1, self._below(total)) for _ in range(_MEMBERS_OF_A_LENGTH - 2))]
        if not total:  # only after the draws, so that later ones do not depend on which slices are empty
            return []
        words = []
        for rank in dict.fromkeys(ranks):
            word = []
            node = root
            while node != ONLY_EMPTY_WORD:
                for symbol, child in zip(self.alphabet, store.children[node], strict=True):
                    if rank < store.count(child):
                        word.append(symbol)
                        node = child
                        break
                    rank -= store.count(child)
            words.append(tuple(word))
        return words

    def _stretched(self, members: Sequence[Word]) -> Iterator[Word]:
        """Yield some members with the whole, each symbol, or the last symbol of each run repeated."""
        if not members:
            return
        chosen = [members[self._below(len(members))] for _ in range(12)]
        for word in dict.fromkeys([*members[:4], *members[-4:], *chosen]):
            ends = {
                index for index in range(len(word)) if word[index : index + 1] != word[index + 1 : index + 2]
            }
            for times in (2, 3, 5, 8):
                for longer in (
                    word * times,
                    tuple(symbol for symbol in word for _ in range(times)),
                    tuple(s for index, s in enumerate(word) for _ in range(times if index in ends else 1)),
                ):
                    if len(longer) in self.lengths:
                        yield longer

    def _near_misses(self, word: Word) -> Iterator[Word]:
        """Yield the word with a symbol dropped, doubled or changed, and with two neighbours swapped."""
        for index in (0, self._below(len(word)), len(word) - 1):
            before, symbol, after = word[:index], word[index], word[index + 1 :]
            yield before + after
            yield (*before, symbol, symbol, *after)
            others = [each for each in self.alphabet if each != symbol]
            yield (*before, self._pick(others if others else [symbol]), *after)
        if borders := [index for index in range(1, len(word)) if word[index - 1] != word[index]]:
            index = borders[self._below(len(borders))]
            yield (*word[: index - 1], word[index], word[index - 1], *word[index + 1 :])
