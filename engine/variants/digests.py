"""Short names for languages and functions, equal however these are written. Each may run out of budget."""

from collections.abc import Iterator
from itertools import combinations, permutations

from engine.comparison.candidates import short_length, words_of
from engine.comparison.oracle import Oracle
from engine.comparison.prepared import Prepared
from engine.feedback.fingerprints import canonical_slices, digest
from engine.limits import Budget, OutOfBudgetError
from engine.models.alphabet import Alphabet, Word

_LENGTHS = {1: 40, 2: 16}  # by the size of the alphabet
_LENGTH_OTHERWISE = 14
_SHORT_PROBES = 130
_LONGEST_PROBE = 14
_SYMBOLS_IN_BLOCKS = 3


def of_minimal_dfa(language: Prepared) -> str:
    """Name a regular language exactly. Return "" if it is not known to be regular."""
    dfa = language.minimal
    return digest((language.alphabet, dfa.rows, sorted(dfa.accepting_states))) if dfa else ""


def of_slices(language: Prepared, *, shortest: int = 0) -> str:
    """Name a language by all of its words from `shortest` up to a length that depends on the alphabet.

    A regular language is named like any other, to fall in with grammars that do not show their regularity.
    That is exact, as DFAs with m and n states differ on a word shorter than m + n.
    A DFA that is too large for this is named by its own table.
    """
    longest = _LENGTHS.get(len(language.alphabet), _LENGTH_OTHERWISE)
    if not shortest and language.minimal and 2 * len(language.minimal.rows) > longest + 2:
        return of_minimal_dfa(language)
    roots, rows = canonical_slices(language, range(shortest, longest + 1))
    return digest((language.alphabet, roots, rows))


def of_probes(language: Prepared) -> str:
    """Name a language by which of the `probes` it holds, where each word costs a run or a search."""
    contains = Oracle(language, 0)
    budget = Budget(language.limits.testing_steps)
    members = []
    for word in probes(language.alphabet):
        if (is_in := contains(word, budget)) is None:
            raise OutOfBudgetError
        members.append(is_in)
    return digest((language.alphabet, members))


def probes(alphabet: Alphabet) -> Iterator[Word]:
    """Yield all short words, and then longer ones that are two or three blocks of one symbol each."""
    short = short_length(alphabet, _SHORT_PROBES)
    for length in range(short + 1):
        yield from words_of(alphabet, length)
    symbols = alphabet[:_SYMBOLS_IN_BLOCKS]
    for length in range(short + 1, _LONGEST_PROBE + 1):
        for first, second in permutations(symbols, 2):
            yield from ((first,) * cut + (second,) * (length - cut) for cut in range(length))
        if len(symbols) == _SYMBOLS_IN_BLOCKS:
            for i, j in combinations(range(1, length), 2):
                yield (symbols[0],) * i + (symbols[1],) * (j - i) + (symbols[2],) * (length - j)
