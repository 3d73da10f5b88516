"""Building a right answer of a given kind from a target."""

from engine.comparison.prepared import Prepared
from engine.conversions import pushdown, routes
from engine.conversions.steps import Worked, one_step
from engine.exercises.framework.model_exercise import work_budget
from engine.exercises.settings.checked import CheckedSettings
from engine.exercises.settings.shared import ACCEPTANCE, COMPLETE, SECOND_DEFINITION, SECOND_KIND, STACK
from engine.exercises.targets.stated import read_model
from engine.models import Automaton, Kind, Model
from engine.models.automaton import Transition


def answer_for(language: Prepared, kind: Kind, settings: CheckedSettings) -> Worked[Model]:
    """Build a model of this kind for the language, as far as the engine can.

    Raises InputError or OutOfBudgetError where it has no way to one.
    """
    model = language.model
    if settings.get(SECOND_DEFINITION).strip() and settings[SECOND_KIND] == kind != model.kind:
        return Worked(read_model(settings, SECOND_DEFINITION))
    if kind in (Kind.DFA, Kind.NFA) and language.minimal and (kind == Kind.DFA or model.kind != Kind.NFA):
        dfa = language.minimal.automaton(language.alphabet)
        dead = None if settings.get(COMPLETE) else language.minimal.dead_state
        return one_step(
            "The minimal DFA", "Each state stands for the words that may still follow.", _without(dead, dfa)
        )
    if model.kind == kind or kind in (Kind.TM, Kind.UNRESTRICTED):
        return Worked(model)
    if kind == Kind.PDA:
        grammar = routes.as_grammar(model, work_budget())
        acceptance = settings[ACCEPTANCE]
        has_marker = settings[STACK] != "empty"
        return routes.after(grammar, pushdown.to_pushdown(grammar.result, acceptance, has_marker=has_marker))
    return routes.convert(model, kind)


def _without(dead: int | None, dfa: Automaton) -> Automaton:
    """Return the DFA without its dead state, which stays only if it is the start, state 0."""
    if not dead:
        return dfa
    numbers = [state - 1 if state > dead else state for state in range(len(dfa.states))]
    moves = (
        Transition(numbers[a], symbol, numbers[b]) for a, symbol, b in dfa.transitions if dead not in (a, b)
    )
    accepting = frozenset(numbers[state] for state in dfa.accepting_states)
    return Automaton(dfa.alphabet, dfa.states[:-1], (0,), accepting, tuple(moves))
