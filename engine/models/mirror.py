"""The model of the same kind for the reversed words."""

from dataclasses import replace

from engine.models import Automaton, Expression, Grammar, Model
from engine.models.automaton import Transition
from engine.models.expression import Node, subexpression_starts
from engine.models.grammar import Rule


def mirrored(model: Model) -> Model | None:
    """Return a model of the reversed words, or None for a kind that has no such construction here."""
    match model:
        case Automaton():
            return mirrored_automaton(model)
        case Expression():
            return replace(model, nodes=_mirrored_nodes(model.nodes))
        case Grammar():
            return replace(model, rules=tuple(Rule(head, body[::-1]) for head, body in model.rules))
    return None


def mirrored_automaton(automaton: Automaton) -> Automaton:
    """Return the automaton with its arrows turned round. The states keep their numbers."""
    if not automaton.accepting_states:
        return automaton
    moves = tuple(Transition(target, symbol, source) for source, symbol, target in automaton.transitions)
    starts = tuple(sorted(automaton.accepting_states))
    return Automaton(automaton.alphabet, automaton.states, starts, frozenset(automaton.start_states), moves)


def _mirrored_nodes(nodes: tuple[Node, ...]) -> tuple[Node, ...]:
    """Return the nodes with all operands in reverse order, which is their preorder read backwards."""
    starts = subexpression_starts(nodes)
    order = sorted(range(len(nodes)), key=lambda index: (-starts[index], index))
    return tuple(nodes[index] for index in order)
