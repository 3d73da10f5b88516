"""Parsing one word with the rules as they were written. (Earley, 1970)

It shares nothing with the normal form or the decision diagrams, so it can confirm what they find, and its
derivations are in the author's own rules. Cubic in the length of the word at worst.
"""

from collections.abc import Sequence

from engine.limits import Budget
from engine.models import Grammar
from engine.models.grammar import Rule
from engine.models.kept import kept_with_model

Item = tuple[int, int, int]  # rule, symbols of it that are matched, position at which it began
# For each item, the finished item that first advanced it over a variable, or None.
Column = dict[Item, Item | None]


def leftmost_derivation(grammar: Grammar, word: Sequence[str], budget: Budget) -> list[Rule] | None:
    """The rules of a leftmost derivation in the order of their use, or None if the word has none."""
    rules = grammar.rules
    chart = _chart(grammar, word, budget)
    whole = _whole_word(rules, chart, word)
    if whole is None:
        return None
    derivation = []
    pending = [(whole, len(word))]
    while pending:
        (rule, matched, origin), position = pending.pop()
        derivation.append(rules[rule])
        budget.spend(2 + matched)
        # Children come off right to left, so the leftmost ends on top of the stack.
        for dot in range(matched, 0, -1):
            child = chart[position][rule, dot, origin]
            if child is None:
                position -= 1
            else:
                pending.append((child, position))
                position = child[2]
    return derivation


def derives(grammar: Grammar, word: Sequence[str], budget: Budget) -> bool:
    return _whole_word(grammar.rules, _chart(grammar, word, budget), word) is not None


def viable_length(grammar: Grammar, word: Sequence[str], budget: Budget) -> int:
    """Return the length of the longest beginning of the word that also begins some sentential form."""
    return len(_chart(grammar, word, budget)) - 1


def _whole_word(rules: Sequence[Rule], chart: list[Column], word: Sequence[str]) -> Item | None:
    """Return a finished item of the start variable that spans the word, or None if it is not derived."""
    if len(chart) <= len(word):
        return None
    for rule, matched, origin in chart[-1]:
        if origin == 0 and rules[rule].head == 0 and matched == len(rules[rule].body):
            return rule, matched, origin
    return None


@kept_with_model
def _rules_by_head(grammar: Grammar) -> list[list[int]]:
    indexes: list[list[int]] = [[] for _ in grammar.variables]
    for index, rule in enumerate(grammar.rules):
        indexes[rule.head].append(index)
    return indexes


def _chart(grammar: Grammar, word: Sequence[str], budget: Budget) -> list[Column]:
    """Return Earley's item sets, one column for each position that the parse reaches."""
    rules = grammar.rules
    rules_of = _rules_by_head(grammar)
    chart: list[Column] = [{(index, 0, 0): None for index in rules_of[0]}]
    waiting: list[dict[int, list[Item]]] = []  # by position and variable: the items as they will be after it
    for position, column in enumerate(chart):
        expected = word[position] if position < len(word) else None
        scanned: Column = {}
        finished: dict[tuple[int, int], Item] = {}
        waiting.append({})
        agenda = list(column)
        for item in agenda:
            index, matched, origin = item
            head, body = rules[index]
            fresh: Sequence[Item] = ()
            cause: Item | None = None
            if matched == len(body):
                if (head, origin) not in finished:
                    finished[head, origin] = cause = item
                    fresh = waiting[origin].get(head, ())
            elif isinstance(symbol := body[matched], str):
                if symbol == expected:
                    scanned[index, matched + 1, origin] = None
            else:
                if symbol not in waiting[position]:
                    waiting[position][symbol] = []
                    fresh = [(other, 0, position) for other in rules_of[symbol]]
                waiting[position][symbol].append((index, matched + 1, origin))
                # The variable may have derived ε here already, before this item came to wait for it.
                if (cause := finished.get((symbol, position))) is not None:
                    fresh = [(index, matched + 1, origin)]
            budget.spend(4 + len(fresh))
            for other_item in fresh:
                if other_item not in column:
                    column[other_item] = cause
                    agenda.append(other_item)
        if scanned:
            chart.append(scanned)
    return chart
