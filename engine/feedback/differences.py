"""How the language of a wrong answer differs from the target. It reveals the target, so it is for staff."""

from collections import Counter, deque
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from itertools import islice

from engine.comparison.prepared import Prepared
from engine.feedback.census import Counts, census
from engine.feedback.fingerprints import named_length
from engine.limits import Budget, Limits, OutOfBudgetError
from engine.models import Automaton, Expression, Model
from engine.models.alphabet import Alphabet, spell
from engine.regular.minimal import MinimalDFA
from engine.regular.operations import combined
from engine.regular.product import least_differences
from engine.slices.series import Overlay, Series, Symbols

MOST_SHOWN = 5
_MOST_LISTED = 300
# A page describes many answers at once, so each gets less work than grading gives it.
_LIMITS = Limits(
    product_steps=400_000,
    slice_steps=1_500_000,
    proof_steps=400_000,
    search_steps=0,
    membership_steps=400_000,
    testing_steps=1_000_000,
)


@dataclass(frozen=True, slots=True)
class WrongWords:
    """The words that an answer wrongly rejects, or those that it wrongly accepts."""

    least: tuple[str, ...]  # the first few; "" is the empty word
    count: int | None  # None for infinitely many


@dataclass(frozen=True, slots=True)
class Difference:
    """Facts that hold for every answer with the same fingerprint."""

    missing: WrongWords
    extra: WrongWords
    bound: int | None  # those two cover the words up to this length, or all words if it is None
    counted_length: int
    counts: Counts  # summed over the lengths up to `counted_length`
    alphabet: Alphabet
    # For `telling_word`: the DFA of all wrong words, or without one, the first of them in order.
    wrong_words: MinimalDFA | tuple[Symbols, ...]


def difference_of(target: Prepared, model: Model) -> Difference | None:
    """Describe how an answer differs from the target, or return None if that is too costly.

    Only the fingerprint of an automaton or an expression names its whole language. Of any other answer,
    nothing is said beyond the length that its fingerprint covers, even where more could be proved.
    """
    answer = Prepared(model, target.alphabet, _LIMITS)
    lengths = census(target, answer, named_length(target, answer))
    if not lengths:
        return None
    longest = len(lengths) - 1
    counts = Counts(*map(sum, zip(*lengths, strict=True)))
    alphabet = target.alphabet

    def shown(words: list[Symbols], count: int | None) -> WrongWords:
        return WrongWords(tuple(_spelt(word, alphabet) for word in words[:MOST_SHOWN]), count)

    if isinstance(model, Automaton | Expression) and target.minimal and answer.minimal:
        with suppress(OutOfBudgetError):
            budget = Budget(_LIMITS.product_steps)
            lacking = combined("difference", target.minimal, answer.minimal, budget)
            surplus = combined("difference", answer.minimal, target.minimal, budget)
            missing, extra = (shown(_least_words(dfa, budget), _size(dfa)) for dfa in (lacking, surplus))
            wrong = combined("union", lacking, surplus, budget)
            return Difference(missing, extra, None, longest, counts, alphabet, wrong)
    try:
        rejected = list(islice(_words_outside(target.slices, answer.slices, longest), _MOST_LISTED))
        accepted = list(islice(_words_outside(answer.slices, target.slices, longest), _MOST_LISTED))
    except OutOfBudgetError:
        return None
    listed = tuple(sorted(rejected + accepted, key=_shortest_first)[:_MOST_LISTED])
    missing, extra = shown(rejected, counts.missing), shown(accepted, counts.extra)
    return Difference(missing, extra, longest, longest, counts, alphabet, listed)


def telling_word(one: Difference, other: Difference) -> tuple[str, bool] | None:
    """Return the least word on which just one of two answers is wrong, and whether that is the first.

    Both must be answers to one problem. None means only that no such word was found.
    """
    own, others = one.wrong_words, other.wrong_words
    if isinstance(own, MinimalDFA) and isinstance(others, MinimalDFA):
        with suppress(OutOfBudgetError):
            budget = Budget(_LIMITS.product_steps // 10)
            for is_own, word in least_differences(own.machine(), others.machine(), budget):
                return _spelt(word, one.alphabet), is_own
        return None
    if isinstance(own, MinimalDFA) or isinstance(others, MinimalDFA):
        return None
    least = min(set(own) ^ set(others), key=_shortest_first, default=None)
    if least is None or len(least) > min(one.counted_length, other.counted_length):
        return None
    # Two lists that were cut at the same size first differ before either ends, so this word is real.
    return _spelt(least, one.alphabet), least in own


def _spelt(word: Symbols, alphabet: Alphabet) -> str:
    return spell([alphabet[symbol] for symbol in word], alphabet)


def _shortest_first(word: Symbols) -> tuple[int, Symbols]:
    return len(word), word


def _words_outside(inner: Series, outer: Series, longest: int) -> Iterator[Symbols]:
    overlay = Overlay(inner.store, outer.store, Budget(_LIMITS.slice_steps))
    for length in range(longest + 1):
        yield from overlay.words_outside(inner.at(length), outer.at(length))


def _least_words(dfa: MinimalDFA, budget: Budget) -> list[Symbols]:
    """Return the first few words that the DFA accepts.

    Each beginning of such a word is among the first few to reach its state, so no later one is followed.
    """
    dead = dfa.dead_state
    words: list[Symbols] = []
    visits: Counter[int] = Counter()
    pending: deque[tuple[Symbols, int]] = deque([((), 0)])
    while pending and len(words) < MOST_SHOWN:
        word, state = pending.popleft()
        visits[state] += 1
        if state == dead or visits[state] > MOST_SHOWN:
            continue
        if state in dfa.accepting_states:
            words.append(word)
        budget.spend(len(dfa.rows[state]) * (1 + len(word) // 32))
        pending += (((*word, symbol), following) for symbol, following in enumerate(dfa.rows[state]))
    return words


def _size(dfa: MinimalDFA) -> int | None:
    """Return how many words the DFA accepts, or None for infinitely many, which is when live states cycle."""
    dead = dfa.dead_state
    following = {
        state: [each for each in row if each != dead] for state, row in enumerate(dfa.rows) if state != dead
    }
    sizes: dict[int, int] = {}
    try:
        for state in TopologicalSorter(following).static_order():
            sizes[state] = (state in dfa.accepting_states) + sum(sizes[each] for each in following[state])
    except CycleError:
        return None
    return sizes.get(0, 0)
