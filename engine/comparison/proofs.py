"""What can be proved about grammars, although their equivalence is undecidable in general."""

from contextlib import suppress
from dataclasses import replace

from engine.comparison.membership import accepts
from engine.comparison.prepared import Prepared
from engine.comparison.result import Result
from engine.contextfree.factoring import factored
from engine.contextfree.inclusion import least_word_rejected
from engine.contextfree.sameness import are_the_same
from engine.contextfree.witnesses import witnesses
from engine.limits import SIDE_LIMITS, Budget, OutOfBudgetError
from engine.models import Pushdown
from engine.models.alphabet import Word
from engine.verdicts import Verdict

_LONGEST_WITNESS = 1_000
_MOST_WITNESSES = 20


def are_alike(target: Prepared, answer: Prepared) -> bool:
    """Return True if both have grammars that are proved to have one language. False proves nothing."""
    if not (target.grammar and answer.grammar):
        return False
    first, second = target.grammar.rules, answer.grammar.rules
    steps = answer.limits.proof_steps // 4
    # An attempt that runs out of budget has only failed to find a proof.
    with suppress(OutOfBudgetError):
        if are_the_same(first, second, Budget(steps)):
            return True
    if isinstance(target.model, Pushdown) or isinstance(answer.model, Pushdown):
        with suppress(OutOfBudgetError):
            budget = Budget(steps)
            return are_the_same(factored(first, budget), factored(second, budget), budget)
    return False


def with_inclusion_settled(result: Result, target: Prepared, answer: Prepared) -> Result:
    """For a grammar against a regular language, settle at any length if the grammar has a word more."""
    is_extra = answer.grammar is not None and target.regular is not None
    grammar, regular = (answer, target) if is_extra else (target, answer)
    known = result.extra if is_extra else result.missing
    if known is not None or not grammar.grammar or not (regular.minimal and grammar.binary):
        return result
    try:
        stray = least_word_rejected(grammar.binary, regular.minimal, Budget(answer.limits.proof_steps))
    except OutOfBudgetError:
        return result
    if stray is None:
        return replace(result, nothing_extra=True) if is_extra else replace(result, nothing_missing=True)
    if len(stray.symbols) < stray.length:
        # Wrong, but on a word too long to confirm or to show.
        return replace(result, verdict=Verdict.UNDECIDED) if result.verdict.is_correct else result
    word = tuple(result.alphabet[symbol] for symbol in stray.symbols)
    result = replace(result, verdict=Verdict.DIFFERENT)
    return replace(result, extra=word) if is_extra else replace(result, missing=word)


def with_deep_rules_tried(result: Result, target: Prepared, answer: Prepared) -> Result:
    """Where the budget ended before some rule was used at all, try the shortest word that uses it.

    A word found so is a true counterexample, but a shorter one may lie between it and the checked length.
    """
    if result.verdict is not Verdict.AGREES:
        return result
    missing = _deep_word_outside(target, answer, result)
    extra = _deep_word_outside(answer, target, result)
    if missing is None and extra is None:
        return result
    return replace(result, verdict=Verdict.DIFFERENT, missing=missing, extra=extra)


def _deep_word_outside(own: Prepared, other: Prepared, result: Result) -> Word | None:
    """Return a witness of a rule of `own` that lies past the checked length, and that `other` rejects."""
    if own.binary is None:
        return None
    checked = 0 if result.checked_length is None else result.checked_length
    words = set(witnesses(own.binary, _LONGEST_WITNESS))
    unchecked = sorted((len(word), word) for word in words if len(word) > checked)
    for _, symbols in unchecked[:_MOST_WITNESSES]:
        word = tuple(result.alphabet[symbol] for symbol in symbols)
        if accepts(other.model, word, limits=SIDE_LIMITS) is False:
            return word
    return None
