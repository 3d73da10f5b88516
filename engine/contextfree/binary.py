"""The normal form on which the CYK recurrence runs.

It is Chomsky's, except that unit rules stay, in an order without cycles: removing them could square the
size of the grammar, and the recurrence handles them with one union each. (Lange and Leiß, 2009)
"""

import heapq
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple, TypeVar

from engine.contextfree.analysis import (
    nullable_variables,
    shortest_lengths,
    strong_components,
    useful_among,
    useful_rules,
)
from engine.limits import Budget
from engine.models import Grammar
from engine.models.alphabet import Alphabet
from engine.models.grammar import GrammarSymbol, Rule
from engine.models.kept import kept_with_model
from engine.models.sizes import size_of
from engine.regular.graph import Graph

_COST_OF_A_SYMBOL = 12

Part = TypeVar("Part", int, tuple[int, int])


class Alternatives(NamedTuple):
    """The rules of one variable."""

    terminals: tuple[int, ...]  # indexes into the alphabet
    units: tuple[int, ...]  # always lower-numbered variables
    pairs: tuple[tuple[int, int], ...]
    shortest: int  # the length of its shortest word, at least 1


class BinaryGrammar(NamedTuple):
    """A grammar in which no variable derives ε, and each takes part in some word.

    `start` is None if the language has no word other than ε.
    """

    variables: tuple[Alternatives, ...]
    start: int | None
    has_empty_word: bool


def binary_form(rules: Sequence[Rule], alphabet: Alphabet, budget: Budget) -> BinaryGrammar:
    """Return the normal form of rules whose start is variable 0. Its size is linear in theirs."""
    budget.spend(_COST_OF_A_SYMBOL * sum(1 + len(rule.body) for rule in rules))
    short = shortened(useful_rules(rules))
    nullable = nullable_variables(short)
    solid = [rule for rule in short if rule.body]
    for head, body in short:
        if len(body) == 2:
            solid += [Rule(head, (kept,)) for kept, dropped in (body, body[::-1]) if dropped in nullable]
    shortest = shortest_lengths(solid)
    solid = useful_among(solid, shortest)
    if not solid:
        return BinaryGrammar((), None, 0 in nullable)
    numbers = _numbers_without_unit_cycles(solid)
    lengths = {numbers[head]: shortest[head] for head, _ in solid}
    symbol_numbers = {symbol: number for number, symbol in enumerate(alphabet)}
    terminals: defaultdict[int, list[int]] = defaultdict(list)
    units: defaultdict[int, list[int]] = defaultdict(list)
    pairs: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
    for head, body in solid:
        number = numbers[head]
        if isinstance(body[0], str):
            terminals[number].append(symbol_numbers[body[0]])
        elif len(body) == 2:
            pairs[number].append((numbers[body[0]], numbers[body[1]]))
        elif numbers[body[0]] != number:
            units[number].append(numbers[body[0]])
    variables = tuple(
        Alternatives(_pop_sorted(terminals, n), _pop_sorted(units, n), _pop_sorted(pairs, n), lengths[n])
        for n in range(len(lengths))
    )
    return BinaryGrammar(variables, numbers[0], 0 in nullable)


def _pop_sorted(parts: dict[int, list[Part]], variable: int) -> tuple[Part, ...]:
    return tuple(sorted(set(parts.pop(variable)))) if variable in parts else ()


@kept_with_model
def _binary_forms(grammar: Grammar) -> dict[Alphabet, BinaryGrammar]:
    return {}


def binary_form_of(grammar: Grammar, alphabet: Alphabet, budget: Budget) -> BinaryGrammar:
    """Return a grammar's normal form, which is kept with the grammar.

    It is made once, but charged each time, so that no result depends on who asked first.
    """
    forms = _binary_forms(grammar)
    if alphabet in forms:
        budget.spend(_COST_OF_A_SYMBOL * size_of(grammar))
    else:
        forms[alphabet] = binary_form(grammar.rules, alphabet, budget)
    return forms[alphabet]


def shortened(rules: list[Rule]) -> list[Rule]:
    """Return rules for the same language, with right sides of one terminal or at most two variables.

    Each rule keeps its index, and the new ones follow. Equal tails share their new variable.
    """
    first_free = 1 + max((rule.head for rule in rules), default=0)
    introduced: dict[tuple[GrammarSymbol, ...], int] = {}

    def variable_for(*body: GrammarSymbol) -> int:
        return introduced.setdefault(body, first_free + len(introduced))

    result = []
    for head, body in rules:
        if len(body) > 1:
            first, *middle, tail = (variable_for(s) if isinstance(s, str) else s for s in body)
            for variable in reversed(middle):
                tail = variable_for(variable, tail)
            body = (first, tail)
        result.append(Rule(head, body))
    return result + [Rule(variable, body) for body, variable in introduced.items()]


def _numbers_without_unit_cycles(rules: list[Rule]) -> dict[GrammarSymbol, int]:
    """Number the variables so that no unit rule leads to a higher number.

    Variables on a cycle of unit rules have one language, so they get one number.
    """
    indexes: dict[GrammarSymbol, int] = {}
    for rule in rules:
        indexes.setdefault(rule.head, len(indexes))
    successors: list[list[int]] = [[] for _ in indexes]
    for head, body in rules:
        if len(body) == 1 and isinstance(body[0], int):
            successors[indexes[head]].append(indexes[body[0]])
    return dict(zip(indexes, strong_components(successors), strict=True))


def margins(grammar: BinaryGrammar) -> dict[int, int]:
    """Return, for each variable, the fewest terminals that stand around it in a derivation from the start.

    This is Dijkstra's algorithm, in O(n log n) for a grammar of size n.
    """
    found: dict[int, int] = {}
    variables = grammar.variables
    offers: dict[int, int] = {}  # the least that was queued for each variable
    pending = [] if grammar.start is None else [(0, grammar.start)]

    def offer(margin: int, variable: int) -> None:
        if variable not in offers or margin < offers[variable]:
            offers[variable] = margin
            heapq.heappush(pending, (margin, variable))

    while pending:
        margin, variable = heapq.heappop(pending)
        if variable in found:
            continue
        found[variable] = margin
        for unit in variables[variable].units:
            offer(margin, unit)
        for left, right in variables[variable].pairs:
            offer(margin + variables[right].shortest, left)
            offer(margin + variables[left].shortest, right)
    return found


def binary_form_of_graph(graph: Graph, alphabet: Alphabet, budget: Budget) -> BinaryGrammar:
    """Return the normal form of an automaton's right-linear grammar.

    The rules are made only if the budget will pay for their normal form.
    """
    size = 3 * sum(map(len, graph.moves)) + 2 * sum(map(len, graph.epsilon_moves))
    budget.require(_COST_OF_A_SYMBOL * size)
    return binary_form(linear_rules(graph, alphabet), alphabet, budget)


def linear_rules(graph: Graph, alphabet: Alphabet) -> tuple[Rule, ...]:
    """The automaton as a right-linear grammar."""
    rules = [Rule(0, (state + 1,)) for state in graph.start_states]
    rules += [Rule(state + 1, ()) for state in sorted(graph.accepting_states)]
    for state, moves in enumerate(graph.moves):
        rules += [Rule(state + 1, (alphabet[symbol], target + 1)) for symbol, target in moves]
        rules += [Rule(state + 1, (target + 1,)) for target in graph.epsilon_moves[state]]
    return tuple(rules)
