"""Whether one word is in a language, by methods that the comparisons do not use."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar, cast

from engine.contextfree import earley
from engine.errors import refusal
from engine.limits import DEFAULT_LIMITS, Budget, Limits, OutOfBudgetError
from engine.machines.pushdown import run_of
from engine.machines.tapes import Program
from engine.machines.turing import execute
from engine.models import (
    Expression,
    Grammar,
    Language,
    Model,
    Pushdown,
    Transducer,
    TuringMachine,
    UnrestrictedGrammar,
)
from engine.models.alphabet import Alphabet, Word, split_word
from engine.regular.graph import graph_of
from engine.unrestricted import search

AnyModel = TypeVar("AnyModel", bound=Model)


def accepts(model: Model, word: str | Sequence[str], *, limits: Limits = DEFAULT_LIMITS) -> bool | None:
    """Return whether the word is in the model's language, or None if the budget ran out.

    A word with a foreign symbol is not in the language.
    """
    symbols = split_word(word, model.alphabet) if isinstance(word, str) else tuple(word)
    if symbols is None or not set(model.alphabet).issuperset(symbols):
        symbols = tuple(word)
        model = over(tuple(dict.fromkeys(model.alphabet + symbols)), model)
        if not set(model.alphabet).issuperset(symbols):
            return False
    try:
        return contains(model, symbols, Budget(limits.membership_steps))
    except OutOfBudgetError:
        return None


def contains_within(model: Model, word: Word, steps: int) -> tuple[bool | None, int]:
    """Return whether the word is in the language, or None if `steps` do not suffice; and the steps used."""
    budget = Budget(steps)
    try:
        return contains(model, word, budget), steps - budget.left
    except OutOfBudgetError:
        return None, steps - max(0, budget.left)


def contains(model: Model, word: Word, budget: Budget) -> bool:
    """Return whether a word over the model's alphabet is in its language.

    Raises OutOfBudgetError if the budget ends, or a Turing machine's own limit on steps.
    """
    match model:
        case Grammar():
            return earley.derives(model, word, budget)
        case UnrestrictedGrammar():
            return search.derivation(model, word, budget) is not None
        case Pushdown():
            return run_of(model, word, budget).accepts
        case TuringMachine():
            budget.spend(len(model.states) // 4)  # for setting up the program
            if (is_in := execute(Program(model), word, budget).accepts) is None:
                raise OutOfBudgetError
            return is_in
        case Language():
            from engine.sets.matching import Matcher  # slow to import, and only set notation needs it

            return Matcher(budget).contains(model.definition, word)
        case Transducer():
            raise refusal("wrong-kind", "A Mealy or Moore machine has outputs, not a language.")
    numbers = {symbol: number for number, symbol in enumerate(model.alphabet)}
    return graph_of(model, model.alphabet).accepts([numbers[symbol] for symbol in word], budget)


def over(alphabet: Alphabet, model: AnyModel) -> AnyModel:
    """The model with Σ standing for all of `alphabet`, if its own alphabet was only inferred."""
    if (
        isinstance(model, Expression | Language | TuringMachine)
        and model.has_inferred_alphabet
        and model.alphabet != alphabet
    ):
        return cast(AnyModel, replace(model, alphabet=alphabet))
    return model
