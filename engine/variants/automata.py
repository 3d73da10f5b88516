"""Random automata and expressions. Each function draws once, and returns None if that makes a poor task."""

from collections.abc import Iterator

from engine.conversions import automata, elimination, regular_grammars
from engine.models import Automaton, Expression
from engine.models.automaton import EPSILON, Transition
from engine.models.expression import STAR, Node, subexpression_starts
from engine.regular.graph import graph_of
from engine.regular.machines import machine_of
from engine.regular.minimal import MinimalDFA, minimise
from engine.variants.drawing import Chance, Draft, Order, draft_budget

_FEWEST_CLASSES = 3  # a language with a smaller minimal DFA can be seen at a glance


def _names(count: int) -> tuple[str, ...]:
    return tuple(f"q{number}" for number in range(count))


def _minimal(model: Automaton | Expression) -> MinimalDFA:
    budget = draft_budget()
    return minimise(machine_of(model, model.alphabet, budget), budget)


def _nfa(chance: Chance, order: Order, *, further_moves: int, epsilon_moves: int = 0) -> Automaton | None:
    """Draw an NFA that reads every symbol, and in which every state lies on a path that accepts."""
    alphabet, size, _ = order
    arrows = [(max(0, state - 1 - chance.below(2)), state) for state in range(1, size)]
    arrows += [(chance.below(size), chance.below(size)) for _ in range(further_moves + epsilon_moves)]
    moves = {
        Transition(source, EPSILON if number < epsilon_moves else chance.pick(alphabet), target)
        for number, (source, target) in enumerate(chance.shuffled(arrows))
    }
    if len(moves) < len(arrows) or not {move.symbol for move in moves}.issuperset(alphabet):
        return None
    if any(move.source == move.target and move.symbol == EPSILON for move in moves):
        return None
    accepting = frozenset({size - 1, chance.below(size)})
    useful = set(accepting)
    for _ in range(size):
        useful.update(move.source for move in moves if move.target in useful)
    if len(useful) < size:
        return None
    nfa = Automaton(alphabet, _names(size), (0,), accepting, tuple(sorted(moves)))
    return nfa if len(_minimal(nfa).rows) >= max(size, _FEWEST_CLASSES) else None


