"""Rules on the form of an automaton. They look at the answer alone, so breaking one reveals nothing."""

from collections.abc import Iterator

from engine.comparison.prepared import Prepared
from engine.errors import Problem
from engine.exercises.interface import Control, Field
from engine.exercises.self_checks import fewest_states
from engine.exercises.settings import Values
from engine.limits import DEFAULT_LIMITS, MAX_STATES, Limits
from engine.models import Automaton
from engine.models.automaton import EPSILON
from engine.notations.findings import quote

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
# Minimising a DFA is near linear, so this is enough for the largest that can be read.
_AMPLE = Limits(proof_steps=100 * DEFAULT_LIMITS.proof_steps)


def stated_rules(values: Values) -> Iterator[str]:
    if most := values.number("max_states"):
        yield f"Use at most {most:,} {'state' if most == 1 else 'states'}."
    yield from (sentence for name, sentence in _SENTENCES.items() if values.flag(name))


def broken_rules(automaton: Automaton, values: Values) -> Iterator[Problem]:
    size, names = len(automaton.states), automaton.states
    if (most := values.number("max_states")) and size > most:
        yield Problem("too-many-states", f"This has {size:,} states; the problem allows {most:,}.")
    gaps = size * len(automaton.alphabet) - len(automaton.transitions)  # in a DFA
    if values.flag("complete") and gaps:
        state, symbol = next(automaton.missing_transitions())
        more = f", and {gaps - 1:,} more {'is' if gaps == 2 else 'are'} missing" if gaps > 1 else ""
        gap = f"{quote(names[state])} has no transition on {quote(symbol)}{more}"
        yield Problem("not-complete", f"The DFA must be complete, but {gap}.")
    if values.flag("no_epsilon") and (
        moves := [move for move in automaton.transitions if move.symbol == EPSILON]
    ):
        yield Problem(
            "epsilon-move", f"The problem allows no ε moves, but {quote(names[moves[0].source])} has one."
        )
    minimal = Prepared(automaton, automaton.alphabet, _AMPLE).minimal if values.flag("minimal") else None
    if minimal and size > fewest_states(minimal, deterministic=True, complete=True):
        message = "The DFA must be minimal, but one with fewer states accepts the same words as yours."
        yield Problem("not-minimal", message)
