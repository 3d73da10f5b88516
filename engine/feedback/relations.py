"""How the answer's language stands to the target as a whole."""

from collections.abc import Iterator
from typing import NamedTuple

from engine.comparison.membership import accepts
from engine.comparison.prepared import Prepared
from engine.comparison.result import Result
from engine.feedback.census import census, horizon
from engine.feedback.hints import Hint, hint
from engine.feedback.phrases import shown, subject_of, up_to
from engine.feedback.trials import Trials
from engine.limits import LOOKAHEAD, SIDE_LIMITS, Budget, OutOfBudgetError
from engine.models.alphabet import Word
from engine.models.mirror import mirrored
from engine.notations.text.findings import listing
from engine.regular.minimal import MinimalDFA
from engine.regular.operations import explored
from engine.slices.series import Overlay, Symbols

_FEW = 5


class _Facts(NamedTuple):
    longest: int | None  # they hold for the words up to here, or for all
    wrong_words: list[Symbols] | None = None  # all of them, if they are few
    is_complement: bool = False
    accepts_nothing: bool = False
    accepts_everything: bool = False
    has_no_extra: bool = False
    has_no_missing: bool = False


def relation_hints(target: Prepared, answer: Prepared, result: Result) -> Iterator[Hint]:
    """Say if the answer is wrong on only a few words, is the complement, or errs in only one direction."""
    if answer.regular and target.minimal and answer.minimal:
        facts = _exact_facts(target.minimal, answer.minimal, result)
    else:
        facts = _bounded_facts(target, answer, result)
    scope = up_to(facts.longest)
    noun, have, has = subject_of(answer.model)
    words: list[Word] = []
    if facts.wrong_words:
        words = [tuple(target.alphabet[symbol] for symbol in word) for word in facts.wrong_words]
    if words == [()]:
        yield hint("only-empty-word", f"Your {noun} is right on all words{scope} except ε.")
        return
    if words:
        wrong = listing([shown(word, target.alphabet) for word in words])
        yield hint("few-words", f"Your {noun} is right on all words{scope} except {wrong}.")
    if facts.accepts_nothing:
        yield hint("accepts-nothing", f"Your {noun} {has} no word{scope}.")
    elif facts.accepts_everything:
        yield hint("accepts-everything", f"Your {noun} {has} every word{scope}.")
    elif facts.is_complement:
        yield hint(
            "complement",
            f"Your {noun} gives the complement: on all words{scope}, it does the opposite of what it should.",
        )
    elif result.nothing_extra or facts.has_no_extra:
        if result.nothing_extra:
            scope = ""
        yield hint(
            "too-strict",
            f"Your {noun} {has} too little, but every word{scope} that it does {have} is in the language.",
        )
    elif result.nothing_missing or facts.has_no_missing:
        if result.nothing_missing:
            scope = ""
        yield hint(
            "too-generous",
            f"Your {noun} {has} all the language’s words{scope}, but also at least one word outside it.",
        )


def reverse_hints(answer: Prepared, trials: Trials) -> Iterator[Hint]:
    """Say so if the answer would be right with its words read from right to left."""
    if trials.cost_of_trying(answer.model) > trials.budget.left:
        return
    if (
        (mirror := mirrored(answer.model))
        and all(accepts(mirror, word, limits=SIDE_LIMITS) == is_in for word, is_in in trials.examples)
        and (right := trials.how_right(mirror))
    ):
        noun = subject_of(answer.model).noun
        yield hint("reverse", f"Your {noun} would be {right} if its words were read from right to left.")


def _exact_facts(target: MinimalDFA, answer: MinimalDFA, result: Result) -> _Facts:
    opposite = frozenset(range(len(answer.rows))) - answer.accepting_states
    return _Facts(
        longest=None,
        wrong_words=_few_differences(target, answer),
        is_complement=target == MinimalDFA(answer.rows, opposite),
        accepts_nothing=not answer.accepting_states,
        accepts_everything=not opposite,
        has_no_extra=result.nothing_extra,
        has_no_missing=result.nothing_missing,
    )


def _few_differences(target: MinimalDFA, answer: MinimalDFA) -> list[Symbols] | None:
    """Return all words on which the two differ, or None if they are more than a few or the budget ends."""
    try:
        budget = Budget(SIDE_LIMITS.product_steps)
        differences = explored(
            (0, 0),
            lambda pair: zip(target.rows[pair[0]], answer.rows[pair[1]], strict=True),
            lambda pair: (pair[0] in target.accepting_states) != (pair[1] in answer.accepting_states),
            budget,
        )
        dead = differences.dead_state
        words: list[Symbols] = []
        level: list[tuple[Symbols, int]] = [((), 0)]
        # Each open beginning leads to at least one more word.
        while level and len(words) + len(level) <= _FEW:
            budget.spend(10 + len(level[0][0]))
            words += [word for word, state in level if state in differences.accepting_states]
            level = [
                ((*word, symbol), following)
                for word, state in level
                for symbol, following in enumerate(differences.rows[state])
                if following != dead
            ]
    except OutOfBudgetError:
        return None
    return None if level else words


def _bounded_facts(target: Prepared, answer: Prepared, result: Result) -> _Facts:
    """Return the facts for the lengths at which the words of both languages can be counted."""
    checked = 0 if result.checked_length is None else result.checked_length
    is_one_sided = None in (result.missing, result.extra) and not result.has_unconfirmed_word
    nested_to = checked if is_one_sided and result.checked_length is not None else -1
    counts = census(target, answer, max(horizon(target), checked), nested_to=nested_to)
    longest = len(counts) - 1
    # Nothing is said of short words if that would hide a longer counterexample.
    if any(word is not None and len(word) > longest for word in (result.missing, result.extra)):
        return _Facts(longest=None)
    wrong_lengths = [length for length, each in enumerate(counts) if each.missing or each.extra]
    is_few = (
        sum(each.missing + each.extra for each in counts) <= _FEW and wrong_lengths[-1] + LOOKAHEAD <= longest
    )
    return _Facts(
        longest=longest,
        wrong_words=_words_at(wrong_lengths, target, answer) if is_few else None,
        is_complement=all(each.missing + each.extra == each.possible for each in counts),
        accepts_nothing=not any(each.given for each in counts),
        accepts_everything=all(each.given == each.possible for each in counts),
        has_no_extra=not any(each.extra for each in counts),
        has_no_missing=any(each.wanted for each in counts) and not any(each.missing for each in counts),
    )


def _words_at(lengths: list[int], target: Prepared, answer: Prepared) -> list[Symbols]:
    """Return the words of these lengths on which the two differ, least first."""
    budget = Budget(answer.limits.slice_steps)  # twice what the census of the same slices had
    words = [
        word
        for inner, outer in ((target.slices, answer.slices), (answer.slices, target.slices))
        for length in lengths
        for word in Overlay(inner.store, outer.store, budget).words_outside(
            inner.at(length), outer.at(length)
        )
    ]
    return sorted(words, key=lambda word: (len(word), word))
