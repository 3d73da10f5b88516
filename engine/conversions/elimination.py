"""From an automaton to an expression, by state elimination. (Brzozowski and McCluskey, 1963)"""

from engine.conversions.steps import Step, Worked, one_step
from engine.limits import Budget
from engine.models import Automaton, Expression
from engine.models.expression import EMPTY_SET, EMPTY_WORD, STAR, Node
from engine.models.names import unused_name
from engine.notations.writing import write_nodes

Nodes = tuple[Node, ...]
Arrows = dict[tuple[int, int], list[Nodes]]  # the alternatives between two states
_NOTHING_READ: Nodes = (EMPTY_WORD,)


def to_expression(automaton: Automaton, budget: Budget) -> Worked[Expression]:
    """Return an expression for the automaton's language, which can be exponentially long.

    The state with the fewest paths through it goes first, which keeps the result short.
    """
    entry, leave = len(automaton.states), len(automaton.states) + 1
    names = [*automaton.states, *(unused_name(name, automaton.states) for name in ("in", "out"))]
    arrows: Arrows = {(entry, state): [_NOTHING_READ] for state in automaton.start_states}
    for ends, symbols in automaton.labels().items():
        arrows[ends] = [(Node("symbol", 0, symbol),) if symbol else _NOTHING_READ for symbol in symbols]
    arrows |= {(state, leave): [_NOTHING_READ] for state in sorted(automaton.accepting_states)}

    def step(title: str, remark: str) -> Step:
        budget.spend(4 * sum(len(nodes) for choices in arrows.values() for nodes in choices))
        lines = (
            f"{names[a]} → {names[b]}: {write_nodes(_union(each), automaton.alphabet)}"
            for (a, b), each in arrows.items()
        )
        return Step(title, remark, "\n".join(lines) if arrows else "No arrow is left.")

    steps = [step("Add a new start and a new end", "From here on, an arrow carries an expression.")]
    remaining = list(range(len(automaton.states)))
    while remaining:
        budget.spend(len(remaining) * len(arrows))
        state = min(remaining, key=lambda each: _paths_through(each, arrows))
        remaining.remove(state)
        _eliminate(state, arrows, budget)
        if remaining:
            steps.append(
                step(f"Eliminate {names[state]}", "Each way in, round its loop and out becomes one arrow.")
            )
    result = Expression(automaton.alphabet, _union(arrows.get((entry, leave), [])))
    return one_step(
        f"Eliminate {names[state]}", "The one arrow that is left carries the answer.", result, *steps
    )


def _paths_through(state: int, arrows: Arrows) -> int:
    ways_in = sum(1 for source, target in arrows if target == state and source != state)
    ways_out = sum(1 for source, target in arrows if source == state and target != state)
    return ways_in * ways_out


def _eliminate(state: int, arrows: Arrows, budget: Budget) -> None:
    """Replace each way into the state, round its loops and out again by one arrow that passes it by."""
    loops = [nodes for nodes in arrows.pop((state, state), []) if nodes != _NOTHING_READ]
    rounds = (*_union(loops), STAR) if loops else _NOTHING_READ
    ways_in = {a: _union(arrows.pop((a, b))) for a, b in list(arrows) if b == state}
    ways_out = {b: _union(arrows.pop((a, b))) for a, b in list(arrows) if a == state}
    for source, before in ways_in.items():
        for target, after in ways_out.items():
            budget.spend(10 + 4 * (len(before) + len(rounds) + len(after)))
            factors = [nodes for nodes in (before, rounds, after) if nodes != _NOTHING_READ]
            path = _applied(factors, Node("concatenation", len(factors))) if factors else _NOTHING_READ
            if path not in arrows.setdefault((source, target), []):
                arrows[source, target].append(path)


def _union(choices: list[Nodes]) -> Nodes:
    return _applied(choices, Node("union", len(choices))) if choices else (EMPTY_SET,)


def _applied(operands: list[Nodes], operator: Node) -> Nodes:
    """Return the operator over the operands in postfix order, or a lone operand as it is."""
    return operands[0] if len(operands) == 1 else (*(node for nodes in operands for node in nodes), operator)
