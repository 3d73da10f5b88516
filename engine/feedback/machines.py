"""Faults in pushdown automata, transducers and Turing machines."""

from collections.abc import Iterator
from dataclasses import replace

from engine.comparison.membership import accepts
from engine.feedback.hints import Hint, hint
from engine.feedback.trials import Trials
from engine.limits import SIDE_LIMITS
from engine.models import Automaton, LabelledMachine, Pushdown
from engine.models.automaton import EPSILON, Transition
from engine.models.pushdown import ACCEPTANCES


def other_acceptance_hints(machine: Pushdown, trials: Trials) -> Iterator[Hint]:
    """Say so if the machine would be right under another kind of acceptance."""
    for acceptance, name in ACCEPTANCES.items():
        other = replace(machine, acceptance=acceptance)
        if (
            other != machine
            and all(accepts(other, word, limits=SIDE_LIMITS) == is_in for word, is_in in trials.examples)
            and (right := trials.how_right(other))
        ):
            asked = ACCEPTANCES[machine.acceptance]
            yield hint(
                "other-acceptance",
                f"Your automaton would be {right} if it accepted by {name}, but here it accepts by {asked}.",
            )
            return


def outline(machine: LabelledMachine) -> Automaton:
    """Return the machine's states and arrows as an automaton, without what they read and do."""
    arrows = tuple(Transition(move.source, EPSILON, move.target) for move in machine.moves)
    return Automaton((), machine.states, (machine.start,), machine.accepting_states, arrows)
