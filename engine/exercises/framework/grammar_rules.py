"""Rules on the form of a grammar that several exercise types check."""

from engine.models import Grammar
from engine.models.grammar import Rule


def is_chomsky_rule(rule: Rule) -> bool:
    return [type(symbol) for symbol in rule.body] in ([str], [int, int])


def stray_empty_rules(grammar: Grammar) -> list[Rule]:
    """Return the ε rules, except that of a start which is on no right side."""
    is_start_free = not any(0 in body for _, body in grammar.rules)
    return [rule for rule in grammar.rules if not rule.body and not (rule.head == 0 and is_start_free)]
