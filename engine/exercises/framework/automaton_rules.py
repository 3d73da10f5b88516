"""Rules on the form of an automaton. They look at the answer alone, so breaking one reveals nothing."""

from collections.abc import Iterator

from engine.errors import Remark
from engine.exercises.contract.interface import Control, Field
from engine.exercises.settings import Values
from engine.limits import DEFAULT_LIMITS, MAX_STATES, Budget
from engine.models import Automaton
from engine.models.automaton import EPSILON
from engine.models.mirror import mirrored_automaton
from engine.notations.text.findings import quote
from engine.regular.graph import graph_of
from engine.regular.machines import machine_of
from engine.regular.minimal import minimise

MAX_STATES_FIELD = Field(
    "max_states",
    "Most states allowed",
    Control.NUMBER,
    "Leave empty for no limit.",
    bounds=(1, MAX_STATES),
    section="Rules",
)
MINIMAL = Field(
    "minimal",
    "Must be minimal",
    Control.FLAG,
    "With or without a dead state.",
    default=False,
    section="Rules",
)
COMPLETE = Field(
    "complete",
    "Must be complete",
    Control.FLAG,
    "Every state needs a transition on every symbol.",
    default=False,
    section="Rules",
)
NO_EPSILON = Field("no_epsilon", "No ε moves", Control.FLAG, default=False, section="Rules")

_SENTENCES = {
    "minimal": "The DFA must be minimal.",
    "complete": "Give every state a transition on every symbol.",
    "no_epsilon": "Use no ε moves.",
}


def stated_rules(values: Values) -> Iterator[str]:
    if most := values.number("max_states"):
        yield f"Use at most {most:,} {'state' if most == 1 else 'states'}."
    yield from (sentence for name, sentence in _SENTENCES.items() if values.flag(name))


def too_many_states(size: int, values: Values) -> Iterator[Remark]:
    if (most := values.number("max_states")) and size > most:
        yield Remark("too-many-states", f"This has {size:,} states; the problem allows {most:,}.")


def broken_rules(automaton: Automaton, values: Values) -> Iterator[Remark]:
    size, names = len(automaton.states), automaton.states
    yield from too_many_states(size, values)
    gaps = size * len(automaton.alphabet) - len(automaton.transitions)  # in a DFA
    if values.flag("complete") and gaps:
        state, symbol = next(automaton.missing_transitions())
        more = f", and {gaps - 1:,} more {'is' if gaps == 2 else 'are'} missing" if gaps > 1 else ""
        gap = f"{quote(names[state])} has no transition on {quote(symbol)}{more}"
        yield Remark("not-complete", f"The DFA must be complete, but {gap}.")
    if values.flag("no_epsilon") and (
        moves := [move for move in automaton.transitions if move.symbol == EPSILON]
    ):
        yield Remark(
            "epsilon-move", f"The problem allows no ε moves, but {quote(names[moves[0].source])} has one."
        )
    if values.flag("minimal") and not is_minimal(automaton):
        message = "The DFA must be minimal, but one with fewer states accepts the same words as yours."
        yield Remark("not-minimal", message)


def is_minimal(dfa: Automaton) -> bool:
    """One state for each class of words that can still be accepted, and at most one for those that cannot."""
    budget = Budget(100 * DEFAULT_LIMITS.proof_steps)  # minimising is near linear, so any DFA fits
    minimal = minimise(machine_of(dfa, dfa.alphabet, budget), budget)
    needed = len(minimal.rows) - (minimal.dead_state is not None)
    reachable = graph_of(dfa, dfa.alphabet).reachable_states()
    live = (
        graph_of(mirrored_automaton(dfa), dfa.alphabet).reachable_states() if dfa.accepting_states else set()
    )
    return len(reachable) == len(dfa.states) <= needed + 1 and len(live) == needed
