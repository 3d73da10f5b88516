"""Whether one word is in a language, by methods that the comparisons do not use."""

from collections.abc import Sequence

from engine.contextfree.earley import derives
from engine.limits import DEFAULT_LIMITS, Budget, Limits, OutOfBudgetError
from engine.models import Grammar, Model
from engine.models.alphabet import split_word
from engine.regular.graph import graph_of


def accepts(model: Model, word: str | Sequence[str], *, limits: Limits = DEFAULT_LIMITS) -> bool | None:
    """True or False, or None if the budget ran out. A word with a foreign symbol is not in the language."""
    symbols = split_word(word, model.alphabet) if isinstance(word, str) else word
    numbers = {symbol: number for number, symbol in enumerate(model.alphabet)}
    if symbols is None or not all(symbol in numbers for symbol in symbols):
        return False
    budget = Budget(limits.membership_steps)
    try:
        if isinstance(model, Grammar):
            return derives(model, symbols, budget)
        return graph_of(model, model.alphabet).accepts([numbers[symbol] for symbol in symbols], budget)
    except OutOfBudgetError:
        return None
