"""From one finite automaton to another, and from an expression to an automaton."""

from collections.abc import Iterable
from dataclasses import replace

from engine.conversions.steps import Step, Worked, one_step
from engine.limits import Budget
from engine.models import Automaton, Expression
from engine.models.automaton import EPSILON, Transition
from engine.models.names import unused_name
from engine.regular.graph import graph_of

_LONGEST_NAME = 60


def from_expression(expression: Expression, budget: Budget) -> Worked[Automaton]:
    """Return Thompson's automaton (1968), with its states numbered breadth first from the start."""
    graph = graph_of(expression, expression.alphabet)
    budget.spend(20 * max(len(graph.moves), sum(map(len, graph.moves))))
    order = list(graph.start_states)
    numbers = {order[0]: 0}
    transitions = []
    for state in order:
        reading = [(expression.alphabet[symbol], target) for symbol, target in graph.moves[state]]
        for symbol, target in [*reading, *((EPSILON, target) for target in graph.epsilon_moves[state])]:
            if target not in numbers:
                numbers[target] = len(order)
                order.append(target)
            transitions.append(Transition(numbers[state], symbol, numbers[target]))
    accepting = frozenset(numbers[state] for state in graph.accepting_states if state in numbers)
    names = tuple(f"q{number}" for number in range(len(order)))
    return one_step(
        "Thompson’s construction",
        "Each part of the expression gets one entry and one exit. ε moves join the parts.",
        Automaton(expression.alphabet, names, (0,), accepting, tuple(dict.fromkeys(transitions))),
    )


def without_epsilon_moves(automaton: Automaton, budget: Budget) -> Worked[Automaton]:
    """Return an NFA on the same states without ε moves. It can have quadratically more transitions."""
    if all(move.symbol for move in automaton.transitions):
        return Worked(automaton)
    graph = graph_of(automaton, automaton.alphabet)
    closures = []
    for state in range(len(automaton.states)):
        closures.append(sorted(graph.closure([state])))
        budget.spend(8 * graph.cost_of_leaving(closures[-1]))
    transitions = dict.fromkeys(
        Transition(state, automaton.alphabet[symbol], target)
        for state, closure in enumerate(closures)
        for member in closure
        for symbol, target in graph.moves[member]
    )
    accepting = (
        state for state, closure in enumerate(closures) if automaton.accepting_states.intersection(closure)
    )
    table = (
        f"{name}: {_set_name(automaton, each)}" for name, each in zip(automaton.states, closures, strict=True)
    )
    return one_step(
        "Remove the ε moves",
        "A state takes over the moves of its closure, and accepts if its closure holds an accepting state.",
        replace(automaton, accepting_states=frozenset(accepting), transitions=tuple(transitions), notes=()),
        Step("ε-closures", "What each state reaches by ε moves alone.", "\n".join(table)),
    )


def subset_construction(automaton: Automaton, budget: Budget) -> Worked[Automaton]:
    """Return the DFA of the reachable sets of states (Rabin and Scott, 1959).

    There can be exponentially many.
    """
    graph = graph_of(automaton, automaton.alphabet)
    subsets = [frozenset(graph.closure(graph.start_states))]
    numbers = {subsets[0]: 0}
    transitions = []
    for subset in subsets:
        for number, symbol in enumerate(automaton.alphabet):
            budget.spend(30 + 2 * graph.cost_of_leaving(subset))
            moved = (target for state in subset for read, target in graph.moves[state] if read == number)
            if (reached := frozenset(graph.closure(moved))) not in numbers:
                numbers[reached] = len(subsets)
                subsets.append(reached)
            transitions.append(Transition(numbers[subset], symbol, numbers[reached]))
    accepting = frozenset(numbers[subset] for subset in subsets if subset & automaton.accepting_states)
    return one_step(
        "Subset construction",
        "A state is the set of states that the NFA can be in. Begin with the ε-closure of the start, and add "
        "each set that a symbol leads to. A set accepts if it holds an accepting state.",
        Automaton(automaton.alphabet, _set_names(automaton, subsets), (0,), accepting, tuple(transitions)),
    )


def completed(dfa: Automaton) -> Automaton:
    """Return the DFA with a dead state added last, or unchanged if no transition is missing."""
    dead = len(dfa.states)
    gaps = [Transition(state, symbol, dead) for state, symbol in dfa.missing_transitions()]
    if not gaps:
        return dfa
    gaps += [Transition(dead, symbol, dead) for symbol in dfa.alphabet]
    states = (*dfa.states, unused_name("dead", dfa.states))
    return replace(dfa, states=states, transitions=(*dfa.transitions, *gaps), positions=None)


def minimised(dfa: Automaton, budget: Budget) -> Worked[Automaton]:
    """Return the minimal DFA, by Moore's rounds (1956).

    They take O(k n²) for n states and k symbols, which is slower than Hopcroft's refinement but is how it is
    done by hand.
    """
    budget.spend(10 * len(dfa.states) * len(dfa.alphabet))
    dfa = completed(dfa)
    states = sorted(graph_of(dfa, dfa.alphabet).reachable_states())
    steps = []
    if lost := set(range(len(dfa.states))).difference(states):
        steps.append(Step("Drop unreachable states", "No word leads to these.", _set_name(dfa, lost)))
    moves = {(source, symbol): target for source, symbol, target in dfa.transitions}
    signatures: dict[int, object] = {state: state in dfa.accepting_states for state in states}
    rounds: list[list[list[int]]] = []
    while True:
        budget.spend(len(states) * (10 + 3 * len(dfa.alphabet)))
        blocks: dict[object, list[int]] = {}
        for state in states:
            blocks.setdefault(signatures[state], []).append(state)
        if rounds and len(blocks) == len(rounds[-1]):
            break
        rounds.append(list(blocks.values()))
        block_of = {state: number for number, block in enumerate(rounds[-1]) for state in block}
        signatures = {
            s: (block_of[s], *(block_of[moves[s, symbol]] for symbol in dfa.alphabet)) for s in states
        }
    lines = (
        f"{number}: {' '.join(_set_name(dfa, block) for block in each)}" for number, each in enumerate(rounds)
    )
    remark = (
        "Start from accepting against the rest. "
        "Split a class whenever a symbol leads its states to different ones."
    )
    result = Automaton(
        dfa.alphabet,
        _set_names(dfa, rounds[-1], keeps_single=True),
        (block_of[dfa.start_states[0]],),
        frozenset(block_of[state] for state in states if state in dfa.accepting_states),
        tuple(
            Transition(number, symbol, block_of[moves[block[0], symbol]])
            for number, block in enumerate(rounds[-1])
            for symbol in dfa.alphabet
        ),
    )
    steps.append(Step("Split the states into classes", remark, "\n".join(lines)))
    return one_step("Merge each class", "No word tells two states of one class apart.", result, *steps)


def _set_name(automaton: Automaton, states: Iterable[int]) -> str:
    names = [automaton.states[state] for state in sorted(states)]
    return f"{{{','.join(names)}}}" if names else "∅"


def _set_names(
    automaton: Automaton, sets: Iterable[Iterable[int]], *, keeps_single: bool = False
) -> tuple[str, ...]:
    """Name each set by its states, or number them all if a name would be too long or the same as another."""
    lists = [list(each) for each in sets]
    names = [
        automaton.states[each[0]] if keeps_single and len(each) == 1 else _set_name(automaton, each)
        for each in lists
    ]
    is_readable = len(set(names)) == len(names) and max(map(len, names)) <= _LONGEST_NAME
    return tuple(names) if is_readable else tuple(f"q{number}" for number in range(len(names)))
