"""Choose the strongest comparison for two models, and confirm what it finds."""

from dataclasses import replace

from engine.comparison.bounded import compare_slices
from engine.comparison.exact import compare_exactly
from engine.comparison.membership import accepts, over
from engine.comparison.result import Result
from engine.limits import DEFAULT_LENGTH, DEFAULT_LIMITS, DEFAULT_REQUIRED_LENGTH, Limits
from engine.models import Automaton, Expression, Language, Model
from engine.models.alphabet import Word, joint_alphabet
from engine.sets.regular import regular_form
from engine.verdicts import Verdict


class DisagreementError(RuntimeError):
    """Two of the engine's own methods contradict each other. No grade may rest on either."""


def compare(
    target: Model,
    answer: Model,
    *,
    max_length: int | None = None,
    required_length: int = DEFAULT_REQUIRED_LENGTH,
    limits: Limits = DEFAULT_LIMITS,
) -> Result:
    """Compare two languages over the union of their alphabets.

    Regular languages are compared exactly. Others are compared on all words up to `max_length` (64 unless
    given), or as far as the budget reaches; if that is short of `required_length`, the result is undecided.
    """
    if required_length < 0 or (max_length is not None and max_length < 0):
        raise ValueError("A length cannot be negative.")
    alphabet = joint_alphabet(target.alphabet, answer.alphabet)
    target, answer = over(alphabet, target), over(alphabet, answer)
    regular_target, regular_answer = regular_view(target), regular_view(answer)
    if regular_target and regular_answer:
        result = compare_exactly(regular_target, regular_answer, alphabet, limits)
    else:
        bound = max(DEFAULT_LENGTH, required_length) if max_length is None else max_length
        required = min(required_length, bound)
        result = compare_slices(
            target, answer, alphabet, limits, bound=bound, required=required, overrun=max_length is None
        )
    return _confirmed(result, target, answer, limits)


def regular_view(model: Model) -> Automaton | Expression | None:
    """The same language in a form that can be compared exactly, if one is known."""
    if isinstance(model, Language):
        return regular_form(model)
    return model if isinstance(model, Automaton | Expression) else None


def _confirmed(result: Result, target: Model, answer: Model, limits: Limits) -> Result:
    """A counterexample that a second method cannot confirm within its budget is not shown."""

    def confirm(word: Word | None, inside: Model, outside: Model) -> Word | None:
        if word is None:
            return None
        is_inside, is_outside = accepts(inside, word, limits=limits), accepts(outside, word, limits=limits)
        if is_inside is False or is_outside is True:
            raise DisagreementError(f"A membership test refutes the counterexample {word!r}.")
        return None if is_inside is None or is_outside is None else word

    missing, extra = confirm(result.missing, target, answer), confirm(result.extra, answer, target)
    if (missing, extra) == (result.missing, result.extra):
        return result
    verdict = Verdict.UNDECIDED if missing is None and extra is None else Verdict.DIFFERENT
    return replace(result, verdict=verdict, missing=missing, extra=extra)
