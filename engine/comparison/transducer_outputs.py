"""Mealy and Moore machines against each other, decided for inputs of every length."""

from engine.comparison.result import Mismatch, Result
from engine.errors import refusal
from engine.limits import Budget, Limits, OutOfBudgetError
from engine.machines.transducers import least_difference, transduce
from engine.models import Model, Transducer
from engine.models.alphabet import Alphabet, Word
from engine.verdicts import Verdict


def compare_transducers(target: Model, answer: Model, alphabet: Alphabet, limits: Limits) -> Result:
    if not isinstance(target, Transducer) or not isinstance(answer, Transducer):
        raise refusal("wrong-kind", "A Mealy or Moore machine can be compared only with another one.")
    try:
        word = least_difference(target, answer, alphabet, Budget(limits.product_steps))
    except OutOfBudgetError:
        return Result(verdict=Verdict.UNDECIDED, alphabet=alphabet)
    if word is None:
        return Result(verdict=Verdict.EQUIVALENT, alphabet=alphabet, nothing_missing=True, nothing_extra=True)

    def output(machine: Transducer) -> Word | None:
        symbols = transduce(machine, word)
        if symbols and machine.first_output and target.kind != answer.kind:
            return symbols[1:]  # a Mealy machine has nothing to match a Moore machine's first output
        return symbols

    return mismatched(Mismatch(word, output(target), output(answer)), alphabet)


def mismatched(mismatch: Mismatch, alphabet: Alphabet) -> Result:
    """Return the result for two functions that differ on this input."""
    word, expected, actual = mismatch
    return Result(
        verdict=Verdict.DIFFERENT,
        alphabet=alphabet,
        missing=None if expected is None else word,
        extra=None if actual is None else word,
        mismatch=mismatch,
    )
