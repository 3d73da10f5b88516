"""Reasons why no answer to a problem could be graded as correct."""

from collections.abc import Iterator

from engine.comparison.candidates import FEWEST_SHORT_WORDS, short_length
from engine.comparison.exact import compare_exactly
from engine.comparison.word_by_word import needs_testing
from engine.exercises.contract.interface import Objection
from engine.exercises.settings import Values, objection
from engine.exercises.targets.self_checks import fewest_states
from engine.exercises.targets.stated import Target
from engine.feedback.census import has_words_to_measure
from engine.limits import MAX_STATES


def obstacles(target: Target, kind: str, values: Values, target_field: str) -> Iterator[Objection]:
    language, required = target.language, target.required_length
    is_tested = kind in ("tm", "unrestricted") or needs_testing(language.model)
    if values.number("partial_credit") and not has_words_to_measure(language):
        message = "This target has no words, ε aside, that are short enough to measure partial credit by."
        yield objection("partial_credit", "no-measure", message)
    if kind == "pda" and (values.text("acceptance"), values.text("stack")) == ("empty_stack", "empty"):
        yield objection(
            "stack",
            "unsolvable",
            "With a stack that starts empty, acceptance by empty stack always takes ε. Start with a marker.",
        )
    if language.regular is None or is_tested:
        required = (
            min(required, short_length(language.alphabet, FEWEST_SHORT_WORDS)) if is_tested else required
        )
        if (reach := language.slices.reach(required)) < required:
            message = f"This target can be checked only to length {max(reach, 0)}, so no answer could pass."
            yield objection("required_length", "out-of-reach", message)
    elif language.minimal is None:
        # Its DFA is too large to build, but an NFA or an expression for it may still be proved right.
        itself = compare_exactly(language.regular, language.regular, language.alphabet, language.limits)
        if kind == "dfa" or not itself.verdict.is_correct:
            yield objection(
                target_field,
                "out-of-reach",
                "This language's DFA is too large for any answer to be proved right.",
            )
    elif kind in ("dfa", "nfa"):
        fewest = fewest_states(
            language.minimal, deterministic=kind == "dfa", complete=values.flag("complete")
        )
        if fewest > (values.number("max_states") or MAX_STATES):
            yield objection(
                "max_states",
                "unsolvable",
                f"Nobody could solve this: an answer needs at least {fewest:,} states.",
            )
