"""What a model could lose and still do the same. Each count is proved, and so may be too low."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Literal, NamedTuple

from engine.contextfree.analysis import useful_rules
from engine.likeness.structure import Fact, facts_of, recoloured
from engine.limits import Budget, OutOfBudgetError
from engine.models import Automaton, Expression, Grammar, LabelledMachine, Model
from engine.models.expression import EMPTY_SET, EMPTY_WORD, subexpression_starts
from engine.models.grammar import Body, Rule
from engine.regular.machines import machine_of
from engine.regular.minimal import MinimalDFA, minimise

_STEPS = 200_000


class Needless(NamedTuple):
    noun: Literal["state", "rule", "part"]
    total: int = 0
    unused: int = 0  # those among them that no word ever reaches
    is_minimal: bool = False  # it is the minimal DFA, with or without its dead state


def needless_in(model: Model) -> Needless:
    """Count what is needless in a model that has a `structure_of`, and so is not large."""
    budget = Budget(_STEPS)
    if isinstance(model, Automaton | LabelledMachine):
        return _in_machine(model, budget)
    if isinstance(model, Grammar):
        return _in_grammar(model, budget)
    if isinstance(model, Expression):
        return _in_expression(model, budget)
    return Needless("rule")


def _minimal(model: Automaton | Expression, budget: Budget) -> MinimalDFA:
    return minimise(machine_of(model, model.alphabet, budget), budget)


def _in_machine(machine: Automaton | LabelledMachine, budget: Budget) -> Needless:
    facts = list(facts_of(machine))
    arrows = [(int(fact[1]), int(fact[2])) for fact in facts if fact[0] == "move"]
    reached = set(machine.start_states)
    while further := {target for source, target in arrows if source in reached} - reached:
        reached |= further
    # A dead or rejecting state is often drawn from habit, even if nothing leads to it.
    leaving = {source for source, target in arrows if source != target}
    apart = set(range(len(machine.states))) - reached
    unused = len(apart) - bool(apart - leaving - machine.accepting_states)
    if isinstance(machine, Automaton):
        if not machine.is_deterministic:
            # The textbook's constructions make many states that could be merged.
            has_empty_moves = any(not move.symbol for move in machine.transitions)
            return Needless("state", unused + (0 if has_empty_moves else _twins(reached, facts)), unused)
        with suppress(OutOfBudgetError):
            total = unused + max(0, len(reached) - _states_needed(machine, reached, budget))
            return Needless("state", total, unused, is_minimal=total == 0)
    return Needless("state", unused + _twins(reached, facts), unused)


def _states_needed(dfa: Automaton, reached: set[int], budget: Budget) -> int:
    """Count the states of the minimal DFA. Its dead state counts only if this DFA has one."""
    minimal = _minimal(dfa, budget)
    live = set(dfa.accepting_states)
    while further := {source for source, _, target in dfa.transitions if target in live} - live:
        live |= further
    return len(minimal.rows) - (minimal.dead_state is not None and reached <= live)


def _twins(parts: set[int], facts: list[Fact]) -> int:
    """Count the states or variables that go when those that behave alike are merged."""
    own = {part: [fact for fact in facts if fact[1] == part and fact[0] != "start"] for part in parts}
    others = {term for fact in facts for term in fact if isinstance(term, int)} - parts
    colours = dict.fromkeys(parts, 0) | {other: -2 - other for other in others}
    count = 1
    while True:
        numbers: dict[object, int] = {}
        colours |= {
            part: numbers.setdefault(frozenset(recoloured(fact, colours) for fact in about), len(numbers))
            for part, about in own.items()
        }
        if len(numbers) <= count:
            return len(parts) - len(numbers)
        count = len(numbers)


def _in_grammar(grammar: Grammar, budget: Budget) -> Needless:
    written = list(dict.fromkeys(grammar.rules))
    rules = useful_rules(written)
    unused = len(written) - len(rules)
    with suppress(OutOfBudgetError):
        for rule in sorted(rules, key=lambda rule: -len(rule.body)):
            others = [other for other in rules if other != rule]
            if _derives(others, rule, budget):
                rules = others
    twins = _twins({rule.head for rule in rules}, list(facts_of(replace(grammar, rules=tuple(rules)))))
    return Needless("rule", len(written) - len(rules) + twins, unused)


def _derives(rules: list[Rule], goal: Rule, budget: Budget) -> bool:
    """Tell whether the rules lead from the goal's head to its body, by finding what derives each stretch."""
    ends = {(symbol, place): {place + 1} for place, symbol in enumerate(goal.body)}

    def ends_of(body: Body, start: int) -> set[int]:
        places = {start}
        for symbol in body:
            budget.spend(1 + len(places))
            places = {end for place in places for end in ends.get((symbol, place), ())}
        return places

    has_grown = True
    while has_grown:
        has_grown = False
        for head, body in rules:
            for start in range(len(goal.body) + 1):
                if new := ends_of(body, start) - ends.setdefault((head, start), set()):
                    ends[head, start] |= new
                    has_grown = True
    return len(goal.body) in ends.get((goal.head, 0), ())


def _in_expression(expression: Expression, budget: Budget) -> Needless:
    """Strike out alternatives and factors, the largest first, for as long as the language stays the same."""
    total = 0
    with suppress(OutOfBudgetError):
        language = _minimal(expression, budget)
        while shorter := next((e for e in _shortened(expression) if _minimal(e, budget) == language), None):
            expression = shorter
            total += 1
    return Needless("part", total)


def _shortened(expression: Expression) -> Iterator[Expression]:
    nodes = expression.nodes
    starts = subexpression_starts(nodes)
    for index in reversed(range(len(nodes))):
        neutral = {"union": EMPTY_SET, "concatenation": EMPTY_WORD}.get(nodes[index].operator)
        end = index
        while neutral and end > starts[index]:
            start = starts[end - 1]
            if nodes[start:end] != (neutral,):
                yield replace(expression, nodes=(*nodes[:start], neutral, *nodes[end:]))
            end = start
