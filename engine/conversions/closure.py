"""The constructions behind the closure properties of regular and context-free languages."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Literal

from engine.conversions.pushdown import to_pushdown
from engine.limits import Budget
from engine.models import Automaton, Grammar, Pushdown
from engine.models.alphabet import Alphabet, Word
from engine.models.automaton import EPSILON, Transition
from engine.models.grammar import GrammarSymbol, Rule
from engine.models.names import unused_name
from engine.models.pushdown import StackMove
from engine.regular.minimal import MinimalDFA
from engine.regular.operations import explored

Homomorphism = Mapping[str, Word]


def complement(dfa: MinimalDFA) -> MinimalDFA:
    return MinimalDFA(dfa.rows, frozenset(range(len(dfa.rows))) - dfa.accepting_states)


def _state_after(dfa: MinimalDFA, state: int, word: Word, alphabet: Alphabet) -> int:
    for symbol in word:
        state = dfa.rows[state][alphabet.index(symbol)]
    return state


def regular_preimage(dfa: MinimalDFA, alphabet: Alphabet, images: Homomorphism, budget: Budget) -> MinimalDFA:
    """Return the DFA for the words whose image the given DFA accepts. It needs no new states."""

    def successors(state: int) -> Iterable[int]:
        budget.spend(sum(map(len, images.values())))
        return [_state_after(dfa, state, image, alphabet) for image in images.values()]

    return explored(0, successors, dfa.accepting_states.__contains__, budget)


def regular_image(
    automaton: Automaton, images: Homomorphism, alphabet: Alphabet, budget: Budget
) -> Automaton:
    """Return an NFA for the images of the words: each transition becomes a path that reads its image."""
    size = len(automaton.states)
    moves = []
    for source, symbol, target in automaton.transitions:
        word = images[symbol] if images[symbol] else (EPSILON,)
        budget.spend(10 * len(word))
        between = range(size, size + len(word) - 1)
        size += len(between)
        path = [source, *between, target]
        moves += [Transition(path[index], each, path[index + 1]) for index, each in enumerate(word)]
    names = tuple(f"q{number}" for number in range(size))
    return Automaton(alphabet, names, automaton.start_states, automaton.accepting_states, tuple(moves))


def grammar_image(grammar: Grammar, images: Homomorphism, alphabet: Alphabet) -> Grammar:
    def mapped(symbol: GrammarSymbol) -> tuple[GrammarSymbol, ...]:
        return images[symbol] if isinstance(symbol, str) else (symbol,)

    rules = (
        Rule(head, tuple(each for symbol in body for each in mapped(symbol))) for head, body in grammar.rules
    )
    return Grammar(alphabet, grammar.variables, tuple(dict.fromkeys(rules)))


def joined_grammars(operation: Literal["union", "concatenation", "star"], *grammars: Grammar) -> Grammar:
    """Return a grammar for the operation's result, under a new start and with the variables kept apart."""
    names: dict[str, None] = {}
    starts, rules = [], []
    for grammar in grammars:
        shift = 1 + len(names)
        starts.append(shift)
        for name in grammar.variables:
            names[unused_name(name, names)] = None
        rules += [
            Rule(head + shift, tuple(s + shift if isinstance(s, int) else s for s in body))
            for head, body in grammar.rules
        ]
    bodies: dict[str, list[tuple[int, ...]]] = {
        "union": [(start,) for start in starts],
        "concatenation": [tuple(starts)],
        "star": [(*starts, 0), ()],
    }
    start = unused_name("Z", {*names, *grammars[0].alphabet})
    return Grammar(
        grammars[0].alphabet, (start, *names), (*(Rule(0, body) for body in bodies[operation]), *rules)
    )


def intersected(grammar: Grammar, dfa: MinimalDFA, budget: Budget) -> Pushdown:
    """Return a machine for the words in both: the grammar's pushdown automaton, with the DFA beside it."""
    machine = to_pushdown(grammar).result
    size = len(dfa.rows)
    budget.spend(20 * size * len(machine.moves))
    moves = (
        move._replace(
            source=move.source * size + state,
            target=move.target * size + _state_after(dfa, state, move.read, grammar.alphabet),
        )
        for move in machine.moves
        for state in range(size)
    )
    return replace(
        machine,
        states=tuple(f"{name}d{state}" for name in machine.states for state in range(size)),
        start=machine.start * size,
        accepting_states=frozenset(
            own * size + state for own in machine.accepting_states for state in dfa.accepting_states
        ),
        moves=tuple(moves),
    )


def grammar_preimage(grammar: Grammar, images: Homomorphism, budget: Budget) -> Pushdown:
    """Return a machine for the words whose image the grammar generates.

    It is the grammar's pushdown automaton, fed from a buffer that each input symbol fills with its image.
    """
    machine = to_pushdown(grammar).result
    budget.spend(sum(len(image) ** 2 for image in images.values()) // 4)
    endings = dict.fromkeys(
        [(), *(image[index:] for image in images.values() for index in range(len(image)))]
    )
    buffers = {buffer: number for number, buffer in enumerate(endings)}
    budget.spend(20 * len(buffers) * len(machine.moves))

    def state(own: int, buffer: Word) -> int:
        return own * len(buffers) + buffers[buffer]

    moves = [StackMove(state(1, ()), (symbol,), (), (), state(1, image)) for symbol, image in images.items()]
    moves += [
        StackMove(
            state(move.source, buffer), (), move.pop, move.push, state(move.target, buffer[len(move.read) :])
        )
        for move in machine.moves
        for buffer in buffers
        if buffer[: len(move.read)] == move.read
    ]
    return replace(
        machine,
        alphabet=tuple(images),
        states=tuple(f"{name}b{number}" for name in machine.states for number in range(len(buffers))),
        start=state(machine.start, ()),
        accepting_states=frozenset(state(own, ()) for own in machine.accepting_states),
        moves=tuple(moves),
    )
