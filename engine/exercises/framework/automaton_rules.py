"""Rules on the form of an automaton. They look at the answer alone, so breaking one reveals nothing."""

from collections.abc import Iterator

from engine.errors import Remark
from engine.exercises.settings.checked import CheckedSettings
from engine.exercises.settings.shared import COMPLETE, MINIMAL, NO_EPSILON, STATE_LIMIT
from engine.limits import DEFAULT_LIMITS, Budget
from engine.models import Automaton
from engine.models.automaton import EPSILON
from engine.models.mirror import mirrored_automaton
from engine.notations.text.findings import quote
from engine.regular.graph import graph_of
from engine.regular.machines import machine_of
from engine.regular.minimal import minimise

_SENTENCES = {
    MINIMAL: "The DFA must be minimal.",
    COMPLETE: "Give every state a transition on every symbol.",
    NO_EPSILON: "Use no ε moves.",
}


def stated_rules(settings: CheckedSettings) -> Iterator[str]:
    if most := settings.get(STATE_LIMIT):
        yield f"Use at most {most:,} {'state' if most == 1 else 'states'}."
    yield from (sentence for rule, sentence in _SENTENCES.items() if settings.get(rule))


def too_many_states(size: int, settings: CheckedSettings) -> Iterator[Remark]:
    if (most := settings.get(STATE_LIMIT)) and size > most:
        yield Remark(
            "too-many-states", f"Your answer has {size:,} states, but the problem allows only {most:,}."
        )


def broken_rules(automaton: Automaton, settings: CheckedSettings) -> Iterator[Remark]:
    names = automaton.states
    size = len(names)
    yield from too_many_states(size, settings)
    gaps = size * len(automaton.alphabet) - len(automaton.transitions)  # in a DFA
    if settings.get(COMPLETE) and gaps:
        state, symbol = next(automaton.missing_transitions())
        more = f", and {gaps - 1:,} more {'is' if gaps == 2 else 'are'} missing" if gaps > 1 else ""
        gap = f"{quote(names[state])} has no transition on {quote(symbol)}{more}"
        yield Remark("not-complete", f"The DFA must be complete, but {gap}.", states=(names[state],))
    if settings.get(NO_EPSILON) and (
        moves := [move for move in automaton.transitions if move.symbol == EPSILON]
    ):
        yield Remark(
            "epsilon-move", f"The problem allows no ε moves, but {quote(names[moves[0].source])} has one."
        )
    if settings.get(MINIMAL) and not is_minimal(automaton):
        message = "The DFA must be minimal, but one with fewer states accepts the same words as yours."
        yield Remark("not-minimal", message)


def is_minimal(dfa: Automaton) -> bool:
    """Tell whether a DFA is minimal, with or without a dead state.

    It must have one state for each class of words that can still be accepted, and at most one for those that
    cannot.
    """
    budget = Budget(100 * DEFAULT_LIMITS.proof_steps)  # minimising is near linear, so any DFA fits
    minimal = minimise(machine_of(dfa, dfa.alphabet, budget), budget)
    needed = len(minimal.rows) if minimal.dead_state is None else len(minimal.rows) - 1
    reachable = graph_of(dfa, dfa.alphabet).reachable_states()
    live = (
        graph_of(mirrored_automaton(dfa), dfa.alphabet).reachable_states() if dfa.accepting_states else set()
    )
    return len(reachable) == len(dfa.states) <= needed + 1 and len(live) == needed
