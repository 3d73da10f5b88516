"""A proof that two grammars are equal: they are the same after clean-up, but for the names of variables."""

from collections.abc import Hashable, Sequence

from engine.contextfree.analysis import nullable_variables
from engine.contextfree.binary import shortened
from engine.contextfree.cleanup import cleaned
from engine.limits import Budget
from engine.models.grammar import GrammarSymbol, Rule


def are_the_same(first: Sequence[Rule], second: Sequence[Rule], budget: Budget) -> bool:
    """Return True if the two grammars are proved to have one language. False proves nothing.

    All variables start in one class, which is split until variables of one class have the same rules,
    class for class. By induction on the length of words, such variables derive the same ones. This needs
    no search for a renaming, and also sees through a variable that was split in two. Each round is linear
    in the cleaned rules, and there is at most one round for each variable.
    """
    if (0 in nullable_variables(first)) != (0 in nullable_variables(second)):
        return False
    bodies: dict[tuple[int, GrammarSymbol], list[tuple[GrammarSymbol, ...]]] = {(0, 0): [], (1, 0): []}
    for side, rules in enumerate((first, second)):
        for head, body in shortened(cleaned(rules, budget)):
            bodies.setdefault((side, head), []).append(body)
    size = sum(map(len, bodies.values()))
    classes = dict.fromkeys(bodies, 0)
    count = 1
    while classes[0, 0] == classes[1, 0]:
        budget.spend(8 * size)
        numbers: dict[Hashable, int] = {}
        signatures = [
            frozenset(tuple(classes.get((side, symbol), symbol) for symbol in body) for body in own)
            for (side, _), own in bodies.items()
        ]
        classes = {
            variable: numbers.setdefault((classes[variable], signature), len(numbers))
            for variable, signature in zip(bodies, signatures, strict=True)
        }
        if len(numbers) == count:
            return True
        count = len(numbers)
    return False
