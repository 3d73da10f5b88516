"""Facts about the variables of a grammar, each found in near-linear time and without recursion."""

import heapq
from collections.abc import Iterable, Mapping, Sequence

from engine.models.grammar import Body, GrammarSymbol, Rule


def bodies_by_head(rules: Iterable[Rule]) -> dict[int, list[Body]]:
    """Return each variable's right sides in the order of the rules. A variable without a rule is absent."""
    bodies: dict[int, list[Body]] = {}
    for head, body in rules:
        bodies.setdefault(head, []).append(body)
    return bodies


def shortest_lengths(rules: Sequence[Rule]) -> dict[int, int]:
    """Return the length of each variable's shortest word; one that derives nothing is absent.

    This is Knuth's generalisation (1977) of Dijkstra's algorithm, in O(n log n) for rules of size n.
    """
    uses: dict[int, list[int]] = {}
    unknown = [0] * len(rules)
    total = [0] * len(rules)
    for index, (_, body) in enumerate(rules):
        for symbol in body:
            if isinstance(symbol, int):
                uses.setdefault(symbol, []).append(index)
                unknown[index] += 1
            else:
                total[index] += 1
    ready = [(total[index], rule.head) for index, rule in enumerate(rules) if not unknown[index]]
    heapq.heapify(ready)
    lengths: dict[int, int] = {}
    offers: dict[int, int] = {}  # the least that was queued for each variable
    while ready:
        length, variable = heapq.heappop(ready)
        if variable in lengths:
            continue
        lengths[variable] = length
        for index in uses.get(variable, ()):
            total[index] += length
            unknown[index] -= 1
            if not unknown[index] and (head := rules[index].head) not in lengths:
                # Doubling rules make lengths astronomical; past this ceiling the exact value is of no use.
                offer = min(total[index], 1 << 60)
                if head not in offers or offer < offers[head]:
                    offers[head] = offer
                    heapq.heappush(ready, (offer, head))
    return lengths


def nullable_variables(rules: Sequence[Rule]) -> set[int]:
    if all(body for _, body in rules):
        return set()
    return {variable for variable, length in shortest_lengths(rules).items() if length == 0}


def reachable_variables(rules: Iterable[Rule], start: int = 0) -> set[int]:
    mentions: dict[int, list[GrammarSymbol]] = {}
    for head, body in rules:
        mentions.setdefault(head, []).extend(body)
    reached = {start}
    pending = [start]
    for variable in pending:
        for other in mentions.get(variable, ()):
            if other not in reached and isinstance(other, int):
                reached.add(other)
                pending.append(other)
    return reached


def useful_rules(rules: Sequence[Rule], start: int = 0) -> list[Rule]:
    """The rules that take part in the derivation of some word."""
    return useful_among(rules, shortest_lengths(rules), start)


def useful_among(rules: Sequence[Rule], lengths: Mapping[int, int], start: int = 0) -> list[Rule]:
    """Return what `useful_rules` does, for a caller that has the shortest lengths already."""
    barren = {s for _, body in rules for s in body if s not in lengths and isinstance(s, int)}
    ending = [rule for rule in rules if barren.isdisjoint(rule.body)]
    reached = reachable_variables(ending, start)
    return [rule for rule in ending if rule.head in reached]


def strong_components(successors: Sequence[Sequence[int]]) -> list[int]:
    """Return a component number for each vertex, such that no edge leads to a higher one.

    This is Tarjan's algorithm (1972), in linear time.
    """
    component = [-1] * len(successors)
    lowest = [0] * len(successors)
    open_vertices: list[int] = []
    visited = finished = 0
    for root in range(len(successors)):
        if lowest[root]:
            continue
        visited += 1
        lowest[root] = visited
        open_vertices.append(root)
        path = [(root, visited, iter(successors[root]))]
        while path:
            vertex, number, remaining = path[-1]
            for other in remaining:
                if not lowest[other]:
                    visited += 1
                    lowest[other] = visited
                    open_vertices.append(other)
                    path.append((other, visited, iter(successors[other])))
                    break
                if component[other] < 0:
                    lowest[vertex] = min(lowest[vertex], lowest[other])
            else:
                path.pop()
                if lowest[vertex] == number:
                    while component[vertex] < 0:
                        component[open_vertices.pop()] = finished
                    finished += 1
                else:
                    lowest[path[-1][0]] = min(lowest[path[-1][0]], lowest[vertex])
    return component
