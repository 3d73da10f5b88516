"""Whether a grammar generates a word that a DFA rejects. This is decidable at any length."""

import heapq
from typing import NamedTuple

from engine.contextfree.binary import BinaryGrammar
from engine.limits import MAX_COUNTEREXAMPLE_LENGTH, Budget
from engine.regular.minimal import MinimalDFA


class Stray(NamedTuple):
    """A word of a variable. These sort by length first, and then alphabetically."""

    length: int
    symbols: bytes  # indexes into the alphabet; left empty where the word is too long to spell


def least_word_rejected(grammar: BinaryGrammar, dfa: MinimalDFA, budget: Budget) -> Stray | None:
    """Return the least word that the grammar generates and the DFA rejects, or None if there is none.

    This is Knuth's search (1977) on the product of Bar-Hillel, Perles and Shamir (1961), without building it.
    For each variable and pair of states, it settles the least word of the variable that leads from one to
    the other, least first. The cost is cubic in the states at worst.
    """
    if grammar.has_empty_word and 0 not in dfa.accepting_states:
        return Stray(0, b"")
    unit_heads: list[list[int]] = [[] for _ in grammar.variables]
    as_left: list[list[tuple[int, int]]] = [[] for _ in grammar.variables]  # the head, and the other part
    as_right: list[list[tuple[int, int]]] = [[] for _ in grammar.variables]
    best: dict[tuple[int, int, int], Stray] = {}
    queue: list[tuple[Stray, int, int, int]] = []

    def offer(variable: int, source: int, target: int, word: Stray) -> None:
        budget.spend(8 + len(word.symbols) // 32)
        known = best.get((variable, source, target))
        if known is None or word < known:
            best[variable, source, target] = word
            heapq.heappush(queue, (word, variable, source, target))

    for head, own in enumerate(grammar.variables):
        for unit in own.units:
            unit_heads[unit].append(head)
        for left, right in own.pairs:
            as_left[left].append((head, right))
            as_right[right].append((head, left))
        for terminal in own.terminals:
            for state, row in enumerate(dfa.rows):
                offer(head, state, row[terminal], Stray(1, bytes([terminal])))
    leaving: dict[tuple[int, int], list[tuple[int, Stray]]] = {}
    arriving: dict[tuple[int, int], list[tuple[int, Stray]]] = {}
    while queue:
        word, variable, source, target = heapq.heappop(queue)
        if best[variable, source, target] != word:
            continue
        if variable == grammar.start and source == 0 and target not in dfa.accepting_states:
            return word
        budget.spend(10 + len(as_left[variable]) + len(as_right[variable]))
        leaving.setdefault((variable, source), []).append((target, word))
        arriving.setdefault((variable, target), []).append((source, word))
        for head in unit_heads[variable]:
            offer(head, source, target, word)
        for head, right in as_left[variable]:
            for end, rest in leaving.get((right, target), ()):
                offer(head, source, end, _concatenated(word, rest))
        for head, left in as_right[variable]:
            for begin, front in arriving.get((left, source), ()):
                offer(head, begin, target, _concatenated(front, word))
    return None


def _concatenated(first: Stray, second: Stray) -> Stray:
    length = first.length + second.length
    return Stray(length, first.symbols + second.symbols if length <= MAX_COUNTEREXAMPLE_LENGTH else b"")
