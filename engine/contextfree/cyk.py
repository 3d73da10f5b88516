"""The CYK recurrence, run on the sets of all words of a length instead of on one word."""

from collections.abc import Iterator
from itertools import count

from engine.contextfree.binary import BinaryGrammar, margins
from engine.slices.store import NOTHING, ONLY_EMPTY_WORD, Store


def grammar_slices(grammar: BinaryGrammar, store: Store) -> Iterator[int]:
    """Yield the grammar's slices of length 0, 1, 2 and so on without end.

    By the recurrence of Cocke, Younger and Kasami, slice(A, n) is the union, over rules A → BC and splits i,
    of slice(B, i) · slice(C, n − i). So length n takes at most n concatenations for each rule.
    """
    yield ONLY_EMPTY_WORD if grammar.has_empty_word else NOTHING
    around = margins(grammar)
    # A variable's words matter only once the shortest context that it can stand in fits around them.
    joining: dict[int, list[int]] = {}
    for variable, margin in around.items():
        joining.setdefault(margin + grammar.variables[variable].shortest, []).append(variable)
    active: list[int] = []
    slices: list[dict[int, int]] = [{} for _ in grammar.variables]  # by length, leaving out empty ones
    for total in count(1):
        if total in joining:
            # Deeper variables first, then the targets of unit rules: each finds what it needs ready.
            active = sorted(active + joining[total], key=lambda variable: (-around[variable], variable))
        for variable in active:
            length = total - around[variable]
            if words := _slice(grammar, variable, length, slices, store):
                slices[variable][length] = words
        yield NOTHING if grammar.start is None else slices[grammar.start].get(total, NOTHING)


def _slice(
    grammar: BinaryGrammar, variable: int, length: int, slices: list[dict[int, int]], store: Store
) -> int:
    """Return a variable's words of one length. `slices` must hold all those that its rules build on."""
    terminals, units, pairs, _ = grammar.variables[variable]
    words = NOTHING
    work = 3 + len(units)
    if length == 1:
        for terminal in terminals:
            words = store.union(words, store.word((terminal,)))
    for unit in units:
        words = store.union(words, slices[unit].get(length, NOTHING))
    for left, right in pairs:
        endings = slices[right]
        work += 1 + len(slices[left])
        for split, beginning in slices[left].items():
            if length - split in endings:
                work += 3
                words = store.union(words, store.concatenation(beginning, endings[length - split]))
    store.budget.spend(work)
    return words
