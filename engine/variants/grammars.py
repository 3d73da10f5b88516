"""Random grammars. Each function draws once, and returns None if that makes a poor task."""

from collections.abc import Iterable, Sequence

from engine.contextfree.analysis import nullable_variables, reachable_variables, useful_rules
from engine.contextfree.cleanup import cleaned
from engine.contextfree.earley import leftmost_derivation
from engine.conversions import normal_forms
from engine.models import Grammar
from engine.models.alphabet import Alphabet, Word, spell
from engine.models.grammar import Body, Rule
from engine.variants.drawing import Chance, Draft, Order, draft_budget

_NAMES = "SABCDEFGHJKLMN"
_VARIABLES_IN_A_TABLE = 4
_VARIABLES_IN_A_DERIVATION = 3
_WORDS_TRIED = 6
_STEPS_TO_GREIBACH = 3


def _grammar(alphabet: Alphabet, rules: Iterable[Rule]) -> Grammar:
    ordered = sorted(dict.fromkeys(rules), key=lambda rule: (rule.head, -len(rule.body)))
    names = [name for name in _NAMES if name not in alphabet]
    return Grammar(alphabet, tuple(names[: ordered[-1].head + 1]), tuple(ordered))


def _body(chance: Chance, alphabet: Alphabet, variables: int, length: int) -> Body:
    """Draw a right side with at least one variable."""
    rest = (chance.pick(alphabet) if chance.below(3) else chance.below(variables) for _ in range(length - 1))
    return tuple(chance.shuffled([chance.below(variables), *rest]))


def _plain_rules(chance: Chance, alphabet: Alphabet, variables: int) -> list[Rule] | None:
    """Draw two rules for each variable, for an infinite language. None is useless, empty or a unit rule."""
    rules = []
    for head in range(variables):
        rules.append(Rule(head, _body(chance, alphabet, variables, 2 + chance.below(2))))
        if head == 0:
            rules.append(Rule(head, _body(chance, alphabet, variables, 2)))
        else:
            rules.append(Rule(head, tuple(chance.pick(alphabet) for _ in range(1 + chance.below(2)))))
    terminals = {symbol for _, body in rules for symbol in body if isinstance(symbol, str)}
    if len(terminals) < len(alphabet) or len(set(useful_rules(rules))) < len(rules):
        return None
    return rules  # every variable has a rule with a variable, so some variable leads back to itself


def _untidy_rules(chance: Chance, alphabet: Alphabet, variables: int) -> list[Rule] | None:
    """Draw rules with an ε rule and a unit rule, neither of which can just be struck out."""
    if (plain := _plain_rules(chance, alphabet, variables)) is None:
        return None
    empty = Rule(1 + chance.below(variables - 1), ())
    head, target, *_ = chance.shuffled(range(variables))
    rules = [*plain, empty, Rule(head, (target,))]
    return None if 0 in nullable_variables(rules) else rules


def grammar_to_clean(chance: Chance, order: Order) -> Draft | None:
    """One variable derives no word, and the start does not lead to another. The work is the rules left."""
    alphabet, size, _ = order
    barren, stranded = size - 2, size - 1
    if (rules := _untidy_rules(chance, alphabet, barren)) is None:
        return None
    rules += [
        Rule(chance.below(barren), tuple(chance.shuffled([barren, chance.pick(alphabet)]))),
        Rule(barren, tuple(chance.shuffled([barren, *_body(chance, alphabet, barren, 2)]))),
        Rule(stranded, _body(chance, alphabet, size, 2)),
        Rule(stranded, (chance.pick(alphabet),)),
    ]
    places = [0, *chance.shuffled(range(1, size))]  # so that the useless ones are not always the last
    moved = (
        Rule(places[head], tuple(places[each] if isinstance(each, int) else each for each in body))
        for head, body in rules
    )
    return Draft((_grammar(alphabet, moved),), len(cleaned(rules, draft_budget())))


