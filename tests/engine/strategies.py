"""Random models, and their languages worked out by brute force from the definitions."""

from itertools import product

from hypothesis import strategies as st

from engine.models import Automaton, Expression, Grammar
from engine.models.automaton import Transition
from engine.models.expression import ANY_SYMBOL, EMPTY_SET, EMPTY_WORD, ONE_OR_MORE, OPTIONAL, STAR, Node
from engine.models.grammar import Rule

AB = ("a", "b")


@st.composite
def dfas(draw, alphabet=AB, most_states=5):
    size = draw(st.integers(1, most_states))
    state = st.integers(0, size - 1)
    targets = {
        (source, symbol): draw(state | state | st.none()) for source in range(size) for symbol in alphabet
    }
    transitions = tuple(Transition(*key, target) for key, target in targets.items() if target is not None)
    return Automaton(
        alphabet, tuple(f"q{n}" for n in range(size)), (0,), draw(st.frozensets(state)), transitions
    )


@st.composite
def nfas(draw, alphabet=AB, most_starts=2):
    size = draw(st.integers(1, 5))
    state = st.integers(0, size - 1)
    move = st.builds(Transition, state, st.sampled_from([*alphabet, *alphabet, ""]), state)
    return Automaton(
        alphabet,
        tuple(f"q{n}" for n in range(size)),
        tuple(draw(st.lists(state, min_size=1, max_size=most_starts, unique=True))),
        draw(st.frozensets(state)),
        tuple(draw(st.lists(move, max_size=12, unique=True))),
    )


def expressions(alphabet=AB):
    symbols = [Node("symbol", 0, symbol) for symbol in alphabet]
    leaves = st.sampled_from([*symbols * 3, ANY_SYMBOL, EMPTY_WORD, EMPTY_SET]).map(lambda node: (node,))
    counts = [
        Node("repeat", 1, "", *bounds) for bounds in [(0, 0), (1, 1), (2, 2), (0, 2), (1, 3), (2, None)]
    ]
    repeats = st.sampled_from([STAR, STAR, STAR, ONE_OR_MORE, OPTIONAL, *counts])

    def joined(operator, parts):
        return (*(node for part in parts for node in part), Node(operator, len(parts)))

    def larger(smaller):
        operators = st.sampled_from(["union", "concatenation"])
        return st.builds(joined, operators, st.lists(smaller, min_size=2, max_size=3)) | st.builds(
            lambda nodes, repeat: (*nodes, repeat), smaller, repeats
        )

    return st.recursive(leaves, larger, max_leaves=8).map(lambda nodes: Expression(alphabet, nodes))


@st.composite
def grammars(draw, alphabet=AB):
    size = draw(st.integers(1, 4))
    variable = st.integers(0, size - 1)
    body = st.lists(st.sampled_from(alphabet) | variable, max_size=4).map(tuple)
    rules = [
        Rule(head, each) for head in range(size) for each in draw(st.lists(body, max_size=3, unique=True))
    ]
    return Grammar(alphabet, tuple("SABC"[:size]), tuple(rules))


def regular_models(alphabet=AB):
    return dfas(alphabet) | nfas(alphabet) | expressions(alphabet)


def models(alphabet=AB):
    return regular_models(alphabet) | grammars(alphabet)


def all_words(alphabet, longest):
    return [word for length in range(longest + 1) for word in product(alphabet, repeat=length)]


def least(words, alphabet=AB):
    return min(words, key=lambda word: (len(word), [alphabet.index(symbol) for symbol in word]), default=None)


def language(model, longest):
    """The model's words up to a length."""
    if isinstance(model, Automaton):
        return _automaton_language(model, longest)
    if isinstance(model, Expression):
        return _expression_language(model, longest)
    words = [set() for _ in model.variables]
    while True:
        before = sum(map(len, words))
        for head, body in model.rules:
            words[head] |= _join([words[s] if isinstance(s, int) else {(s,)} for s in body], longest)
        if sum(map(len, words)) == before:
            return words[0]


def _join(sets, longest):
    words = {()}
    for endings in sets:
        words = {word + ending for word in words for ending in endings if len(word) + len(ending) <= longest}
    return words


def _automaton_language(automaton, longest):
    pending = [(state, ()) for state in automaton.start_states]
    seen = set(pending)
    for state, word in pending:
        for source, symbol, target in automaton.transitions:
            step = (target, (*word, symbol) if symbol else word)
            if source == state and len(step[1]) <= longest and step not in seen:
                seen.add(step)
                pending.append(step)
    return {word for state, word in seen if state in automaton.accepting_states}


def _expression_language(expression, longest):
    stack = []
    for node in expression.nodes:
        operands = [stack.pop() for _ in range(node.arity)][::-1]
        if node.operator == "union":
            stack.append(set().union(*operands))
        elif node.operator == "concatenation":
            stack.append(_join(operands, longest))
        elif node.operator == "repeat":
            most = node.least + longest if node.most is None else node.most
            stack.append(_join(operands * node.least + [operands[0] | {()}] * (most - node.least), longest))
        else:
            anything = {(symbol,) for symbol in expression.alphabet}
            leaves = {"symbol": {(node.symbol,)}, "any": anything, "empty-word": {()}, "empty-set": set()}
            stack.append({word for word in leaves[node.operator] if len(word) <= longest})
    return stack[0]
