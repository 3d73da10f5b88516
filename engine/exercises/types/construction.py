"""“Give a DFA (an NFA, an expression, a grammar, a pushdown automaton) for this language.”"""

from dataclasses import replace

from engine.comparison.prepared import Prepared
from engine.conversions import pushdown, routes
from engine.conversions.steps import Worked, one_step
from engine.errors import Remark
from engine.exercises.contract.interface import Field, Review
from engine.exercises.framework import answer_kinds as kinds
from engine.exercises.framework.automaton_rules import COMPLETE, MAX_STATES_FIELD, MINIMAL, NO_EPSILON
from engine.exercises.framework.model_exercise import ModelExercise, work_budget
from engine.exercises.settings import Values
from engine.exercises.targets.stated import (
    PARTIAL_CREDIT,
    REQUIRED_LENGTH,
    TARGET_FIELDS,
    acceptance_of,
    read_model,
)
from engine.models import Automaton, Model
from engine.models.automaton import Transition

GROUP = "Give a model for a language"
_NOT_KNOWN_REGULAR = Remark(
    "not-known-regular",
    "The target is not known to be regular, so answers are checked only up to a length. "
    "If it is not regular, no answer of this kind is right.",
)


def answer_for(language: Prepared, kind: str, values: Values) -> Worked[Model]:
    """A model of that kind, as far as the engine can make one. May raise InputError or OutOfBudgetError."""
    model = language.model
    if values.text("second_definition").strip() and values.text("second_kind") == kind != model.kind:
        return Worked(read_model(values, "second_definition", kind))
    if kind in ("dfa", "nfa") and language.minimal and (kind == "dfa" or model.kind != "nfa"):
        dfa = language.minimal.automaton(language.alphabet)
        dead = None if values.flag("complete") else language.minimal.dead_state
        return one_step(
            "The minimal DFA", "Each state stands for the words that may still follow.", _without(dead, dfa)
        )
    if model.kind == kind or kind in ("tm", "unrestricted"):
        return Worked(model)
    if kind == "pda":
        grammar = routes.as_grammar(model, work_budget())
        acceptance, has_marker = acceptance_of(values) or "final_state", values.text("stack") != "empty"
        return routes.after(grammar, pushdown.to_pushdown(grammar.result, acceptance, has_marker=has_marker))
    return routes.convert(model, kind)


def _without(dead: int | None, dfa: Automaton) -> Automaton:
    if not dead:
        return dfa
    numbers = [state - (state > dead) for state in range(len(dfa.states))]
    moves = (
        Transition(numbers[a], symbol, numbers[b]) for a, symbol, b in dfa.transitions if dead not in (a, b)
    )
    accepting = frozenset(numbers[state] for state in dfa.accepting_states)
    return Automaton(dfa.alphabet, dfa.states[:-1], (0,), accepting, tuple(moves))


class Construction(ModelExercise):
    def __init__(self, title: str, kind: kinds.AnswerKind, *own_fields: Field) -> None:
        super().__init__(kind.kind, title, GROUP, kind, *TARGET_FIELDS, *own_fields)

    def reviewed(self, values: Values) -> Review:
        review = super().reviewed(values)
        with self.target(values) as target:
            is_in_doubt = self.name in ("dfa", "nfa", "regex") and target.language.regular is None
        return replace(review, notes=review.notes + (_NOT_KNOWN_REGULAR,) * is_in_doubt)

    def worked(self, target: Prepared, values: Values) -> Worked[Model]:
        return answer_for(target, self.name, values)


_LAST = (REQUIRED_LENGTH, PARTIAL_CREDIT)
EXERCISES = (
    Construction("DFA", kinds.DFA, MAX_STATES_FIELD, MINIMAL, COMPLETE, *_LAST),
    Construction("NFA", kinds.NFA, MAX_STATES_FIELD, NO_EPSILON, *_LAST),
    Construction("Regular expression", kinds.REGEX, kinds.DIALECT, *_LAST),
    Construction("Context-free grammar", kinds.CFG, *_LAST),
    Construction(
        "Pushdown automaton", kinds.PDA, *kinds.STACK_FIELDS, kinds.DETERMINISTIC, MAX_STATES_FIELD, *_LAST
    ),
    Construction(
        "Unrestricted or context-sensitive grammar",
        kinds.UNRESTRICTED,
        kinds.CONTEXT_SENSITIVE,
        REQUIRED_LENGTH,
    ),
)
