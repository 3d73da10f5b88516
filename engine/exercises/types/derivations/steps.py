"""Writing a derivation, and finding its first wrong step."""

from collections.abc import Sequence
from itertools import pairwise, takewhile
from operator import eq
from typing import Literal

from engine.limits import MAX_INPUT_BYTES, Budget, OutOfBudgetError
from engine.models import Grammar
from engine.models.grammar import Rule
from engine.models.unrestricted import SententialForm
from engine.notations.writing import GrammarSpeller

Order = Literal["leftmost", "rightmost", "any"]
MOST_STEPS = 500


def write_derivation(forms: Sequence[SententialForm], grammar: Grammar) -> str:
    return (" => " if "→" in grammar.alphabet else " ⇒ ").join(map(GrammarSpeller(grammar).form, forms))


def forms_of(rules: Sequence[Rule], order: Order) -> list[SententialForm]:
    """Return the forms, derived in this order, of the tree whose leftmost derivation uses `rules` in turn.

    Raises OutOfBudgetError for a derivation that is too long to be handed in.
    """
    if len(rules) > MOST_STEPS:
        raise OutOfBudgetError
    symbols = Budget(MAX_INPUT_BYTES)
    children: list[list[int]] = [[] for _ in rules]
    parents: list[int] = []
    for number, rule in enumerate(rules):
        if parents:
            children[parents.pop()].append(number)
        parents += [number] * sum(isinstance(symbol, int) for symbol in rule.body)
    forms: list[SententialForm] = [(0,)]
    pending = [0]
    while pending:
        number = pending.pop()
        index = _variables(forms[-1])[-1 if order == "rightmost" else 0]
        forms.append((*forms[-1][:index], *rules[number].body, *forms[-1][index + 1 :]))
        symbols.spend(len(forms[-1]))
        pending += children[number] if order == "rightmost" else reversed(children[number])
    return forms


def _variables(form: SententialForm) -> list[int]:
    return [index for index, symbol in enumerate(form) if isinstance(symbol, int)]


def _changeable(before: SententialForm, after: SententialForm) -> range:
    """Return the places at which replacing one symbol could turn the one form into the other."""
    if len(after) < len(before) - 1:
        return range(0)
    same_front = sum(takewhile(bool, map(eq, before, after)))
    same_back = sum(takewhile(bool, map(eq, reversed(before), reversed(after))))
    return range(len(before) - 1 - same_back, same_front + 1)


def _rule_used(before: SententialForm, after: SententialForm, index: int) -> Rule:
    return Rule(int(before[index]), after[index : index + 1 + len(after) - len(before)])


def is_step(before: SententialForm, after: SententialForm, grammar: Grammar) -> bool:
    """Tell whether one rule, used anywhere, turns the one form into the other."""
    length = len(after) - len(before) + 1
    rules = {rule for rule in grammar.rules if len(rule.body) == length}
    changeable = _changeable(before, after) if rules else range(0)
    return any(
        _rule_used(before, after, index) in rules for index in _variables(before) if index in changeable
    )


def first_fault(forms: Sequence[SententialForm], grammar: Grammar, order: Order) -> str | None:
    """Describe the first wrong step, or return None if the forms derive a word in this order."""
    speller = GrammarSpeller(grammar)
    rules = set(grammar.rules)
    lengths = {len(body) for _, body in rules}
    for number, (before, after) in enumerate(pairwise(forms), start=1):
        step = f"Step {number}, {speller.form(before)} ⇒ {speller.form(after)},"
        places = _variables(before)
        length = len(after) - len(before) + 1
        changeable = _changeable(before, after)
        allowed = {"leftmost": places[:1], "rightmost": places[-1:], "any": places}[order]
        in_order, anywhere = ([index for index in each if index in changeable] for each in (allowed, places))
        if length in lengths:
            if any(_rule_used(before, after, index) in rules for index in in_order):
                continue
            if any(_rule_used(before, after, index) in rules for index in anywhere):
                return f"{step} does not replace the {order} variable."
        if anywhere:
            rule = _rule_used(before, after, in_order[0] if in_order else anywhere[0])
            return f"{step} would need the rule {speller.rule(rule)}, which the grammar does not have."
        return f"{step} does not replace exactly one variable."
    if _variables(forms[-1]):
        return f"You stop at {speller.form(forms[-1])}, which still has a variable."
    return None
