"""For each rule of a grammar, a shortest word whose derivation uses it."""

import heapq
from collections.abc import Iterator

from engine.contextfree.binary import BinaryGrammar


def witnesses(grammar: BinaryGrammar, longest: int) -> Iterator[bytes]:
    """Yield a shortest word for each rule, as indexes into the alphabet, unless it is longer than `longest`.

    Dijkstra's algorithm finds the shortest context of each variable, so each rule is looked at once.
    """
    words = _shortest_words(grammar, longest)
    seen: set[int] = set()
    pending = [] if grammar.start is None else [(0, b"", b"", grammar.start)]
    while pending:
        margin, before, after, variable = heapq.heappop(pending)
        if variable in seen or margin >= longest:
            continue
        seen.add(variable)
        own = grammar.variables[variable]
        yield from (before + bytes([terminal]) + after for terminal in own.terminals)
        for unit in own.units:
            heapq.heappush(pending, (margin, before, after, unit))
        for left, right in own.pairs:
            if left in words and right in words and margin + len(words[left]) + len(words[right]) <= longest:
                yield before + words[left] + words[right] + after
                heapq.heappush(pending, (margin + len(words[right]), before, words[right] + after, left))
                heapq.heappush(pending, (margin + len(words[left]), before + words[left], after, right))


def _shortest_words(grammar: BinaryGrammar, longest: int) -> dict[int, bytes]:
    """Return a shortest word of each variable that has one of at most `longest` symbols."""
    words: dict[int, bytes] = {}
    # In this order, a variable comes after the parts of its shortest word and after its units.
    for variable, own in sorted(enumerate(grammar.variables), key=lambda each: (each[1].shortest, each[0])):
        if own.shortest <= longest:
            choices = [bytes([terminal]) for terminal in own.terminals]
            choices += [words[unit] for unit in own.units if unit in words]
            choices += [
                words[left] + words[right] for left, right in own.pairs if left in words and right in words
            ]
            words[variable] = min(choices, key=lambda word: (len(word), word))
    return words
