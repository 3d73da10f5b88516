"""Rewriting the grammar of a pushdown automaton into the one that a person would have written."""

from collections.abc import Sequence

from engine.contextfree.analysis import bodies_by_head, useful_rules
from engine.contextfree.cleanup import without_unit_rules
from engine.limits import Budget
from engine.models.grammar import Body, Rule


def factored(rules: Sequence[Rule], budget: Budget) -> list[Rule]:
    """Return rules for the same language, where no variable but the start has one rule or one last symbol.

    A variable of the triple construction derives what is read up to a pop, the pop's own symbol included:
    `X → b | aXb` for `S → ε | aSb`. Each step ends a variable or shortens its shortest word.
    """
    rules = useful_rules(without_unit_rules(useful_rules(rules), budget))
    while True:
        budget.spend(4 * sum(1 + len(body) for _, body in rules))
        bodies = bodies_by_head(rules)
        bodies.pop(0, None)
        if single := next((head for head, own in bodies.items() if len(own) == 1), None):
            others = [rule for rule in rules if rule.head != single]
            rules = _substituted(others, single, bodies[single][0], budget)
        elif ending := next(filter(None, (_ending(head, own) for head, own in bodies.items())), None):
            rules = [
                Rule(head, body[:-1] if head == ending[0] else body)
                for head, body in _substituted(rules, ending[0], ending, budget)
            ]
        else:
            return list(rules)


def _ending(head: int, bodies: list[Body]) -> tuple[int, str] | None:
    """Return the variable and a terminal, if each of its rules ends with one of the two."""
    ends = {body[-1] if body else None for body in bodies} - {head}
    last = ends.pop() if len(ends) == 1 else None
    return (head, last) if isinstance(last, str) else None


def _substituted(rules: Sequence[Rule], variable: int, text: Body, budget: Budget) -> list[Rule]:
    budget.spend(len(text) * sum(body.count(variable) for _, body in rules))
    return [
        Rule(head, tuple(part for symbol in body for part in (text if symbol == variable else (symbol,))))
        for head, body in rules
    ]
