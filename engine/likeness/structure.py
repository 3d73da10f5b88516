"""A name for how a model is built, whatever its parts are called and in whichever order they are written."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from engine.feedback.fingerprints import digest
from engine.models import (
    Automaton,
    Expression,
    Grammar,
    LabelledMachine,
    Language,
    Model,
    Pushdown,
    Transducer,
    TuringMachine,
    UnrestrictedGrammar,
)
from engine.models.turing import BLANK

Fact = tuple[int | str, ...]
"""A move, a rule or a mark. Its numbers are the parts that can be renamed, and its texts cannot be."""
Shape = tuple[tuple[int, str], ...]

_MOST_PARTS = 100
_MOST_TERMS = 4_000


class Structure(NamedTuple):
    key: str
    size: int  # in moves, in the symbols of rules, or in the symbols of an expression
    names: tuple[str, ...]  # of its states or variables


def structure_of(model: Model) -> Structure | None:
    """Return the model's structure, or None for a set and for a model that is too large.

    Equal keys prove that two models differ only in order, and in the names of states, variables, and symbols
    that are no input. The converse can fail where colour refinement cannot tell unlike parts apart.
    """
    if isinstance(model, Language):
        return None
    if isinstance(model, Expression):
        return _of_expression(model) if len(model.nodes) <= _MOST_TERMS else None
    facts = set(facts_of(model))
    parts = {term for fact in facts for term in fact if isinstance(term, int)}
    if len(parts) > _MOST_PARTS or sum(map(len, facts)) > _MOST_TERMS:
        return None
    numbers = _canonical_numbers(parts, facts)
    key = digest(sorted(recoloured(fact, numbers) for fact in facts))
    if isinstance(model, Grammar | UnrestrictedGrammar):
        return Structure(key, sum(len(fact) - 2 for fact in facts if fact[0] == "rule"), model.variables)
    return Structure(key, sum(fact[0] == "move" for fact in facts), model.states)


def facts_of(model: Automaton | LabelledMachine | Grammar | UnrestrictedGrammar) -> Iterator[Fact]:
    """Yield all that the model says. The second term of each fact is the part that it is about."""
    if isinstance(model, Grammar):
        yield ("start", 0)
        yield from (("rule", head, "→", *body) for head, body in model.rules)
    elif isinstance(model, UnrestrictedGrammar):
        yield ("start", 0)
        yield from (("rule", *left, "→", *right) for left, right in model.rules)
    else:
        yield from (("start", state) for state in model.start_states)
        for state in range(len(model.states)):
            yield ("accepting" if state in model.accepting_states else "state", state)
        yield from _moves(model)


def _moves(machine: Automaton | LabelledMachine) -> Iterator[Fact]:
    own_symbols: dict[str, int] = {}

    def stored(symbol: str | None) -> int | str:
        """Make a part of a stack or tape symbol that the author chose."""
        if symbol is None:
            return "any symbol"
        if symbol == BLANK or symbol in machine.alphabet:
            return symbol
        return own_symbols.setdefault(symbol, len(machine.states) + len(own_symbols))

    match machine:
        case Automaton():
            yield from (("move", source, target, symbol) for source, symbol, target in machine.transitions)
        case Transducer():
            for source, word, output, target in machine.moves:
                yield ("move", source, target, *word, "→", output)
            yield from (("output", state, text) for state, text in enumerate(machine.state_outputs or ()))
        case Pushdown():
            yield from (("bottom", stored(symbol)) for symbol in machine.stack)
            for source, word, pop, push, target in machine.moves:
                yield ("move", source, target, *word, "pop", *map(stored, pop), "push", *map(stored, push))
        case TuringMachine():
            for source, actions, target in machine.moves:
                terms: list[int | str] = []
                for read, write, direction, is_negated in actions:
                    terms += ["not" if is_negated else "is", stored(read), stored(write), direction]
                yield ("move", source, target, *terms)


def recoloured(fact: Fact, colours: dict[int, int]) -> Shape:
    """Return the fact with a colour for each part, in a form that can be sorted."""
    return tuple([(colours[term], "") if isinstance(term, int) else (-1, term) for term in fact])


def _canonical_numbers(parts: set[int], facts: set[Fact]) -> dict[int, int]:
    """Number the parts by colour refinement (Weisfeiler and Leman, 1968), singling one out at each tie."""
    colours = dict.fromkeys(parts, 0)
    while len(set(colours.values())) < len(parts):
        seen: dict[int, list[tuple[Shape, int]]] = {part: [] for part in parts}
        for fact in facts:
            shape = recoloured(fact, colours)
            for place, term in enumerate(fact):
                if isinstance(term, int):
                    seen[term].append((shape, place))
        signatures = {part: (colours[part], sorted(seen[part])) for part in parts}
        ranked = sorted(signatures.values())
        refined = {part: ranked.index(signature) for part, signature in signatures.items()}
        if refined == colours:
            tied = min(colour for colour, count in Counter(colours.values()).items() if count > 1)
            for part in [part for part in parts if colours[part] == tied][1:]:
                refined[part] += 1
        colours = refined
    return colours


def _of_expression(expression: Expression) -> Structure:
    """Name an expression apart from its brackets and the order of its alternatives."""
    stack: list[tuple[str, list[str]]] = []  # each operand's operator, and the names of its own operands
    for node in expression.nodes:
        names: list[str] = []
        for operator, inner in stack[len(stack) - node.arity :]:
            is_same_chain = operator == node.operator != "repeat"
            names += inner if is_same_chain else [digest((operator, inner))]
        del stack[len(stack) - node.arity :]
        if node.operator == "union":
            names.sort()
        elif node.operator != "concatenation":
            names.append(f"{node.symbol} {node.least} {node.most}")
        stack.append((node.operator, names))
    return Structure(digest(stack), sum(node.arity == 0 for node in expression.nodes), ())