def grammar_for_chomsky(chance: Chance, order: Order) -> Draft | None:
    """It has an ε rule, a unit rule, a long rule and a terminal out of place. The work is the rules made."""
    if (rules := _untidy_rules(chance, order.alphabet, order.size)) is None:
        return None
    if not any(len(body) > 2 and any(isinstance(each, str) for each in body) for _, body in rules):
        return None
    grammar = _grammar(order.alphabet, rules)
    return Draft((grammar,), len(normal_forms.chomsky_form(grammar, draft_budget()).result.rules))


def grammar_for_greibach(chance: Chance, order: Order) -> Draft | None:
    """It has left recursion, a variable to substitute and a late terminal. The work is the rules made."""
    if (rules := _plain_rules(chance, order.alphabet, order.size)) is None:
        return None
    recurs = {body[0] == head for head, body in rules if isinstance(body[0], int)}
    if recurs != {True, False} or not any(isinstance(each, str) for _, body in rules for each in body[1:]):
        return None
    grammar = _grammar(order.alphabet, rules)
    result, steps = normal_forms.greibach_form(grammar, draft_budget())
    if len(steps) < _STEPS_TO_GREIBACH or len(result.rules) > 7 * order.size:
        return None
    return Draft((grammar,), len(result.rules))


def grammar_for_a_stack(chance: Chance, order: Order) -> Draft | None:
    """A variable recurs in the middle of its own rule. The work is the symbols on the right sides."""
    if (rules := _plain_rules(chance, order.alphabet, order.size)) is None:
        return None
    if not any(head in body[1:-1] for head, body in rules):
        return None
    return Draft((_grammar(order.alphabet, rules),), sum(len(body) for _, body in rules))


def word_to_derive(chance: Chance, order: Order) -> Draft | None:
    """The derivation uses every variable. The work is its steps."""
    alphabet, size, _ = order
    if (rules := _plain_rules(chance, alphabet, _VARIABLES_IN_A_DERIVATION)) is None:
        return None
    grammar = _grammar(alphabet, rules)
    bodies = grammar.bodies()
    for _ in range(_WORDS_TRIED):
        word: list[str] = []
        pending: list[int | str] = [0]
        while pending and len(word) + len(pending) <= size:
            if isinstance(symbol := pending.pop(), str):
                word.append(symbol)
            else:
                pending += reversed(chance.pick(bodies[symbol]))
        if not pending and len(word) == size:
            steps = leftmost_derivation(grammar, tuple(word), draft_budget()) or ()
            if len({step.head for step in steps}) == len(bodies):
                return Draft((grammar, spell(word, alphabet)), len(steps))
    return None


def _cells(rules: Sequence[Rule], word: Word) -> list[set[int]]:
    """Return the cells of the CYK table, with the one for the whole word last."""
    table = {(i, i + 1): {head for head, body in rules if body == (each,)} for i, each in enumerate(word)}
    pairs = [rule for rule in rules if len(rule.body) == 2]
    for length in range(2, len(word) + 1):
        for i in range(len(word) - length + 1):
            j = i + length
            table[i, j] = {
                head
                for k in range(i + 1, j)
                for head, (left, right) in pairs
                if left in table[i, k] and right in table[k, j]
            }
    return list(table.values())


def word_to_parse(chance: Chance, order: Order) -> Draft | None:
    """Three cells in four are filled, and some hold several variables. The work is all their entries."""
    alphabet, size, is_word_in = order
    count = _VARIABLES_IN_A_TABLE
    heads = [*range(count), 0, 1 + chance.below(count - 1)]
    rules = [Rule(head, (chance.below(count), chance.below(count))) for head in heads]
    rules += [Rule(1 + chance.below(count - 1), (each,)) for each in (*alphabet, chance.pick(alphabet))]
    if len(reachable_variables(rules)) < count or len(set(useful_rules(rules))) < len(rules):
        return None
    for _ in range(_WORDS_TRIED):
        word = tuple(chance.pick(alphabet) for _ in range(size))
        cells = _cells(rules, word)
        is_varied = len(set(word)) >= min(2, len(alphabet)) and any(len(cell) > 1 for cell in cells[size:])
        is_dense = 4 * sum(map(bool, cells)) >= 3 * len(cells)
        if is_varied and is_dense and (0 in cells[-1]) == is_word_in:
            return Draft((_grammar(alphabet, rules), spell(word, alphabet)), sum(map(len, cells)))
    return None
