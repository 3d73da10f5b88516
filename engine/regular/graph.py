"""Automata with ε moves as adjacency lists: linear in size, and simple enough for a second opinion."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from weakref import WeakKeyDictionary

from engine.limits import Budget
from engine.models import Automaton, Expression
from engine.models.alphabet import Alphabet
from engine.models.automaton import EPSILON
from engine.models.expression import Node, unrolled


@dataclass(slots=True)
class Graph:
    moves: list[list[tuple[int, int]]] = field(default_factory=list)  # (symbol, target) by state
    epsilon_moves: list[list[int]] = field(default_factory=list)
    start_states: tuple[int, ...] = ()
    accepting_states: frozenset[int] = frozenset()

    def add_state(self) -> int:
        self.moves.append([])
        self.epsilon_moves.append([])
        return len(self.moves) - 1

    def closure(self, states: Iterable[int]) -> set[int]:
        """The states together with all that ε moves reach from them."""
        reached = set(states)
        pending = list(reached)
        for state in pending:
            for target in self.epsilon_moves[state]:
                if target not in reached:
                    reached.add(target)
                    pending.append(target)
        return reached

    def reachable_states(self) -> set[int]:
        links = zip(self.moves, self.epsilon_moves, strict=True)
        everywhere = [[target for _, target in moves] + others for moves, others in links]
        return Graph(epsilon_moves=everywhere).closure(self.start_states)

    def cost_of_leaving(self, states: Iterable[int]) -> int:
        return sum([3 + len(self.moves[state]) + len(self.epsilon_moves[state]) for state in states])

    def run(self, word: Iterable[int], budget: Budget) -> Iterator[set[int]]:
        """The states that the automaton can be in before the word, and after each of its symbols."""
        states = self.closure(self.start_states)
        yield states
        for symbol in word:
            budget.spend(1 + self.cost_of_leaving(states))
            states = self.closure(
                [to for state in states for read, to in self.moves[state] if read == symbol]
            )
            yield states

    def accepts(self, word: Iterable[int], budget: Budget) -> bool:
        states: set[int] = set()
        for states in self.run(word, budget):
            if not states:
                break
        return not self.accepting_states.isdisjoint(states)


# Grading asks for an expression's graph a dozen times, and a large one takes a second to build.
_GRAPHS: WeakKeyDictionary[Expression, dict[Alphabet, Graph]] = WeakKeyDictionary()
_SMALL = 1_000


def graph_of(model: Automaton | Expression, alphabet: Alphabet) -> Graph:
    """An automaton keeps its state numbers. `alphabet` must contain the model's own. Not to be changed."""
    numbers = {symbol: number for number, symbol in enumerate(alphabet)}
    if isinstance(model, Expression):
        graphs = _GRAPHS.setdefault(model, {}) if len(model.nodes) > _SMALL else {}
        if alphabet not in graphs:
            graphs[alphabet] = _thompson(unrolled(model.nodes), numbers, model.alphabet)
        return graphs[alphabet]
    graph = Graph(
        [[] for _ in model.states], [[] for _ in model.states], model.start_states, model.accepting_states
    )
    for source, symbol, target in model.transitions:
        if symbol == EPSILON:
            graph.epsilon_moves[source].append(target)
        else:
            graph.moves[source].append((numbers[symbol], target))
    return graph


def _thompson(nodes: Sequence[Node], numbers: dict[str, int], any_symbol: Alphabet) -> Graph:
    """Thompson's construction (1968): each subexpression has an entry and an exit, joined to others by ε."""
    graph = Graph()
    links = graph.epsilon_moves
    parts: list[tuple[int, int]] = []
    for operator, arity, symbol, least, most in nodes:
        operands = parts[len(parts) - arity :]
        del parts[len(parts) - arity :]
        if operator == "concatenation":
            for (_, before), (after, _) in pairwise(operands):
                links[before].append(after)
            parts.append((operands[0][0], operands[-1][1]))
            continue
        entry, leave = graph.add_state(), graph.add_state()
        parts.append((entry, leave))
        for inner_entry, inner_leave in operands:
            links[entry].append(inner_entry)
            links[inner_leave].append(leave)
            if operator == "repeat" and most is None:
                links[inner_leave].append(inner_entry)
        if operator == "symbol":
            graph.moves[entry].append((numbers[symbol], leave))
        elif operator == "any":
            graph.moves[entry].extend((numbers[each], leave) for each in any_symbol)
        elif operator == "empty-word" or (operator == "repeat" and least == 0):
            links[entry].append(leave)
    graph.start_states, graph.accepting_states = (parts[0][0],), frozenset({parts[0][1]})
    return graph
