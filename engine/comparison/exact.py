"""Regular against regular, decided for words of every length."""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from engine.comparison.result import Result
from engine.limits import Budget, Limits, OutOfBudgetError
from engine.models import Automaton, Expression
from engine.models.alphabet import Alphabet, Word
from engine.regular.graph import Graph, graph_of
from engine.regular.machines import Machine, machine_of
from engine.regular.product import Symbols, are_equivalent, least_differences, least_word_outside
from engine.verdicts import Verdict


class _Side(NamedTuple):
    machine: Machine
    graph: Callable[[], Graph]


def compare_exactly(
    target: Automaton | Expression, answer: Automaton | Expression, alphabet: Alphabet, limits: Limits
) -> Result:
    budget = Budget(limits.product_steps)
    found: dict[bool, Symbols | None] = {}  # the settled directions; True is "only in the target"
    with suppress(OutOfBudgetError):
        wanted = _Side(machine_of(target, alphabet, budget), lambda: graph_of(target, alphabet))
        given = _Side(machine_of(answer, alphabet, budget), lambda: graph_of(answer, alphabet))
        found = _search(wanted, given, budget, limits.product_steps)

    def word(symbols: Symbols | None) -> Word | None:
        return None if symbols is None else tuple([alphabet[symbol] for symbol in symbols])

    missing, extra = word(found.get(True)), word(found.get(False))
    if missing is not None or extra is not None:
        verdict = Verdict.DIFFERENT
    else:
        verdict = Verdict.EQUIVALENT if len(found) == 2 else Verdict.UNDECIDED
    return Result(
        verdict=verdict,
        alphabet=alphabet,
        missing=missing,
        extra=extra,
        nothing_missing=True in found and missing is None,
        nothing_extra=False in found and extra is None,
    )


def _search(target: _Side, answer: _Side, budget: Budget, steps: int) -> dict[bool, Symbols | None]:
    """Three searches, from the quickest to the most robust. Each has its own share of the budget."""
    found: dict[bool, Symbols | None] = {}
    with suppress(OutOfBudgetError):
        if are_equivalent(target.machine, answer.machine, budget):
            return {True: None, False: None}
        budget.left = steps // 4
        for only_in_target, symbols in least_differences(target.machine, answer.machine, budget):
            found[only_in_target] = symbols
        return {True: None, False: None} | found
    for only_in_target, inside, outside in ((True, target, answer), (False, answer, target)):
        if only_in_target not in found:
            budget.left = steps // 2
            with suppress(OutOfBudgetError):
                found[only_in_target] = least_word_outside(inside.graph(), outside.machine, budget)
    return found
