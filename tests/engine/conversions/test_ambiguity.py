from collections import Counter

from hypothesis import given

from engine.contextfree.ambiguity import shortest_ambiguous_word, two_derivations
from engine.exercises.types.derivations.steps import first_fault, forms_of
from engine.limits import Budget
from tests.engine.strategies import grammars, least
from tests.examples import examples


def tree_counts(grammar, longest):
    """For each word, its parse trees, counted up to two."""
    counts = [Counter() for _ in grammar.variables]
    while True:
        following = [Counter() for _ in grammar.variables]
        for head, body in grammar.rules:
            partial = Counter({(): 1})
            for symbol in body:
                endings, longer = counts[symbol] if isinstance(symbol, int) else {(symbol,): 1}, Counter()
                for word, ways in partial.items():
                    longer.update(
                        {
                            word + end: ways * more
                            for end, more in endings.items()
                            if len(word + end) <= longest
                        }
                    )
                partial = longer
            following[head].update(partial)
        following = [Counter({word: min(2, ways) for word, ways in each.items()}) for each in following]
        if following == counts:
            return counts[0]
        counts = following


@examples(300)
@given(grammars())
def test_the_least_word_with_two_trees_is_found_with_both(grammar):
    counts = tree_counts(grammar, 4)
    assert shortest_ambiguous_word(grammar, Budget(10**7), 4).word == least(
        [word for word in counts if counts[word] == 2]
    )
    for word in sorted(counts)[:4]:
        derivations = two_derivations(grammar, word, Budget(10**7))
        assert len(set(map(tuple, derivations))) == counts[word]
        for order in ("leftmost", "rightmost"):
            for forms in (forms_of(rules, order) for rules in derivations):
                assert (forms[-1], first_fault(forms, grammar, order)) == (word, None)