def nfa_to_determinise(chance: Chance, order: Order) -> Draft | None:
    """The work is the number of subsets, of which at least two have several members."""
    nfa = _nfa(chance, order, further_moves=1 + (order.size * len(order.alphabet) + 1) // 2)
    if nfa is None:
        return None
    subsets = automata.subset_construction(nfa, draft_budget()).result.states
    if sum("," in name for name in subsets) < 2 or not order.size < len(subsets) <= 2 * order.size + 1:
        return None
    return Draft((nfa,), len(subsets))


def nfa_with_epsilon_moves(chance: Chance, order: Order) -> Draft | None:
    """One closure takes two ε moves in a row, and a state becomes accepting. The work is the moves left."""
    nfa = _nfa(chance, order, further_moves=1 + len(order.alphabet), epsilon_moves=max(2, order.size // 2))
    if nfa is None:
        return None
    silent = [move for move in nfa.transitions if move.symbol == EPSILON]
    if not any(one.target == two.source and one.source != two.target for one in silent for two in silent):
        return None
    result = automata.without_epsilon_moves(nfa, draft_budget()).result
    if result.accepting_states == nfa.accepting_states:
        return None
    return Draft((nfa,), len(result.transitions))


def _nfa_with_a_cycle(chance: Chance, order: Order) -> Automaton | None:
    """Draw an NFA with a loop on one state, and a cycle through several."""
    nfa = _nfa(chance, order, further_moves=len(order.alphabet) + order.size // 2 + 1)
    if nfa is None or all(move.source != move.target for move in nfa.transitions):
        return None
    onward = [move for move in nfa.transitions if move.source != move.target]
    while onward:
        entered = {move.target for move in onward}
        if all(move.source in entered for move in onward):
            return nfa
        onward = [move for move in onward if move.source in entered]
    return None


def nfa_to_eliminate(chance: Chance, order: Order) -> Draft | None:
    """The work is the number of symbols in the expression that state elimination gives."""
    if (nfa := _nfa_with_a_cycle(chance, order)) is None:
        return None
    nodes = elimination.to_expression(nfa, draft_budget()).result.nodes
    return Draft((nfa,), sum(node.operator == "symbol" for node in nodes))


def nfa_to_transcribe(chance: Chance, order: Order) -> Draft | None:
    """The work is the number of moves, as each becomes a rule."""
    if (nfa := _nfa_with_a_cycle(chance, order)) is None:
        return None
    return Draft((nfa,), len(nfa.transitions))


def right_linear_grammar(chance: Chance, order: Order) -> Draft | None:
    """The work is the number of rules, as each becomes a move."""
    if (nfa := _nfa_with_a_cycle(chance, order)) is None:
        return None
    grammar = regular_grammars.to_regular_grammar(nfa, "right").result
    return Draft((grammar,), len(grammar.rules))


def dfa_to_minimise(chance: Chance, order: Order) -> Draft | None:
    """A third of the states merge away. The work is the number of rounds that split a class, at least two."""
    alphabet, size, _ = order
    classes = size - (size + 1) // 3
    class_of = chance.shuffled([*range(classes), *(chance.below(classes) for _ in range(size - classes))])
    members = [[state for state in range(size) if class_of[state] == each] for each in range(classes)]
    class_rows = [[chance.below(classes) for _ in alphabet] for _ in range(classes)]
    rows = [tuple(chance.pick(members[target]) for target in class_rows[each]) for each in class_of]
    accepting_classes = 1 + chance.below(classes // 2)
    accepting = frozenset(state for state in range(size) if class_of[state] < accepting_classes)
    moves = (
        Transition(state, *move) for state in range(size) for move in zip(alphabet, rows[state], strict=True)
    )
    dfa = Automaton(alphabet, _names(size), (0,), accepting, tuple(moves))
    if len(graph_of(dfa, alphabet).reachable_states()) < size:
        return None
    if len(set(zip(class_of, rows, strict=True))) == classes:  # comparing the rows would find every merger
        return None
    blocks = [int(state in accepting) for state in range(size)]
    rounds = 0
    while len(set(blocks)) < classes:
        signatures = [(blocks[state], *(blocks[target] for target in rows[state])) for state in range(size)]
        if len(set(signatures)) == len(set(blocks)):
            return None
        blocks = [signatures.index(signature) for signature in signatures]
        rounds += 1
    return Draft((dfa,), rounds) if rounds >= 2 else None


def _expression(chance: Chance, symbols: list[str], *, may_repeat: bool) -> tuple[Node, ...]:
    """Draw an expression in which these symbols stand in this order, and no star directly under a star."""
    if may_repeat and chance.below(4) == 0:
        return (*_expression(chance, symbols, may_repeat=False), STAR)
    if len(symbols) == 1:
        return (Node("symbol", 0, symbols[0]),)
    cut = 1 + chance.below(len(symbols) - 1)
    is_union = chance.below(3) == 0
    left = _expression(chance, symbols[:cut], may_repeat=not is_union)
    right = _expression(chance, symbols[cut:], may_repeat=not is_union)
    is_plain_union = left != right and "union" not in (left[-1].operator, right[-1].operator)
    return (*left, *right, Node("union" if is_union and is_plain_union else "concatenation", 2))


def expression_to_convert(chance: Chance, order: Order) -> Draft | None:
    """It has a union, a concatenation and a star over more than a symbol. The work is its minimal DFA."""
    symbols = [chance.pick(order.alphabet) for _ in range(order.size)]
    nodes = _expression(chance, symbols, may_repeat=False)
    starred = [nodes[index - 1] for index, node in enumerate(nodes) if node == STAR]
    if not {"union", "concatenation"} <= {node.operator for node in nodes}:
        return None
    if not any(node.arity for node in starred) or len(starred) > 1 + order.size // 4:
        return None
    if len(set(symbols)) < min(len(order.alphabet), order.size - 1):
        return None
    expression = Expression(order.alphabet, nodes)
    dfa = _minimal(expression)
    if len(dfa.rows) <= _FEWEST_CLASSES:
        return None
    if any(_minimal(Expression(order.alphabet, each)) == dfa for each in _simplifications(nodes)):
        return None
    return Draft((expression,), len(dfa.rows))


def _simplifications(nodes: tuple[Node, ...]) -> Iterator[tuple[Node, ...]]:
    """Yield the expression without one of its stars, or without one side of a union."""
    starts = subexpression_starts(nodes)
    for index, node in enumerate(nodes):
        rest = nodes[index + 1 :]
        if node == STAR:
            yield nodes[:index] + rest
        elif node.operator == "union":
            left, right = starts[index], starts[index - 1]
            yield nodes[:right] + rest
            yield nodes[:left] + nodes[right:index] + rest
