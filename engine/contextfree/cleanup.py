"""The textbook clean-up of a grammar: no useless symbols, no ε rules, no unit rules."""

from collections.abc import Sequence
from itertools import chain, product

from engine.contextfree.analysis import bodies_by_head, nullable_variables, useful_rules
from engine.limits import Budget
from engine.models.grammar import Rule


def without_empty_rules(rules: Sequence[Rule], budget: Budget) -> list[Rule]:
    """Return rules for the same language, less ε, of which none has an empty right side.

    The cost is exponential in the number of nullable variables in one rule.
    """
    nullable = nullable_variables(rules)
    result: dict[Rule, None] = {}
    for head, body in rules:
        budget.spend((4 + len(body)) << min(40, sum(symbol in nullable for symbol in body)))
        for parts in product(*[[(symbol,), ()] if symbol in nullable else [(symbol,)] for symbol in body]):
            if kept := tuple(chain.from_iterable(parts)):
                result[Rule(head, kept)] = None
    return list(result)


def without_unit_rules(rules: Sequence[Rule], budget: Budget) -> list[Rule]:
    """Return rules for the same language, of which none is A → B. Their size is quadratic at worst."""
    bodies = bodies_by_head(rules)
    result: dict[Rule, None] = {}
    for head in bodies:
        reached, pending = {head}, [head]
        for variable in pending:
            for body in bodies.get(variable, ()):
                budget.spend(4 + len(body))
                if len(body) != 1 or isinstance(body[0], str):
                    result[Rule(head, body)] = None
                elif body[0] not in reached:
                    reached.add(body[0])
                    pending.append(body[0])
    return list(result)


def cleaned(rules: Sequence[Rule], budget: Budget) -> list[Rule]:
    """Return rules for the same language, less ε, without useless symbols, ε rules or unit rules."""
    budget.spend(8 * sum(1 + len(rule.body) for rule in rules))
    return useful_rules(without_unit_rules(without_empty_rules(useful_rules(rules), budget), budget))
