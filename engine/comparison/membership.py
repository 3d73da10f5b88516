"""Whether one word is in a language, by methods that the comparisons do not use."""

from collections.abc import Sequence
from dataclasses import replace

from engine.contextfree import earley
from engine.limits import DEFAULT_LIMITS, Budget, Limits, OutOfBudgetError
from engine.models import Expression, Grammar, Language, Model, UnrestrictedGrammar
from engine.models.alphabet import Alphabet, split_word
from engine.regular.graph import graph_of
from engine.unrestricted import search


def accepts(model: Model, word: str | Sequence[str], *, limits: Limits = DEFAULT_LIMITS) -> bool | None:
    """True or False, or None if the budget ran out. A word with a foreign symbol is not in the language."""
    symbols = split_word(word, model.alphabet) if isinstance(word, str) else tuple(word)
    if symbols is None or not set(model.alphabet).issuperset(symbols):
        symbols = tuple(word)
        model = over(tuple(dict.fromkeys(model.alphabet + symbols)), model)
        if not set(model.alphabet).issuperset(symbols):
            return False
    budget = Budget(limits.membership_steps)
    try:
        match model:
            case Grammar():
                return earley.derives(model, symbols, budget)
            case UnrestrictedGrammar():
                return search.derives(model, symbols, budget)
            case Language():
                from engine.sets.matching import Matcher  # slow to import, and only set notation needs it

                return Matcher(budget).contains(model.definition, symbols)
        numbers = {symbol: number for number, symbol in enumerate(model.alphabet)}
        return graph_of(model, model.alphabet).accepts([numbers[symbol] for symbol in symbols], budget)
    except OutOfBudgetError:
        return None


def over(alphabet: Alphabet, model: Model) -> Model:
    """The model with Σ standing for all of `alphabet`, if its own alphabet was only inferred."""
    if (
        isinstance(model, Expression | Language)
        and model.has_inferred_alphabet
        and model.alphabet != alphabet
    ):
        return replace(model, alphabet=alphabet)
    return model
