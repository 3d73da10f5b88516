"""A short name for the language of a wrong answer, so that the same mistake can be found across a class."""

from hashlib import blake2b

from engine.comparison.candidates import FEWEST_SHORT_WORDS, short_length
from engine.comparison.prepared import Prepared
from engine.comparison.result import Result
from engine.comparison.word_by_word import needs_testing
from engine.feedback.census import horizon
from engine.feedback.machines import outline
from engine.limits import LOOKAHEAD, Budget, OutOfBudgetError
from engine.models import Automaton, Expression, Transducer
from engine.regular.graph import graph_of
from engine.regular.operations import explored
from engine.slices.store import NOTHING, ONLY_EMPTY_WORD


def fingerprint(target: Prepared, answer: Prepared, result: Result) -> str | None:
    """Return a name to compare among the answers to one problem, or None if the budget ends first.

    For automata and expressions it names the minimal DFA, so it is equal exactly when the languages are.
    For other models it names all words up to the target's horizon, and the counterexamples that every
    comparison finds. A grammar that happens to be regular is treated like any other, to fall in with those
    that do not show it.
    """
    if isinstance(answer.model, Automaton | Expression):
        dfa = answer.minimal
        return digest(("exact", answer.alphabet, dfa.rows, sorted(dfa.accepting_states))) if dfa else None
    if isinstance(answer.model, Transducer):
        return _of_outputs(answer.model, answer.limits.proof_steps)
    longest = named_length(target, answer)
    if answer.slices.reach(longest) < longest:
        return None
    roots, rows = canonical_slices(answer, range(longest + 1))
    words = [word for word in (result.missing, result.extra) if word is not None]
    early = [word for word in words if len(word) <= min(map(len, words)) + LOOKAHEAD]
    return digest(("bounded", answer.alphabet, roots, rows, early))


def canonical_slices(language: Prepared, lengths: range) -> tuple[list[int], list[tuple[int, ...]]]:
    """Return the root for each length and the children of each node, alike however the words were written."""
    # Numbered in the order of a walk, nodes do not show how they were built.
    nodes = [NOTHING, ONLY_EMPTY_WORD]
    numbers = {node: node for node in nodes}

    def number(node: int) -> int:
        if node not in numbers:
            numbers[node] = len(nodes)
            nodes.append(node)
        return numbers[node]

    roots = [number(language.slices.at(length)) for length in lengths]
    rows = [tuple(map(number, language.slices.store.children[node])) for node in nodes]
    return roots, rows


def named_length(target: Prepared, answer: Prepared) -> int:
    """Return the length up to which answers with one fingerprint are sure to have the same words."""
    is_tested = needs_testing(target.model) or needs_testing(answer.model)
    return short_length(target.alphabet, FEWEST_SHORT_WORDS) if is_tested else horizon(target)


def _of_outputs(machine: Transducer, steps: int) -> str | None:
    """Name a transducer by the minimal DFA for its sequences of moves, each taken as its input and output."""
    targets = {(move.source, move.read, machine.output_of(move)): move.target for move in machine.moves}
    reached = graph_of(outline(machine), ()).reachable_states()
    labels = sorted({(read, output) for source, read, output in targets if source in reached})
    try:
        dfa = explored(
            machine.start,
            lambda state: [targets.get((state, *label), -1) for label in labels],
            lambda state: state >= 0,
            Budget(steps),
        )
    except OutOfBudgetError:
        return None
    return digest(("outputs", machine.first_output, labels, dfa.rows, sorted(dfa.accepting_states)))


def digest(value: object) -> str:
    return blake2b(ascii(value).encode(), digest_size=12).hexdigest()
